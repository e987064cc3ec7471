import { create } from 'zustand';
import type { PipelineSettings, Stage } from '../../analysis/pipeline/settings.ts';

export interface StageMark {
  stage: Stage;
  pc: number;
  /** Of its instruction's colour. */
  series: number;
}

export interface ShownCycle {
  settings: PipelineSettings;
  /** Such as `5`, or `5–105`. */
  number: string;
  isFirst: boolean;
  /** None while the pipeline is far behind the run. */
  marks?: StageMark[];
}

/** While the pipeline is the subject, a step is a clock cycle, and the editor marks the stages. */
export const usePipelineClock = create<{ shown?: ShownCycle }>(() => ({}));
