// What is worth compiling, and when. Time is counted in interpreted instructions.
import type { Budget } from './budget.ts';
import type { Plan } from './plan.ts';
import type { Policy } from './policy.ts';

/** A share of the first few samples says nothing, so the count of time starts at this. */
const LEAST_ELAPSED = 300_000;
/** An address with less is no seed. */
const LEAST_HEAT = 1500;
/** Of the samples. */
const SHARE_OF_A_HOT_SPOT = 0.03;
/** Each round waits longer for the next, so that there are few modules. */
const PAUSE_GROWTH = 1.04;

/** Where the interpreters' time goes. */
export class Heat {
  private readonly byAddress = new Map<number, number>();
  /** For a seed whose plan was too large for its heat, the heat at which to try again. */
  private readonly retryAt = new Map<number, number>();
  /** For the other addresses of such a plan, that seed, which gets their heat. */
  private readonly gatheredAt = new Map<number, number>();
  /** Instructions since the first look, in any tier. */
  private elapsed = LEAST_ELAPSED;
  private pause: number;
  private sinceRound = 0;

  /** Without a budget it is eager, and compiles all at once. */
  constructor(
    private readonly policy: Policy,
    private readonly budget: Budget | undefined,
  ) {
    this.pause = policy.firstPause;
  }

  get isRoundDue(): boolean {
    const { budget } = this;
    return this.byAddress.size > 0 && (!budget || (this.sinceRound >= this.pause && budget.allowsMore));
  }

  noteInterpreted(effort: number): void {
    this.sinceRound += effort;
    this.elapsed += effort;
  }

  noteCompiled(instructions: number): void {
    this.elapsed += instructions;
  }

  add(address: number, heat: number): void {
    const gatherer = this.gatheredAt.get(address);
    const seed = gatherer !== undefined && this.retryAt.has(gatherer) ? gatherer : address;
    this.byAddress.set(seed, (this.byAddress.get(seed) ?? 0) + heat);
  }

  /** The addresses to plan around in one round, the hottest first, for as long as the budget allows. */
  *seeds(): Generator<number> {
    const { budget } = this;
    const isYoung = this.elapsed < this.policy.youth;
    const least = isYoung ? SHARE_OF_A_HOT_SPOT * this.elapsed : LEAST_HEAT;
    const isRipe = ([address, heat]: [number, number]) =>
      !budget || heat >= Math.max(least, this.retryAt.get(address) ?? 0);
    const ripe = [...this.byAddress].filter(isRipe).sort(([, one], [, other]) => other - one);
    this.sinceRound = isYoung ? -this.elapsed / 4 : 0;
    if (ripe.length === 0) return;
    this.pause *= PAUSE_GROWTH;
    for (const [address] of ripe) {
      if (budget && !budget.allowsMore) break;
      if (this.byAddress.has(address)) yield address;
    }
    budget?.payForModule();
  }

  /** Whether a plan is hot enough, and can be afforded. If so, it is paid for. */
  payFor(seed: number, { own }: Plan): boolean {
    const { budget, byAddress, retryAt, gatheredAt } = this;
    let heat = 0;
    for (const address of own.has(seed) ? own.keys() : [seed, ...own.keys()]) {
      heat += byAddress.get(address) ?? 0;
      byAddress.delete(address);
      retryAt.delete(address);
      gatheredAt.delete(address);
    }
    const needed = this.policy.heatPerInstruction * own.size;
    if (!budget || (heat >= needed && budget.payForCompiling(own.size))) return own.size > 0;
    budget.payForPlanning(own.size);
    for (const address of own.keys()) gatheredAt.set(address, seed);
    byAddress.set(seed, heat);
    retryAt.set(seed, needed);
    return false;
  }
}
