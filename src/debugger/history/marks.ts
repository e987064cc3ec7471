export const MARK_KINDS = ['output', 'input', 'breakpoint', 'fault', 'edit'] as const;

export type MarkKind = (typeof MARK_KINDS)[number];

/** For each kind, the steps just after which it happened, in order. */
export type MarkSteps = Record<MarkKind, number[]>;

/** More of one kind could not be told apart on a timeline. */
const MAX_MARKS = 200;

/** What happened when, for the timeline. Marks that crowd together are kept as one. */
export class Marks {
  readonly steps: MarkSteps = { output: [], input: [], breakpoint: [], fault: [], edit: [] };
  private readonly spacing = new Map<MarkKind, number>();

  add(kind: MarkKind, step: number): void {
    const steps = this.steps[kind];
    const spacing = this.spacing.get(kind) ?? 1;
    const index = steps.findLastIndex((other) => other <= step) + 1;
    if (step - steps[index - 1] < spacing || steps[index] - step < spacing) return;
    steps.splice(index, 0, step);
    if (steps.length > MAX_MARKS) this.thin(kind);
  }

  dropAfter(step: number): void {
    for (const kind of MARK_KINDS) this.steps[kind] = this.steps[kind].filter((other) => other <= step);
    this.spacing.clear();
  }

  private thin(kind: MarkKind): void {
    const crowded = this.steps[kind];
    this.spacing.set(kind, (2 * (crowded[crowded.length - 1] - crowded[0])) / MAX_MARKS);
    this.steps[kind] = [];
    for (const step of crowded) this.add(kind, step);
  }
}
