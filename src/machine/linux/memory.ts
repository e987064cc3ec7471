import { segmentAt } from '../../isa/memory-layout.ts';
import { Slot } from '../cpu/register-file.ts';
import { PAGE_SIZE } from '../memory/storage.ts';
import type { System } from '../syscalls/service.ts';
import { type Call, type Calls, ERROR } from './call.ts';

const MAP_FIXED = 0x10;
const MAP_ANONYMOUS = 0x800;

const wholePages = (bytes: number) => Math.ceil(bytes / PAGE_SIZE) * PAGE_SIZE;
const heapEnd = ({ program: { layout } }: System) => segmentAt(layout, layout.heapBase)?.end ?? 0;

/** Mappings fill the heap's segment from its end down, and the break grows toward them. */
const lowestMapped = (machine: System) => machine.system.mappings.at(-1)?.start ?? heapEnd(machine);

const map: Call = (machine, [, length, , flags]) => {
  const { system, memory, registers } = machine;
  if (length === 0 || flags & MAP_FIXED || !(flags & MAP_ANONYMOUS)) return ERROR.invalid;
  const size = wholePages(length);
  let end = heapEnd(machine);
  for (const mapping of system.mappings)
    if (end - mapping.end < size) end = mapping.start;
    else break;
  const start = end - size;
  if (start < registers.words[Slot.HeapPointer] >>> 0) return ERROR.noMemory;
  memory.wipePages(start, size);
  system.mappings = [...system.mappings, { start, end }].sort((one, other) => other.start - one.start);
  return start;
};

export const MEMORY_CALLS: Calls = {
  brk(machine, [wanted]) {
    const { memory, program, registers } = machine;
    const current = registers.words[Slot.HeapPointer] >>> 0;
    if (wanted < program.layout.heapBase || wanted > lowestMapped(machine)) return current;
    memory.wipePages(wholePages(current), wholePages(wanted) - wholePages(current));
    registers.words[Slot.HeapPointer] = wanted;
    return wanted;
  },
  mmap: map,
  mmap2: map,
  munmap({ system }, [from, length]) {
    const to = from + wholePages(length);
    const parts = system.mappings.flatMap(({ start, end }) => [
      { start: Math.max(start, to), end },
      { start, end: Math.min(end, from) },
    ]);
    system.mappings = parts.filter(({ start, end }) => start < end);
    return 0;
  },
  // `realloc` then copies.
  mremap: () => ERROR.noMemory,
  mprotect: () => 0,
  madvise: () => 0,
  cacheflush: () => 0,
};
