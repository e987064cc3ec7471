export interface Timer {
  /** A device's name, or that of another part of the machine. */
  readonly owner: string;
  readonly name: string;
  /** The cycle before whose instruction it fires. */
  readonly due: number;
  /** For one that repeats. */
  readonly period?: number;
}

export interface ClockSnapshot {
  timers: readonly Timer[];
  idleCycles: number;
}

/**
 * Counts cycles: one for each instruction, and those that `wait` idles away. The machine runs unchecked up to the next
 * timer, so timers cost nothing in between. They are plain data, which any machine with the program can restore.
 */
export class Clock {
  /** Soonest first. Never changed in place, so a snapshot holds the list itself. */
  timers: readonly Timer[] = [];
  idleCycles = 0;
  private readonly owners = new Map<string, (name: string) => void>();

  constructor(private readonly steps: () => number) {}

  get cycles(): number {
    return this.steps() + this.idleCycles;
  }

  get untilNext(): number {
    return this.timers.length > 0 ? this.timers[0].due - this.cycles : Number.POSITIVE_INFINITY;
  }

  register(owner: string, fire: (name: string) => void): void {
    this.owners.set(owner, fire);
  }

  /** Takes the place of the owner's timer of that name. */
  set(owner: string, name: string, cycles: number, period?: number): void {
    this.cancel(owner, name);
    const timer = { owner, name, due: this.cycles + Math.max(1, cycles), period };
    this.timers = [...this.timers, timer].sort((left, right) => left.due - right.due);
  }

  /** Without a name, all of the owner's. */
  cancel(owner: string, name?: string): void {
    this.timers = this.timers.filter((timer) => timer.owner !== owner || (name ?? timer.name) !== timer.name);
  }

  timeLeft(owner: string, name: string): number | undefined {
    const timer = this.timers.find((other) => other.owner === owner && other.name === name);
    return timer && timer.due - this.cycles;
  }

  fireDue(): void {
    while (this.untilNext <= 0) {
      const [{ owner, name, period }] = this.timers;
      if (period) this.set(owner, name, period, period);
      else this.cancel(owner, name);
      this.owners.get(owner)?.(name);
    }
  }

  snapshot(): ClockSnapshot {
    return { timers: this.timers, idleCycles: this.idleCycles };
  }

  restore({ timers, idleCycles }: ClockSnapshot): void {
    this.timers = timers;
    this.idleCycles = idleCycles;
  }
}
