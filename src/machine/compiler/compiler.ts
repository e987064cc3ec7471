import type { CodeRegion } from '../cpu/code-region.ts';
import type { Decoded } from '../cpu/predecode.ts';
import { Slot } from '../cpu/register-file.ts';
import { EntryTable } from './entry-table.ts';
import { Heat } from './heat.ts';
import { FIRST_PLACE, Linker } from './linkage.ts';
import type { FunctionCode } from './module.ts';
import { hasCopyOf, type Plan, Planner } from './plan.ts';
import type { Target } from './site.ts';
import { Translation } from './translate.ts';
import { WindowGuesses } from './window-guesses.ts';

/** `auto` compiles what is hot. The others are for tests and measurements. */
export const TIERS = ['auto', 'interpreter', 'compiler'] as const;

export type Tier = (typeof TIERS)[number];

/** One compiled function. */
interface Unit {
  plan: Plan;
  entries: number[];
}

/** A table keeps every module that was ever put into it, so code that keeps changing gets a new one after so many. */
const MAX_MODULES = 400;

/** The second tier for one text segment: decides what to compile, runs it, and drops it when it no longer holds. */
export class Compiler {
  private readonly entries: EntryTable;
  private readonly windows: WindowGuesses;
  private readonly planner: Planner;
  private readonly heat: Heat;
  /** By the address of each instruction of its plan. */
  private readonly units = new Map<number, Unit>();
  private readonly borrowers = new Set<Unit>();
  /** The accesses whose guess was wrong. Later copies of them have none. */
  private readonly copiesDroppedFor = new Set<number>();
  private linker: Linker | undefined;
  private modules = 0;
  private isRefused = false;

  /** `instructionAt` gives nothing where there is none, or where a probe wants to see it. */
  constructor(
    private readonly target: Target,
    private readonly region: CodeRegion,
    instructionAt: (address: number) => Decoded | undefined,
    private readonly isEager: boolean,
  ) {
    this.entries = new EntryTable(target.memory.storage, region.segment);
    this.windows = new WindowGuesses(target);
    this.heat = new Heat(isEager);
    this.planner = new Planner({
      delayedBranching: target.delayedBranching,
      instructionAt,
      isKnown: (address) => region.get(address) !== undefined,
      planAt: (address) => this.units.get(address)?.plan,
    });
    region.onRemember = (decoded) => this.planner.learn(decoded);
    region.onHold = (address) => this.dropAround(address);
  }

  /** Interpreted work that is left until the next look at the PC. */
  get patience(): number {
    return this.heat.patience;
  }

  /** Not while compiled code has so many gaps that going in and out costs more than it saves. */
  get isWorthEntering(): boolean {
    return this.isEager || this.heat.balance > 0;
  }

  noteInterpreted(effort: number): void {
    this.heat.patience -= effort;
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
    if (this.heat.patience <= 0) this.look(pc);
    if (!this.linker || !this.isEntry(pc)) return 0;
    const count = budget - ~this.linker.run(0, budget);
    this.heat.noteCompiled(count);
    this.noteExit();
    return count;
  }

  dropAll(): void {
    this.drop(new Set(this.units.values()));
  }

  private noteExit(): void {
    const { entries, planner, heat } = this;
    const { pc, words } = this.target.registers;
    if (entries.missed[0]) {
      entries.missed[0] = 0;
      if (!planner.wantedEntries.has(pc) && !planner.compilableAt(pc)) return;
      planner.wantedEntries.add(pc);
      heat.noteExit(pc);
      return;
    }
    const stoppedAt = this.region.get(pc);
    if (!stoppedAt || !this.windows.isWrongFor(stoppedAt, this.units.get(pc)?.plan)) return;
    const start = words[Slot.InDelaySlot] ? pc - 4 : pc;
    heat.noteExit(start);
    // A copy has no address at which it could get hot again.
    if (!this.copiesDroppedFor.has(pc)) this.drop(this.borrowersOf(start));
    this.copiesDroppedFor.add(pc);
  }

  /** The PC is a sample of where the interpreter spends its time. */
  private look(pc: number): void {
    const { heat, planner } = this;
    const isUncompiled = !this.isRefused && !this.units.has(pc) && planner.compilableAt(pc) !== undefined;
    if (this.isEager && isUncompiled) planner.wantedEntries.add(pc);
    heat.sample(isUncompiled ? pc : undefined);
    if (!this.isRefused && heat.isRoundDue) this.compileRound();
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
    const { memory, registers } = this.target;
    try {
      this.linker ??= new Linker(memory.storage.wasm as WebAssembly.Memory, this.entries, registers.words.byteOffset);
      this.linker.add(functions);
      this.modules++;
    } catch (error) {
      this.dropAll();
      // A page's security policy may allow WebAssembly's memory, but not its code.
      if (this.isEager) throw error;
      this.isRefused = true;
    }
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
