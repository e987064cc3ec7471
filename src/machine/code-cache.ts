import { isCodeSegment } from '../isa/memory-layout.ts';
import { Compiler, type Tier } from './compiler/compiler.ts';
import type { Target } from './compiler/site.ts';
import { CodeRegion } from './cpu/code-region.ts';
import { type Decoded, isTransfer, predecode } from './cpu/predecode.ts';
import type { Probes, SelectiveProbe } from './probes.ts';
import { asSpimRuns } from './spim/instructions.ts';

/** Where a branch leads that cannot reach its label. No layout has memory there. */
export const OUT_OF_REACH = 0x6000_0000;

/** What a machine has made of its text segments: decoded instructions and compiled functions, kept true to memory. */
export class CodeCache {
  /** By the address of the branch. */
  readonly farLabels: ReadonlyMap<number, string>;
  private readonly regions: CodeRegion[];
  private readonly compilers = new Map<CodeRegion | undefined, Compiler>();

  constructor(
    private readonly machine: Target & { probes: Probes },
    tier: Tier,
  ) {
    const { program, memory } = machine;
    this.farLabels = new Map(program.farBranches?.map(({ address, label }) => [address, label]));
    this.regions = program.layout.segments
      .filter(isCodeSegment)
      .map((segment) => new CodeRegion(memory.storage, segment));
    const usesWasm = memory.storage.wasm !== undefined && tier !== 'interpreter';
    for (const region of usesWasm ? this.regions : []) {
      const instructionAt = (address: number) => this.unobservedAt(address, region);
      this.compilers.set(region, new Compiler(machine, region, instructionAt, tier));
    }
    memory.onCodeChange = (address, length) => {
      for (const region of this.regions) region.forget(address, length);
    };
  }

  regionAt(address: number): CodeRegion | undefined {
    for (const region of this.regions) if (region.contains(address)) return region;
    return undefined;
  }

  compilerOf(region: CodeRegion | undefined): Compiler | undefined {
    return this.compilers.get(region);
  }

  decodedAt(address: number, region = this.regionAt(address)): Decoded | undefined {
    const known = region?.get(address);
    if (known) return known;
    const { memory, program, registers } = this.machine;
    const word = memory.peek(address) ?? 0;
    const plain = predecode(word, address);
    if (!plain || (plain.instruction.isAdded && program.settings.strict)) return undefined;
    const decoded = registers.isSpim ? asSpimRuns(plain, word) : plain;
    if (isTransfer(decoded) && this.farLabels.has(address)) decoded.immediate = OUT_OF_REACH;
    region?.remember(address, decoded);
    return decoded;
  }

  /** Keeps the instructions that a probe observes from running unseen. */
  hold({ address, when }: SelectiveProbe): void {
    if (address !== undefined) this.regionAt(address)?.hold(address);
    else if (when) for (const region of this.regions) region.holdWhere(when);
  }

  dropCompiled(): void {
    for (const compiler of this.compilers.values()) compiler.dropAll();
  }

  private unobservedAt(address: number, region: CodeRegion): Decoded | undefined {
    const { memory, probes, registers } = this.machine;
    const decoded =
      region.contains(address) && memory.holdsInstruction(address) ? this.decodedAt(address, region) : undefined;
    // SPIM's likely branches skip an instruction even without delay slots, which compiled code does not know.
    if (registers.isSpim && decoded?.instruction.isLikely) return undefined;
    return decoded && !probes.singleOut(decoded) ? decoded : undefined;
  }
}
