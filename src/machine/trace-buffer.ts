import { Reg } from '../isa/registers.ts';
import { type Decoded, isCall } from './cpu/predecode.ts';
import type { Storage } from './memory/storage.ts';

/** For a branch or jump, a record's value is its target, whether or not it goes there. */
export enum TraceKind {
  NotTaken = 0,
  Taken = 1,
  Jump = 2,
  /** `jal` or `jalr`. */
  Call = 3,
  /** `jr $ra`. */
  Return = 4,
  Load = 5,
  Store = 6,
  /** An exception, `eret` or edit: the instruction at its step is at its value, whatever came before. */
  Redirect = 7,
}

export function transferTraceKind(decoded: Decoded, taken: boolean): TraceKind {
  if (decoded.instruction.class === 'branch') return taken ? TraceKind.Taken : TraceKind.NotTaken;
  if (isCall(decoded)) return TraceKind.Call;
  return decoded.a === Reg.Ra ? TraceKind.Return : TraceKind.Jump;
}

/** The words of a record. Addresses are signed. */
export enum TraceWord {
  Kind = 0,
  Pc = 1,
  Value = 2,
  /** Instructions since the batch's first step. */
  Step = 3,
}

export const TRACE_WORDS = 4;

/** Records, of which the first `length` words count. They are overwritten once the listener returns. */
export interface TraceBatch {
  words: Int32Array;
  length: number;
  firstStep: number;
  /** All instructions before this step have been traced. */
  endStep: number;
}

export interface TraceOptions {
  /** Record loads and stores too, not only branches and jumps. */
  accesses?: boolean;
  onBatch(batch: TraceBatch): void;
}

/** Small enough to stay in the host's cache. */
export const TRACE_CAPACITY = 16_384;
const HEADER_WORDS = 4;

/** What a run does, written down as it goes and handed over in batches, so that an analysis costs no call per event. */
export class TraceBuffer {
  static readonly BYTES = (HEADER_WORDS + TRACE_CAPACITY * TRACE_WORDS) * 4;
  readonly hasAccesses: boolean;
  readonly words: Int32Array;
  /** The bytes in use, and for compiled code what to subtract its fuel from to get a record's step. */
  readonly header: Int32Array;
  private firstStep = 0;

  constructor(
    storage: Storage,
    private readonly options: TraceOptions,
  ) {
    const offset = storage.allocate(TraceBuffer.BYTES);
    this.hasAccesses = options.accesses ?? false;
    this.header = new Int32Array(storage.buffer, offset, HEADER_WORDS);
    this.words = new Int32Array(storage.buffer, offset + 4 * HEADER_WORDS, TRACE_CAPACITY * TRACE_WORDS);
  }

  /** Makes room before compiled code runs from `step`. Returns how much of the budget it may use. */
  reserve(step: number, budget: number): number {
    if (this.room < TRACE_CAPACITY / 2) this.drain(step);
    const allowed = Math.min(budget, this.room);
    this.header[1] = step - this.firstStep + allowed;
    return allowed;
  }

  add(kind: TraceKind, pc: number, value: number, step: number): void {
    if (this.room === 0) this.drain(step);
    const { words, header } = this;
    const record = header[0] / 4;
    words[record + TraceWord.Kind] = kind;
    words[record + TraceWord.Pc] = pc;
    words[record + TraceWord.Value] = value;
    words[record + TraceWord.Step] = step - this.firstStep;
    header[0] += 4 * TRACE_WORDS;
  }

  drain(endStep: number): void {
    const batch = { words: this.words, length: this.header[0] / 4, firstStep: this.firstStep, endStep };
    this.restart(endStep);
    if (batch.length > 0 || endStep > batch.firstStep) this.options.onBatch(batch);
  }

  restart(step: number): void {
    this.header[0] = 0;
    this.firstStep = step;
  }

  private get room(): number {
    return TRACE_CAPACITY - this.header[0] / (4 * TRACE_WORDS);
  }
}
