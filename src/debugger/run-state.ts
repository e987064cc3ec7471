import type { Fault } from '../machine/fault.ts';

export type PauseReason = 'start' | 'step' | 'pause' | 'breakpoint' | 'limit';

export type RunState =
  | { status: 'empty' }
  | { status: 'paused'; reason: PauseReason }
  | { status: 'running' }
  /** The program reads from the console. The run or step goes on once a line, or for `key` one character, is there. */
  | { status: 'waiting'; wants: 'line' | 'key' }
  | { status: 'exited'; exitCode: number; how: 'syscall' | 'end-of-code' | 'return' }
  | { status: 'faulted'; fault: Fault };
