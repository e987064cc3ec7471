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
  counts: Float64Array;
  latest: Int32Array;
}

const STATES = 256;
/** Per branch: not taken or taken, by predicted not taken or taken. */
export const COUNTERS = 4;
const LOOKUP_SIZE = 4096;

/**
 * The predictor that the processor updates by itself, at every branch. It lives in the machine's storage, where
 * compiled code can reach it. Counts are kept by branch; a row's are the sum over the branches that share it.
 */
export class BranchTable {
  readonly states: Uint8Array;
  /** The next state, at `2 * state + taken`. */
  readonly transitions: Uint8Array;
  readonly counts: Float64Array;
  /** The latest branch: its site plus 1 (0 before the first), and its index into `transitions`. */
  readonly latest: Int32Array;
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
    this.counts = new Float64Array(buffer, storage.allocate(capacity * COUNTERS * 8), capacity * COUNTERS);
    this.latest = new Int32Array(buffer, storage.allocate(8), 2);
  }

  /** Starts afresh with this predictor. */
  configure(automaton: RowAutomaton): void {
    this.entries = automaton.entries;
    for (let index = 0; index < this.transitions.length; index++) {
      this.transitions[index] = automaton.next(index >> 1, index % 2 === 1);
    }
    const states = new Uint8Array(automaton.entries).fill(automaton.initial);
    this.restore({ states, counts: new Float64Array(0), latest: new Int32Array(2) });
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
    this.counts[site * COUNTERS + outcome * 2 + (state & 1)]++;
    this.states[row] = this.transitions[state * 2 + outcome];
    this.latest[0] = site + 1;
    this.latest[1] = state * 2 + outcome;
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
    return this.counts[site * COUNTERS + Number(taken) * 2 + Number(predicted)];
  }

  snapshot(): BranchTableSnapshot {
    return {
      states: this.states.slice(0, this.entries),
      counts: this.counts.slice(0, this.addresses.length * COUNTERS),
      latest: this.latest.slice(),
    };
  }

  restore({ states, counts, latest }: BranchTableSnapshot): void {
    this.states.set(states);
    this.counts.fill(0, counts.length, this.addresses.length * COUNTERS).set(counts);
    this.latest.set(latest);
  }
}
