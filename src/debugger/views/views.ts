import type { Warning } from '../../analysis/checks/warning.ts';
import type { Execution } from '../execution.ts';
import { formatNumber, formulaOf, type ValueType } from '../expressions/compile.ts';
import { orProblem } from '../expressions/parse.ts';
import { MAX_CHECKED_STEPS } from '../followers/limits.ts';
import type { Session } from '../session.ts';
import { ANALYSIS_VIEWS } from './analysis-views.ts';
import { dataPicture } from './data-picture.ts';
import type { DataSpec } from './data-spec.ts';
import { DEVICE_VIEWS } from './device-views.ts';
import { stackPicture } from './stack-picture.ts';

export type WatchValue = { text: string; value: number; type: ValueType } | { problem: string };

function watchValue(expression: string, { sourceMap, machine }: Execution): WatchValue {
  return orProblem(() => {
    const { type, evaluate } = formulaOf(expression, sourceMap);
    const value = evaluate(machine);
    return { text: formatNumber(value, type), value, type };
  });
}

export interface CheckReport {
  warnings: Warning[];
  /** `limited` means that the run is longer than the checks go. */
  progress: 'done' | 'working' | 'limited';
}

function checkReport({ checks, execution }: Session): CheckReport {
  const { warnings, checkedTo, enabled } = checks;
  if (enabled.length === 0 || checkedTo >= execution.journal.frontier) return { warnings, progress: 'done' };
  return { warnings, progress: checkedTo >= MAX_CHECKED_STEPS ? 'limited' : 'working' };
}

/** What a panel can ask to be shown, beside registers and memory. Each is plain data about the current step. */
export const VIEWS = {
  ...ANALYSIS_VIEWS,
  ...DEVICE_VIEWS,
  timeline: ({ execution: { journal, marks } }: Session) => ({
    end: journal.frontier,
    marks: marks.steps,
    /** Where each new future began. */
    cuts: journal.cuts,
  }),
  checks: checkReport,
  fault: ({ inquiry }: Session) => inquiry.explanation ?? null,
  trail: ({ trail }: Session) => trail,
  stops: ({ stops, execution }: Session) => ({
    places: stops.watchedPlaces(),
    log: stops.log.upTo(execution.machine.steps - 1),
  }),
  watches: ({ execution }: Session, expressions: readonly string[]) =>
    expressions.map((text) => watchValue(text, execution)),
  stack: ({ execution }: Session) => stackPicture(execution),
  calls: ({ callLog }: Session) => callLog.read(),
  data: ({ execution }: Session, spec: DataSpec) => orProblem(() => dataPicture(execution, spec)),
};

export type ViewName = keyof typeof VIEWS;
export type ViewArguments<Name extends ViewName> =
  Parameters<(typeof VIEWS)[Name]> extends [Session, ...infer Rest] ? Rest : never;
export type ViewValue<Name extends ViewName> = ReturnType<(typeof VIEWS)[Name]>;

export function computeView(session: Session, name: ViewName, args: readonly unknown[]): unknown {
  const view = VIEWS[name] as (session: Session, ...args: readonly unknown[]) => unknown;
  return view(session, ...args);
}
