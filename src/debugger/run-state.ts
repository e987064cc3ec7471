import type { Dialog } from '../machine/host.ts';
import type { Ending } from '../machine/machine.ts';

export type PauseReason = 'start' | 'step' | 'pause' | 'breakpoint' | 'limit';

export type RunState =
  | { status: 'empty' }
  | { status: 'paused'; reason: PauseReason }
  | { status: 'running' }
  /** The program reads from the console. The run or step goes on once a line, or for `key` one character, is there. */
  | { status: 'waiting'; wants: 'line' | 'key' }
  /** One of syscalls 50-59 waits for `answerDialog`. */
  | { status: 'waiting'; wants: 'dialog'; dialog: Dialog }
  | Ending;
