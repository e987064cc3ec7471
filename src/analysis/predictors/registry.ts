import { MAX_BHT_ENTRIES, MAX_BHT_HISTORY } from '../bht-types.ts';
import {
  between,
  defaultsOf,
  describeSettings,
  formatSettings,
  oneOf,
  parseSettings,
  powerOfTwo,
  type Settings,
  SpecError,
  type ValuesOf,
} from '../spec.ts';
import { Correlating, CounterPredictor, Gshare, TwoLevelLocal } from './counter-tables.ts';
import { HistoryTable } from './history-table.ts';
import { Perceptron } from './perceptron.ts';
import type { Predictor } from './predictor.ts';
import { StaticPredictor } from './static.ts';
import { Tage } from './tage.ts';
import { BranchTargetBuffer, ReturnAddressStack } from './targets.ts';
import { Tournament } from './tournament.ts';

interface PredictorKind<Of extends Settings = Settings> {
  title: string;
  settings: Of;
  /** It predicts addresses, not directions. */
  predictsTargets?: boolean;
  /** Why these settings do not go together, if they do not. */
  problem?(values: ValuesOf<Of>): string | false;
  create(values: ValuesOf<Of>, linkDistance: number): Predictor;
}

const kind = <Of extends Settings>(definition: PredictorKind<Of>) => definition as PredictorKind;

const MAX_ROWS = MAX_BHT_ENTRIES;
const entries = (otherwise: number, max = MAX_ROWS) => powerOfTwo(otherwise, 1, max);

/** Every kind of predictor, by the name that starts its spec. */
export const PREDICTOR_KINDS: Record<string, PredictorKind> = {
  static: kind({
    title: 'Static rule',
    settings: { rule: oneOf('not-taken', 'taken', 'btfn') },
    create: ({ rule }) => new StaticPredictor(rule),
  }),
  bht: kind({
    title: "MARS's history table",
    settings: { entries: entries(16), history: between(1, 1, MAX_BHT_HISTORY), initial: oneOf('not-taken', 'taken') },
    create: (values) => new HistoryTable(values),
  }),
  counter: kind({
    title: 'Saturating counters',
    settings: { entries: entries(16), bits: between(2, 1, 8) },
    create: ({ entries, bits }) => new CounterPredictor(entries, bits),
  }),
  gshare: kind({
    title: 'Gshare',
    settings: { entries: entries(1024), history: between(8, 0, 32) },
    create: ({ entries, history }) => new Gshare(entries, history),
  }),
  local: kind({
    title: 'Two-level local',
    settings: { entries: entries(64), history: between(6, 1, 16) },
    create: ({ entries, history }) => new TwoLevelLocal(entries, history),
  }),
  correlating: kind({
    title: '(m, n) correlating',
    settings: { entries: entries(16), m: between(2, 0, 16), n: between(2, 1, 8) },
    problem: ({ entries, m }) => entries * 2 ** m > MAX_ROWS && `entries times 2 to the m must be at most ${MAX_ROWS}`,
    create: ({ entries, m, n }) => new Correlating(entries, m, n),
  }),
  tournament: kind({
    title: 'Tournament',
    settings: { entries: entries(1024), history: between(8, 0, 32) },
    create: ({ entries, history }) => new Tournament(entries, history),
  }),
  perceptron: kind({
    title: 'Perceptron',
    settings: { entries: entries(64, 4096), history: between(12, 1, 32) },
    create: ({ entries, history }) => new Perceptron(entries, history),
  }),
  tage: kind({
    title: 'TAGE',
    settings: { entries: powerOfTwo(256, 2, MAX_ROWS), tables: between(4, 1, 4) },
    create: ({ entries, tables }) => new Tage(entries, tables),
  }),
  btb: kind({
    title: 'Branch target buffer',
    settings: { entries: entries(16, 4096), ways: powerOfTwo(1, 1, 8) },
    predictsTargets: true,
    problem: ({ entries, ways }) => ways > entries && 'ways must not exceed entries',
    create: ({ entries, ways }) => new BranchTargetBuffer(entries, ways),
  }),
  ras: kind({
    title: 'Return address stack',
    settings: { depth: between(8, 1, 64) },
    predictsTargets: true,
    create: ({ depth }, linkDistance) => new ReturnAddressStack(depth, linkDistance),
  }),
};

export interface PredictorSpec {
  kind: string;
  values: Record<string, number | string>;
}

export function formatPredictorSpec({ kind, values }: PredictorSpec): string {
  return `${kind}:${formatSettings(values).replace(/^rule=/, '')}`;
}

export function defaultSpec(kind: string): string {
  return formatPredictorSpec({ kind, values: defaultsOf(PREDICTOR_KINDS[kind].settings) });
}

/** Reads `gshare:entries=1024,history=8`. Throws a `SpecError`. */
export function parsePredictorSpec(spec: string): PredictorSpec {
  const [, kind, text] = /^([^:]*):?(.*)$/s.exec(spec) ?? [];
  if (!Object.hasOwn(PREDICTOR_KINDS, kind)) {
    const kinds = Object.keys(PREDICTOR_KINDS).map((name) => `\n  ${defaultSpec(name)}`);
    throw new SpecError(
      `Bad predictor "${spec}": there is no such kind. These are, with their defaults:${kinds.join('')}`,
    );
  }
  const { settings, problem } = PREDICTOR_KINDS[kind];
  const refuse = (reason: string) =>
    new SpecError(`Bad predictor "${spec}": ${reason}. ${kind} takes ${describeSettings(settings)}.`);
  const values = parseSettings(text, settings, refuse);
  const reason = problem?.(values);
  if (reason) throw refuse(reason);
  return { kind, values };
}

export function predictsTargets(spec: string): boolean {
  return PREDICTOR_KINDS[parsePredictorSpec(spec).kind].predictsTargets ?? false;
}

/** `linkDistance` is that from a call to its return address. */
export function createPredictor(spec: string, linkDistance = 4): Predictor {
  const { kind, values } = parsePredictorSpec(spec);
  return PREDICTOR_KINDS[kind].create(values, linkDistance);
}

export function createDirectionPredictor(spec: string): Predictor {
  if (predictsTargets(spec)) throw new SpecError(`"${spec}" predicts addresses. This needs a predictor of directions.`);
  return createPredictor(spec);
}
