import type { Warning } from '../../analysis/checks/warning.ts';
import { MAX_CHECKED_STEPS } from '../background/limits.ts';
import type { Inspector } from '../inspector.ts';
import { ANALYSIS_VIEWS } from './analysis-views.ts';
import { CACHE_VIEWS } from './cache-views.ts';
import { DEVICE_VIEWS } from './device-views.ts';
import { LAB_VIEWS } from './lab-views.ts';
import { stackPicture } from './stack-picture.ts';
import { VALUE_VIEWS } from './value-views.ts';

export interface CheckReport {
  warnings: Warning[];
  /** `limited` means that the run is longer than the checks go. */
  progress: 'done' | 'working' | 'limited';
  /** While it is working. */
  percent?: number;
}

function checkReport({ checks, loops, liveRun }: Inspector): CheckReport {
  const { checkedTo, enabled } = checks;
  const loop = enabled.includes('endless-loop') && loops.warning;
  const warnings = loop ? [...checks.warnings, loop] : checks.warnings;
  if (enabled.length === 0 || checkedTo >= liveRun.journal.frontier) return { warnings, progress: 'done' };
  if (checkedTo >= MAX_CHECKED_STEPS) return { warnings, progress: 'limited' };
  const percent = Math.floor((100 * checkedTo) / Math.min(liveRun.journal.frontier, MAX_CHECKED_STEPS));
  return { warnings, progress: 'working', percent };
}

/** What a panel can ask to be shown, beside registers and memory. Each is plain data about the current step. */
export const VIEWS = {
  ...LAB_VIEWS,
  ...ANALYSIS_VIEWS,
  ...CACHE_VIEWS,
  ...DEVICE_VIEWS,
  ...VALUE_VIEWS,
  timeline: ({ liveRun: { journal, marks } }: Inspector) => ({
    end: journal.frontier,
    marks: marks.steps,
    /** Where each new future began. */
    cuts: journal.cuts,
  }),
  checks: checkReport,
  fault: ({ inquiry }: Inspector) => inquiry.explanation ?? null,
  whoWroteThis: ({ trail }: Inspector) => trail,
  breakpoints: ({ stops, liveRun }: Inspector) => ({
    places: stops.watchedPlaces(),
    log: stops.log.upTo(liveRun.machine.steps - 1),
  }),
  callStack: ({ liveRun }: Inspector) => stackPicture(liveRun),
  callLog: ({ callLog }: Inspector) => callLog.read(),
};

export type ViewName = keyof typeof VIEWS;
export type ViewArguments<Name extends ViewName> =
  Parameters<(typeof VIEWS)[Name]> extends [unknown, ...infer Rest] ? Rest : never;
export type ViewValue<Name extends ViewName> = ReturnType<(typeof VIEWS)[Name]>;

export function computeView(inspector: Inspector, name: ViewName, args: readonly unknown[]): unknown {
  const view = VIEWS[name] as (inspector: Inspector, ...args: readonly unknown[]) => unknown;
  return view(inspector, ...args);
}
