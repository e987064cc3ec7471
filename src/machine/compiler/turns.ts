// When to look at the PC, and how long the first interpreter keeps on. Time is counted in its instructions.
import type { Tier } from './compiler.ts';
import type { Policy } from './policy.ts';

/** Of compiled code that leaves for the first interpreter, and comes back. */
export const EXIT_COST = 150;
/** Exits may take this share of the interpreter's time, beyond what WebAssembly has saved of late. */
const SHARE_FOR_EXITS = 0.05;
const MAX_BALANCE = 100_000;
/** The first interpreter takes what the one in WebAssembly hands back. Where that comes often, it keeps on for a while. */
const SHORT_RUN = 60;
const TURN_AFTER = { longRun: 2, shortRun: 400 };

export class Turns {
  /** Until the next look. */
  patience: number;
  /** What compiled code has saved of late, less what its exits have cost. */
  private balance = 0;
  /** Instructions of the latest run in WebAssembly, unless the first interpreter has had a turn since. */
  private latestRun = 0;
  private looks = 0;

  constructor(
    private readonly tier: Tier,
    private hasWasmInterpreter: boolean,
    private readonly policy: Policy,
  ) {
    this.patience = tier === 'auto' ? policy.warmUp : 0;
  }

  /** The most that the first interpreter may do now. */
  next(isInDelaySlot: boolean): number {
    if (!this.hasWasmInterpreter || this.looks === 0) return Math.max(1, this.patience);
    // WebAssembly cannot start there, and a longer turn might end in the same slot again.
    if (isInDelaySlot) return 1;
    return this.latestRun > SHORT_RUN ? TURN_AFTER.longRun : TURN_AFTER.shortRun;
  }

  /** Whether it should stop at an entry. Not while going in and out costs more than it saves. */
  get endsAtEntries(): boolean {
    return this.tier === 'compiler' || (this.hasWasmInterpreter ? this.latestRun > SHORT_RUN : this.balance > 0);
  }

  noteLook(): void {
    const { sampleInterval } = this.policy;
    this.earn(SHARE_FOR_EXITS * sampleInterval);
    // It varies, so as not to keep step with a loop.
    this.patience = this.tier === 'compiler' ? 0 : sampleInterval + (this.looks++ % 97);
  }

  /** The host allows no WebAssembly, so the first interpreter does all. */
  giveUp(): void {
    this.hasWasmInterpreter = false;
    this.patience = Number.POSITIVE_INFINITY;
  }

  noteInterpreted(effort: number): void {
    this.patience -= effort;
    if (effort > 1) this.latestRun = 0;
  }

  noteRun(instructions: number): void {
    this.earn(instructions);
    if (instructions > 0) this.latestRun = instructions;
  }

  noteExit(): void {
    this.patience -= EXIT_COST;
    this.balance -= EXIT_COST;
  }

  private earn(time: number): void {
    this.balance = Math.min(MAX_BALANCE, this.balance + time);
  }
}
