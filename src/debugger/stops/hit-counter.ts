/** Counts a breakpoint's passes from the start of the run, once each however often they are replayed. */
export class HitCounter {
  /** The passes before this step are counted. */
  countedTo = 0;
  private count = 0;
  private reachedAt = Number.POSITIVE_INFINITY;

  constructor(private readonly needed: number) {}

  get isReached(): boolean {
    return this.count >= this.needed;
  }

  /** Takes a pass, and says whether it is late enough to stop. No uncounted pass may lie before it. */
  admits(step: number): boolean {
    if (!this.isReached && step >= this.countedTo) {
      this.countedTo = step + 1;
      if (++this.count >= this.needed) this.reachedAt = step;
    }
    return step >= this.reachedAt;
  }
}
