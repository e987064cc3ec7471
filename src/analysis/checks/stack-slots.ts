import { segmentAt } from '../../isa/memory-layout.ts';
import { Reg } from '../../isa/registers.ts';
import type { Decoded } from '../../machine/cpu/predecode.ts';
import type { CheckContext } from './context.ts';

/** Programs store a little below `$sp` before they move it. */
const SLACK = 256;
const ALL_WRITTEN = 0x01010101;

/** Knows which bytes of the stack have been written, and what was known of the registers that were saved there. */
export class StackSlots<Note> {
  private readonly start: number;
  private readonly end: number;
  /** By depth below the top. It grows with the stack, since a grader makes one of these for every test. */
  private written = new Uint8Array(0);
  /** The same, four at a time. */
  private writtenWords = new Int32Array(0);
  /** By the number of the word, counted from the top. The few of other addresses are in `oddNotes`. */
  private readonly notes: (Note | undefined)[] = [];
  private readonly oddNotes = new Map<number, Note>();
  private lowestWritten: number;

  constructor(private readonly context: CheckContext) {
    const { layout } = context.machine.program;
    this.start = segmentAt(layout, layout.stackPointer)?.start ?? 0;
    this.end = layout.stackTop + 4;
    this.lowestWritten = this.end;
    const sp = context.r[Reg.Sp];
    if (sp !== layout.stackPointer) this.write(sp, this.end - sp);
  }

  /** In the compact layouts, the stack shares its segment with the data. */
  contains(address: number): boolean {
    const sp = this.context.r[Reg.Sp] >>> 0;
    return address >= sp - SLACK && sp >= this.start && this.isInSegment(address);
  }

  isInSegment(address: number): boolean {
    return address >= this.start && address < this.end;
  }

  write(address: number, size: number, note?: Note): void {
    if (!this.isInSegment(address)) return;
    const depth = this.depthOf(address);
    if (depth >= this.written.length) this.growTo(depth);
    if (size === 4 && (address & 3) === 0) this.writtenWords[depth >> 2] = ALL_WRITTEN;
    else for (let index = 0; index < size; index++) this.written[depth - index] = 1;
    if (address < this.lowestWritten && this.contains(address)) this.lowestWritten = address;
    if ((address & 3) === 0) this.notes[depth >> 2] = note;
    else if (note) this.oddNotes.set(address, note);
    else if (this.oddNotes.size > 0) this.oddNotes.delete(address);
  }

  /** For an address that the stack `contains`. Returns the note that was stored there. */
  read(address: number, load: Decoded): Note | undefined {
    const depth = this.depthOf(address);
    if (this.written[depth] !== 1 && !this.isPartlyWritten(address, load)) return undefined;
    return (address & 3) === 0 ? this.notes[depth >> 2] : this.oddNotes.get(address);
  }

  /** Warns if it is not. */
  private isPartlyWritten(address: number, { a, immediate, instruction }: Decoded): boolean {
    for (let index = 1; index < (instruction.accessSize ?? 0); index++) {
      if (this.written[this.depthOf(address + index)]) return true;
    }
    const cause = this.context.writerOf(a);
    this.context.warn({ check: 'unwritten-stack', register: a, offset: immediate, address, cause });
    return false;
  }

  /** A function has returned, so what it left below `$sp` is nobody's. */
  release(): void {
    const sp = Math.min(this.context.r[Reg.Sp] >>> 0, this.end);
    if (sp <= this.lowestWritten) return;
    const { writtenWords, lowestWritten } = this;
    const top = this.depthOf(sp);
    const bottom = this.depthOf(lowestWritten);
    if (((sp | lowestWritten) & 3) !== 0) this.written.fill(0, top + 1, bottom + 1);
    else for (let word = bottom >> 2; word > top >> 2; word--) writtenWords[word] = 0;
    this.lowestWritten = sp;
  }

  private depthOf(address: number): number {
    return (this.end - 1 - address) | 0;
  }

  private growTo(depth: number): void {
    const larger = new Uint8Array(Math.min(4 * Math.ceil((depth + 1) / 2), this.end - this.start));
    larger.set(this.written);
    this.written = larger;
    this.writtenWords = new Int32Array(larger.buffer);
    while (4 * this.notes.length < larger.length) this.notes.push(undefined);
  }
}
