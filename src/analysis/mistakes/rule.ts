import type { Fault } from '../../machine/fault.ts';
import type { Ending } from '../../machine/machine.ts';
import type { Mistake } from '../../program/mistake.ts';
import type { Calls } from '../checks/calls.ts';
import type { CheckContext } from '../checks/context.ts';
import type { Facts } from '../checks/facts.ts';
import type { LabelBounds } from '../checks/label-bounds.ts';
import type { Makers } from '../checks/makers.ts';
import type { CheckName, Moment, Wording } from '../checks/warning.ts';

/** What a rule may look at. */
export interface Run {
  context: CheckContext;
  bounds: LabelBounds;
  makers: Makers;
  calls: Calls;
  /** The instruction before this one, if it ran on into this one with no jump. */
  ranOnFrom(): Moment | undefined;
}

/** `at` is the line to blame, if that is not the one under way. */
export type Report = (Wording & { at?: Moment; cause?: Moment }) | undefined | false;

/** What the checker can tell more quickly than it can call a rule. Each is a bit. */
export enum Occasion {
  /** A load from past the end of its pointer's label. */
  PastLabel = 1,
  /** `$sp`, or the address of a load or store, is no lower than `$sp` was on entry. */
  AboveFrame = 2,
  /** The start of a function or of the program, when no jump has led there. */
  RunInto = 4,
}

/** The moments at which a rule looks. */
export interface Hooks {
  /** `when` picks the instructions for `before`, once for each. */
  when?(facts: Facts): boolean;
  /**
   * It may be called a few instructions late. Of the machine, it can count on the instruction's operands, `$sp` and
   * the data that is loaded; at the start of a function or of the program, on everything.
   */
  before?(facts: Facts): Report;
  /** For a rule whose `before` has nothing to do until a syscall wakes it. Meanwhile it costs nothing. */
  isAwake?(): boolean;
  /** Likewise, `before` has something to do only then. It may be called at other times too. */
  only?: Occasion;
  /** `before` remembers nothing and blames the instruction under way, so it need not see again one that it reported. */
  once?: true;
  syscall?(service: number): Report;
  afterSyscall?(service: number): Report;
  /** The run has ended with this fault. `facts` are those of the last instruction. */
  fault?(fault: Fault, facts: Facts): Report;
  exit?(how: Extract<Ending, { status: 'exited' }>['how']): Report;
}

/** A mistake that shows as a program runs. */
export interface RunMistake extends Mistake {
  check: CheckName;
  /** Its report is also the reason why a run ended, or ended badly, later on. */
  isFatal?: boolean;
  /** The eight checks of the calling convention and of memory have classes of their own, and no need of this. */
  watch?(run: Run): Hooks;
}

export const EXIT = 'li $v0, 10 / syscall';
export const PRINT_INTEGER = 'li $v0, 1 / syscall';
export const PRINT_STRING = 'li $v0, 4 / syscall';
