import { isCodeSegment } from '../isa/memory-layout.ts';
import { isFragment } from '../program/fragment.ts';
import type { Program } from '../program/program.ts';
import { BranchTable } from './branch-table.ts';
import { CallStack } from './call-stack.ts';
import { EntryTable } from './compiler/entry-table.ts';
import { CodeRegion } from './cpu/code-region.ts';
import { Memory } from './memory/memory.ts';
import { SparePages } from './memory/spare-pages.ts';
import { PAGE_SIZE } from './memory/storage.ts';
import { TraceBuffer } from './trace-buffer.ts';

/** Room for branches that a program writes for itself. */
const SPARE_BRANCH_SITES = 16_384;

export const branchSitesOf = ({ statements }: Program) => statements.length + SPARE_BRANCH_SITES;

/** The bytes for all the parts of a machine. The first page is the registers'. */
export function storageNeeded(program: Program, hasPredictor: boolean): number {
  const sizes = [
    Memory.storageNeeded(program.layout),
    hasPredictor ? BranchTable.storageNeeded(branchSitesOf(program)) : 0,
    isFragment(program) ? SparePages.BYTES : 0,
    CallStack.BYTES,
    TraceBuffer.BYTES,
    ...program.layout.segments.filter(isCodeSegment).map(EntryTable.storageNeeded),
    ...program.layout.segments.filter(isCodeSegment).map(CodeRegion.storageNeeded),
  ];
  return sizes.reduce((sum, size) => sum + size + PAGE_SIZE, PAGE_SIZE);
}
