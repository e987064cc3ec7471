import { Controller } from '../../debugger/controller.ts';
import { dumpMemory } from '../../debugger/dump.ts';
import type { DumpFormat } from '../../formats/dump.ts';
import { listing } from '../../formats/listing.ts';
import { EXIT, type Invocation, loadFiles, type SourceOptions } from '../program-command.ts';
import { parseDumpRange } from '../ranges.ts';
import { writeOutputFile } from '../source-files.ts';
import { type Terminal, UsageError } from '../terminal.ts';
import { terminalHost } from '../terminal-host.ts';

export interface AssembleOptions extends SourceOptions {
  format: DumpFormat | 'listing';
  segment: string;
  output?: string;
}

export function assemble(invocation: Invocation, options: AssembleOptions, terminal: Terminal): number {
  const { format, segment, output } = options;
  const range = parseDumpRange(segment);
  const execution = loadFiles(new Controller({ host: terminalHost(terminal) }), invocation, options, terminal);
  if (!execution) return EXIT.assemblyError;
  const content = format === 'listing' ? listing(execution.program) : dumpMemory(execution, range, format);
  if (content === undefined) throw new UsageError(`${segment} holds nothing to dump.`);
  if (output === undefined) terminal.write('output', content);
  else writeOutputFile(terminal.cwd, output, content);
  return 0;
}
