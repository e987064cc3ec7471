import { SlidersHorizontal } from 'lucide-react';
import { useState } from 'react';
import { CHECK_NAMES, CHECKS } from '../../../analysis/checks/warning.ts';
import { MAX_CHECKED_STEPS } from '../../../debugger/background/limits.ts';
import { Button } from '../../components/Button.tsx';
import { Checkbox } from '../../components/Checkbox.tsx';
import { Muted, PanelBody, PanelItem, PanelList } from '../../components/Panel.tsx';
import { useView } from '../../simulator/client.ts';
import { usePreferences } from '../../stores/preferences.ts';
import { ProblemItem } from './ProblemItem.tsx';
import styles from './problems.module.css';
import type { ProgramProblem } from './problems.ts';
import { useProblems } from './use-problems.ts';

const PROGRESS = {
  done: '',
  working: 'Checking…',
  limited: `Only the first ${MAX_CHECKED_STEPS.toLocaleString('en')} instructions are checked.`,
};

function Switches() {
  const off = usePreferences(({ checksOff }) => checksOff);
  const set = (name: string, isOn: boolean) =>
    usePreferences.setState({ checksOff: isOn ? off.filter((other) => other !== name) : [...off, name] });
  return (
    <PanelList label="Checks to run">
      {CHECK_NAMES.map((name) => (
        <PanelItem key={name}>
          <Checkbox checked={!off.includes(name)} onChange={(isOn) => set(name, isOn)}>
            {CHECKS[name]}
          </Checkbox>
        </PanelItem>
      ))}
    </PanelList>
  );
}

function Problems({ label, problems }: { label: string; problems: ProgramProblem[] }) {
  return (
    <PanelList label={label}>
      {problems.map((problem) => (
        <ProblemItem key={JSON.stringify(problem)} problem={problem} />
      ))}
    </PanelList>
  );
}

export default function ProblemsPanel() {
  const { current, outdated } = useProblems();
  const { progress = 'done', percent } = useView('checks') ?? {};
  const onCount = usePreferences(({ checksOff }) => CHECK_NAMES.filter((name) => !checksOff.includes(name)).length);
  const [showsSwitches, setShowsSwitches] = useState(false);
  return (
    <PanelBody>
      {current.length > 0 && <Problems label="Problems" problems={current} />}
      {current.length + outdated.length === 0 && (
        <p className={styles.remark}>
          No problems{percent ? ' so far' : ''}. Errors show here as you type, and likely mistakes as the program runs.
        </p>
      )}
      {outdated.length > 0 && (
        <>
          <p className={styles.remark}>From the earlier run, which was not of the text on show:</p>
          <Problems label="Problems of the earlier run" problems={outdated} />
        </>
      )}
      <div className={styles.checks}>
        <Muted>{percent ? `${PROGRESS[progress]} ${percent}%` : PROGRESS[progress]}</Muted>
        <Button
          icon={SlidersHorizontal}
          variant="quiet"
          aria-expanded={showsSwitches}
          onClick={() => setShowsSwitches(!showsSwitches)}
        >
          {onCount} of {CHECK_NAMES.length} checks on
        </Button>
      </div>
      {showsSwitches && <Switches />}
    </PanelBody>
  );
}
