import { CounterPredictor, Gshare } from './counter-tables.ts';
import { Counters } from './counters.ts';
import { addressInput, DirectionPredictor, directionName, type Explanation, type RowState } from './predictor.ts';

/** A table of counters and a gshare, and for each row a counter that leans to whichever has been right. */
export class Tournament extends DirectionPredictor {
  readonly storageBits: number;
  private readonly byAddress: CounterPredictor;
  private readonly byHistory: Gshare;
  /** "Taken" stands for gshare. */
  private readonly chooser: Counters;

  constructor(
    readonly rows: number,
    history: number,
  ) {
    super();
    this.byAddress = new CounterPredictor(rows, 2);
    this.byHistory = new Gshare(rows, history);
    this.chooser = new Counters(rows, 2);
    this.storageBits = this.byAddress.storageBits + this.byHistory.storageBits + this.chooser.storageBits;
  }

  predict(pc: number): boolean {
    return this.chosenFor(this.rowFor(pc)).predict(pc);
  }

  update(pc: number, taken: boolean): void {
    const guess = this.byHistory.predict(pc);
    if (guess !== this.byAddress.predict(pc)) this.chooser.train(this.rowFor(pc), guess === taken);
    this.byAddress.update(pc, taken);
    this.byHistory.update(pc, taken);
  }

  rowState(row: number): RowState {
    const state = this.byAddress.rowState(row);
    return { ...state, name: `${state.name}, trusts ${this.chooser.predicts(row) ? 'gshare' : 'counter'}` };
  }

  explain(pc: number): Explanation {
    const row = this.rowFor(pc);
    const part = (name: string, table: CounterPredictor) => ({
      name,
      detail: `Row ${table.rowFor(pc)} holds ${table.rowState(table.rowFor(pc)).name}`,
      says: directionName(table.predict(pc)),
      isChosen: table === this.chosenFor(row),
    });
    const says = this.chooser.predicts(row) ? 'Trust gshare' : 'Trust the counter';
    const chooser = {
      name: 'Chooser',
      detail: `Row ${row} holds ${this.chooser.stateOf(row).name}`,
      says,
      isChosen: false,
    };
    const parts = [chooser, part('Counter', this.byAddress), part('Gshare', this.byHistory)];
    return { prediction: this.predict(pc), inputs: [addressInput(pc, this.rows)], row, parts };
  }

  private chosenFor(row: number): CounterPredictor {
    return this.chooser.predicts(row) ? this.byHistory : this.byAddress;
  }
}
