import { Op } from '../../isa/op.ts';
import { Reg } from '../../isa/registers.ts';
import type { Decoded } from '../../machine/cpu/predecode.ts';
import { followsO32 } from '../../program/program.ts';
import type { CheckContext } from './context.ts';
import { CHECKED_SLOTS } from './facts.ts';
import { copyOf, type Doubt, type Shadow } from './shadows.ts';
import type { Moment } from './warning.ts';

/** What a register was to a caller, as it made a call. */
enum Held {
  No = 0,
  /** It had a value of its own there. */
  Used = 1,
  /** And had not used it since it set it, so it must mean to use it later. */
  Unused = 2,
}

export interface Call {
  call: Moment;
  enteredAt: number;
  /** A `Held` for each slot. */
  held: Uint8Array;
  /** The values of `$ra`, of what a function must preserve, and of what the caller held. */
  onEntry: Int32Array;
  isRecursive: boolean;
}

function heldBy(owner: number, shadow: Shadow): Held {
  if (shadow.doubt !== undefined) return Held.No;
  const isOwn = shadow.owner === owner || (shadow.owner < owner && shadow.isArgument);
  if (!isOwn) return Held.No;
  return shadow.wasRead ? Held.Used : Held.Unused;
}

/** Knows which registers hold no value that the program may rely on, and warns when one is read. */
export class RegisterValues {
  constructor(private readonly context: CheckContext) {
    const { setup, program } = context.machine;
    const argumentSlots = context.r[Reg.A1] === 0 ? [] : [Reg.A0, Reg.A1];
    const given = [Reg.Zero, Reg.Gp, Reg.Sp, Reg.Ra, ...(setup?.registers.map(([slot]) => slot) ?? argumentSlots)];
    if (followsO32(program)) given.push(Reg.T9);
    for (const slot of given) if (slot < CHECKED_SLOTS) context.shadows.use(slot).doubt = undefined;
  }

  read(shadow: Shadow, reader: Decoded, step: number): void {
    shadow.readAt = step;
    if (shadow.doubt !== undefined) this.report(shadow, shadow.doubt, reader);
  }

  /** To save a register is no use of it, unless a call has spoilt what the program meant to save. */
  store(shadow: Shadow, storer: Decoded): void {
    const { doubt } = shadow;
    if (doubt === undefined || (doubt.check === 'caller-saved' && !doubt.isHarmless))
      this.read(shadow, storer, this.context.now.step);
  }

  /** Notes the registers as a call finds them. The function that makes it was entered at step `caller`. */
  beforeCall({ held, onEntry }: Call, caller: number): void {
    const { r, shadows } = this.context;
    const { callerSaved, calleeSaved } = shadows;
    onEntry[Reg.Ra] = r[Reg.Ra];
    for (let index = 0; index < callerSaved.length; index++) {
      const shadow = callerSaved[index];
      held[shadow.slot] = heldBy(caller, shadow);
      onEntry[shadow.slot] = r[shadow.slot];
    }
    for (let index = 0; index < calleeSaved.length; index++) {
      const shadow = calleeSaved[index];
      if (shadow.isSavedValue) held[shadow.slot] = heldBy(caller, shadow);
      onEntry[shadow.slot] = r[shadow.slot];
    }
  }

  /** A value that the caller did not hold is the callee's to pass back, in whatever register. */
  afterCall(ended: Call, caller: number): void {
    const { r, shadows } = this.context;
    const { callerSaved, calleeSaved } = shadows;
    const { held, enteredAt } = ended;
    for (let index = 0; index < callerSaved.length; index++) {
      const shadow = callerSaved[index];
      const register = shadow.slot;
      const isOverwritten = shadow.writtenAt >= enteredAt;
      if (isOverwritten && shadow.isResult) {
        shadow.owner = caller;
      } else if (held[register] !== Held.No) {
        const isSame = r[register] === ended.onEntry[register];
        if (isOverwritten && ((isSame && shadow.wasLoaded) || this.isOnlyResult(shadow, ended))) {
          shadow.owner = caller;
        } else {
          shadow.doubtAfter(ended.call, isOverwritten, isSame || !this.spoils(shadow, ended));
        }
      }
    }
    for (let index = 0; index < calleeSaved.length; index++) {
      const shadow = calleeSaved[index];
      if (held[shadow.slot] !== Held.No) shadow.owner = caller;
    }
  }

  /** Whether the function exists to update this register, as one does that moves a pointer on. */
  isOnlyResult(shadow: Shadow, { enteredAt, isRecursive }: Call): boolean {
    if (shadow.replacedAt >= enteredAt || (isRecursive && shadow.isArgument)) return false;
    const { shadows, lastEffect } = this.context;
    const result = shadows.all[Reg.V0];
    const returnsValue = result.writtenAt >= enteredAt && !result.wasRead;
    return !returnsValue && !(shadow.wasRead && lastEffect >= enteredAt);
  }

  /** Whether a changed register looks like the function's own scratch value, and not like a result for the caller. */
  spoils(shadow: Shadow, { held, enteredAt }: Call): boolean {
    if (held[shadow.slot] === Held.No) return false;
    if (shadow.replacedAt < enteredAt) return shadow.isArgument || shadow.wasRead;
    return shadow.wasRead || held[shadow.slot] === Held.Unused;
  }

  private report(shadow: Shadow, doubt: Doubt, reader: Decoded): void {
    const { context } = this;
    if (doubt.check !== 'unwritten-register') context.warn(copyOf(doubt), doubt.at, doubt.at && doubt.cause?.pc);
    else if (this.isArgumentOfMain(shadow.slot, reader)) return;
    else
      context.warn({
        ...doubt,
        isHarmless: this.mayMeanZero(shadow.slot, reader),
        service: reader.instruction.op === Op.Syscall ? context.r[Reg.V0] : undefined,
      });
    // One mistake gets one warning, however often the value is used.
    shadow.doubt = undefined;
  }

  /** With no arguments, `argc` and `argv` are 0. */
  private isArgumentOfMain(slot: number, { instruction }: Decoded): boolean {
    const { machine, runningFunction } = this.context;
    const isInMain = !machine.setup && runningFunction === machine.program.entry;
    return isInMain && (slot === Reg.A0 || slot === Reg.A1) && instruction.op !== Op.Syscall;
  }

  /** Registers start at 0, which many programs count on for a sum, a counter or a zero. */
  private mayMeanZero(slot: number, { instruction, writes }: Decoded): boolean {
    if (instruction.op === Op.Syscall || slot === Reg.Hi || slot === Reg.Lo) return false;
    if (instruction.class === 'load' || instruction.class === 'store') return false;
    const { functions, machine } = this.context;
    if (machine.setup) return false;
    const isSum = instruction.op === Op.AddS || instruction.op === Op.AddD;
    return isSum || writes.includes(slot) || functions.everWrites(slot) || !functions.hasOutput();
  }
}
