import { type Automaton, asBit, automatonAround, type RowState } from './predictor.ts';

/** A table of saturating counters, which start just short of predicting taken. */
export class Counters {
  readonly storageBits: number;
  readonly values: Uint8Array;
  private readonly max: number;

  constructor(
    rows: number,
    private readonly bits: number,
  ) {
    this.storageBits = rows * bits;
    this.max = 2 ** bits - 1;
    this.values = new Uint8Array(rows).fill(this.max >> 1);
  }

  predicts(row: number): boolean {
    return this.values[row] > this.max >> 1;
  }

  train(row: number, taken: boolean): void {
    this.values[row] = this.after(this.values[row], taken);
  }

  stateOf(row: number): RowState {
    return this.describe(this.values[row]);
  }

  automatonOf(row: number): Automaton {
    return automatonAround(
      this.values[row],
      (value, taken) => this.after(value, taken),
      (value) => this.describe(value),
    );
  }

  private after(value: number, taken: boolean): number {
    return value + (asBit(taken) & asBit(value < this.max)) - (asBit(!taken) & asBit(value > 0));
  }

  private describe(value: number): RowState {
    return {
      name: value.toString(2).padStart(this.bits, '0'),
      predicts: value > this.max >> 1,
      lean: value / this.max,
    };
  }
}
