// What the commands that run a program share.
import type { SourceFile } from '../assembler/program.ts';
import type { Controller } from '../debugger/controller.ts';
import type { Execution } from '../debugger/execution.ts';
import type { MemoryConfiguration } from '../isa/memory-layout.ts';
import { keyPresses } from '../machine/devices/keyboard.ts';
import { renderDiagnostics, renderFault } from './report.ts';
import { readSource } from './source-files.ts';
import type { Terminal } from './terminal.ts';
import { terminalHost } from './terminal-host.ts';

export const EXIT = { usage: 1, assemblyError: 2, runtimeError: 3, stepLimit: 4, bitmapDiffers: 5 };

/** The flags of every command that takes source files. */
export interface SourceOptions {
  strict?: boolean;
  memory?: MemoryConfiguration;
  bigEndian?: boolean;
  delayedBranching?: boolean;
  selfModifyingCode?: boolean;
  startAtMain?: boolean;
  devices?: boolean;
  clockRate?: number;
  displayDelay?: number;
  keys?: [cycle: number, text: string][];
}

/** The source files, and what followed `--`. */
export interface Invocation {
  paths: string[];
  args: string[];
  /** Source that the command itself has made. */
  generated?: SourceFile[];
}

/** Assembles the files into the controller, and reports what the assembler found. */
export function loadFiles(
  controller: Controller,
  { paths, args, generated = [] }: Invocation,
  options: SourceOptions,
  terminal: Terminal,
): Execution | undefined {
  const files = [...generated, ...paths.map((path) => readSource(terminal.cwd, path))];
  const { strict, memory, bigEndian, delayedBranching, selfModifyingCode, startAtMain } = options;
  const { devices, clockRate, displayDelay, keys = [] } = options;
  const settings = {
    strict,
    memoryConfiguration: memory,
    bigEndian,
    delayedBranching,
    selfModifyingCode,
    startAtMain,
    devices,
    clockRate,
    displayDelay,
  };
  const { diagnostics } = controller.execute({ type: 'load', files, settings, args, keys: keyPresses(keys) });
  terminal.write('error', renderDiagnostics(diagnostics, files, terminalHost(terminal).readInclude));
  return controller.execution;
}

/** Reports a run that did not end by itself. */
export function exitCodeAfterRun({ state, execution }: Controller, terminal: Terminal): number {
  if (state.status === 'exited') return state.exitCode;
  if (state.status === 'faulted' && execution) {
    terminal.write('error', renderFault(state.fault, execution));
    return EXIT.runtimeError;
  }
  terminal.write('error', `The program was stopped at its limit of ${execution?.machine.steps} instructions.\n`);
  return EXIT.stepLimit;
}
