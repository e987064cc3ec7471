import type { CodeIndex } from '../code-index.ts';
import { InstructionWalk } from '../instruction-walk.ts';
import { type Below, Cache } from './cache.ts';
import { type CacheSpecs, parseCacheSpec } from './settings.ts';

/** An instruction cache and a data cache, and a second level that they share. Each is optional. */
export class CacheHierarchy extends InstructionWalk {
  readonly needsAccesses = true;
  readonly instruction: Cache | undefined;
  readonly data: Cache | undefined;
  readonly second: Cache | undefined;
  private by = 0;
  private readonly below: Below | undefined;

  constructor(code: CodeIndex, specs: CacheSpecs) {
    super(code);
    const create = (spec: string | undefined) =>
      spec === undefined ? undefined : new Cache(parseCacheSpec(spec), code.size);
    this.instruction = create(specs.instruction);
    this.data = create(specs.data);
    const second = create(specs.second);
    this.second = second;
    this.below =
      second &&
      ((address, bytes, isWrite) => {
        for (let offset = 0; offset < bytes; offset += second.settings.block)
          second.access(address + offset, isWrite, this.by, this.steps, undefined);
      });
  }

  protected override fetch(pc: number): void {
    this.by = this.code.indexOf(pc);
    this.instruction?.access(pc, false, this.by, this.steps, this.below);
  }

  /** As in MARS, the kernel's data and the devices are not cached, and a double is two words. */
  protected override access(_: number, address: number, isStore: boolean): void {
    const { data, code, by } = this;
    const { dataBase, externBase, stackTop } = code.program.layout;
    if (!data || address >>> 0 < Math.min(dataBase, externBase) || address >>> 0 > stackTop + 3) return;
    data.access(address, isStore, by, this.steps, this.below);
    if (code.instructionAt(by)?.instruction.accessSize === 8)
      data.access(address + 4, isStore, by, this.steps, this.below);
  }
}
