import { PSEUDO_INSTRUCTIONS } from './pseudo/table.ts';

/** A reader need not know that the size of a number picks the expansion. */
function readable(operands: string): string {
  return operands
    .replace(/[sui](?:16|32)/, 'imm')
    .replace('u5', 'shamt')
    .replace('target', 'label');
}

/** For the editor: each pseudo-instruction, and each basic mnemonic that has extra forms. */
export const PSEUDO_HELP: readonly { mnemonic: string; help: string; forms: string[] }[] = PSEUDO_INSTRUCTIONS.map(
  ({ mnemonic, help, forms }) => {
    const all = forms({ compact: false, delayedBranching: false }).map(([operands]) => readable(operands));
    return { mnemonic, help, forms: [...new Set(all)] };
  },
);
