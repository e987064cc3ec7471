import type { BranchTable, RowAutomaton } from '../machine/branch-table.ts';
import {
  type BhtRow,
  type BhtRowState,
  type BhtSettings,
  type BranchSite,
  type BranchUpdate,
  bhtIndex,
} from './bht-types.ts';

// A row's state holds the prediction in bit 0, and above it the outcomes, newest first.

/** MARS's rule: after a miss, the prediction flips if every kept outcome is the new one. */
export function bhtAutomaton({ entries, history, initial }: BhtSettings): RowAutomaton {
  const allTaken = 2 ** history - 1;
  return {
    entries,
    initial: initial === 'taken' ? allTaken * 2 + 1 : 0,
    next(state, taken) {
      const outcomes = ((state >> 1) * 2 + Number(taken)) & allTaken;
      const isUnanimous = outcomes === 0 || outcomes === allTaken;
      return outcomes * 2 + (isUnanimous ? Number(taken) : state % 2);
    },
  };
}

export function unpackBhtState(state: number, history: number): BhtRowState {
  const isSet = (bit: number) => (state >> bit) % 2 === 1;
  return { history: Array.from({ length: history }, (_, index) => isSet(history - index)), prediction: isSet(0) };
}

/** Reads a machine's branch table as MARS's BHT. */
export class Bht {
  constructor(
    private readonly table: BranchTable,
    readonly settings: BhtSettings,
  ) {}

  /** The branches that have run, in order of address. */
  sites(): BranchSite[] {
    const { table } = this;
    const sites = table.addresses.map((address, site) => {
      const taken = table.count(site, true, true) + table.count(site, true, false);
      const notTaken = table.count(site, false, true) + table.count(site, false, false);
      const correct = table.count(site, true, true) + table.count(site, false, false);
      return { address, executed: taken + notTaken, taken, correct };
    });
    return sites.filter(({ executed }) => executed > 0).sort((left, right) => left.address - right.address);
  }

  /** The rows that some branch has used. Every other row is `initialRow`. */
  usedRows(): Map<number, BhtRow> {
    const rows = new Map<number, BhtRow>();
    for (const { address, executed, correct } of this.sites()) {
      const index = bhtIndex(address, this.settings.entries);
      const row = rows.get(index) ?? { ...this.unpack(this.table.states[index]), correct: 0, incorrect: 0 };
      row.correct += correct;
      row.incorrect += executed - correct;
      rows.set(index, row);
    }
    return rows;
  }

  initialRow(): BhtRow {
    return { ...this.unpack(bhtAutomaton(this.settings).initial), correct: 0, incorrect: 0 };
  }

  rows(): BhtRow[] {
    const used = this.usedRows();
    const initial = this.initialRow();
    return Array.from({ length: this.settings.entries }, (_, index) => used.get(index) ?? initial);
  }

  totals(): { correct: number; incorrect: number } {
    const totals = { correct: 0, incorrect: 0 };
    for (const { executed, correct } of this.sites()) {
      totals.correct += correct;
      totals.incorrect += executed - correct;
    }
    return totals;
  }

  latest(): BranchUpdate | null {
    const latest = this.table.latest();
    if (!latest) return null;
    const { address, transition } = latest;
    return {
      address,
      index: bhtIndex(address, this.settings.entries),
      taken: transition % 2 === 1,
      before: this.unpack(transition >> 1),
      after: this.unpack(this.table.transitions[transition]),
    };
  }

  private unpack(state: number): BhtRowState {
    return unpackBhtState(state, this.settings.history);
  }
}
