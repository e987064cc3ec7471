import type { Storage } from './memory/storage.ts';

export const MAX_TABLE_ENTRIES = 65_536;

/** A predictor whose rows are small state machines, chosen by the branch's address. Bit 0 of a state predicts. */
export interface RowAutomaton {
  entries: number;
  initial: number;
  next(state: number, taken: boolean): number;
}

export interface BranchTableSnapshot {
  states: Uint8Array;
  counts: Uint32Array;
  latest: number;
}

const STATES = 256;
/** Per branch: not taken or taken, by predicted not taken or taken. */
const COUNTERS = 4;
/** A counter is a 64-bit integer, low word first. */
const SITE_WORDS = 2 * COUNTERS;
/** More than the indexes into `transitions`. */
const LATEST_SHIFT = 9;
const LOOKUP_SIZE = 4096;

export function counterIndex(site: number, taken: boolean, predicted: boolean): number {
  return site * SITE_WORDS + (taken ? 4 : 0) + (predicted ? 2 : 0);
}

export function latestWord(site: number, transition: number): number {
  return ((site + 1) << LATEST_SHIFT) + transition;
}

/**
 * The predictor that the processor updates by itself, at every branch. It lives in the machine's storage, where
 * compiled code can reach it. Counts are kept by branch; a row's are the sum over the branches that share it.
 */
export class BranchTable {
  readonly states: Uint8Array;
  /** The next state, at `2 * state + taken`. */
  readonly transitions: Uint8Array;
  readonly counts: Uint32Array;
  /** One word about the latest branch, or 0 before the first. See `latestWord`. */
  readonly latestWords: Int32Array;
  /** The address of each site, in the order in which they were met. */
  readonly addresses: number[] = [];
  entries = 1;
  private readonly sites = new Map<number, number>();
  // A direct-mapped cache in front of `sites`. No branch has an odd address.
  private readonly recentAddresses = new Int32Array(LOOKUP_SIZE).fill(1);
  private readonly recentSites = new Int32Array(LOOKUP_SIZE);

  static storageNeeded(capacity: number): number {
    return MAX_TABLE_ENTRIES + capacity * COUNTERS * 8 + 4 * 4096;
  }

  constructor(
    storage: Storage,
    private readonly capacity: number,
  ) {
    const { buffer } = storage;
    this.states = new Uint8Array(buffer, storage.allocate(MAX_TABLE_ENTRIES), MAX_TABLE_ENTRIES);
    this.transitions = new Uint8Array(buffer, storage.allocate(2 * STATES), 2 * STATES);
    this.counts = new Uint32Array(buffer, storage.allocate(capacity * SITE_WORDS * 4), capacity * SITE_WORDS);
    this.latestWords = new Int32Array(buffer, storage.allocate(4), 1);
  }

  /** Starts afresh with this predictor. */
  configure(automaton: RowAutomaton): void {
    this.entries = automaton.entries;
    for (let index = 0; index < this.transitions.length; index++) {
      this.transitions[index] = automaton.next(index >> 1, index % 2 === 1);
    }
    const states = new Uint8Array(automaton.entries).fill(automaton.initial);
    this.restore({ states, counts: new Uint32Array(0), latest: 0 });
  }

  /** `pc` is signed. */
  record(pc: number, taken: boolean): void {
    const recent = (pc >>> 2) & (LOOKUP_SIZE - 1);
    if (this.recentAddresses[recent] !== pc) {
      this.recentAddresses[recent] = pc;
      this.recentSites[recent] = this.siteOf(pc >>> 0);
    }
    const site = this.recentSites[recent];
    const row = (pc >>> 2) & (this.entries - 1);
    const state = this.states[row];
    const outcome = taken ? 1 : 0;
    const counter = counterIndex(site, taken, (state & 1) === 1);
    if (++this.counts[counter] === 2 ** 32) this.counts[counter + 1]++;
    this.states[row] = this.transitions[state * 2 + outcome];
    this.latestWords[0] = latestWord(site, state * 2 + outcome);
  }

  /** The number of the branch at `address`. Only code that writes code can have more than fit; the rest share one. */
  siteOf(address: number): number {
    const known = this.sites.get(address);
    if (known !== undefined || this.addresses.length === this.capacity) return known ?? this.capacity - 1;
    this.sites.set(address, this.addresses.length);
    return this.addresses.push(address) - 1;
  }

  /** The state in which a row ends up, and stays, if this outcome keeps coming. Without one, a value that is no state. */
  settledState(taken: boolean): number {
    const next = (state: number) => this.transitions[2 * state + Number(taken)];
    let state = this.states[0];
    for (let steps = 0; steps < STATES && next(state) !== state; steps++) state = next(state);
    return next(state) === state ? state : STATES;
  }

  count(site: number, taken: boolean, predicted: boolean): number {
    const counter = counterIndex(site, taken, predicted);
    return this.counts[counter] + 2 ** 32 * this.counts[counter + 1];
  }

  /** The latest branch, with its index into `transitions`. */
  latest(): { address: number; transition: number } | undefined {
    const [word] = this.latestWords;
    return word === 0
      ? undefined
      : { address: this.addresses[(word >>> LATEST_SHIFT) - 1], transition: word % 2 ** LATEST_SHIFT };
  }

  snapshot(): BranchTableSnapshot {
    return {
      states: this.states.slice(0, this.entries),
      counts: this.counts.slice(0, this.addresses.length * SITE_WORDS),
      latest: this.latestWords[0],
    };
  }

  restore({ states, counts, latest }: BranchTableSnapshot): void {
    this.states.set(states);
    this.counts.fill(0, counts.length, this.addresses.length * SITE_WORDS).set(counts);
    this.latestWords[0] = latest;
  }
}
