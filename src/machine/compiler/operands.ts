import { RegisterLocals } from './register-locals.ts';
import { type Code, get, i32, type Loader, type Storer } from './wasm.ts';

/** Of an instruction in the interpreter's form. See `packHead`. */
export const PACKED_BYTES = 8;

/** These stand in place of slots, for the fields of a packed instruction. One more is the other half of a pair. */
export enum Operand {
  A = 1010,
  B = 1020,
  D = 1030,
  Immediate = 1040,
}

/** The registers of code that learns only as it runs which of them an instruction names. None is kept in a local. */
export class Operands extends RegisterLocals {
  /** The local that points at the packed instruction. */
  readonly instruction = this.newLocal();

  /** The byte of the packed instruction that names this operand. */
  field(operand: Operand): Code {
    return i32.load8U([Operand.A, Operand.B, Operand.D].indexOf(operand) + 1, get(this.instruction));
  }

  override read(slot: number): Code {
    return slot === Operand.Immediate ? i32.load(4, get(this.instruction)) : this.load(i32.load, slot);
  }

  override write(slot: number, value: Code): Code {
    return this.store(i32.store, slot, value);
  }

  override load(load: Loader, slot: number): Code {
    return slot < Operand.A ? super.load(load, slot) : load(this.offsetOf(slot % 2), this.bytesTo(slot));
  }

  override store(store: Storer, slot: number, value: Code): Code {
    if (slot < Operand.A) return super.store(store, slot, value);
    return store(this.offsetOf(slot % 2), value, this.bytesTo(slot));
  }

  private bytesTo(slot: number): Code {
    return i32.shl(this.field(slot - (slot % 2)), i32.const(2));
  }
}
