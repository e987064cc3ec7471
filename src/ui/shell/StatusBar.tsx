import {
  CircleAlert,
  CircleCheck,
  CircleDot,
  Keyboard,
  type LucideIcon,
  Pause,
  Play,
  TriangleAlert,
  Undo2,
  X,
} from 'lucide-react';
import type { SourceRange } from '../../assembler/program.ts';
import type { SourceMap } from '../../assembler/source-map.ts';
import { describeExplanation } from '../../debugger/origins/wording.ts';
import type { PauseReason, RunState } from '../../debugger/run-state.ts';
import type { Fault } from '../../machine/fault.ts';
import { describeFault } from '../../machine/fault-messages.ts';
import { Button, IconButton } from '../components/Button.tsx';
import { Link } from '../components/Link.tsx';
import { Remarks } from '../components/Remarks.tsx';
import { useStorageProblem } from '../projects/write-queue.ts';
import { debugTest, useDebuggedTest } from '../simulator/actions.ts';
import { useView } from '../simulator/client.ts';
import { selectPc, useMachine } from '../stores/machine.ts';
import { revealPanel, revealSource } from '../stores/navigation.ts';
import { type Notice, showError, useNotice } from '../stores/notice.ts';
import { useProject } from '../stores/project.ts';
import { dismissUndo, useUndo } from '../stores/undo.ts';
import { DeviceOffers } from './DeviceOffers.tsx';
import { withDisk } from './files.ts';
import { useUpdate } from './offline.ts';
import styles from './StatusBar.module.css';

const PAUSE_TEXTS: Record<PauseReason, string> = {
  start: 'Ready',
  step: 'Paused',
  pause: 'Paused',
  breakpoint: 'Paused at a breakpoint',
  watchpoint: 'Paused at a watchpoint',
  exception: 'Paused at an exception',
  interrupt: 'Paused at an interrupt',
  travel: 'Paused',
  beginning: 'Back at the start',
  limit: 'Paused at the step limit',
};

/** `isCall`: the run is a test's call of one function. */
function describeRun(run: RunState, isCall: boolean): [text: string, icon: LucideIcon] {
  switch (run.status) {
    case 'empty':
      return ['No program', CircleDot];
    case 'paused':
      return [PAUSE_TEXTS[run.reason], run.reason === 'start' ? CircleDot : Pause];
    case 'running':
      return ['Running', Play];
    case 'waiting':
      return [run.wants === 'key' ? 'Waiting for a key' : 'Waiting for input', Keyboard];
    case 'exited':
      if (isCall && run.how === 'return') return ['Finished by returning', CircleCheck];
      return [
        run.how === 'end-of-code' ? 'Finished at the end of the code' : `Finished with exit code ${run.exitCode}`,
        CircleCheck,
      ];
    case 'faulted':
      return ['Stopped by an error', CircleAlert];
  }
}

function faultNotice(fault: Fault, sourceMap: SourceMap | null): Notice {
  const source = sourceMap?.statementAt(fault.pc)?.location;
  const text = source ? describeFault(fault) : `At ${sourceMap?.nameAddress(fault.pc)}: ${describeFault(fault)}`;
  return { tone: 'error', text, source };
}

function LineLink({ source }: { source: SourceRange }) {
  return (
    <Link title="Go to this line" onClick={() => revealSource(source)}>
      {source.file}, line {source.line}
    </Link>
  );
}

function Message({ notice: { source, text } }: { notice: Notice }) {
  return (
    <span>
      {source && <LineLink source={source} />}
      {source && ': '}
      {text}
    </span>
  );
}

function RunStatus({ run }: { run: RunState }) {
  const isCall = useMachine(({ program }) => program?.setup?.returnAddress !== undefined);
  const [text, Icon] = describeRun(run, isCall);
  const isMidway = run.status === 'paused' && run.reason !== 'start';
  const next = useMachine((machine) => (isMidway ? machine.sourceMap?.lineAt(selectPc(machine)) : undefined));
  return (
    <>
      <span className={styles.state} data-status={run.status}>
        <Icon aria-hidden />
        {text}
      </span>{' '}
      {next && <LineLink source={next} />}{' '}
      {run.status === 'paused' && run.note && (
        <span>
          <Remarks remarks={[run.note]} />
        </span>
      )}
    </>
  );
}

function FaultCauses() {
  const explanation = useView('fault');
  const steps = useMachine((machine) => machine.steps);
  return explanation?.step === steps && <Remarks remarks={describeExplanation(explanation)} />;
}

function WarningCount() {
  const count = useView('checks')?.warnings.length;
  if (!count) return null;
  return (
    <Button
      icon={TriangleAlert}
      className={styles.warnings}
      title="Show what the checks found"
      onClick={() => revealPanel('checks')}
    >
      {count} {count === 1 ? 'warning' : 'warnings'}
    </Button>
  );
}

function UndoOffer() {
  const offer = useUndo((state) => state.offer);
  if (!offer) return null;
  async function undo() {
    dismissUndo();
    await offer?.undo();
  }
  return (
    <span className={styles.undo}>
      {offer.text}
      <Button icon={Undo2} onClick={() => undo().catch(showError)}>
        Undo
      </Button>
      <IconButton icon={X} label="Dismiss" onClick={dismissUndo} />
    </span>
  );
}

function StorageWarning({ problem }: { problem: string }) {
  function downloadProject() {
    const project = useProject.getState();
    withDisk((disk) => disk.exportProject(project.name, project));
  }
  return (
    <span>
      {problem}, so closing this page may lose your work. <Link onClick={downloadProject}>Download the project</Link>
    </span>
  );
}

function UpdateNote() {
  const isWaiting = useUpdate((update) => update.isWaiting);
  return isWaiting && <span className={styles.count}>A new version starts once all tabs of Phobos are closed.</span>;
}

function DebuggedTest() {
  const name = useDebuggedTest(({ test }) => test?.name);
  if (name === undefined) return null;
  return (
    <span className={styles.undo}>
      Debugging the test {name}
      <IconButton icon={X} label="Back to the program" onClick={() => debugTest(undefined)} />
    </span>
  );
}

function InstructionCount() {
  const steps = useMachine((machine) => machine.steps);
  return (
    <span className={styles.count}>
      <b>{steps.toLocaleString('en')}</b> {steps === 1 ? 'instruction' : 'instructions'}
    </span>
  );
}

export function StatusBar() {
  const run = useMachine((machine) => machine.run);
  const sourceMap = useMachine((machine) => machine.sourceMap);
  const notice = useNotice((state) => state.notice);
  const storageProblem = useStorageProblem(({ problem }) => problem);
  const fault = run.status === 'faulted' ? faultNotice(run.fault, sourceMap) : null;
  const error = notice?.tone === 'error' ? notice : fault;
  return (
    <footer className={styles.bar}>
      <div role="status" className={styles.status}>
        <RunStatus run={run} />
        {notice?.tone === 'info' && <Message notice={notice} />}
      </div>
      {(error || storageProblem) && (
        <div role="alert" className={styles.alert}>
          {error && <Message notice={error} />}
          {error && error === fault && <FaultCauses />} {storageProblem && <StorageWarning problem={storageProblem} />}
        </div>
      )}
      <div className={styles.end}>
        <UpdateNote />
        <UndoOffer />
        <DeviceOffers />
        <DebuggedTest />
        <WarningCount />
        <InstructionCount />
      </div>
    </footer>
  );
}
