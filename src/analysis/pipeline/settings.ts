export const STAGES = ['IF', 'ID', 'EX', 'MEM', 'WB'] as const;

export type Stage = (typeof STAGES)[number];

export const BRANCH_STAGES = ['ID', 'EX', 'MEM'] as const;

export interface PipelineSettings {
  forwarding: boolean;
  /** Where a branch or `jr` is decided. */
  branchStage: (typeof BRANCH_STAGES)[number];
  predictor: string;
}

export const DEFAULT_PIPELINE: PipelineSettings = {
  forwarding: true,
  branchStage: 'ID',
  predictor: 'static:not-taken',
};

/** Why a cycle is lost. */
export const STALL_CAUSES = {
  loadUse: 'Load-use',
  branchOperand: 'Branch waits for a result',
  noForwarding: 'Waiting for write-back',
  misprediction: 'Misprediction',
  jump: 'Jump',
  exception: 'Exception',
};

export type StallCause = keyof typeof STALL_CAUSES;
