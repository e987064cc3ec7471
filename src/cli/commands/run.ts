import { Checker } from '../../analysis/checks/checker.ts';
import type { BitmapOptions } from '../bitmap-file.ts';
import { FOR_DEBUGGING } from '../debugging.ts';
import { EXIT, exitCodeAfterRun, type Invocation, loadFiles, type SourceOptions } from '../program-command.ts';
import { renderWarning } from '../report.ts';
import { runToEnd } from '../run-to-end.ts';
import { type Terminal, UsageError } from '../terminal.ts';
import { terminalController } from '../terminal-controller.ts';
import { traceRun } from '../trace.ts';
import { recordWaveform } from '../waveform-file.ts';

export interface RunOptions extends SourceOptions, BitmapOptions {
  vcd?: string;
  signal?: string[];
  maxSteps?: number;
  trace?: boolean;
  check?: boolean;
  gdbOnFault?: boolean;
  port: number;
  allowFiles?: boolean;
}

export async function run(invocation: Invocation, options: RunOptions, terminal: Terminal): Promise<number> {
  const controller = terminalController(
    terminal,
    options.gdbOnFault ? FOR_DEBUGGING : { tracksCalls: options.check ?? false },
  );
  const execution = loadFiles(controller, invocation, options, terminal);
  if (!execution) return EXIT.assemblyError;
  if (options.check && execution.program.native)
    throw new UsageError('--check is for assembly, not for a compiled program.');
  if (options.trace) traceRun(execution, (line) => terminal.write('error', `${line}\n`));
  if (options.check) {
    const { machine, sourceMap, functions } = execution;
    new Checker(machine, sourceMap, functions, (warning) => terminal.write('error', renderWarning(warning, sourceMap)));
  }
  const finishWaveform = options.vcd ? recordWaveform(execution, terminal.cwd, options.vcd, options.signal) : undefined;
  runToEnd(controller, terminal, options.maxSteps);
  finishWaveform?.();
  if (options.bitmap || options.expectBitmap) {
    const { finishBitmap } = await import('../bitmap-file.ts');
    const isAsExpected = finishBitmap(execution.machine, options, terminal);
    // A game never ends, so its picture is judged at the step limit.
    if (options.expectBitmap && controller.state.status === 'paused') return isAsExpected ? 0 : EXIT.bitmapDiffers;
    if (!isAsExpected && controller.state.status === 'exited') return EXIT.bitmapDiffers;
  }
  const exitCode = exitCodeAfterRun(controller, terminal);
  if (options.gdbOnFault && controller.state.status === 'faulted') {
    const { GdbServer } = await import('../gdb/server.ts');
    await new GdbServer(controller, invocation, { ...options, once: true }, terminal).serve();
  }
  return exitCode;
}
