export const PAGE_SHIFT = 12;
export const PAGE_SIZE = 1 << PAGE_SHIFT;

const WASM_PAGE_SIZE = 65_536;

/** The pages that have been written, by page number. Snapshots share the pages that did not change between them. */
export type PageSnapshot = ReadonlyMap<number, Uint8Array>;

function createWasmMemory(size: number): WebAssembly.Memory | undefined {
  const pages = Math.ceil(size / WASM_PAGE_SIZE);
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch {
    return undefined;
  }
}

/**
 * The one block of host memory behind a machine, which the interpreter and compiled code share.
 * The host commits only the pages that are touched, so its size costs nothing.
 */
export class Storage {
  /** Missing where WebAssembly is not allowed. */
  readonly wasm: WebAssembly.Memory | undefined;
  readonly buffer: ArrayBuffer;
  readonly bytes: Uint8Array;
  readonly halves: Uint16Array;
  readonly words: Int32Array;
  private used = 0;
  private saved: PageSnapshot = new Map();
  private readonly dirty = new Set<number>();
  private toWipe: [start: number, end: number][] = [];

  constructor(size: number) {
    this.wasm = createWasmMemory(size);
    this.buffer = this.wasm?.buffer ?? new ArrayBuffer(size);
    this.bytes = new Uint8Array(this.buffer);
    this.halves = new Uint16Array(this.buffer);
    this.words = new Int32Array(this.buffer);
  }

  /** The offset of `size` fresh bytes, on a page boundary. */
  allocate(size: number): number {
    const offset = this.allocateSparse(size);
    this.wipeLater(offset, size);
    return offset;
  }

  /** For what is too large to wipe: each page of it that is written must be marked dirty, zeroed by its owner, or given to `wipeLater`. */
  allocateSparse(size: number): number {
    const offset = this.used;
    this.used += Math.ceil(size / PAGE_SIZE) * PAGE_SIZE;
    if (this.used > this.buffer.byteLength) throw new RangeError("The machine's storage is used up.");
    return offset;
  }

  /** Has `clear` zero these bytes. */
  wipeLater(offset: number, size: number): void {
    this.toWipe.push([offset, offset + size]);
  }

  /** Makes it as good as new. */
  clear(): void {
    this.restore(new Map());
    for (const [start, end] of this.toWipe) this.bytes.fill(0, start, end);
    this.toWipe = [];
    this.used = 0;
  }

  /** Puts the page at `offset` into the next snapshot. */
  markDirty(offset: number): void {
    this.dirty.add(offset >>> PAGE_SHIFT);
  }

  markAllDirty(offset: number, length: number): void {
    for (let page = offset >>> PAGE_SHIFT; page * PAGE_SIZE < offset + length; page++) this.dirty.add(page);
  }

  isWritten(offset: number): boolean {
    const page = offset >>> PAGE_SHIFT;
    return this.dirty.has(page) || this.saved.has(page);
  }

  snapshot(): PageSnapshot {
    if (this.dirty.size === 0) return this.saved;
    const pages = new Map(this.saved);
    for (const page of this.dirty) pages.set(page, this.page(page).slice());
    this.dirty.clear();
    this.saved = pages;
    return pages;
  }

  /** Returns the offsets of the pages that it had to change. */
  restore(snapshot: PageSnapshot): number[] {
    const candidates = new Set([...this.dirty, ...this.saved.keys(), ...snapshot.keys()]);
    const changed = [...candidates].filter(
      (page) => this.dirty.has(page) || this.saved.get(page) !== snapshot.get(page),
    );
    for (const page of changed) {
      const content = snapshot.get(page);
      if (content) this.page(page).set(content);
      else this.page(page).fill(0);
    }
    this.dirty.clear();
    this.saved = snapshot;
    return changed.map((page) => page * PAGE_SIZE);
  }

  private page(page: number): Uint8Array {
    return this.bytes.subarray(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
  }
}

/** Keeps a used storage for the next machine: to make one, and to collect it, takes longer than a short run. */
export class StoragePool {
  private spare: Storage | undefined;

  take(size: number): Storage {
    const { spare } = this;
    this.spare = undefined;
    return spare && spare.buffer.byteLength >= size ? spare : new Storage(size);
  }

  give(storage: Storage): void {
    storage.clear();
    this.spare = storage;
  }
}
