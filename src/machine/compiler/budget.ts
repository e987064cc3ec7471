// How much compiling a run can afford. Time is counted in instructions of the first interpreter.
import type { Policy } from './policy.ts';

const COST_PER_MODULE = 150_000;
const COST_PER_INSTRUCTION = 3500;
const PLANNING_COST_PER_INSTRUCTION = 400;
/** The compiler's own code is cold at first. This is added for the first instruction, and ever less for so many more. */
const COLD = { cost: 3000, instructions: 1500 };
/** Of loading the compiler, and planning for the first time. */
const FIRST_GOAL = 1_000_000;
/** Of going from compiled code into the WebAssembly interpreter and back. */
const COST_PER_MISS = 3;
/** After running short it saves up this share of what it has compiled, since code in many small modules runs slowly. */
const SHARE_TO_SAVE_UP = 0.3;

export class Budget {
  private credit: number;
  /** What it is saving up for. */
  private goal = FIRST_GOAL;
  private instructionsCompiled = 0;

  constructor(private readonly policy: Policy) {
    this.credit = policy.advance;
  }

  get allowsMore(): boolean {
    return this.credit > this.goal;
  }

  noteInterpreted(effort: number): void {
    this.credit += this.policy.earnings.interpreted * effort;
  }

  noteRun(compiled: number, interpretedInWasm: number, misses: number): void {
    const { earnings } = this.policy;
    this.credit += earnings.compiled * compiled + earnings.interpretedInWasm * interpretedInWasm;
    this.credit -= COST_PER_MISS * misses;
  }

  payForModule(): void {
    this.credit -= COST_PER_MODULE;
  }

  /** For a plan that is not compiled. */
  payForPlanning(instructions: number): void {
    this.credit -= PLANNING_COST_PER_INSTRUCTION * instructions;
  }

  /** Returns whether there was enough. If not, it allows no more until there is. */
  payForCompiling(instructions: number): boolean {
    const coldness = Math.max(0, 1 - this.instructionsCompiled / COLD.instructions);
    const cost = instructions * (COST_PER_INSTRUCTION + coldness * COLD.cost);
    if (cost > this.credit) {
      this.goal = Math.max(cost, SHARE_TO_SAVE_UP * COST_PER_INSTRUCTION * this.instructionsCompiled);
      return false;
    }
    this.credit -= cost;
    this.goal = 0;
    this.instructionsCompiled += instructions;
    return true;
  }
}
