// The views that come from a model of the run. Each says how many instructions it is `behind` the machine.
import { cachePicture, cacheTotals, missesByLine } from '../../analysis/cache/reports.ts';
import type { CacheName, CacheSpecs } from '../../analysis/cache/settings.ts';
import { datapathState } from '../../analysis/datapath.ts';
import {
  accuracyOverTime,
  type BranchStory,
  latestStory,
  scoreOf,
  siteReports,
  tableReport,
} from '../../analysis/lab/reports.ts';
import { cycleCount, pipelineRows } from '../../analysis/pipeline/reports.ts';
import type { PipelineSettings } from '../../analysis/pipeline/settings.ts';
import type { Predictor } from '../../analysis/predictors/predictor.ts';
import { Verdict } from '../../analysis/predictors/predictor.ts';
import { flowGraph } from '../../analysis/profile/flow-graph.ts';
import { profileReport } from '../../analysis/profile/reports.ts';
import { isTransfer } from '../../machine/cpu/predecode.ts';
import type { Machine } from '../../machine/machine.ts';
import { transferEvent } from '../../machine/tracer.ts';
import { depthOf } from '../motion/motion.ts';
import type { Session } from '../session.ts';

const MAX_LISTED = 200;

/** The story so far of the branch at the PC, if the predictor has a say in it. */
function comingStory(predictor: Predictor, machine: Machine): BranchStory | null {
  const decoded = machine.ending ? undefined : machine.decodedAt(machine.pc);
  if (!decoded || !isTransfer(decoded)) return null;
  const { kind, target } = transferEvent(decoded, machine.registers.words);
  const hasSay = predictor.concerns(kind) && predictor.judge(kind, machine.pc | 0, target) !== Verdict.None;
  return hasSay ? { ...predictor.explain(machine.pc | 0, target), pc: machine.pc } : null;
}

export const ANALYSIS_VIEWS = {
  scores({ models }: Session, specs: readonly string[]) {
    const { model, behind } = models.read('lab', specs);
    const scores = model.contestants.map((one) => ({ ...scoreOf(one, model.steps), overTime: accuracyOverTime(one) }));
    return { behind, steps: model.steps, scores };
  },
  story({ models, execution }: Session, specs: readonly string[], chosen: number) {
    const { model, behind } = models.read('lab', specs);
    const contestant = model.contestants[chosen];
    return {
      behind,
      latest: latestStory(contestant),
      coming: behind === 0 ? comingStory(contestant.upToDate(), execution.machine) : null,
    };
  },
  sites({ models }: Session, specs: readonly string[], chosen: number) {
    const { model, behind } = models.read('lab', specs);
    return { behind, sites: siteReports(model, chosen, MAX_LISTED) };
  },
  rows({ models }: Session, specs: readonly string[], chosen: number) {
    const { model, behind } = models.read('lab', specs);
    return { behind, ...tableReport(model.contestants[chosen]) };
  },
  sweep({ models }: Session, specs: readonly string[]) {
    const { model, behind } = models.read('sweep', specs);
    return { behind, scores: model.contestants.map((one) => scoreOf(one, model.steps)) };
  },
  datapath: ({ execution }: Session) => datapathState(execution.machine),
  pipeline({ models }: Session, settings: PipelineSettings) {
    const { model, behind } = models.read('pipeline', settings);
    return { behind, rows: pipelineRows(model), ...cycleCount(model) };
  },
  cache({ models, execution: { program } }: Session, specs: CacheSpecs, shown: CacheName) {
    const { model, behind } = models.read('caches', specs);
    const cache = model[shown];
    const lines = cache ? missesByLine(cache, program).slice(0, MAX_LISTED) : [];
    return { behind, totals: cacheTotals(model), picture: cache && cachePicture(cache, program), lines };
  },
  profile({ models, execution }: Session, predictor: string) {
    const { model, behind } = models.read('profile', predictor);
    return { behind, ...profileReport(model, execution.functions) };
  },
  /** The function that holds `address`, or without one the function that is running. */
  flow({ models, execution }: Session, predictor: string, address: number | null) {
    const { functions, sourceMap, machine, program } = execution;
    const { model, behind } = models.read('profile', predictor);
    const entries = [...new Set([...functions.entries(), ...model.functionCosts().map(({ entry }) => entry)])].sort(
      (one, other) => one - other,
    );
    const running = machine.callStack?.frame(depthOf(machine) - 1)?.target ?? program.entry;
    const holds = (entry: number) => address !== null && functions.bodyOf(entry).has(address);
    const before = entries.filter((entry) => address !== null && entry <= address);
    const entry = before.findLast(holds) ?? entries.find(holds) ?? before.at(-1) ?? running;
    return {
      behind,
      functions: entries.map((each) => ({ entry: each, name: functions.nameOf(each) })),
      graph: flowGraph(entry, model, functions, sourceMap),
    };
  },
};
