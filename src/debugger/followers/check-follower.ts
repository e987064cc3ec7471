import { Checker } from '../../analysis/checks/checker.ts';
import type { CheckName, Warning } from '../../analysis/checks/warning.ts';
import type { Execution } from '../execution.ts';
import type { Replay } from '../history/replay.ts';
import { MAX_CHECKED_STEPS } from './limits.ts';

/** Checks a run by replaying it in idle time, so that the run is not slowed and its speed makes no difference. */
export class CheckFollower {
  enabled: readonly CheckName[] = [];
  private follower: { replay: Replay; found: Warning[] } | undefined;
  private cutsSeen = 0;

  constructor(private readonly execution: Execution) {}

  /** The instructions before this step are checked. */
  get checkedTo(): number {
    return this.current()?.replay.machine.steps ?? 0;
  }

  get warnings(): Warning[] {
    return this.current()?.found.filter(({ check }) => this.enabled.includes(check)) ?? [];
  }

  /** Returns whether it had anything to do. */
  work(): boolean {
    const end = Math.min(this.execution.journal.frontier, MAX_CHECKED_STEPS);
    if (this.enabled.length === 0 || this.checkedTo >= end) return false;
    this.follower ??= this.start();
    this.follower.replay.runTo(end);
    return true;
  }

  /** One that has gone into a future that was dropped has to start again. */
  private current(): CheckFollower['follower'] {
    const { cuts } = this.execution.journal;
    const steps = this.follower?.replay.machine.steps ?? 0;
    if (cuts.slice(this.cutsSeen).some((cut) => cut < steps)) this.follower = undefined;
    this.cutsSeen = cuts.length;
    return this.follower;
  }

  private start(): NonNullable<CheckFollower['follower']> {
    const { sourceMap, functions } = this.execution;
    const replay = this.execution.newReplay({ tracksCalls: true });
    const found: Warning[] = [];
    const checker = new Checker(replay.machine, sourceMap, functions, (warning) => found.push(warning));
    replay.onEdit = (edit) => {
      if (edit.type === 'setRegister') checker.registerEdited(edit.register);
      if (edit.type === 'setMemory') checker.memoryEdited(edit.address, edit.size);
      if (edit.type === 'setBytes') checker.memoryEdited(edit.address, edit.bytes.length);
    };
    return { replay, found };
  }
}
