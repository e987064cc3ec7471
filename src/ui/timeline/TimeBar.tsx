import { ArrowUpFromDot, RedoDot, Rewind, StepBack, UndoDot } from 'lucide-react';
import { Select } from '../components/Select.tsx';
import { Control } from '../shell/Control.tsx';
import { runBackward, stepBack, stepBackOver, stepOut, stepOver } from '../simulator/actions.ts';
import { isFinished, useMachine } from '../stores/machine.ts';
import { usePreferences } from '../stores/preferences.ts';
import { selectIsStale, useProject } from '../stores/project.ts';
import { Timeline } from './Timeline.tsx';
import styles from './timeline.module.css';

const UNITS = [
  { value: 'instruction', label: 'By instruction' },
  { value: 'line', label: 'By line' },
] as const;

/** The ways through a run beyond Run and Step. */
export function TimeBar() {
  const unit = usePreferences(({ stepUnit }) => stepUnit);
  const isStale = useProject(selectIsStale);
  const cannotGoBack = useMachine(({ run, steps }) => steps === 0 || run.status === 'running');
  const cannotGoOn = useMachine(({ run }) => run.status === 'running' || run.status === 'waiting' || isFinished(run));
  const back = { variant: 'quiet', disabled: cannotGoBack } as const;
  const forward = { variant: 'quiet', disabled: cannotGoOn && !isStale } as const;
  return (
    <nav className={styles.bar} aria-label="Time travel">
      <div className={styles.controls}>
        <Control
          {...back}
          name="Run backward"
          help="Go back to a breakpoint or watchpoint"
          shortcut="Control+F8"
          icon={Rewind}
          action={runBackward}
        />
        <Control
          {...back}
          name="Back over"
          help="Step back, over any call"
          shortcut="Shift+F8"
          icon={UndoDot}
          action={stepBackOver}
        />
        <Control {...back} name="Step back" help="Take one step back" shortcut="F8" icon={StepBack} action={stepBack} />
        <Control
          {...forward}
          name="Step over"
          help="Take one step, over any call"
          shortcut="F10"
          icon={RedoDot}
          action={stepOver}
        />
        <Control
          {...forward}
          name="Step out"
          help="Run until this function returns"
          shortcut="Shift+F7"
          icon={ArrowUpFromDot}
          action={stepOut}
        />
        <Select
          label="Size of a step"
          hideLabel
          value={unit}
          options={UNITS}
          onChange={(stepUnit) => usePreferences.setState({ stepUnit })}
        />
      </div>
      <Timeline />
    </nav>
  );
}
