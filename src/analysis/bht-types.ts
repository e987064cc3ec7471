import { MAX_TABLE_ENTRIES } from '../machine/branch-table.ts';

export interface BhtSettings {
  /** A power of two, up to `MAX_BHT_ENTRIES`. */
  entries: number;
  /** Outcomes kept per row, up to `MAX_BHT_HISTORY`. */
  history: number;
  initial: 'taken' | 'not-taken';
}

export const DEFAULT_BHT: BhtSettings = { entries: 16, history: 1, initial: 'not-taken' };
export const MAX_BHT_ENTRIES = MAX_TABLE_ENTRIES;
export const MAX_BHT_HISTORY = 7;

/** What a row remembers. `true` is taken, and `history` is oldest first. */
export interface BhtRowState {
  history: boolean[];
  prediction: boolean;
}

export interface BhtRow extends BhtRowState {
  correct: number;
  incorrect: number;
}

/** The record of one branch instruction. */
export interface BranchSite {
  address: number;
  executed: number;
  taken: number;
  correct: number;
}

/** One executed branch, and what it did to its row. */
export interface BranchUpdate {
  address: number;
  index: number;
  taken: boolean;
  before: BhtRowState;
  after: BhtRowState;
}

/** The row that the branch at `address` uses. */
export function bhtIndex(address: number, entries: number): number {
  return (address >>> 2) % entries;
}

/** Why these settings are not allowed, if they are not. */
export function bhtSettingsProblem({ entries, history, initial }: BhtSettings): string | undefined {
  if (!Number.isInteger(Math.log2(entries)) || entries < 1 || entries > MAX_BHT_ENTRIES) {
    return `entries must be a power of two from 1 to ${MAX_BHT_ENTRIES}`;
  }
  if (!Number.isInteger(history) || history < 1 || history > MAX_BHT_HISTORY) {
    return `history must be from 1 to ${MAX_BHT_HISTORY}`;
  }
  return initial === 'taken' || initial === 'not-taken' ? undefined : 'initial must be taken or not-taken';
}
