import { Controller } from '../../debugger/controller.ts';
import { dumpMemory } from '../../debugger/dump.ts';
import type { DumpFormat } from '../../formats/dump.ts';
import { listing } from '../../formats/listing.ts';
import { elfFileOf } from '../elf-file.ts';
import { EXIT, type Invocation, loadFiles, type SourceOptions } from '../program-command.ts';
import { parseDumpRange } from '../ranges.ts';
import { writeOutputFile } from '../source-files.ts';
import { type Terminal, UsageError } from '../terminal.ts';
import { terminalHost } from '../terminal-host.ts';

export interface AssembleOptions extends SourceOptions {
  format?: DumpFormat | 'listing' | 'elf';
  segment: string;
  output?: string;
}

export function assemble(invocation: Invocation, options: AssembleOptions, terminal: Terminal): number {
  const { segment, output, format = output?.toLowerCase().endsWith('.elf') ? 'elf' : 'listing' } = options;
  const range = parseDumpRange(segment);
  const execution = loadFiles(new Controller({ host: terminalHost(terminal) }), invocation, options, terminal);
  if (!execution) return EXIT.assemblyError;
  if (format === 'elf' && execution.program.native)
    throw new UsageError('A compiled program cannot be written as ELF again.');
  const wholes = { listing: () => listing(execution.program), elf: () => elfFileOf(execution, terminal.cwd) };
  const content = format === 'listing' || format === 'elf' ? wholes[format]() : dumpMemory(execution, range, format);
  if (content === undefined) throw new UsageError(`${segment} holds nothing to dump.`);
  if (output === undefined) terminal.write('output', content);
  else writeOutputFile(terminal.cwd, output, content);
  return 0;
}
