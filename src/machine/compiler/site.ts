import type { Program } from '../../program/program.ts';
import type { Processor } from '../cpu/interpreter.ts';
import type { Decoded } from '../cpu/predecode.ts';
import type { TraceBuffer } from '../trace-buffer.ts';
import type { AccessGroup } from './access-groups.ts';
import type { RegisterLocals } from './register-locals.ts';
import type { Code } from './wasm.ts';
import type { WindowGuesses } from './window-guesses.ts';

/** The machine, as compiled code sees it. */
export interface Target extends Processor {
  readonly program: Program;
  readonly trace: TraceBuffer | undefined;
  /** The latest load and store are noted, for the page to mark. */
  readonly tracksAccesses: boolean;
}

/** One instruction, at its place in a compiled function. */
export interface Site {
  target: Target;
  registers: RegisterLocals;
  /** Without them, an access may use any segment. */
  windows: WindowGuesses | undefined;
  decoded: Decoded;
  /** That of `decoded`, or for the WebAssembly interpreter what loads it. */
  immediate: Code;
  /** The instructions of its block that come before it, whose fuel is not yet spent. */
  position: number;
  /** Of a load or store. */
  group: AccessGroup | undefined;
  /** It is to be noted as the latest load or store. */
  isNoted: boolean;
  /** Leaves the function, so that the interpreter runs this instruction. Nothing may have changed yet. */
  bail(): Code;
}
