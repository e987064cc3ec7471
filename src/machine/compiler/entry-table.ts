import type { Segment } from '../../isa/memory-layout.ts';
import { PAGE_SIZE, type Storage } from '../memory/storage.ts';

/** An entry's id has its function's place in the table above these bits, and in them what that function is told. */
export const ENTRY_BITS = 11;
/** In those bits, beside the block's number: the block counts on registers that are in locals already. */
export const NEEDS_LOCALS = 1 << 10;

/** What is shared with the function that runs where there is no entry. */
export enum Miss {
  /** How often it was called, and the PC at the latest time. */
  Count = 0,
  Address = 1,
  /** For one that interprets: how many more instructions it may run, how many it has, and how many are packed. */
  Allowance = 2,
  Interpreted = 3,
  PackedLength = 4,
}

const MISS_WORDS = 5;

/** For each word of a text segment, the id of the compiled block that can be entered there, or 0. */
export class EntryTable {
  readonly ids: Int32Array;
  /** By `Miss`. */
  readonly misses: Int32Array;

  static storageNeeded({ start, end }: Segment): number {
    return end - start + 2 * PAGE_SIZE;
  }

  constructor(
    storage: Storage,
    readonly segment: Segment,
  ) {
    const bytes = segment.end - segment.start;
    this.ids = new Int32Array(storage.buffer, storage.allocateSparse(bytes), bytes / 4);
    this.misses = new Int32Array(storage.buffer, storage.allocate(4 * MISS_WORDS), MISS_WORDS);
  }

  /** Where in the storage an address's id lies. Nothing for one that is outside the segment. */
  offsetOf(address: number): number | undefined {
    const { start, end } = this.segment;
    return address >= start && address < end ? this.ids.byteOffset + address - start : undefined;
  }

  offsetOfMiss(word: Miss): number {
    return this.misses.byteOffset + 4 * word;
  }

  get(address: number): number {
    return this.ids[(address - this.segment.start) >>> 2];
  }

  set(address: number, id: number): void {
    this.ids[(address - this.segment.start) >>> 2] = id;
  }
}
