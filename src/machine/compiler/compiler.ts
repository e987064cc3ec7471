import type { CodeRegion } from '../cpu/code-region.ts';
import type { Decoded } from '../cpu/predecode.ts';
import { Slot } from '../cpu/register-file.ts';
import { Budget } from './budget.ts';
import { EntryTable, Miss } from './entry-table.ts';
import { Heat } from './heat.ts';
import { FIRST_PLACE, Linker } from './linkage.ts';
import type { FunctionCode } from './module.ts';
import { hasCopyOf, type Plan, Planner } from './plan.ts';
import { FROM_SAVINGS, IN_ADVANCE } from './policy.ts';
import type { Target } from './site.ts';
import { Translation } from './translate.ts';
import { EXIT_COST, Turns } from './turns.ts';
import { suitsWasmInterpreter, wasmInterpreter } from './wasm-interpreter.ts';
import { WindowGuesses } from './window-guesses.ts';

/** `auto` compiles what is hot. The others are for tests and measurements. */
export const TIERS = ['auto', 'interpreter', 'compiler', 'wasm-interpreter'] as const;

export type Tier = (typeof TIERS)[number];

/** One compiled function. */
interface Unit {
  plan: Plan;
  entries: number[];
}

/** A table keeps every module that was ever put into it, so code that keeps changing gets a new one after so many. */
const MAX_MODULES = 400;

/** The tiers in WebAssembly, for one text segment: decides what to compile, runs it, and drops it when it no longer holds. */
export class Compiler {
  readonly turns: Turns;
  private readonly entries: EntryTable;
  private readonly windows: WindowGuesses;
  private readonly planner: Planner;
  private readonly budget: Budget | undefined;
  private readonly heat: Heat;
  private readonly sampleInterval: number;
  private readonly hasWasmInterpreter: boolean;
  /** By the address of each instruction of its plan. */
  private readonly units = new Map<number, Unit>();
  private readonly borrowers = new Set<Unit>();
  /** The accesses whose guess was wrong. Later copies of them have none. */
  private readonly copiesDroppedFor = new Set<number>();
  private linker: Linker | undefined;
  private modules = 0;

  /** `instructionAt` gives nothing where there is none, or where a probe wants to see it. */
  constructor(
    private readonly target: Target,
    private readonly region: CodeRegion,
    instructionAt: (address: number) => Decoded | undefined,
    private readonly tier: Tier,
  ) {
    this.hasWasmInterpreter = tier !== 'compiler' && suitsWasmInterpreter(target);
    const policy = this.hasWasmInterpreter ? FROM_SAVINGS : IN_ADVANCE;
    this.turns = new Turns(tier, this.hasWasmInterpreter, policy);
    this.sampleInterval = policy.sampleInterval;
    this.entries = new EntryTable(target.memory.storage, region.segment);
    this.windows = new WindowGuesses(target);
    this.budget = tier === 'compiler' ? undefined : new Budget(policy);
    this.heat = new Heat(policy, this.budget);
    this.planner = new Planner({
      delayedBranching: target.delayedBranching,
      instructionAt,
      isKnown: (address) => region.get(address) !== undefined,
      planAt: (address) => this.units.get(address)?.plan,
    });
    region.onRemember = (decoded) => this.planner.learn(decoded);
    region.onHold = (address) => this.dropAround(address);
  }

  /** Of the latest `run`, so many instructions were interpreted. */
  get interpretedInWasm(): number {
    return this.entries.misses[Miss.Interpreted];
  }

  /** By the first interpreter. */
  noteInterpreted(effort: number): void {
    this.turns.noteInterpreted(effort);
    if (this.linker || !this.hasWasmInterpreter) this.budget?.noteInterpreted(effort);
  }

  /** The instruction is about to run by itself, as each does the first time. */
  observe(decoded: Decoded): void {
    this.windows.observe(decoded);
  }

  isEntry(address: number): boolean {
    return this.entries.get(address) !== 0;
  }

  /** Runs up to `budget` instructions from `pc`, which is in no delay slot. Returns how many ran. */
  run(pc: number, budget: number): number {
    const { turns } = this;
    const { misses } = this.entries;
    if (turns.patience <= 0) this.look(pc);
    if (!this.linker) return 0;
    const isEntry = this.isEntry(pc);
    if (!isEntry && !(this.hasWasmInterpreter && this.region.runsUnseen(pc))) return 0;
    // To start where there is no entry is no miss.
    misses[Miss.Count] = isEntry ? 0 : -1;
    misses[Miss.Allowance] = turns.patience;
    misses[Miss.Interpreted] = 0;
    misses[Miss.PackedLength] = this.region.packed.length / 2;
    const count = budget - ~this.linker.run(0, budget);
    const compiled = count - misses[Miss.Interpreted];
    turns.patience = misses[Miss.Allowance];
    turns.noteRun(count);
    this.heat.noteCompiled(compiled);
    this.budget?.noteRun(compiled, misses[Miss.Interpreted], misses[Miss.Count]);
    if (misses[Miss.Count] > 0) this.noteMisses(misses[Miss.Address] >>> 0, misses[Miss.Count]);
    if (compiled > 0 || isEntry) this.noteStop();
    return count;
  }

  dropAll(): void {
    this.drop(new Set(this.units.values()));
  }

  /** The latest stands for all. */
  private noteMisses(address: number, count: number): void {
    const { planner } = this;
    if (!planner.wantedEntries.has(address) && !planner.compilableAt(address)) return;
    planner.wantedEntries.add(address);
    this.heat.add(address, EXIT_COST * count);
    if (!this.hasWasmInterpreter) this.turns.noteExit();
  }

  private noteStop(): void {
    const { pc, words } = this.target.registers;
    const stoppedAt = this.region.get(pc);
    if (!stoppedAt || !this.windows.isWrongFor(stoppedAt, this.units.get(pc)?.plan)) return;
    const start = words[Slot.InDelaySlot] ? pc - 4 : pc;
    this.heat.add(start, EXIT_COST);
    this.turns.noteExit();
    // A copy has no address at which it could get hot again.
    if (!this.copiesDroppedFor.has(pc)) this.drop(this.borrowersOf(start));
    this.copiesDroppedFor.add(pc);
  }

  /** The PC is a sample of where the interpreter spends its time. */
  private look(pc: number): void {
    const { heat, planner, turns } = this;
    turns.noteLook();
    heat.noteInterpreted(this.sampleInterval);
    if (!this.units.has(pc) && planner.compilableAt(pc)) {
      if (this.tier === 'compiler') planner.wantedEntries.add(pc);
      heat.add(pc, this.sampleInterval);
    }
    try {
      if (this.hasWasmInterpreter) this.linker ??= this.newLinker();
      if (heat.isRoundDue && this.tier !== 'wasm-interpreter') this.compileRound();
    } catch (error) {
      this.dropAll();
      // A page's security policy may allow WebAssembly's memory, but not its code.
      if (this.tier !== 'auto') throw error;
      this.linker = undefined;
      turns.giveUp();
    }
  }

  /** Compiles the hottest code, as far as that has been earned, into one module. */
  private compileRound(): void {
    const { target, heat, planner, entries, windows } = this;
    if (this.modules === MAX_MODULES) this.startAfresh();
    const firstPlace = this.linker?.nextPlace ?? FIRST_PLACE;
    const functions: FunctionCode[] = [];
    for (const seed of heat.seeds()) {
      const plan = planner.gather(seed);
      if (!heat.payFor(seed, plan)) continue;
      const { length: number } = functions;
      const translation = new Translation(
        target,
        planner.blocksOf(plan),
        entries,
        windows,
        number,
        firstPlace + number,
      );
      functions.push(translation.compile());
      this.adopt(plan, translation.ways);
    }
    if (functions.length > 0) this.link(functions);
  }

  /** It takes the place of the units whose code it has taken in. */
  private adopt(plan: Plan, ways: Translation['ways']): void {
    const unit = { plan, entries: ways.map(([address]) => address) };
    this.drop(new Set([...plan.own.keys()].map((address) => this.units.get(address))));
    for (const address of plan.own.keys()) this.units.set(address, unit);
    if (plan.borrowed.size + plan.inlined.size > 0) this.borrowers.add(unit);
    for (const [address, id] of ways) {
      this.entries.set(address, id);
      this.region.markEntry(address);
    }
  }

  private link(functions: FunctionCode[]): void {
    this.linker ??= this.newLinker();
    this.linker.add(functions);
    this.modules++;
  }

  private newLinker(): Linker {
    const { target, entries } = this;
    const interpreter = this.hasWasmInterpreter ? wasmInterpreter(target, this.region, entries) : undefined;
    const memory = target.memory.storage.wasm as WebAssembly.Memory;
    return new Linker(memory, entries, target.registers.words.byteOffset, interpreter);
  }

  /** The address may also be the delay slot of the instruction before. */
  private dropAround(address: number): void {
    for (const start of [address, address - 4]) this.drop([this.units.get(start), ...this.borrowersOf(start)]);
  }

  private borrowersOf(address: number): Unit[] {
    return [...this.borrowers].filter(({ plan }) => hasCopyOf(plan, address));
  }

  private startAfresh(): void {
    this.dropAll();
    this.linker = undefined;
    this.modules = 0;
  }

  private drop(units: Iterable<Unit | undefined>): void {
    for (const unit of units) {
      if (!unit) continue;
      for (const address of unit.entries) this.entries.set(address, 0);
      for (const address of unit.plan.own.keys()) this.units.delete(address);
      this.borrowers.delete(unit);
    }
  }
}
