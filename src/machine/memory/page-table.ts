import { PAGE_SHIFT, type Storage } from './storage.ts';

const PAGES = 2 ** (32 - PAGE_SHIFT);

/**
 * The fast path of loads or stores. For each page of addresses it holds what to add to reach the storage, or 0 if
 * the access needs a closer look: the page is unmapped, watched, code, or not yet marked dirty.
 */
export class PageTable {
  static readonly BYTES = PAGES * 4;
  readonly entries: Int32Array;
  private opened: number[] = [];

  constructor(storage: Storage) {
    this.entries = new Int32Array(storage.buffer, storage.allocate(PageTable.BYTES), PAGES);
  }

  open(address: number, distance: number): void {
    const page = address >>> PAGE_SHIFT;
    if (this.entries[page] === 0) this.opened.push(page);
    this.entries[page] = distance;
  }

  closeAll(): void {
    for (const page of this.opened) this.entries[page] = 0;
    this.opened = [];
  }
}
