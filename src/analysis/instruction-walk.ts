import { TRACE_WORDS, type TraceBatch, TraceKind, TraceWord } from '../machine/trace-buffer.ts';
import type { CodeIndex } from './code-index.ts';
import type { TraceModel } from './trace-model.ts';

/** In place of a `TraceKind`: the instruction is no branch or jump. */
export const STRAIGHT = -1;

/** A model that sees every instruction. The trace has only branches and jumps, so it fills in what lies between. */
export abstract class InstructionWalk implements TraceModel {
  abstract readonly needsAccesses: boolean;
  /** Instructions seen. */
  steps = 0;
  /** Signed, like `next`, which is where the delay slot at the PC leads. */
  private pc: number;
  private next: number | undefined = undefined;
  private kind: TraceKind | typeof STRAIGHT = STRAIGHT;
  private target = 0;
  private isFetched = false;

  constructor(readonly code: CodeIndex) {
    this.pc = code.program.entry | 0;
  }

  consume({ words, length, firstStep, endStep }: TraceBatch): void {
    for (let at = 0; at < length; at += TRACE_WORDS) {
      const kind: TraceKind = words[at + TraceWord.Kind];
      const value = words[at + TraceWord.Value];
      this.walkTo(firstStep + words[at + TraceWord.Step]);
      if (kind === TraceKind.Redirect) {
        this.pc = value;
        this.next = undefined;
        this.redirect();
      } else if (kind === TraceKind.Load || kind === TraceKind.Store) {
        this.fetchOnce();
        this.access(this.pc, value, kind === TraceKind.Store);
      } else {
        this.kind = kind;
        this.target = value;
      }
    }
    this.walkTo(endStep);
  }

  protected fetch(_pc: number): void {}
  protected access(_pc: number, _address: number, _isStore: boolean): void {}
  protected retire(_pc: number, _kind: TraceKind | typeof STRAIGHT, _target: number): void {}
  /** An exception, `eret` or edit has moved the PC. */
  protected redirect(): void {}

  private fetchOnce(): void {
    if (!this.isFetched) this.fetch(this.pc);
    this.isFetched = true;
  }

  private walkTo(step: number): void {
    for (; this.steps < step; this.steps++) {
      const { pc, kind, target, next } = this;
      this.fetchOnce();
      this.retire(pc, kind, target);
      this.isFetched = false;
      this.kind = STRAIGHT;
      const jumps = kind > TraceKind.NotTaken;
      if (jumps && this.code.linkDistance === 8) {
        // As in the interpreter, of a jump in another's delay slot the first target stands.
        this.next = next ?? target;
        this.pc = (pc + 4) | 0;
      } else if (kind === TraceKind.NotTaken && this.code.skipsSlot(pc)) {
        this.pc = (pc + 8) | 0;
      } else {
        this.pc = jumps ? target : (next ?? (pc + 4) | 0);
        this.next = undefined;
      }
    }
  }
}
