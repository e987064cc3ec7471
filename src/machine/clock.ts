export interface Timer {
  /** The cycle before whose instruction it fires. */
  readonly due: number;
  readonly fire: () => void;
}

/** Timers in machine cycles. The machine runs unchecked up to the next one, so they cost nothing in between. */
export class Clock {
  /** Soonest first. Never changed in place, so a snapshot is the list itself. */
  private timers: readonly Timer[] = [];

  constructor(private readonly now: () => number) {}

  get nextDue(): number {
    return this.timers.length > 0 ? this.timers[0].due : Number.POSITIVE_INFINITY;
  }

  /** Calls `fire` once, after this many more cycles. */
  after(cycles: number, fire: () => void): Timer {
    const timer = { due: this.now() + Math.max(1, cycles), fire };
    this.timers = [...this.timers, timer].sort((left, right) => left.due - right.due);
    return timer;
  }

  cancel(timer: Timer): void {
    this.timers = this.timers.filter((other) => other !== timer);
  }

  fireDue(): void {
    while (this.nextDue <= this.now()) {
      const [timer] = this.timers;
      this.cancel(timer);
      timer.fire();
    }
  }

  snapshot(): readonly Timer[] {
    return this.timers;
  }

  restore(timers: readonly Timer[]): void {
    this.timers = timers;
  }
}
