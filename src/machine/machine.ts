import { Op } from '../isa/op.ts';
import { Reg } from '../isa/registers.ts';
import { dialectOf, followsO32, type Program, type Setup } from '../program/program.ts';
import { fitsLatin1 } from '../program/string-bytes.ts';
import { BranchTable, type RowAutomaton } from './branch-table.ts';
import { CallStack, Transfer } from './call-stack.ts';
import { Clock } from './clock.ts';
import { CodeCache, OUT_OF_REACH } from './code-cache.ts';
import type { Tier } from './compiler/compiler.ts';
import type { Target } from './compiler/site.ts';
import type { CodeRegion } from './cpu/code-region.ts';
import { Coprocessor0 } from './cpu/coprocessor0.ts';
import { recordException } from './cpu/exceptions.ts';
import { Rounding, roundingMode } from './cpu/float-control.ts';
import { interpret } from './cpu/interpreter.ts';
import { type Decoded, packHead } from './cpu/predecode.ts';
import { RegisterFile, Slot } from './cpu/register-file.ts';
import { executeUnusual } from './cpu/unusual.ts';
import { executeWait } from './cpu/wait.ts';
import type { Device } from './devices/device.ts';
import { Devices } from './devices/devices.ts';
import type { Fault, FaultDetail } from './fault.ts';
import { withGuard } from './guards.ts';
import type { Effect, HostAnswer, HostRequest } from './host.ts';
import { Interrupts, linesIn } from './interrupts.ts';
import { LateResults } from './late-results.ts';
import { isPastBreak } from './linux/memory.ts';
import { loadProgram } from './loader.ts';
import { Memory } from './memory/memory.ts';
import { StoragePool } from './memory/storage.ts';
import { Probes } from './probes.ts';
import {
  type MachineSnapshot,
  type ProcessorState,
  processorState,
  restoreSnapshot,
  takeSnapshot,
} from './snapshot.ts';
import { advanceLoads, withLoadDelayed } from './spim/delayed-loads.ts';
import { handleByDefault, hasSpimSystem, isExitAddress, stopsSpim } from './spim/system.ts';
import { branchSitesOf, storageNeeded } from './storage-needed.ts';
import { printHeldBytes } from './syscalls/print-byte.ts';
import { initialSystemState, type Suspension, type System, type SystemState } from './syscalls/service.ts';
import { executeSyscall } from './syscalls/syscall.ts';
import { exitCodeOnReturn, returnsFromTopLevel } from './top-level-return.ts';
import { TraceBuffer, TraceKind, type TraceOptions } from './trace-buffer.ts';
import { isTaken, Tracer } from './tracer.ts';
import { Trap } from './trap.ts';

/** How a run ended. */
export type Ending =
  | {
      status: 'exited';
      exitCode: number;
      how: 'syscall' | 'end-of-code' | 'return' /** Known only where calls are tracked. */;
      isInCall?: true;
    }
  | { status: 'faulted'; fault: Fault };

export interface MachineOptions {
  args?: readonly string[];
  /** A predictor to update at every branch. */
  predictor?: RowAutomaton;
  /** Keep a call stack. */
  tracksCalls?: boolean;
  /** Note the latest load and store in compiled code too. */
  tracksAccesses?: boolean;
  trace?: TraceOptions;
  tier?: Tier;
  /** Beside the built-in ones. */
  devices?: readonly Device[];
  /** May have the storage of an earlier machine. */
  pool?: StoragePool;
  onEffect?(effect: Effect): void;
}

/** What things cost beside one interpreted instruction, roughly. */
const EFFORT = {
  compiled: 1 / 5,
  interpretedInWasm: 1 / 2,
  traced: 2,
  followed: 4,
  singleStep: 20,
  syscall: 150,
  checkedAccess: 6,
};
/** Keeps the interpreter's count in a small integer. */
const MAX_BUDGET = 1 << 29;

/** A processor and its memory, running one program. It knows nothing of the world but the answers that it gets. */
export class Machine implements Target, System {
  readonly registers: RegisterFile;
  readonly memory: Memory;
  readonly delayedBranching: boolean;
  readonly initialStackPointer: number;
  readonly branchTable: BranchTable | undefined;
  readonly callStack: CallStack | undefined;
  readonly trace: TraceBuffer | undefined;
  readonly tracksAccesses: boolean;
  readonly clock = new Clock(() => this.steps);
  readonly interrupts: Interrupts;
  readonly coprocessor0: Coprocessor0;
  readonly devices: Devices;
  /** Only without interlocks. */
  readonly lateResults: LateResults | undefined;
  readonly probes: Probes = new Probes((probe) => this.code.hold(probe));
  readonly emit: (effect: Effect) => void;
  system: SystemState;
  /** Instructions executed. One that raises an exception counts. */
  steps = 0;
  /** Those of them that were in the user's text segment. */
  userTextSteps = 0;
  /** Instructions that this machine has run as compiled code, replays included. */
  compiledSteps = 0;
  stepsInterpretedInWasm = 0;
  /** Changes from outside so far, by which a replay finds its place among them. */
  edits = 0;
  ending: Ending | undefined;
  private readonly code: CodeCache;
  private readonly tracer: Tracer | undefined;
  private readonly oneInstruction = new Int32Array(2);
  private suspension: Suspension | undefined;
  /** Whether `stop` was called since `run` last began. */
  stopRequested = false;
  /** The instruction that probes are being told of. Nothing if its word is none. */
  current: Decoded | undefined;
  setup: Setup | undefined;
  private atStart: ProcessorState;
  private isResetDue = false;
  private ownEffort = 0;
  private readonly compiledEffort: number;
  /** Only `executeOne` does that. */
  private readonly delaysLoads: boolean;

  constructor(
    readonly program: Program,
    {
      args = [],
      predictor,
      tracksCalls,
      tracksAccesses = false,
      trace,
      tier = 'auto',
      devices = [],
      pool = new StoragePool(),
      onEffect = () => {},
    }: MachineOptions = {},
  ) {
    const storage = pool.take(storageNeeded(program, predictor !== undefined));
    const { runtime } = dialectOf(program);
    this.registers = new RegisterFile(storage, followsO32(program), runtime.processor === 'spim');
    this.memory = new Memory(storage, program);
    if (program.native) this.memory.isMissing = (address) => isPastBreak(this, address);
    this.delayedBranching = program.settings.delayedBranching;
    this.emit = onEffect;
    this.delaysLoads = program.settings.spim?.delayedLoads ?? false;
    const { withoutInterlocks } = program.settings;
    this.lateResults = withoutInterlocks && new LateResults(this.registers.words, withoutInterlocks, () => this.steps);
    const hasOnlyUtf8 = program.native !== undefined || runtime.syscalls === 'spim';
    this.system = initialSystemState(program.hasUtf8Strings || hasOnlyUtf8 || !args.every(fitsLatin1));
    if (tracksCalls) this.callStack = new CallStack(storage, this.registers.words);
    if (predictor) {
      this.branchTable = new BranchTable(storage, branchSitesOf(program));
      this.branchTable.configure(predictor);
    }
    this.tracksAccesses = tracksAccesses;
    this.trace = trace && new TraceBuffer(storage, trace);
    this.compiledEffort = trace ? EFFORT.traced : EFFORT.compiled;
    this.tracer = this.trace && new Tracer(this, this.trace);
    this.code = new CodeCache(this, tier);
    loadProgram(program, args, this.registers, this.memory);
    this.interrupts = new Interrupts(this.registers.words, this.clock, () => this.steps);
    this.coprocessor0 = new Coprocessor0(this.registers.words, this.clock, this.interrupts, program);
    this.devices = new Devices(this, devices);
    this.devices.script(program.keys ?? []);
    this.atStart = processorState(this);
    if (program.setup) this.applySetup(program.setup);
    this.initialStackPointer = this.registers.words[Reg.Sp] >>> 0;
  }

  get pc(): number {
    return this.registers.pc;
  }

  /** What the syscall at the PC waits for. */
  get request(): HostRequest | undefined {
    return this.suspension?.request;
  }

  /** A measure of the time spent so far, which needs no clock. An interpreted instruction is 1. */
  get effort(): number {
    return (
      this.ownEffort +
      this.compiledEffort * this.compiledSteps +
      EFFORT.interpretedInWasm * this.stepsInterpretedInWasm +
      EFFORT.checkedAccess * this.memory.checkedAccesses
    );
  }

  /** Runs until `steps` or `effort` reaches its limit, the program ends or needs the host, or `stop` is called. */
  run(until: number, effortLimit = Number.POSITIVE_INFINITY): void {
    this.stopRequested = false;
    this.settle();
    while (this.steps < until && this.effort < effortLimit && !this.ending && !this.suspension && !this.stopRequested) {
      const region = this.code.regionAt(this.pc);
      // An interrupt that is due waits only for a delay slot.
      const budget = Math.min(until - this.steps, this.interrupts.due ? 1 : this.clock.untilNext);
      const count =
        region && !this.probes.seeEverything ? this.runUnseen(region, budget, effortLimit - this.effort) : 0;
      if (count > 0) {
        this.retire(count, region);
        this.probes.follower?.catchUp();
        this.attend();
      } else {
        this.executeOne(region);
      }
    }
    this.trace?.drain(this.steps);
  }

  /** For probes, watches and timers: ends `run` before the next instruction. */
  stop(): void {
    this.stopRequested = true;
  }

  /** Completes the suspended syscall. */
  answer(answer: HostAnswer): void {
    const { suspension, pc } = this;
    if (!suspension) throw new Error('The machine is not waiting for an answer.');
    this.suspension = undefined;
    const resume = () => suspension.resume(answer);
    try {
      if (this.lateResults && this.current) this.runWithOldOperands(this.lateResults, this.current, resume);
      else resume();
      if (suspension.request.type !== 'idle') this.registers.advance();
    } catch (thrown) {
      this.catchTrap(thrown);
    }
    this.finishOne(pc, this.code.regionAt(pc));
    this.trace?.drain(this.steps);
  }

  /** Drops the suspended syscall, which then runs anew. */
  withdrawRequest(): void {
    this.suspension = undefined;
  }

  exit(exitCode: number): void {
    this.end({ status: 'exited', exitCode, how: 'syscall' });
  }

  /** Ends the run at the PC, with what no handler could mend. */
  fail(detail: FaultDetail): void {
    this.end({ status: 'faulted', fault: { ...detail, pc: this.pc } });
  }

  /** The instruction at an address from which code can run. */
  decodedAt(address: number): Decoded | undefined {
    return this.code.decodedAt(address);
  }

  /** What the instruction at the PC is about to read from that slot: the old value, if it comes too early. */
  operandValue(register: number): number {
    return this.lateResults?.valueOf(register) ?? this.registers.words[register];
  }

  /** Calls `look`, which only reads, with the registers as the instruction at the PC will find them. */
  withOperands<Result>(look: () => Result): Result {
    const decoded = this.lateResults && this.decodedAt(this.pc);
    return this.lateResults && decoded ? this.lateResults.asSeenBy(decoded, look) : look();
  }

  snapshot(): MachineSnapshot {
    return takeSnapshot(this);
  }

  restore(snapshot: MachineSnapshot): void {
    restoreSnapshot(this, snapshot);
    this.suspension = undefined;
    this.probes.forgetSteps();
    this.trace?.restart(this.steps);
  }

  /** Goes to `address` at once, and drops any jump under way. */
  redirect(address: number, step = this.steps): void {
    this.trace?.add(TraceKind.Redirect, this.pc, address, step);
    this.registers.jump(address);
    this.registers.words[Slot.PendingTransfer] = Transfer.None;
  }

  /** For a machine that is at its start. */
  applySetup(setup: Setup): void {
    const r = this.registers.words;
    this.setup = setup;
    for (const [slot, value] of [...setup.junk, ...setup.registers]) r[slot] = value;
    for (const { address, size, value } of setup.writes) this.memory.poke(address, size, value);
    r[Slot.HeapPointer] = setup.heapPointer;
    this.redirect(setup.entry);
    if (setup.returnAddress !== undefined) this.callStack?.record(Transfer.Call, setup.entry | 0, setup.returnAddress);
    this.atStart = processorState(this);
  }

  /** Asks for a warm reset: the processor and the devices start again, and memory stays. */
  requestReset(): void {
    this.isResetDue = true;
  }

  /** Between two instructions: carries out a reset, or takes an interrupt, if one is due. */
  attend(): void {
    if (this.isResetDue) this.reset();
    const { interrupts, registers } = this;
    const due = interrupts.due;
    if (due === 0 || this.ending) return;
    if (registers.words[Slot.IsWaiting]) registers.advance();
    if (registers.words[Slot.InDelaySlot]) return;
    const [lines, pc] = [linesIn(due), this.pc];
    interrupts.take(due);
    recordException(registers, { code: 'interrupt', lines });
    this.enterHandler({ code: 'interrupt', lines, pc }, this.steps);
    this.probes.tell({ type: 'interrupt', lines, pc });
  }

  /** Starts afresh with another predictor. Compiled code has the old one built in. */
  configurePredictor(predictor: RowAutomaton): void {
    this.branchTable?.configure(predictor);
    this.code.dropCompiled();
  }

  /** Hands the storage on. The machine cannot be used after that. */
  dispose(pool: StoragePool): void {
    this.code.dropCompiled();
    this.memory.closePages();
    pool.give(this.memory.storage);
  }

  private reset(): void {
    const { registers, callStack } = this.atStart;
    this.isResetDue = false;
    this.ending = undefined;
    this.redirect(registers[Reg.Pc] >>> 0);
    this.registers.words.set(registers);
    if (this.lateResults) this.lateResults.pending = [];
    this.memory.closePages();
    if (callStack) this.callStack?.restore(callStack);
    this.interrupts.reset();
    this.coprocessor0.arm();
    this.devices.reset();
    this.probes.tell({ type: 'reset' });
  }

  /** Runs WebAssembly if there is some for here, and else the interpreter. Returns how many instructions ran. */
  private runUnseen(region: CodeRegion, steps: number, effort: number): number {
    const r = this.registers.words;
    if (r[Slot.PendingTransfer] !== Transfer.None || this.delaysLoads || this.lateResults) return 0;
    if (this.probes.follower) return this.runFollowed(region, steps, effort);
    const compiler = this.code.compilerOf(region);
    if (compiler && !r[Slot.InDelaySlot] && roundingMode(r) === Rounding.Nearest) {
      const budget = Math.min(steps, Math.ceil(effort / this.compiledEffort), MAX_BUDGET);
      const count = compiler.run(this.pc, this.trace?.reserve(this.steps, budget) ?? budget);
      if (count > 0) {
        this.compiledSteps += count - compiler.interpretedInWasm;
        this.stepsInterpretedInWasm += compiler.interpretedInWasm;
        return count;
      }
    }
    // The interpreter writes no trace, so with one, what is not compiled goes step by step.
    const budget = this.trace
      ? 0
      : Math.min(steps, Math.ceil(effort), compiler?.turns.next(r[Slot.InDelaySlot] !== 0) ?? MAX_BUDGET, MAX_BUDGET);
    const code = compiler?.turns.endsAtEntries ? region.packedToEntries : region.packed;
    const count = interpret(this, code, region.segment.start | 0, budget);
    this.ownEffort += count;
    compiler?.noteInterpreted(count || EFFORT.singleStep);
    return count;
  }

  private runFollowed(region: CodeRegion, steps: number, effort: number): number {
    const budget = this.trace ? 0 : Math.min(steps, Math.ceil(effort / EFFORT.followed), MAX_BUDGET);
    const count = interpret(this, region.packed, region.segment.start | 0, budget, this.probes.follower);
    this.ownEffort += EFFORT.followed * count;
    return count;
  }

  /** Runs the instruction at the PC in full view of the probes. */
  private executeOne(region: CodeRegion | undefined): void {
    const { pc, probes } = this;
    const decoded = this.code.decodedAt(pc, region);
    this.current = decoded;
    probes.before(pc, decoded, this.steps);
    if (this.stopRequested) return;
    this.ownEffort += EFFORT.singleStep;
    try {
      if (!decoded) throw new Trap(this.whyNoInstruction(pc));
      const compiler = this.code.compilerOf(region);
      compiler?.observe(decoded);
      const mayRunUnseen = !probes.seeEverything && !this.tracer && !probes.singleOut(decoded);
      if (mayRunUnseen) region?.release(pc, decoded, compiler?.isEntry(pc) ?? false);
      if (this.lateResults) this.runWithOldOperands(this.lateResults, decoded, () => this.executeTraced(decoded));
      else this.executeTraced(decoded);
    } catch (thrown) {
      this.catchTrap(thrown);
    }
    if (!this.suspension) this.finishOne(pc, region);
  }

  private runWithOldOperands(lateResults: LateResults, decoded: Decoded, execute: () => void): void {
    lateResults.run(decoded, () => {
      execute();
      return !this.suspension;
    });
  }

  private executeTraced(decoded: Decoded): void {
    if (this.tracer) this.tracer.around(decoded, () => this.execute(decoded));
    else this.execute(decoded);
  }

  private whyNoInstruction(pc: number): FaultDetail {
    const word = this.memory.peek(pc) ?? 0;
    const statement = this.registers.isSpim ? this.program.statements.find(({ address }) => address === pc) : undefined;
    const name = statement?.word === word ? statement.undefinedLabel : undefined;
    return name ? { code: 'undefined-label', name } : { code: 'reserved-instruction', word };
  }

  private execute(decoded: Decoded): void {
    const { op } = decoded.instruction;
    if (op === Op.Syscall || op === Op.Wait) {
      this.ownEffort += EFFORT.syscall;
      this.suspension = op === Op.Syscall ? executeSyscall(this) : executeWait(this);
      if (!this.suspension) this.registers.advance();
      return;
    }
    if (this.delaysLoads) withLoadDelayed(this.registers.words, decoded, () => this.compute(decoded));
    else this.compute(decoded);
  }

  private compute(decoded: Decoded): void {
    const { words: r, isSpim } = this.registers;
    const skipsSlot = decoded.instruction.isLikely && (this.delayedBranching || isSpim) && !isTaken(decoded, r);
    this.oneInstruction[0] = packHead(decoded);
    this.oneInstruction[1] = decoded.immediate;
    if (interpret(this, this.oneInstruction, this.pc | 0, 1) === 0) executeUnusual(this, decoded);
    if (skipsSlot) this.registers.advance();
  }

  private finishOne(pc: number, region: CodeRegion | undefined): void {
    if (this.delaysLoads) advanceLoads(this.registers.words);
    this.retire(1, region);
    this.probes.after(pc, this.current);
    this.attend();
  }

  private retire(count: number, region: CodeRegion | undefined): void {
    this.steps += count;
    if (region?.segment.name === 'text') this.userTextSteps += count;
    this.coprocessor0.tick(count);
    this.finishTransfer();
    if (!this.ending) this.clock.fireDue();
    this.settle();
  }

  private finishTransfer(): void {
    const r = this.registers.words;
    if (r[Slot.PendingTransfer] === Transfer.None || r[Slot.InDelaySlot]) return;
    this.callStack?.record(r[Slot.PendingTransfer], r[Reg.Pc], (r[Slot.LastJump] + 8) | 0);
    r[Slot.PendingTransfer] = Transfer.None;
  }

  /** Deals at once with a PC that points at no instruction, so that the step that led there is the last. */
  private settle(): void {
    const { pc, memory } = this;
    if (this.ending) return;
    if (pc % 4 !== 0) this.raise({ code: 'fetch', problem: 'misaligned', address: pc });
    else if (memory.holdsInstruction(pc)) return;
    else if (isExitAddress(this.program, pc)) this.end({ status: 'exited', exitCode: 0, how: 'return' });
    else if (this.code.regionAt(pc) && !this.program.native)
      this.end({ status: 'exited', exitCode: 0, how: 'end-of-code' });
    else if (this.setup?.returnAddress === undefined ? returnsFromTopLevel(this) : pc === this.setup.returnAddress)
      this.end({
        status: 'exited',
        exitCode: this.setup?.returnAddress === undefined ? exitCodeOnReturn(this) : 0,
        how: 'return',
      });
    else if (!this.program.settings.selfModifyingCode || memory.peek(pc) === undefined) {
      const farLabel = pc === OUT_OF_REACH ? this.code.farLabels.get(this.registers.lastJump) : undefined;
      this.raise({ code: 'fetch', problem: 'not-code', address: pc, ...(farLabel && { farLabel }) });
    }
  }

  private catchTrap(thrown: unknown): void {
    if (!(thrown instanceof Trap)) throw thrown;
    const detail = withGuard(thrown.detail, this.program, this.pc);
    const { registers, current } = this;
    if (registers.isSpim && stopsSpim(detail, current, this.program)) {
      this.fail(detail);
      return;
    }
    // In SPIM, a load that fails gives 0.
    if (registers.isSpim && current?.instruction.class === 'load') registers.words[current.d] = 0;
    this.raise(detail);
  }

  private raise(detail: FaultDetail): void {
    const { registers } = this;
    const pc = detail.code === 'fetch' ? registers.lastJump : this.pc;
    recordException(registers, detail);
    const step = detail.code === 'fetch' ? this.steps - 1 : this.steps;
    for (const listener of this.probes.exceptionListeners) listener({ ...detail, pc }, step);
    this.enterHandler({ ...detail, pc }, step + 1);
  }

  /** Ends the run if there is none. */
  private enterHandler(fault: Fault, step: number): void {
    const handler = this.program.layout.exceptionHandler;
    let next = this.memory.holdsInstruction(handler) ? handler : undefined;
    if (hasSpimSystem(this.program)) next ??= handleByDefault(this, fault);
    if (next === undefined) this.end({ status: 'faulted', fault });
    else this.redirect(next, step);
  }

  private end(ending: Ending): void {
    printHeldBytes(this);
    this.devices.end();
    const isInCall = ending.status === 'exited' && ending.how !== 'syscall' && Boolean(this.callStack?.depth);
    this.ending = isInCall ? { ...ending, isInCall } : ending;
  }
}
