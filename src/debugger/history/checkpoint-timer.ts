const CHEAP_CHECKPOINT_MILLISECONDS = 2;
const MAX_RELUCTANCE = 2;

/** Decides when the next checkpoint is due, by the time spent running since the last one that was passed. */
export class CheckpointTimer {
  private milliseconds = 0;
  /** A costly checkpoint puts off the next one by this factor. */
  private reluctance = 1;

  constructor(private readonly spacing: number) {}

  restart(): void {
    this.milliseconds = 0;
  }

  /** A slice that began at that time and step has ended at step `to`. `latest` is the last checkpoint up to there. */
  afterSlice(startedAt: number, from: number, to: number, latest: number, takeCheckpoint: () => void): void {
    const now = performance.now();
    this.milliseconds = latest > from ? 0 : this.milliseconds + now - startedAt;
    if (this.milliseconds < this.reluctance * this.spacing || latest === to) return;
    takeCheckpoint();
    this.reluctance = Math.min(MAX_RELUCTANCE, Math.max(1, (performance.now() - now) / CHEAP_CHECKPOINT_MILLISECONDS));
    this.restart();
  }
}
