import { lastAtOrBefore } from './by-step.ts';

/** A piece of memory that a checkpoint holds on to. Checkpoints share the pieces that did not change. */
export type Part = [part: object, bytes: number];

const MAX_CHECKPOINTS = 2000;
/** So many checkpoints at and before the newest are spared, which keeps stepping back from there quick. */
const SPARED = 4;
const OBJECT_BYTES = 200;

/** The states from which a run can be replayed. When they outgrow their room, they are thinned out evenly. */
export class Checkpoints<Checkpoint extends { step: number }> {
  bytes = 0;
  private readonly list: Checkpoint[] = [];
  private readonly holders = new Map<object, number>();

  constructor(
    private readonly maxBytes: number,
    private readonly partsOf: (checkpoint: Checkpoint) => Iterable<Part>,
  ) {}

  /** The first one is never dropped, so there always is one. */
  atOrBefore(step: number): Checkpoint {
    return this.list[lastAtOrBefore(this.list, step)];
  }

  add(checkpoint: Checkpoint): void {
    this.list.splice(lastAtOrBefore(this.list, checkpoint.step) + 1, 0, checkpoint);
    this.account(checkpoint, 1);
    while (this.list.length > 1 && (this.bytes > this.maxBytes || this.list.length > MAX_CHECKPOINTS)) {
      this.account(this.list.splice(this.leastNeeded(checkpoint.step), 1)[0], -1);
    }
  }

  dropAfter(step: number): void {
    for (const checkpoint of this.list.splice(lastAtOrBefore(this.list, step) + 1)) this.account(checkpoint, -1);
  }

  /** The index of the one that leaves the smallest gap. */
  private leastNeeded(cursor: number): number {
    const { list } = this;
    const newest = lastAtOrBefore(list, cursor);
    let best = { index: 1, gap: Number.POSITIVE_INFINITY };
    for (let index = 1; index < list.length - 1; index++) {
      const gap = list[index + 1].step - list[index - 1].step;
      const isSpared = index <= newest && index > newest - SPARED;
      if (!isSpared && gap < best.gap) best = { index, gap };
    }
    return best.index;
  }

  private account(checkpoint: Checkpoint, change: 1 | -1): void {
    for (const [part, bytes] of this.partsOf(checkpoint)) {
      const before = this.holders.get(part) ?? 0;
      const after = before + change;
      if (after === 0) this.holders.delete(part);
      else this.holders.set(part, after);
      if (before === 0 || after === 0) this.bytes += change * (bytes + OBJECT_BYTES);
    }
  }
}
