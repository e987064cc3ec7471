import { isCall } from '../../machine/cpu/predecode.ts';
import type { Execution } from '../execution.ts';
import type { Job } from '../history/replay.ts';
import type { RunState } from '../run-state.ts';
import { startsLine } from '../stops/line-addresses.ts';
import type { Hit } from '../stops/stops.ts';
import { depthOf, type MotionContext, paused, type StepUnit } from './motion.ts';

export function* travel(execution: Execution, step: number, state = paused('travel')): Job<RunState> {
  yield* execution.seek(step);
  return execution.machine.ending ?? state;
}

/** Stops before the instruction that set off the latest breakpoint or watchpoint. */
export function* runBackward({ execution, stops }: MotionContext): Job<RunState> {
  yield* stops.countUpToNow();
  const hit = yield* execution.scouts.findLast<Hit>(execution.machine.steps, (scout, report) =>
    stops.attach(scout, report),
  );
  if (hit) execution.marks.add('breakpoint', hit.step);
  return yield* travel(execution, hit?.step ?? 0, hit?.state ?? paused('beginning'));
}

/** The latest call before step `end` that was made with at most `depth` others under way. */
export function latestCall({ scouts }: Execution, end: number, depth: number): Job<number | undefined> {
  return scouts.findLast<number>(end, (scout, report) => {
    const before = () => depthOf(scout) <= depth && report(scout.steps);
    return [scout.probes.add({ when: isCall, before })];
  });
}

export function* stepBack(execution: Execution, unit: StepUnit, isOver: boolean): Job<RunState> {
  const { machine, sourceMap, scouts } = execution;
  if (machine.steps === 0) return paused('beginning');
  if (unit === 'instruction' && !isOver) return yield* travel(execution, machine.steps - 1, paused('step'));
  const depth = isOver ? depthOf(machine) : Number.POSITIVE_INFINITY;
  for (let end = machine.steps; ; ) {
    const previous = yield* scouts.findLast<{ step: number; depth: number }>(end, (scout, report) => {
      const isStop = (pc: number) => unit === 'instruction' || startsLine(sourceMap, pc);
      return [scout.probes.add({ before: (pc) => isStop(pc) && report({ step: scout.steps, depth: depthOf(scout) }) })];
    });
    if (!previous || previous.depth <= depth) return yield* travel(execution, previous?.step ?? 0, paused('step'));
    end = ((yield* latestCall(execution, previous.step, depth)) ?? 0) + 1;
  }
}
