import type { Instruction } from './instruction.ts';
import { ADDED_INSTRUCTIONS } from './table/added.ts';
import { CONTROL } from './table/control.ts';
import { FLOAT } from './table/float.ts';
import { INTEGER } from './table/integer.ts';
import { MEMORY } from './table/memory.ts';

/** With the same fields in the same order, JavaScript engines read the rows several times faster. */
function inOneShape(row: Instruction): Instruction {
  const { op, mnemonic, encoding, operands, optional, ignored, reads, writes, accessSize, isAdded, isLikely, help } =
    row;
  return {
    op,
    mnemonic,
    encoding,
    operands,
    optional,
    ignored,
    reads,
    writes,
    class: row.class,
    accessSize,
    isAdded,
    isLikely,
    help,
  };
}

/** Every basic instruction. Where two rows match a word, the earlier one wins (`nop` before `sll`). */
export const INSTRUCTIONS: readonly Instruction[] = [
  ...INTEGER,
  ...MEMORY,
  ...CONTROL,
  ...FLOAT,
  ...ADDED_INSTRUCTIONS,
].map(inOneShape);

const BY_MNEMONIC = new Map(INSTRUCTIONS.map((instruction) => [instruction.mnemonic, instruction]));

export function instructionNamed(mnemonic: string): Instruction | undefined {
  return BY_MNEMONIC.get(mnemonic);
}
