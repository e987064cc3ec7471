import { Reg } from '../../isa/registers.ts';
import { Slot } from '../cpu/register-file.ts';
import { Local } from './linkage.ts';
import { type Code, get, i32, type Loader, type Storer, set, tee } from './wasm.ts';

/** General registers, a bit for each. */
export type RegisterSet = number;

export const NO_SLOTS: readonly number[] = [];

export function registerSetOf(slots: readonly number[]): RegisterSet {
  let registers = 0;
  for (const slot of slots) if (slot > Reg.Zero && slot <= Reg.Ra) registers |= 1 << slot;
  return registers;
}

/**
 * The registers of a compiled function. Every write goes to the register file, so that a call or an exit has nothing to
 * save. A general register is also kept in a local, from its first use until the next call. Only a tight loop, which the
 * host's stores would hold up, defers its writes until it is left.
 */
export class RegisterLocals {
  /** Those whose locals are up to date, at the place that is being compiled. */
  held: RegisterSet = 0;
  /** Those that will be written again before anything can look at the register file. */
  overwritten: RegisterSet = 0;
  /** The slots that are up to date in their locals alone. */
  deferred = NO_SLOTS;
  private readonly locals = new Map<number, number>();

  /** `base` is the register file's offset in the storage. */
  constructor(private readonly base: number) {}

  get localCount(): number {
    return this.locals.size;
  }

  protected offsetOf(slot: number): number {
    return this.base + 4 * slot;
  }

  read(slot: number): Code {
    if (slot === Reg.Zero) return i32.const(0);
    const isInLocal = slot <= Reg.Ra ? this.held & (1 << slot) : this.deferred.includes(slot);
    return isInLocal ? get(this.localFor(slot)) : i32.load(this.offsetOf(slot));
  }

  write(slot: number, value: Code): Code {
    if (slot === Slot.Discard) return [];
    if (this.deferred.includes(slot)) return set(this.localFor(slot), value);
    if (slot <= Reg.Ra && this.overwritten & (1 << slot)) return set(this.localFor(slot), value);
    return i32.store(this.offsetOf(slot), slot > Reg.Ra ? value : tee(this.localFor(slot), value));
  }

  /** Straight from the register file, as for floating-point registers. */
  load(load: Loader, slot: number): Code {
    return load(this.offsetOf(slot));
  }

  store(store: Storer, slot: number, value: Code): Code {
    return store(this.offsetOf(slot), value);
  }

  /** Brings those of them into their locals that are not there yet. */
  hold(registers: RegisterSet): Code {
    const code: Code[] = [];
    for (let missing = registers & ~this.held; missing !== 0; missing &= missing - 1) {
      const slot = 31 - Math.clz32(missing & -missing);
      code.push(set(this.localFor(slot), i32.load(this.offsetOf(slot))));
    }
    this.held |= registers;
    return code;
  }

  /** Writes the deferred slots to the register file, and brings these in their place into locals. */
  deferInstead(slots: readonly number[]): Code {
    if (slots === this.deferred) return [];
    const others = slots.filter((slot) => slot > Reg.Ra);
    return [
      this.deferred.map((slot) => i32.store(this.offsetOf(slot), get(this.localFor(slot)))),
      this.hold(registerSetOf(slots)),
      others.map((slot) => set(this.localFor(slot), i32.load(this.offsetOf(slot)))),
    ];
  }

  /** Any word of the storage can be written as a slot. */
  slotAt(offset: number): number {
    return (offset - this.base) / 4;
  }

  /** The local for the place in the storage that a register points at. */
  pointerFor(slot: number): number {
    return this.localFor(-1 - slot);
  }

  newLocal(): number {
    return this.localFor(Number.MIN_SAFE_INTEGER + this.locals.size);
  }

  private localFor(key: number): number {
    let local = this.locals.get(key);
    if (local === undefined) {
      local = Local.FirstFree + this.locals.size;
      this.locals.set(key, local);
    }
    return local;
  }
}
