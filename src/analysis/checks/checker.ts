import { Reg } from '../../isa/registers.ts';
import { accessedRange } from '../../machine/cpu/load-store.ts';
import { effectiveAddress } from '../../machine/cpu/predecode.ts';
import { Slot } from '../../machine/cpu/register-file.ts';
import { slotsRead, slotsWritten } from '../../machine/cpu/register-use.ts';
import type { Machine } from '../../machine/machine.ts';
import type { Follower } from '../../machine/probes.ts';
import type { ProgramSymbol } from '../../program/program.ts';
import type { SourceMap } from '../../program/source-map.ts';
import type { Functions } from '../functions.ts';
import { Occasion } from '../mistakes/rule.ts';
import { describeEarlyRead, earlyReadsOf } from '../stale-reads.ts';
import { Calls } from './calls.ts';
import { CheckContext } from './context.ts';
import { CHECKED_SLOTS } from './facts.ts';
import { LabelBounds, labelOfResult, overruns } from './label-bounds.ts';
import { Makers, noteMaker } from './makers.ts';
import { Kind, type Plan, Plans, resultsOf, Writes } from './plans.ts';
import { RegisterValues } from './register-values.ts';
import { Rules } from './rules.ts';
import { copyOf, type Doubt, type Shadow } from './shadows.ts';
import { StackSlots } from './stack-slots.ts';
import type { Moment, Warning } from './warning.ts';

/** What was known of a register when it was saved on the stack, and holds again when it is loaded. */
interface Spilled {
  doubt: Doubt | undefined;
  label: ProgramSymbol | undefined;
}

const spilled = ({ doubt, label }: Shadow): Spilled => ({ doubt: doubt && copyOf(doubt), label });

function unspill(shadow: Shadow, { doubt, label }: Spilled): void {
  shadow.label = label;
  if (doubt?.register === shadow.slot) shadow.doubt = doubt;
}

const NONE = -1;

/** The services that store into memory, and the register that points there. */
const BUFFER_REGISTERS: Record<number, number | undefined> = { 8: Reg.A0, 14: Reg.A1, 54: Reg.A1 };

/**
 * Runs every check on a machine that keeps a call stack, from its first instruction. It changes nothing.
 * It sees the first instruction of a stretch before that runs, and the others once the stretch has run.
 */
export class Checker implements Follower {
  readonly detach: () => void;
  // Declared only, so that they never hold `undefined` and the host can rely on their types.
  declare private readonly context: CheckContext;
  declare private readonly values: RegisterValues;
  declare private readonly stack: StackSlots<Spilled>;
  declare private readonly bounds: LabelBounds;
  declare private readonly calls: Calls;
  declare private readonly rules: Rules;
  declare private readonly plans: Plans;
  /** The id of the latest instruction's plan, or `NONE`. */
  private latest = NONE;
  private faultedAt = -1;
  /** Its step, or -1 before the first. */
  private begun = -1;
  /** What it loads from, or its service if it is a syscall. */
  private address = 0;
  /** What the latest special instruction writes. */
  private results: readonly Shadow[] = [];
  private loaded: Spilled | undefined = undefined;
  private removeWatch: (() => void) | undefined = undefined;
  /** The branch or jump that has yet to take effect, its step, and what it read if it is a `jr`. */
  private jump = NONE;
  private jumpStep = 0;
  private jumpTarget = 0;
  /** A syscall may have woken a rule, which must then see each instruction before it runs. */
  private mayBeAwake = false;
  /** Where the previous instruction leads with no jump, or -1. */
  private ranOnTo = -1;
  /** The step after the latest return, from where the call counts as the previous instruction. */
  private returnedAt = -1;
  /** Whether `$at` holds a value that the program put there itself, and if not, the expansion that destroyed one. */
  private isAtOwn = false;
  private atDestroyed: Moment | undefined = undefined;

  constructor(machine: Machine, sourceMap: SourceMap, functions: Functions, onWarning: (warning: Warning) => void) {
    this.context = new CheckContext(machine, sourceMap, functions, onWarning);
    this.values = new RegisterValues(this.context);
    this.stack = new StackSlots(this.context);
    this.bounds = new LabelBounds(this.context);
    this.calls = new Calls(this.context, this.values);
    const { context, bounds, calls } = this;
    const makers = new Makers(context.shadows, (id) => this.plans.all[id].facts);
    this.rules = new Rules({ context, bounds, makers, calls, ranOnFrom: () => this.ranOnFrom() });
    this.plans = new Plans(context, this.rules);
    const before = () => (machine.lateResults ? this.beforeWithoutInterlocks() : this.beforeCurrent());
    const removeProbe = machine.probes.add({ before, after: () => this.afterCurrent(), follower: this });
    const removeListener = machine.probes.addExceptionListener(({ code }) => {
      if (code !== 'fetch') this.abandon();
    });
    const removeOnReset = machine.probes.addEventListener(({ type }) => type === 'reset' && this.calls.restart());
    this.detach = () => {
      removeOnReset();
      removeProbe();
      removeListener();
      this.removeWatch?.();
    };
  }

  /** For when the run has ended, which may have a cause too. */
  finish(): void {
    const { ending } = this.context.machine;
    if (ending && this.latest !== NONE) this.rules.atEnd(ending, this.plans.all[this.latest].facts);
  }

  registerEdited(slot: number): void {
    if (slot >= CHECKED_SLOTS) return;
    const shadow = this.context.shadows.use(slot);
    shadow.assign(this.context.now.step, this.calls.owner, false);
    shadow.label = undefined;
    shadow.maker = NONE;
  }

  memoryEdited(address: number, size: number): void {
    this.stack.write(address, size);
  }

  reach(pc: number, count: number, isInDelaySlot: boolean): number {
    const step = this.context.machine.steps + count;
    if (step === this.begun) return 1;
    const previous = count > 0 ? this.finishStretch(pc, step, isInDelaySlot) : undefined;
    const plan = this.plans.at(pc, previous);
    this.before(plan, step);
    if (isInDelaySlot || (this.mayBeAwake === true && this.isAnyRuleAwake())) return 1;
    return plan.stretch > 0 ? plan.stretch : this.plans.measureStretch(plan);
  }

  catchUp(): void {
    const { machine, r } = this.context;
    if (this.begun >= machine.steps) return;
    this.arrive(this.finishStretch(machine.pc, machine.steps, r[Slot.InDelaySlot] !== 0), machine.steps - 1);
  }

  private isAnyRuleAwake(): boolean {
    this.mayBeAwake = this.rules.isAnyAwake();
    return this.mayBeAwake;
  }

  /** The instruction that was begun has run, and those after it, which have led to `pc` at step `end`. Returns the last. */
  private finishStretch(pc: number, end: number, isInDelaySlot: boolean): Plan {
    let plan = this.plans.all[this.latest];
    for (let step = this.begun; ; ) {
      if (plan.writes !== Writes.Nothing) this.noteResults(plan, step);
      if (++step === end) break;
      plan = plan.following as Plan;
      const { firstNeed, secondNeed } = plan;
      if (plan.isQuiet === true && firstNeed.doubt === undefined && secondNeed.doubt === undefined) {
        firstNeed.readAt = step;
        secondNeed.readAt = step;
        if (plan.kind === Kind.Transfer) this.beforeJump(plan, step);
      } else {
        this.ranOnTo = plan.address;
        this.before(plan, step);
      }
    }
    this.ranOnTo = plan.address + 4;
    if (this.jump !== NONE && !isInDelaySlot)
      this.afterJump(this.jump === plan.id ? plan : this.plans.all[this.jump], pc, end);
    return plan;
  }

  private beforeCurrent(): void {
    const { machine, now } = this.context;
    if (machine.steps === this.begun) return;
    if (machine.current) {
      this.before(this.plans.of(machine.current), machine.steps);
      return;
    }
    this.latest = NONE;
    this.begun = machine.steps;
    now.pc = machine.pc;
    now.step = machine.steps;
    this.abandon();
  }

  private afterCurrent(): void {
    const { machine, now, r } = this.context;
    this.removeWatch?.();
    this.removeWatch = undefined;
    this.ranOnTo = now.pc + 4;
    if (this.faultedAt === this.begun) return;
    const plan = this.plans.all[this.latest];
    if (plan.writes !== Writes.Nothing) this.noteResults(plan, this.begun);
    if (plan.kind === Kind.Syscall && !plan.facts.isInKernel) {
      this.rules.atSyscall('afterSyscall', this.address);
      this.mayBeAwake = true;
    }
    if (this.jump !== NONE && !r[Slot.InDelaySlot])
      this.afterJump(this.plans.all[this.jump], machine.pc, machine.steps);
  }

  private beforeWithoutInterlocks(): void {
    const { context } = this;
    const { machine, sourceMap } = context;
    for (const read of machine.current ? earlyReadsOf(machine, machine.current) : []) {
      const { register, writer: cause } = read;
      const wording = describeEarlyRead(read, sourceMap);
      context.warn({ check: 'stale-read', mistake: 'stale-read', register, wording, cause, isFatal: false }, read);
    }
    machine.withOperands(() => this.beforeCurrent());
  }

  /** The instruction under way has faulted, and has no effects. */
  private abandon(): void {
    this.faultedAt = this.begun;
    this.jump = NONE;
  }

  private arrive(plan: Plan, step: number): void {
    const { now } = this.context;
    this.latest = plan.id;
    this.begun = step;
    now.pc = plan.address;
    now.step = step;
  }

  private before(plan: Plan, step: number): void {
    const { values } = this;
    this.arrive(plan, step);
    if (plan.isSpecial === true || (plan.isEntry === true && this.ranOnTo === plan.address)) {
      this.beforeSpecial(plan);
      if (plan.facts.isInKernel) return;
    } else {
      if (plan.isWatched === true || this.mayBeAwake === true || (plan.occasions !== 0 && this.isOccasion(plan)))
        this.rules.before(plan);
      values.read(plan.firstNeed, plan.decoded, step);
      values.read(plan.secondNeed, plan.decoded, step);
    }
    // biome-ignore format: a line for each kind of instruction reads as a table
    switch (plan.kind) {
      case Kind.Load: this.beforeLoad(plan); break;
      case Kind.Store: this.beforeStore(plan); break;
      case Kind.Syscall: this.beforeSyscall(plan); break;
      case Kind.Transfer: this.beforeJump(plan, step); break;
    }
  }

  private beforeSpecial(plan: Plan): void {
    const { context, atDestroyed } = this;
    const { facts, decoded } = plan;
    if (plan.writes === Writes.Other) {
      const writes = slotsWritten(decoded, context.r);
      this.results = writes === decoded.writes ? plan.results : resultsOf(context.shadows, writes);
    }
    if (facts.isInKernel) return;
    if (facts.startsFunction && this.ranOnTo === plan.address) this.calls.fallInto(plan.address, this.ranOnFrom());
    this.rules.before(plan);
    if (facts.readsOwnAt && atDestroyed) context.warn({ check: 'at-overwritten', cause: atDestroyed });
    for (const slot of facts.needs) this.values.read(context.shadows.use(slot), decoded, this.begun);
  }

  private isOccasion({ occasions, dataLabel, a, decoded, kind }: Plan): boolean {
    const { r } = this.context;
    const address = kind === Kind.Load || kind === Kind.Store ? effectiveAddress(decoded, r) : 0;
    if (occasions & Occasion.AboveFrame && Math.max(r[Reg.Sp], address | 0) >= this.calls.stackOnEntry) return true;
    const label = dataLabel ?? a.label;
    return (occasions & Occasion.PastLabel) !== 0 && label !== undefined && overruns(label, address, 1);
  }

  private ranOnFrom(): Moment | undefined {
    const { now, functions } = this.context;
    if (this.ranOnTo !== now.pc) return undefined;
    return { pc: now.pc - (this.returnedAt === now.step ? functions.linkDistance : 4), step: now.step - 1 };
  }

  private beforeLoad({ decoded, accessSize }: Plan): void {
    const { context, stack } = this;
    const address =
      accessSize > 0 ? effectiveAddress(decoded, context.r) : accessedRange(context.machine, decoded).address;
    this.address = address | 0;
    this.loaded = stack.contains(address) ? stack.read(address, decoded) : undefined;
  }

  private beforeStore(plan: Plan): void {
    const { context, bounds, stack } = this;
    const { decoded, b } = plan;
    const part = plan.accessSize > 0 ? undefined : accessedRange(context.machine, decoded);
    const address = part === undefined ? effectiveAddress(decoded, context.r) : part.address;
    const length = part === undefined ? plan.accessSize : part.length;
    const isOnStack = stack.contains(address);
    if (!isOnStack) {
      this.values.store(b, decoded);
      context.lastEffect = context.now.step;
    }
    const { doubt, label } = b;
    if (isOnStack || stack.isInSegment(address))
      stack.write(address, length, doubt !== undefined || label !== undefined ? spilled(b) : undefined);
    const into = plan.dataLabel ?? plan.a.label;
    if (into !== undefined && overruns(into, address, length))
      bounds.reportOverrun(into, address, bounds.addressRegisterOf(plan.facts));
  }

  private beforeJump(plan: Plan, step: number): void {
    this.jump = plan.id;
    this.jumpStep = step;
    if (plan.isJump === true) this.jumpTarget = this.context.r[plan.decoded.a];
  }

  private beforeSyscall({ decoded }: Plan): void {
    const { r, machine, shadows } = this.context;
    this.address = r[Reg.V0];
    this.context.lastEffect = this.begun;
    this.rules.atSyscall('syscall', r[Reg.V0]);
    const slots = slotsRead(decoded, r);
    for (const slot of slots) if (slot !== Reg.F12 + 1) this.values.read(shadows.use(slot), decoded, this.begun);
    const register = BUFFER_REGISTERS[r[Reg.V0]];
    if (register === undefined) return;
    this.removeWatch = machine.memory.watch({
      address: 0,
      length: 2 ** 32,
      onAccess: ({ kind, address, size }) => {
        if (kind === 'load') return;
        this.stack.write(address, size);
        const label = this.bounds.labelOf(register);
        if (label && overruns(label, address, size)) this.bounds.reportOverrun(label, address, register);
      },
    });
  }

  private noteResults(plan: Plan, step: number): void {
    if (plan.writes === Writes.Other) {
      this.noteOtherResults(plan, step);
      return;
    }
    const label = labelOfResult(plan);
    this.noteResult(plan.firstResult, label, plan, step);
    if (plan.writes === Writes.Two) this.noteResult(plan.results[1], label, plan, step);
    if (plan.writes === Writes.At && this.isAtOwn === true) this.destroyAt(plan, step);
  }

  private noteResult(shadow: Shadow, label: ProgramSymbol | undefined, plan: Plan, step: number): void {
    const isLoad = plan.kind === Kind.Load;
    if (shadow.label !== label) shadow.label = label;
    shadow.writer = plan.address;
    shadow.writtenAt = step;
    shadow.assign(step, this.calls.owner, isLoad);
    noteMaker(shadow, plan, step, this.address);
    if (isLoad && this.loaded !== undefined) unspill(shadow, this.loaded);
  }

  private noteOtherResults(plan: Plan, step: number): void {
    const { isInKernel, writesAt } = plan.facts;
    const results = plan.isSpecial ? this.results : plan.results;
    const label = labelOfResult(plan);
    for (let index = 0; index < results.length; index++) {
      const shadow = results[index];
      if (isInKernel) {
        shadow.label = label;
        shadow.doubt = undefined;
        noteMaker(shadow, plan, step, this.address);
      } else {
        this.noteResult(shadow, label, plan, step);
      }
    }
    if (isInKernel || writesAt === undefined || results.length === 0) return;
    if (writesAt === 'own') {
      this.isAtOwn = true;
      this.atDestroyed = undefined;
    } else if (this.isAtOwn) {
      this.destroyAt(plan, step);
    }
  }

  private destroyAt({ address }: Plan, step: number): void {
    this.isAtOwn = false;
    this.atDestroyed = { pc: address, step };
  }

  /** It has led to `pc`, where `step` instructions have run. */
  private afterJump(jump: Plan, pc: number, step: number): void {
    this.jump = NONE;
    if (!this.calls.isUnmovedBy(jump) && this.calls.afterTransfer(jump, this.jumpStep, this.jumpTarget, pc, step)) {
      this.stack.release();
      this.ranOnTo = this.jumpTarget >>> 0;
      this.returnedAt = step;
    } else if (jump.isJump === true || jump.decoded.immediate >>> 0 === this.ranOnTo) {
      this.ranOnTo = -1;
    }
  }
}
