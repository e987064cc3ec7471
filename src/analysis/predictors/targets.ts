// The predictors of where control goes, not of whether it does.
import { hex } from '../../isa/hex.ts';
import { TraceKind } from '../../machine/trace-buffer.ts';
import {
  addressInput,
  type Explanation,
  NO_STATE,
  type Predictor,
  type RowState,
  rowOfAddress,
  Verdict,
} from './predictor.ts';

/** An instruction's address without its two low bits. */
const ADDRESS_BITS = 30;

/** Remembers where each taken branch and each jump went last. */
export class BranchTargetBuffer implements Predictor {
  readonly rows: number;
  readonly storageBits: number;
  /** For each set, its entries, the latest used first. */
  private readonly sets: { pc: number; target: number }[][];

  constructor(
    entries: number,
    private readonly ways: number,
  ) {
    this.rows = entries / ways;
    this.sets = Array.from({ length: this.rows }, () => []);
    this.storageBits = entries * (1 + ADDRESS_BITS - Math.log2(this.rows) + ADDRESS_BITS + Math.log2(ways));
  }

  concerns(kind: TraceKind): boolean {
    return kind !== TraceKind.NotTaken;
  }

  judge(_: TraceKind, pc: number, target: number): Verdict {
    return this.find(pc)?.target === target ? Verdict.Hit : Verdict.Miss;
  }

  learn(_: TraceKind, pc: number, target: number): void {
    const set = this.sets[this.rowFor(pc)];
    if (set[0]?.pc === pc) set[0].target = target;
    else this.sets[this.rowFor(pc)] = [{ pc, target }, ...set.filter((entry) => entry.pc !== pc)].slice(0, this.ways);
  }

  rowFor(pc: number): number {
    return rowOfAddress(pc, this.rows);
  }

  rowState(row: number): RowState {
    const targets = this.sets[row].map(({ target }) => hex(target));
    return targets.length > 0 ? { name: targets.join(' '), predicts: true, lean: 1 } : NO_STATE;
  }

  explain(pc: number): Explanation {
    const row = this.rowFor(pc);
    const parts = Array.from({ length: this.ways }, (_, way) => {
      const entry = this.sets[row].at(way);
      return {
        name: `Entry ${way}`,
        detail: entry ? `For ${hex(entry.pc)}` : 'Empty',
        says: entry ? hex(entry.target) : '',
        isChosen: entry?.pc === pc,
      };
    });
    return { prediction: this.find(pc)?.target ?? null, inputs: [addressInput(pc, this.rows)], row, parts };
  }

  private find(pc: number): { target: number } | undefined {
    return this.sets[this.rowFor(pc)].find((entry) => entry.pc === pc);
  }
}

const SHOWN_RETURNS = 6;

/** `jal` and `jalr` push, and `jr $ra` pops its prediction. When it is full, the oldest address is lost. */
export class ReturnAddressStack implements Predictor {
  readonly rows = 0;
  readonly storageBits: number;
  private readonly addresses: number[] = [];

  constructor(
    private readonly depth: number,
    private readonly linkDistance: number,
  ) {
    this.storageBits = depth * ADDRESS_BITS;
  }

  concerns(kind: TraceKind): boolean {
    return kind === TraceKind.Call || kind === TraceKind.Return;
  }

  judge(kind: TraceKind, _: number, target: number): Verdict {
    if (kind === TraceKind.Call) return Verdict.None;
    return this.addresses.at(-1) === target ? Verdict.Hit : Verdict.Miss;
  }

  learn(kind: TraceKind, pc: number): void {
    if (kind === TraceKind.Return) this.addresses.pop();
    else if (this.addresses.push((pc + this.linkDistance) | 0) > this.depth) this.addresses.shift();
  }

  rowFor(): number {
    return 0;
  }

  rowState(): RowState {
    return NO_STATE;
  }

  explain(): Explanation {
    const { addresses, depth } = this;
    const parts = addresses
      .slice(-SHOWN_RETURNS)
      .reverse()
      .map((address, below) => ({
        name: below === 0 ? 'Top' : '',
        detail: `Entry ${addresses.length - below} of ${depth}`,
        says: hex(address),
        isChosen: below === 0,
      }));
    const empty = { name: 'Top', detail: 'The stack is empty', says: '', isChosen: false };
    return { prediction: addresses.at(-1) ?? null, inputs: [], parts: parts.length > 0 ? parts : [empty] };
  }
}
