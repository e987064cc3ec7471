import { hex } from '../../isa/hex.ts';
import { Reg } from '../../isa/registers.ts';
import { CALL_CAPACITY } from '../../machine/call-stack.ts';
import type { Decoded } from '../../machine/cpu/predecode.ts';
import { Slot } from '../../machine/cpu/register-file.ts';
import { isExitAddress } from '../../machine/spim/system.ts';
import { insertLines } from '../mistakes/fixes.ts';
import type { CheckContext } from './context.ts';
import { CHECKED_SLOTS } from './facts.ts';
import type { Call, RegisterValues } from './register-values.ts';
import type { Shadow } from './shadows.ts';
import type { Moment } from './warning.ts';

interface Activation extends Call {
  level: number;
  target: number;
}

interface Transfer {
  address: number;
  /** Signed. */
  returnAddress: number;
  isReturn: boolean;
  decoded: Decoded;
}

/** Follows calls and returns, and holds them to the calling convention. */
export class Calls {
  /** The step at which the running function was entered, which names this activation of it. */
  owner = 0;
  depth = 0;
  /** Nothing outside any call, or in one that is forgotten. */
  current: Activation | undefined = undefined;
  /** `$sp` as the running function found it. */
  stackOnEntry: number;
  /** The registers that are not in use yet still have these values. */
  private readonly atStart: Int32Array;
  /** A ring, like the machine's call stack. Its records are used again. */
  private readonly activations: Activation[] = [];
  /** Where `la $ra, back` and a plain jump have made a call by hand. */
  private readonly handmadeReturns = new Set<number>();
  private hasFallenIn = false;
  /** The depth, as signed, if `owner` and the running function are up to date with it. */
  private settledDepth = -1;

  constructor(
    private readonly context: CheckContext,
    private readonly values: RegisterValues,
  ) {
    const { machine, r } = context;
    this.atStart = r.slice(0, CHECKED_SLOTS);
    // A test may start the run inside a call.
    this.setDepth(machine.callStack?.depth ?? 0);
    if (this.depth > 0) this.enter(machine.pc, 0, machine.pc, machine.steps);
    this.stackOnEntry = this.atStart[Reg.Sp];
    context.runningFunction = this.current?.target ?? context.runningFunction;
  }

  /** The machine was reset, and has left its calls without returning. */
  restart(): void {
    const { machine, shadows } = this.context;
    for (const { slot } of shadows.all) shadows.use(slot);
    this.settledDepth = -1;
    this.setDepth(machine.callStack?.depth ?? 0);
    this.owner = this.current?.enteredAt ?? 0;
  }

  /** Whether `afterTransfer` has nothing to do, as after most branches. */
  isUnmovedBy(jump: Transfer): boolean {
    const { r } = this.context;
    return r[Slot.CallDepth] === this.settledDepth && r[Reg.Ra] !== jump.returnAddress && jump.isReturn === false;
  }

  /**
   * The branch or jump of step `jumpStep`, and its delay slot, have led to `pc` at `step`. `target` is what a `jr`
   * read. Returns whether a call ended.
   */
  afterTransfer(jump: Transfer, jumpStep: number, target: number, pc: number, step: number): boolean {
    const { context, current: activation } = this;
    const { r } = context;
    const change = (r[Slot.CallDepth] >>> 0) - this.depth;
    if (change !== 0) this.setDepth(this.depth + change);
    if (change > 0) {
      this.enter(jump.address, jumpStep, pc >>> 0, step);
    } else if (change === -1 && activation !== undefined) {
      this.leave(activation, jump.address, jumpStep);
    } else if (jump.isReturn === true) {
      this.reportStrayReturn(activation, { pc: jump.address, step: jumpStep }, target >>> 0);
    } else if (r[Reg.Ra] === jump.returnAddress && jump.decoded.writes.length === 0) {
      this.handmadeReturns.add(r[Reg.Ra] >>> 0);
    }
    const { current } = this;
    this.settledDepth = r[Slot.CallDepth];
    this.owner = current === undefined ? 0 : current.enteredAt;
    this.stackOnEntry = (current === undefined ? this.atStart : current.onEntry)[Reg.Sp];
    context.runningFunction = current === undefined ? context.machine.program.entry : current.target;
    return change < 0;
  }

  /** Control is at the start of a function, and no jump to it led there. */
  fallInto(entry: number, from: Moment | undefined): void {
    const { context, current } = this;
    const isTailCall = this.depth > 0 && (!current || context.r[Reg.Ra] === current.onEntry[Reg.Ra]);
    if (isTailCall) return;
    this.hasFallenIn = true;
    const isInMain = this.depth === 0;
    const fix = isInMain && from ? insertLines(context.sourceMap, from.pc, ['li $v0, 10', 'syscall']) : undefined;
    context.warn({
      check: 'falls-into-function',
      function: context.functions.nameOf(entry),
      isInMain,
      fix,
      cause: from,
    });
  }

  private setDepth(depth: number): void {
    const index = (depth - 1) & (CALL_CAPACITY - 1);
    const activation = depth > 0 && index < this.activations.length ? this.activations[index] : undefined;
    this.depth = depth;
    this.current = activation?.level === depth - 1 ? activation : undefined;
  }

  private enter(callPc: number, callStep: number, pc: number, step: number): void {
    const { machine, runningFunction } = this.context;
    const level = this.depth - 1;
    const activation = this.current ?? this.recordFor(level);
    activation.level = level;
    activation.call.pc = callPc;
    activation.call.step = callStep;
    activation.target = machine.callStack?.targetAt(level) ?? pc;
    activation.enteredAt = step;
    activation.isRecursive = pc === runningFunction;
    this.values.beforeCall(activation, this.owner);
    this.current = activation;
  }

  private recordFor(level: number): Activation {
    const index = level % CALL_CAPACITY;
    this.activations[index] ??= {
      level,
      call: { pc: 0, step: 0 },
      target: 0,
      enteredAt: 0,
      onEntry: this.atStart.slice(),
      held: new Uint8Array(CHECKED_SLOTS),
      isRecursive: false,
    };
    return this.activations[index];
  }

  /** By the jump at `pc`. */
  private leave(activation: Activation, pc: number, step: number): void {
    const { r, shadows } = this.context;
    const { calleeSaved } = shadows;
    for (let index = 0; index < calleeSaved.length; index++) {
      const shadow = calleeSaved[index];
      if (activation.onEntry[shadow.slot] !== r[shadow.slot]) this.reportChange(shadow, activation, { pc, step });
    }
    this.values.afterCall(activation, this.current?.enteredAt ?? 0);
  }

  private reportChange(shadow: Shadow, activation: Activation, at: Moment): void {
    const { context, values } = this;
    const register = shadow.slot;
    const cause = context.writerOf(register);
    // Its callers return with the same change, so the line that made it is the place that counts.
    const blamed = (cause ?? at).pc;
    const isNew = !context.hasSeen('callee-saved', blamed, register, true);
    // It does harm once the caller goes on with a value of its own that is gone.
    const mayHarm = values.spoils(shadow, activation) && !values.isOnlyResult(shadow, activation);
    if (!isNew && !mayHarm) return;
    const finding = {
      check: 'callee-saved',
      register,
      function: context.functions.nameOf(activation.target),
      before: activation.onEntry[register],
      after: context.r[register],
      cause,
    } as const;
    if (isNew) context.warn({ ...finding, isHarmless: true }, at, blamed);
    if (mayHarm) shadow.doubt = Object.assign(finding, { at });
  }

  private reportStrayReturn(activation: Activation | undefined, at: Moment, target: number): void {
    const { context } = this;
    const isExit = target === 0 || isExitAddress(context.machine.program, target);
    const isEndOfMain = this.depth === 0 && !activation && (isExit || this.hasFallenIn);
    const isForgotten = this.depth > 0 && !activation;
    if (isEndOfMain || isForgotten || this.handmadeReturns.has(target)) return;
    const site = context.sourceMap.lineAt(target);
    const targetName = site ? `line ${site.line}` : hex(target);
    const name = activation && context.functions.nameOf(activation.target);
    context.warn({ check: 'return-address', function: name, target, targetName, cause: context.writerOf(Reg.Ra) }, at);
  }
}
