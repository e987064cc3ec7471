import type { Segment } from '../../isa/memory-layout.ts';
import { PAGE_SIZE, type Storage } from '../memory/storage.ts';

/** For each word of a text segment, the number of the compiled block that can be entered there, or 0. */
export class EntryTable {
  readonly ids: Int32Array;
  /** Compiled code sets it to 1 when a `jr` goes to none of its own blocks. */
  readonly missed: Int32Array;

  static storageNeeded({ start, end }: Segment): number {
    return end - start + 2 * PAGE_SIZE;
  }

  constructor(
    storage: Storage,
    readonly segment: Segment,
  ) {
    const bytes = segment.end - segment.start;
    this.ids = new Int32Array(storage.buffer, storage.allocateSparse(bytes), bytes / 4);
    this.missed = new Int32Array(storage.buffer, storage.allocate(4), 1);
  }

  get(address: number): number {
    return this.ids[(address - this.segment.start) >>> 2];
  }

  set(address: number, id: number): void {
    this.ids[(address - this.segment.start) >>> 2] = id;
  }
}
