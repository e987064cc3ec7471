import { Checker } from '../../analysis/checks/checker.ts';
import { EXIT, exitCodeAfterRun, type Invocation, loadFiles, type SourceOptions } from '../program-command.ts';
import { renderWarning } from '../report.ts';
import { runToEnd } from '../run-to-end.ts';
import type { Terminal } from '../terminal.ts';
import { terminalController } from '../terminal-controller.ts';
import { traceRun } from '../trace.ts';

export interface RunOptions extends SourceOptions {
  maxSteps?: number;
  trace?: boolean;
  check?: boolean;
}

export function run(invocation: Invocation, options: RunOptions, terminal: Terminal): number {
  const controller = terminalController(terminal, { tracksCalls: options.check ?? false });
  const execution = loadFiles(controller, invocation, options, terminal);
  if (!execution) return EXIT.assemblyError;
  if (options.trace) traceRun(execution, (line) => terminal.write('error', `${line}\n`));
  if (options.check) {
    const { machine, sourceMap, functions } = execution;
    new Checker(machine, sourceMap, functions, (warning) => terminal.write('error', renderWarning(warning, sourceMap)));
  }
  runToEnd(controller, terminal, options.maxSteps);
  return exitCodeAfterRun(controller, terminal);
}
