import { useEffect, useMemo } from 'react';
import { cycleState } from '../../../analysis/pipeline/cycle.ts';
import { tickTexts } from '../../../analysis/pipeline/diagram.ts';
import { type PipelineRow, stageAt } from '../../../analysis/pipeline/rows.ts';
import type { PipelineSettings } from '../../../analysis/pipeline/settings.ts';
import { instructionText } from '../../../program/instruction-text.ts';
import { FAR_BEHIND } from '../../components/ReportTools.tsx';
import { seriesInk } from '../../drawing/series.ts';
import { useView } from '../../simulator/client.ts';
import { useDirectionSpec } from '../../simulator/own-predictors.ts';
import { pipelineSettingsOf, useLab } from '../../stores/lab.ts';
import { useMachine } from '../../stores/machine.ts';
import { usePanelsOnShow } from '../../stores/navigation.ts';
import { type ShownCycle, usePipelineClock } from '../../stores/pipeline-clock.ts';
import { useProject } from '../../stores/project.ts';

/** Neighbours differ most in this order. Pink is left out, as it would look like an error. */
const COLOURS = [0, 1, 2, 3, 6, 4];
const GREY = 7;

const seriesOf = ({ step }: PipelineRow) => (step === undefined ? GREY : COLOURS[step % COLOURS.length]);

/** An instruction keeps its colour from stage to stage. */
export const rowInk = (row: PipelineRow) => seriesInk(seriesOf(row));

export function useInstructionText(): (pc: number) => string {
  const sourceMap = useMachine((machine) => machine.sourceMap);
  return (pc) => instructionText(sourceMap, pc);
}

export function usePipelineSettings(): PipelineSettings {
  const chosen = pipelineSettingsOf(useLab(), useDirectionSpec());
  const withoutInterlocks = useProject(({ settings }) => settings.withoutInterlocks);
  return withoutInterlocks ? { ...chosen, forwarding: withoutInterlocks === 'forwarding' } : chosen;
}

let clockUsers = 0;

/** The single-cycle datapath has a clock of its own, in which a cycle is an instruction. */
function useAsClock(shown: ShownCycle): void {
  const isSubject = usePanelsOnShow(({ ids }) => !ids.includes('datapath'));
  const json = JSON.stringify(shown);
  useEffect(() => usePipelineClock.setState({ shown: isSubject ? JSON.parse(json) : undefined }), [json, isSubject]);
  useEffect(() => {
    clockUsers++;
    return () => {
      if (--clockUsers === 0) usePipelineClock.setState({ shown: undefined });
    };
  }, []);
}

/** The pipeline, and the cycle that the run is at. While a panel uses it, a step is a cycle. */
export function usePipeline() {
  const settings = usePipelineSettings();
  const view = useView('pipeline', settings);
  const cycle = useMemo(() => (view && view.rows.length > 0 ? cycleState(view, view.tick) : undefined), [view]);
  const isOutOfDate = (view?.behind ?? 0) > FAR_BEHIND;
  const marks = (cycle?.inFlight ?? []).toReversed().flatMap((row) => {
    const stage = stageAt(row, cycle?.tick ?? 0);
    return stage ? [{ stage, pc: row.pc, series: seriesOf(row) }] : [];
  });
  const number = view ? tickTexts(view)(view.tick) : '1';
  useAsClock({ settings, number, isFirst: (view?.tick ?? 1) === 1, marks: isOutOfDate ? undefined : marks });
  return { settings, view, cycle, number };
}
