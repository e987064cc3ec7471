import type { TraceKind } from '../../machine/trace-buffer.ts';
import { type Predictor, Verdict } from '../predictors/predictor.ts';
import { createPredictor } from '../predictors/registry.ts';
import { restoreState, saveState } from '../trace-model.ts';

/** So many of the branches that use a row are remembered. */
export const NAMED_USERS = 4;
const MAX_SAMPLES = 96;
const FIRST_SAMPLE_GAP = 8;

/** A predictor and its record. */
export class Contestant {
  correct = 0;
  incorrect = 0;
  /** The latest event that concerns it. The predictor learns it only when the next one comes, so it can still be explained. */
  readonly latest = { kind: 0, pc: 0, target: 0, step: -1, verdict: Verdict.None };
  readonly predictor: Predictor;
  /** For each row, its misses and its hits. */
  readonly rowScores: Float64Array;
  /** For each row, the addresses of the first branches to use it, plus 1. */
  readonly rowUsers: Int32Array;
  /** The totals at evenly spaced predictions. */
  samples: { step: number; predictions: number; incorrect: number }[] = [];
  private sampleGap = FIRST_SAMPLE_GAP;
  private untilSample = FIRST_SAMPLE_GAP;

  constructor(
    readonly spec: string,
    private readonly linkDistance: number,
  ) {
    this.predictor = createPredictor(spec, linkDistance);
    this.rowScores = new Float64Array(2 * this.predictor.rows);
    this.rowUsers = new Int32Array(NAMED_USERS * this.predictor.rows);
  }

  observe(kind: TraceKind, pc: number, target: number, step: number): Verdict {
    const { predictor, latest } = this;
    if (!predictor.concerns(kind)) return Verdict.None;
    if (latest.step >= 0) predictor.learn(latest.kind, latest.pc, latest.target);
    const verdict = predictor.judge(kind, pc, target);
    latest.kind = kind;
    latest.pc = pc;
    latest.target = target;
    latest.step = step;
    latest.verdict = verdict;
    if (verdict === Verdict.None) return verdict;
    this.correct += verdict;
    this.incorrect += 1 - verdict;
    if (predictor.rows > 0) this.noteRow(predictor.rowFor(pc), pc, verdict);
    if (--this.untilSample === 0) this.sample(step);
    return verdict;
  }

  /** A copy of the predictor that has learnt everything so far. */
  upToDate(): Predictor {
    const copy = createPredictor(this.spec, this.linkDistance);
    restoreState(copy, saveState(this.predictor).saved);
    if (this.latest.step >= 0) copy.learn(this.latest.kind, this.latest.pc, this.latest.target);
    return copy;
  }

  usersOf(row: number): number[] {
    const users = this.rowUsers.subarray(NAMED_USERS * row, NAMED_USERS * (row + 1));
    return [...users].filter((user) => user !== 0).map((user) => (user - 1) >>> 0);
  }

  private noteRow(row: number, pc: number, verdict: Verdict): void {
    const { rowUsers } = this;
    this.rowScores[2 * row + verdict]++;
    for (let at = NAMED_USERS * row; at < NAMED_USERS * (row + 1); at++) {
      if (rowUsers[at] === 0) rowUsers[at] = pc + 1;
      if (rowUsers[at] === pc + 1) return;
    }
  }

  private sample(step: number): void {
    this.samples.push({ step: step + 1, predictions: this.correct + this.incorrect, incorrect: this.incorrect });
    if (this.samples.length === MAX_SAMPLES) {
      this.samples = this.samples.filter((_, index) => index % 2 === 1);
      this.sampleGap *= 2;
    }
    this.untilSample = this.sampleGap;
  }
}
