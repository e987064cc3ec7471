import type { Instruction } from './instruction.ts';
import { CONTROL } from './table/control.ts';
import { FLOAT } from './table/float.ts';
import { INTEGER } from './table/integer.ts';
import { MEMORY } from './table/memory.ts';

/** Every basic instruction. Where two rows match a word, the earlier one wins (`nop` before `sll`). */
export const INSTRUCTIONS: readonly Instruction[] = [...INTEGER, ...MEMORY, ...CONTROL, ...FLOAT];

const BY_MNEMONIC = new Map(INSTRUCTIONS.map((instruction) => [instruction.mnemonic, instruction]));

export function instructionNamed(mnemonic: string): Instruction | undefined {
  return BY_MNEMONIC.get(mnemonic);
}
