import { TRACE_WORDS, type TraceBatch, TraceKind, TraceWord } from '../../machine/trace-buffer.ts';
import type { CodeIndex } from '../code-index.ts';
import { Verdict } from '../predictors/predictor.ts';
import { SpecError } from '../spec.ts';
import type { TraceModel } from '../trace-model.ts';
import { Contestant } from './contestant.ts';

export const MAX_PREDICTORS = 30;
/** So many of a branch's latest outcomes are kept. A power of two. */
export const STRIP_LENGTH = 32;

/** The record of one branch or jump. */
export interface Site {
  pc: number;
  executed: number;
  taken: number;
  /** Which kinds of event it has made: a bit for each. */
  kinds: number;
  /** By predictor. */
  misses: Float64Array;
  latestMiss: Float64Array;
  /** A ring of its latest outcomes: when each ran, and a bit for taken followed by one for each predictor's miss. */
  steps: Float64Array;
  outcomes: Int32Array;
}

/** Several predictors, side by side on one run. */
export class Lab implements TraceModel {
  readonly needsAccesses = false;
  readonly contestants: Contestant[];
  readonly sites: Site[] = [];
  steps = 0;
  /** Conditional ones. */
  branches = 0;
  /** For each word of code, its place in `sites`, plus 1. */
  private readonly siteNumbers: Int32Array;

  constructor(
    private readonly code: CodeIndex,
    specs: readonly string[],
  ) {
    if (specs.length > MAX_PREDICTORS) throw new SpecError(`At most ${MAX_PREDICTORS} predictors run side by side.`);
    this.contestants = specs.map((spec) => new Contestant(spec, code.linkDistance));
    this.siteNumbers = new Int32Array(code.size);
  }

  consume({ words, length, firstStep, endStep }: TraceBatch): void {
    const { contestants } = this;
    for (let at = 0; at < length; at += TRACE_WORDS) {
      const kind: TraceKind = words[at + TraceWord.Kind];
      if (kind > TraceKind.Return) continue;
      const pc = words[at + TraceWord.Pc];
      const step = firstStep + words[at + TraceWord.Step];
      const site = this.siteAt(pc);
      const taken = kind === TraceKind.NotTaken ? 0 : 1;
      let outcome = taken;
      for (let index = 0; index < contestants.length; index++) {
        if (contestants[index].observe(kind, pc, words[at + TraceWord.Value], step) !== Verdict.Miss) continue;
        outcome |= missBit(index);
        site.misses[index]++;
        site.latestMiss[index] = step;
      }
      const place = site.executed & (STRIP_LENGTH - 1);
      site.steps[place] = step;
      site.outcomes[place] = outcome;
      site.executed++;
      site.taken += taken;
      site.kinds |= 1 << kind;
      if (kind <= TraceKind.Taken) this.branches++;
    }
    this.steps = endStep;
  }

  private siteAt(pc: number): Site {
    const index = this.code.indexOf(pc);
    if (this.siteNumbers[index] === 0) {
      const { length } = this.contestants;
      const [misses, latestMiss, steps] = [length, length, STRIP_LENGTH].map((size) => new Float64Array(size));
      const outcomes = new Int32Array(STRIP_LENGTH);
      this.siteNumbers[index] = this.sites.push({
        pc: pc >>> 0,
        executed: 0,
        taken: 0,
        kinds: 0,
        misses,
        latestMiss,
        steps,
        outcomes,
      });
    }
    return this.sites[this.siteNumbers[index] - 1];
  }
}

export const missBit = (predictor: number) => 2 << predictor;
