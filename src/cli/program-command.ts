// What the commands that run a program share.
import type { Controller } from '../debugger/controller.ts';
import type { Execution } from '../debugger/execution.ts';
import { renderDiagnostics, renderFault } from './report.ts';
import { readSource } from './source-files.ts';
import type { Terminal } from './terminal.ts';
import { terminalHost } from './terminal-host.ts';

export const EXIT = { usage: 1, assemblyError: 2, runtimeError: 3, stepLimit: 4 };

/** Assembles the files into the controller, and reports what the assembler found. */
export function loadFiles(controller: Controller, paths: string[], terminal: Terminal): Execution | undefined {
  const files = paths.map((path) => readSource(terminal.cwd, path));
  const { diagnostics } = controller.execute({ type: 'load', files });
  terminal.write('error', renderDiagnostics(diagnostics, files, terminalHost(terminal).readInclude));
  return controller.execution;
}

/** Reports a run that did not end by itself. */
export function exitCodeAfterRun({ state, execution }: Controller, terminal: Terminal): number {
  if (state.status === 'exited') return state.exitCode;
  if (state.status === 'faulted' && execution) {
    terminal.write('error', renderFault(state.fault, execution.sourceMap));
    return EXIT.runtimeError;
  }
  terminal.write('error', `The program was stopped at its limit of ${execution?.machine.steps} instructions.\n`);
  return EXIT.stepLimit;
}
