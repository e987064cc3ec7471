import type { Bht } from '../../analysis/bht.ts';
import { parsePredictorSpec } from '../../analysis/predictor-spec.ts';
import { finish } from '../../debugger/history/replay.ts';
import { EXIT, exitCodeAfterRun, type Invocation, loadFiles, type SourceOptions } from '../program-command.ts';
import { runToEnd } from '../run-to-end.ts';
import type { Terminal } from '../terminal.ts';
import { terminalController } from '../terminal-controller.ts';

export interface BranchesOptions extends SourceOptions {
  predictor?: string[];
  json?: boolean;
  maxSteps?: number;
}

interface Report {
  instructions: number;
  branches: number;
  predictors: { spec: string; correct: number; incorrect: number }[];
}

function asText({ instructions, branches, predictors }: Report): string {
  const lines = predictors.map(({ spec, correct, incorrect }) => {
    const accuracy = branches > 0 ? ` (${((100 * correct) / branches).toFixed(2)}%)` : '';
    return `${spec}: ${correct} correct, ${incorrect} incorrect${accuracy}`;
  });
  return [`${instructions} instructions, ${branches} branches`, ...lines].join('\n');
}

export function branches(invocation: Invocation, options: BranchesOptions, terminal: Terminal): number {
  const specs = options.predictor ?? ['bht:entries=16,history=1,initial=not-taken'];
  const tables = specs.map(parsePredictorSpec);
  const controller = terminalController(terminal, { bht: tables[0] }, 'error');
  const execution = loadFiles(controller, invocation, options, terminal);
  if (!execution) return EXIT.assemblyError;
  const { machine } = execution;
  runToEnd(controller, terminal, options.maxSteps);
  const exitCode = exitCodeAfterRun(controller, terminal);

  const instructions = machine.steps;
  const predictors = tables.map((settings, index) => {
    if (index > 0) {
      execution.restartWithBht(settings);
      finish(execution.playTo(instructions));
    }
    const bht = execution.bht as Bht;
    return { spec: specs[index], ...bht.totals(), table: bht.rows() };
  });
  const report = { instructions, branches: predictors[0].correct + predictors[0].incorrect, predictors };
  terminal.write('output', `${options.json ? JSON.stringify(report) : asText(report)}\n`);
  return controller.state.status === 'exited' ? 0 : exitCode;
}
