import { describeFunctions } from '../analysis/unwinding.ts';
import type { Execution } from '../debugger/execution.ts';
import { writeElf } from '../formats/binary/elf-writer.ts';
import { UsageError } from './terminal.ts';

export function elfFileOf({ program, sourceMap, functions }: Execution, cwd: string): Uint8Array {
  if (program.statements.length === 0) throw new UsageError('The program has no code to write.');
  return writeElf(program, describeFunctions(sourceMap, functions), cwd);
}
