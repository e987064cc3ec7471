// The predictors that are one table of counters, and differ in how they choose a row.
import { Counters } from './counters.ts';
import {
  addressInput,
  DirectionPredictor,
  type Explanation,
  historyInput,
  type RowState,
  rowOfAddress,
  shiftedIn,
} from './predictor.ts';

type Indexing = Pick<Explanation, 'inputs' | 'combination'>;

export class CounterPredictor extends DirectionPredictor {
  readonly storageBits: number;
  protected readonly counters: Counters;

  /** `historyBits` are those that a subclass keeps. */
  constructor(
    readonly rows: number,
    bits: number,
    historyBits = 0,
  ) {
    super();
    this.counters = new Counters(rows, bits);
    this.storageBits = this.counters.storageBits + historyBits;
  }

  predict(pc: number): boolean {
    return this.counters.predicts(this.rowFor(pc));
  }

  update(pc: number, taken: boolean): void {
    this.counters.train(this.rowFor(pc), taken);
  }

  rowState(row: number): RowState {
    return this.counters.stateOf(row);
  }

  explain(pc: number): Explanation {
    const row = this.rowFor(pc);
    return { prediction: this.predict(pc), ...this.indexing(pc), row, automaton: this.counters.automatonOf(row) };
  }

  protected indexing(pc: number): Indexing {
    return { inputs: [addressInput(pc, this.rows)] };
  }
}

export class Gshare extends CounterPredictor {
  private history = 0;

  constructor(
    entries: number,
    private readonly length: number,
  ) {
    super(entries, 2, length);
  }

  override rowFor(pc: number): number {
    return ((pc >>> 2) ^ this.history) & (this.rows - 1);
  }

  override update(pc: number, taken: boolean): void {
    super.update(pc, taken);
    this.history = shiftedIn(this.history, taken, this.length);
  }

  protected override indexing(pc: number): Indexing {
    const history = historyInput('Global history', this.history, this.length, Math.log2(this.rows));
    return { inputs: [addressInput(pc, this.rows), history], combination: 'XOR' };
  }
}

/** The (m, n) predictor: the last m outcomes choose among an entry's n-bit counters. */
export class Correlating extends CounterPredictor {
  private history = 0;

  constructor(
    private readonly entries: number,
    private readonly m: number,
    n: number,
  ) {
    super(entries * 2 ** m, n, m);
  }

  override rowFor(pc: number): number {
    return (rowOfAddress(pc, this.entries) << this.m) + this.history;
  }

  override update(pc: number, taken: boolean): void {
    super.update(pc, taken);
    this.history = shiftedIn(this.history, taken, this.m);
  }

  protected override indexing(pc: number): Indexing {
    return {
      inputs: [addressInput(pc, this.entries), historyInput('Global history', this.history, this.m)],
      combination: 'join',
    };
  }
}

/** Two levels: a branch's own history chooses a counter, in a table that all branches share. */
export class TwoLevelLocal extends CounterPredictor {
  private readonly histories: Uint16Array;

  constructor(
    entries: number,
    private readonly length: number,
  ) {
    super(2 ** length, 2, entries * length);
    this.histories = new Uint16Array(entries);
  }

  override rowFor(pc: number): number {
    return this.histories[rowOfAddress(pc, this.histories.length)];
  }

  override update(pc: number, taken: boolean): void {
    super.update(pc, taken);
    this.histories[rowOfAddress(pc, this.histories.length)] = shiftedIn(this.rowFor(pc), taken, this.length);
  }

  protected override indexing(pc: number): Indexing {
    const { length } = this.histories;
    return {
      inputs: [
        addressInput(pc, length),
        historyInput(`History ${rowOfAddress(pc, length)}`, this.rowFor(pc), this.length),
      ],
    };
  }
}
