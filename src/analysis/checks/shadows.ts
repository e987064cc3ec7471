import { Reg } from '../../isa/registers.ts';
import type { ProgramSymbol } from '../../program/program.ts';
import { CHECKED_SLOTS } from './facts.ts';
import type { Finding, Moment } from './warning.ts';

/** Why a register's value cannot be trusted. `at` is where to report it, if not where the value is used. */
export type Doubt = Extract<Finding, { check: 'unwritten-register' | 'caller-saved' | 'callee-saved' }> & {
  at?: Moment;
};

/** One that is to be kept, since a shadow uses its own again. */
export const copyOf = (doubt: Doubt): Doubt => ({ ...doubt, cause: doubt.cause && { ...doubt.cause } });

const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** `$v0` to `$t7`, `$t8`, `$t9`, HI, LO and `$f0` to `$f19`. */
const CALLER_SAVED = new Set([...range(Reg.V0, 15), 24, 25, Reg.Hi, Reg.Lo, ...range(Reg.F0, Reg.F0 + 19)]);
const SAVED_VALUES = new Set([...range(16, 23), ...range(Reg.F0 + 20, Reg.F0 + 31)]);
const CALLEE_SAVED = new Set([...SAVED_VALUES, Reg.Gp, Reg.Sp, Reg.Fp]);
const RESULTS = new Set([Reg.V0, Reg.V1, ...range(Reg.F0, Reg.F0 + 3)]);
const ARGUMENTS = new Set([...range(Reg.A0, Reg.A3), ...range(Reg.F12, Reg.F12 + 3)]);

/** All that the checks know about one register's value. A step of -1 means never. */
export class Shadow {
  /** One of `$s0` to `$s7` and their floating-point like, which hold values and no pointer into a frame. */
  readonly isSavedValue: boolean;
  readonly isResult: boolean;
  readonly isArgument: boolean;
  isInUse = false;
  doubt: Doubt | undefined;
  /** The label that it points into. */
  label: ProgramSymbol | undefined = undefined;
  /** The address of the instruction that wrote it. */
  writer = 0;
  writtenAt = -1;
  readAt = -1;
  /** When it last got a value that was not made from its own. */
  replacedAt = -1;
  /** The step at which the function that wrote it was entered. */
  owner = -1;
  wasLoaded = false;
  /** These three are its `Maker`. The first is the id of a plan, or -1. */
  maker = -1;
  madeAt = 0;
  madeFrom = 0;

  /** The doubt after any call. Making a new one at each would be slow. */
  private readonly afterCall: Doubt & { check: 'caller-saved'; cause: Moment };

  constructor(readonly slot: number) {
    const cause = { pc: 0, step: 0 };
    this.afterCall = { check: 'caller-saved', register: slot, isOverwritten: false, isHarmless: false, cause };
    this.isSavedValue = SAVED_VALUES.has(slot);
    this.isResult = RESULTS.has(slot);
    this.isArgument = ARGUMENTS.has(slot);
    this.doubt = { check: 'unwritten-register', register: slot, cause: undefined };
  }

  /** Since it was last written. */
  get wasRead(): boolean {
    return this.readAt > this.writtenAt;
  }

  doubtAfter(call: Moment, isOverwritten: boolean, isHarmless: boolean): void {
    const doubt = this.afterCall;
    doubt.isOverwritten = isOverwritten;
    doubt.isHarmless = isHarmless;
    doubt.cause.pc = call.pc;
    doubt.cause.step = call.step;
    this.doubt = doubt;
  }

  /** It has a new value, which belongs to the function entered at step `owner`. */
  assign(step: number, owner: number, isLoad: boolean): void {
    this.doubt = undefined;
    this.owner = owner;
    this.wasLoaded = isLoad;
    if (isLoad || this.readAt !== step) this.replacedAt = step;
  }
}

/** A shadow for each register. Calls and returns look only at those in use, which in most programs are few. */
export class Shadows {
  readonly all = range(0, CHECKED_SLOTS - 1).map((slot) => new Shadow(slot));
  /** Those in use, in the order of their slots. */
  callerSaved: Shadow[] = [];
  calleeSaved: Shadow[] = [];

  /** A register must be in use before its value or its shadow changes. */
  use(slot: number): Shadow {
    const shadow = this.all[slot];
    if (shadow.isInUse) return shadow;
    shadow.isInUse = true;
    const inUse = (slots: Set<number>) => this.all.filter((one) => one.isInUse && slots.has(one.slot));
    if (CALLER_SAVED.has(slot)) this.callerSaved = inUse(CALLER_SAVED);
    if (CALLEE_SAVED.has(slot)) this.calleeSaved = inUse(CALLEE_SAVED);
    return shadow;
  }
}
