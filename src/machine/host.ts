// All that passes between a machine and the world. Given the same answers, a run is always the same.

export type FileMode = 'read' | 'write' | 'append';

export type Dialog =
  | { kind: 'confirm' | 'prompt'; message: string }
  | { kind: 'message'; message: string; icon: 'error' | 'information' | 'warning' | 'question' | 'none' };

export type DialogAnswer =
  | { button: 'ok'; text?: string }
  /** `unavailable` means that nobody is there to see it. */
  | { button: 'yes' | 'no' | 'cancel' | 'close' | 'unavailable' };

/** What a syscall may need. The machine stays suspended until it has the answer. */
export type HostRequest =
  | { type: 'readLine' }
  | { type: 'readKey' }
  | { type: 'readBytes'; count: number }
  | { type: 'isTerminal'; descriptor: number }
  | { type: 'time' }
  | { type: 'seed' }
  | { type: 'sleep'; milliseconds: number }
  /** For `wait`: let up to so many cycles pass, which may be infinitely many. */
  | { type: 'idle'; cycles: number; clockRate: number }
  | { type: 'openFile'; path: string; mode: FileMode }
  | { type: 'dialog'; dialog: Dialog };

export interface HostAnswers {
  /** Without its line end; `null` at the end of input. */
  readLine: string | null;
  /** Text of which the first character counts; `null` at the end of input. */
  readKey: string | null;
  /** Empty at the end of input. */
  readBytes: Uint8Array;
  isTerminal: boolean;
  /** Milliseconds since 1970. */
  time: number;
  seed: number;
  sleep: null;
  /** The cycles that have passed, or `null` if nothing can ever end the wait. */
  idle: number | null;
  /** The contents to read (empty for writing), or `null` if the file cannot be opened. */
  openFile: Uint8Array | null;
  dialog: DialogAnswer;
}

export type HostAnswer = HostAnswers[keyof HostAnswers];

export interface Note {
  pitch: number;
  milliseconds: number;
  /** A General MIDI program. */
  instrument: number;
  volume: number;
}

/** What a program does to the world. It needs no answer. */
export type Effect =
  | { type: 'print'; text: string }
  | { type: 'writeStream'; stream: 'output' | 'error'; bytes: Uint8Array }
  | { type: 'createFile'; path: string; truncate: boolean }
  | { type: 'appendFile'; path: string; bytes: Uint8Array }
  | ({ type: 'note' } & Note);
