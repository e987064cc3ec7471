import type { Execution } from '../debugger/execution.ts';
import { orProblem } from '../debugger/expressions/parse.ts';
import { DEFAULT_SIGNALS, sampler, signalOf } from '../debugger/signals.ts';
import { VcdWriter } from '../formats/vcd.ts';
import { writeOutputFile } from './source-files.ts';
import { UsageError } from './terminal.ts';

const BUFFER_CHARACTERS = 1 << 16;

/** Writes the signals to a VCD file as the program runs. Returns a function that finishes the file. */
export function recordWaveform(execution: Execution, cwd: string, path: string, names = DEFAULT_SIGNALS): () => void {
  const { machine, sourceMap, program } = execution;
  const signals = names.map((name) => {
    const signal = orProblem(() => signalOf(name, sourceMap, machine));
    if ('problem' in signal) throw new UsageError(`--signal ${name}: ${signal.problem}`);
    return signal;
  });
  writeOutputFile(cwd, path, '');
  let buffer = '';
  function flush(): void {
    writeOutputFile(cwd, path, buffer, 'a');
    buffer = '';
  }
  const writer = new VcdWriter(signals, program.settings.clockRate, (text) => {
    buffer += text;
    if (buffer.length > BUFFER_CHARACTERS) flush();
  });
  const sample = sampler(machine, signals, (cycle, signal, value) => writer.change(cycle, signal, value));
  machine.probes.add({ before: sample });
  return () => {
    sample();
    writer.advanceTo(machine.clock.cycles + 1);
    flush();
  };
}
