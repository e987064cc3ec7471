import type { Program } from '../assembler/program.ts';
import { type Decoded, predecode } from '../machine/cpu/predecode.ts';

/** Numbers a program's words, so that an analysis can count by them. Code that was not assembled shares the last number. */
export class CodeIndex {
  /** One more than there are words. */
  readonly size: number;
  readonly linkDistance: number;
  private readonly decoded: (Decoded | undefined)[] = [];
  /** The stretches of consecutive words. Addresses are signed. */
  private readonly runs: { address: number; first: number; bytes: number }[] = [];

  constructor(readonly program: Program) {
    this.size = program.statements.length + 1;
    this.linkDistance = program.settings.delayedBranching ? 8 : 4;
    program.statements.forEach(({ address }, first) => {
      const run = this.runs.at(-1);
      if (run && ((run.address + run.bytes) | 0) === (address | 0)) run.bytes += 4;
      else this.runs.push({ address: address | 0, first, bytes: 4 });
    });
    Object.freeze(this);
  }

  indexOf(pc: number): number {
    const { runs } = this;
    for (let index = 0; index < runs.length; index++) {
      const offset = (pc - runs[index].address) >>> 0;
      if (offset < runs[index].bytes) return runs[index].first + (offset >>> 2);
    }
    return this.size - 1;
  }

  /** The instruction as it was assembled. */
  instructionAt(index: number): Decoded | undefined {
    const statement = this.program.statements[index];
    this.decoded[index] ??= statement && predecode(statement.word, statement.address);
    return this.decoded[index];
  }
}
