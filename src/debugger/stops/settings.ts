export interface SourceLine {
  file: string;
  line: number;
}

/** One on a line without code stops at the next line that has some. */
export interface Breakpoint extends SourceLine {
  /** An expression. Passes in which it is 0 do not count. */
  condition?: string;
  /** The passes before this one, counted from the start of the run, do not stop. */
  hitCount?: number;
  /** Logs this, with values in braces, instead of stopping. */
  log?: string;
}

export const WATCH_KINDS = ['write', 'change', 'read', 'access'] as const;

export interface Watchpoint {
  /** A register; memory, as in `word[$sp + 4]`; or an address or label. It is worked out once, when it is set. */
  target: string;
  on: (typeof WATCH_KINDS)[number];
  /** In bytes. Without it: all the data of a label, or what the target reads, or a word. */
  length?: number;
  condition?: string;
}

export interface StopSettings {
  breakpoints: readonly Breakpoint[];
  /** Breakpoints at instructions, whatever their lines. */
  addresses: readonly number[];
  watchpoints: readonly Watchpoint[];
  /** Stop when a handler takes an exception. Without a handler, the run stops anyway. */
  onException: boolean;
  onInterrupt: boolean;
}

export const NO_STOPS: StopSettings = {
  breakpoints: [],
  addresses: [],
  watchpoints: [],
  onException: false,
  onInterrupt: false,
};
