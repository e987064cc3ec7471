import { ARITHMETIC } from './arithmetic.ts';
import { BRANCHES } from './branches.ts';
import { LOADS_AND_STORES } from './memory.ts';
import type { PseudoRow } from './row.ts';

/** Every pseudo-instruction, and the extra forms of basic mnemonics. One row for each mnemonic. */
export const PSEUDO_INSTRUCTIONS: readonly PseudoRow[] = [...ARITHMETIC, ...BRANCHES, ...LOADS_AND_STORES];

const BY_MNEMONIC = new Map(PSEUDO_INSTRUCTIONS.map((row) => [row.mnemonic, row]));

export function pseudoNamed(mnemonic: string): PseudoRow | undefined {
  return BY_MNEMONIC.get(mnemonic);
}
