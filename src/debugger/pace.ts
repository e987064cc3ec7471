const MIN_BATCH = 1000;
const MAX_BATCH = 50_000_000;
/** How long a batch should take. The clock is read, and a pause can happen, only between batches. */
const BATCH_MILLISECONDS = 2;
/** A slowed run does not make up for more lost time than this. */
const MAX_BACKLOG_MILLISECONDS = 100;

/** Decides how many instructions to run next, and when. */
export class Pace {
  private speed: number | null = null;
  private batch = MIN_BATCH;
  private nextStepAt = 0;
  private wakeAt = 0;

  /** Instructions a second; `null` is full speed. */
  setSpeed(speed: number | null, now: number): void {
    this.speed = speed;
    this.nextStepAt = Math.min(this.nextStepAt, now + this.interval);
  }

  start(now: number): void {
    this.nextStepAt = now;
    this.wakeAt = 0;
    this.batch = MIN_BATCH;
  }

  sleep(milliseconds: number, now: number): void {
    this.wakeAt = now + milliseconds;
  }

  /** Milliseconds until the next instruction is due. */
  delay(now: number): number {
    return Math.max(0, this.wakeAt - now, this.nextStepAt - now);
  }

  /** How many are due. */
  allowance(now: number): number {
    if (this.speed === null) return this.batch;
    this.nextStepAt = Math.max(this.nextStepAt, now - MAX_BACKLOG_MILLISECONDS);
    return Math.min(this.batch, 1 + Math.floor((now - this.nextStepAt) / this.interval));
  }

  record(steps: number, milliseconds: number): void {
    this.nextStepAt += steps * this.interval;
    if (milliseconds > 2 * BATCH_MILLISECONDS) {
      this.batch = Math.max(1, Math.floor((steps * BATCH_MILLISECONDS) / milliseconds));
    } else if (steps >= this.batch && milliseconds < BATCH_MILLISECONDS) {
      this.batch = Math.min(MAX_BATCH, this.batch * 2);
    }
  }

  private get interval(): number {
    return this.speed === null ? 0 : 1000 / this.speed;
  }
}
