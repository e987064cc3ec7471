import type { BhtSettings } from '../analysis/bht-types.ts';
import type { Diagnostic } from '../assembler/diagnostics.ts';
import type { ProgramSettings, SourceFile } from '../assembler/program.ts';
import type { DumpFormat } from '../formats/dump.ts';
import type { DialogAnswer } from '../machine/host.ts';
import type { DumpRange } from './dump.ts';

export interface LineBreakpoint {
  file: string;
  line: number;
}

export type Command =
  /** Assembles and starts afresh, paused. After errors, the earlier program and its state stay as they are. */
  | {
      type: 'load';
      files: SourceFile[];
      /** Files that are assembled only where `.include` names them. */
      includes?: SourceFile[];
      settings?: Partial<ProgramSettings>;
      args?: string[];
    }
  /** Back to the start of the loaded program, with an empty console. */
  | { type: 'reset' }
  /** Pauses with the reason `limit` once `maxSteps` instructions have run in all. */
  | { type: 'run'; maxSteps?: number }
  | { type: 'pause' }
  /** One machine instruction. */
  | { type: 'step' }
  /** Instructions a second; `null` is full speed. */
  | { type: 'setSpeed'; speed: number | null }
  /** Replaces them all. They outlive a load. A line without code stops at the next line that has some. */
  | { type: 'setBreakpoints'; breakpoints: LineBreakpoint[] }
  /** `register` is a slot of `Reg`. */
  | { type: 'setRegister'; register: number; value: number }
  | { type: 'setMemory'; address: number; size: 1 | 2 | 4; value: number }
  /** Typed text, with its line ends. It waits until the program reads it, and shows on the console then. */
  | { type: 'input'; text: string | Uint8Array }
  | { type: 'endInput' }
  | { type: 'answerDialog'; answer: DialogAnswer }
  | { type: 'dump'; range: DumpRange; format: DumpFormat }
  /** Puts a file into the virtual folder, which the file syscalls use and which outlives a load. */
  | { type: 'putFile'; name: string; bytes: Uint8Array }
  | { type: 'getFile'; name: string }
  | { type: 'removeFile'; name: string }
  /** Starts an empty table with these settings. */
  | { type: 'configureBht'; settings: BhtSettings };

export type CommandOf<Type extends Command['type']> = Extract<Command, { type: Type }>;

/** What commands answer, where that is more than "done". */
interface Answers {
  load: { loaded: boolean; diagnostics: Diagnostic[] };
  dump: Uint8Array;
  getFile: Uint8Array;
}

export type Answer<C extends Command> = C['type'] extends keyof Answers ? Answers[C['type']] : undefined;

/** A command that cannot be carried out. The message is for the user. */
export class CommandError extends Error {}
