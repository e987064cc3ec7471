import type { Segment } from '../../isa/memory-layout.ts';
import { PAGE_SIZE, type Storage } from '../memory/storage.ts';
import { type Decoded, HAND_BACK, packHead } from './predecode.ts';

/** After the last instruction, which are handed back: an interpreter that runs on need not look for the end. */
const SPARE_WORDS = 4;

const packedBytes = ({ start, end }: Segment) => 2 * (end - start) + 4 * SPARE_WORDS;

/** The decoded instructions of one text segment. It fills, and grows, as they first run. */
export class CodeRegion {
  /** Two words an instruction, for the interpreter. `HAND_BACK` where it is not decoded or not to run unseen. */
  packed: Int32Array;
  /** The same, which also hands back where compiled code can be entered. */
  packedToEntries: Int32Array;
  /** Told of each instruction that must no longer run unseen. */
  onHold: (address: number) => void = () => {};
  onRemember: (decoded: Decoded) => void = () => {};
  private readonly decoded = new Map<number, Decoded>();

  static storageNeeded(segment: Segment): number {
    return 2 * (packedBytes(segment) + PAGE_SIZE);
  }

  constructor(
    private readonly storage: Storage,
    readonly segment: Segment,
  ) {
    this.packed = new Int32Array(storage.buffer, storage.allocateSparse(packedBytes(segment)), 0);
    this.packedToEntries = new Int32Array(storage.buffer, storage.allocateSparse(packedBytes(segment)), 0);
  }

  /** Those that have been decoded. */
  get instructions(): Decoded[] {
    return [...this.decoded.values()];
  }

  contains(address: number): boolean {
    return address >= this.segment.start && address < this.segment.end;
  }

  get(address: number): Decoded | undefined {
    return this.decoded.get(this.indexOf(address));
  }

  remember(address: number, decoded: Decoded): void {
    this.decoded.set(this.indexOf(address), decoded);
    this.onRemember(decoded);
  }

  /** Lets the interpreter run this instruction by itself. */
  release(address: number, decoded: Decoded, isEntry: boolean): void {
    const index = this.indexOf(address);
    if (index >= this.packed.length) this.growPast(index);
    this.packed[index] = decoded.instruction.isLikely ? HAND_BACK : packHead(decoded);
    this.packed[index + 1] = decoded.immediate;
    this.packedToEntries[index] = isEntry ? HAND_BACK : this.packed[index];
    this.packedToEntries[index + 1] = decoded.immediate;
  }

  runsUnseen(address: number): boolean {
    const index = this.indexOf(address);
    return index < this.packed.length && (this.packed[index] & 0xff) !== HAND_BACK;
  }

  /** Keeps this instruction from running unseen, in either tier. */
  hold(address: number): void {
    const index = this.indexOf(address);
    if (index < this.packed.length) this.packed[index] = HAND_BACK;
    this.markEntry(address);
    this.onHold(address);
  }

  markEntry(address: number): void {
    const index = this.indexOf(address);
    if (index < this.packed.length) this.packedToEntries[index] = HAND_BACK;
  }

  holdWhere(isWanted: (decoded: Decoded) => boolean): void {
    for (const decoded of this.decoded.values()) if (isWanted(decoded)) this.hold(decoded.address);
  }

  forget(address: number, length: number): void {
    if (this.decoded.size === 0) return;
    for (let word = address; word < address + length; word += 4) {
      if (this.contains(word) && this.decoded.delete(this.indexOf(word))) this.hold(word);
    }
  }

  private indexOf(address: number): number {
    return (address - this.segment.start) >>> 1;
  }

  private growPast(index: number): void {
    const limit = this.indexOf(this.segment.end);
    const length = Math.min(limit, Math.max(1024, index * 2 + 2));
    const grown = ({ buffer, byteOffset, length: used }: Int32Array) => {
      const words = new Int32Array(buffer, byteOffset, length + SPARE_WORDS).fill(HAND_BACK, used);
      this.storage.wipeLater(byteOffset + 4 * used, words.byteLength - 4 * used);
      return words.subarray(0, length);
    };
    this.packed = grown(this.packed);
    this.packedToEntries = grown(this.packedToEntries);
  }
}
