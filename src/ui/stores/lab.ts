import * as z from 'zod/mini';
import { create } from 'zustand';
import { parseCacheSpec } from '../../analysis/cache/settings.ts';
import { BRANCH_STAGES } from '../../analysis/pipeline/settings.ts';
import { parsePredictorSpec, predictsTargets } from '../../analysis/predictors/registry.ts';
import { SpecError } from '../../analysis/spec.ts';
import { savedState } from './saved-state.ts';

/** More could not be told apart in a chart. */
export const MAX_SHOWN_PREDICTORS = 8;

export function specProblem(read: () => unknown): string | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    if (error instanceof SpecError) return error.message;
    throw error;
  }
}

const readableBy = (parse: (spec: string) => unknown) =>
  z.string().check(z.refine((spec) => !specProblem(() => parse(spec))));
const cacheSpec = z.optional(readableBy(parseCacheSpec));

const schema = z.object({
  specs: z.array(readableBy(parsePredictorSpec)).check(z.minLength(1), z.maxLength(MAX_SHOWN_PREDICTORS)),
  /** The one that the other panels are about. */
  chosen: z.number(),
  forwarding: z.boolean(),
  branchStage: z.enum(BRANCH_STAGES),
  caches: z.object({ instruction: cacheSpec, data: cacheSpec, second: cacheSpec }),
  shownCache: z.enum(['instruction', 'data', 'second']),
});

type LabState = z.infer<typeof schema>;

const DEFAULTS: LabState = {
  specs: [
    'counter:entries=16,bits=2',
    'counter:entries=16,bits=1',
    'static:not-taken',
    'gshare:entries=1024,history=8',
  ],
  chosen: 0,
  forwarding: true,
  branchStage: 'ID',
  caches: { data: '' },
  shownCache: 'data',
};

const storage = savedState('lab', 1, schema.check(z.refine(({ specs, chosen }) => chosen in specs)));

/** The settings of the predictors, the pipeline and the caches. */
export const useLab = create<LabState>(() => storage.read() ?? DEFAULTS);
useLab.subscribe(storage.write);

/** The chosen predictor, if it predicts directions. */
export function selectDirectionSpec({ specs, chosen }: LabState): string {
  return [specs[chosen], ...specs].find((spec) => !predictsTargets(spec)) ?? 'static:not-taken';
}
