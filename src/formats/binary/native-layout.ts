import { hex } from '../../isa/hex.ts';
import { MEMORY_LAYOUTS, type MemoryLayout, type Segment } from '../../isa/memory-layout.ts';
import { BinaryError } from './bytes.ts';

/** Memory that a file asks for. */
export interface Region {
  address: number;
  size: number;
  isCode: boolean;
  isWritable: boolean;
}

const NATIVE_LIMITS = { imageBytes: 256 << 20, codeBytes: 16 << 20, heapBytes: 256 << 20, segments: 32 };

const PAGE = 4096;
const STACK: Segment = { name: 'stack', start: 0x7f80_0000, end: 0x8000_0000 };
/** For a program with no data of its own below the stack. */
const SPARE_HEAP_BASE = 0x1000_0000;

/** Whole pages. One that several regions share can do all that any of them can. */
function segmentsOf(regions: Region[]): Segment[] {
  const spans = regions.map((region) => ({
    ...region,
    start: Math.floor(region.address / PAGE) * PAGE,
    end: Math.ceil((region.address + region.size) / PAGE) * PAGE,
  }));
  const edges = [...new Set(spans.flatMap(({ start, end }) => [start, end]))].sort((one, other) => one - other);
  const segments: Segment[] = [];
  edges.slice(1).forEach((end, index) => {
    const start = edges[index];
    const here = spans.filter((span) => span.start <= start && end <= span.end);
    if (here.length === 0) return;
    const name = here.some(({ isCode }) => isCode) ? 'text' : 'data';
    const isWritable = here.some((span) => span.isWritable);
    const last = segments.at(-1);
    if (last?.end === start && last.name === name && last.isWritable === isWritable) last.end = end;
    else segments.push({ name, start, end, isWritable });
  });
  return segments;
}

export function refuseManySegments(count: number): void {
  if (count > NATIVE_LIMITS.segments)
    throw new BinaryError(`The program has more than ${NATIVE_LIMITS.segments} segments.`);
}

function refuseOversized(segments: Segment[]): void {
  const bytesOf = (some: Segment[]) => some.reduce((sum, { start, end }) => sum + end - start, 0);
  const { imageBytes, codeBytes } = NATIVE_LIMITS;
  if (bytesOf(segments) > imageBytes)
    throw new BinaryError(`The program takes more than ${imageBytes >> 20} MB of memory.`);
  if (bytesOf(segments.filter(({ name }) => name === 'text')) > codeBytes) {
    throw new BinaryError(`The program has more than ${codeBytes >> 20} MB of code.`);
  }
}

/** The file's own memory, then a heap, with a stack and the devices where MARS has them. */
export function nativeLayout(regions: Region[], globalPointer = 0): MemoryLayout {
  const own = segmentsOf(regions);
  refuseOversized(own);
  const fixed = [STACK, ...MEMORY_LAYOUTS.Default.segments.filter(({ name }) => name === 'mmio')];
  const clash = own.find(({ start, end }) => fixed.some((other) => start < other.end && other.start < end));
  if (clash) throw new BinaryError(`The program's memory at ${hex(clash.start)} overlaps the stack or the devices.`);

  const heapBase = own.findLast(({ end }) => end < STACK.start)?.end ?? SPARE_HEAP_BASE;
  const heapEnd = Math.min(heapBase + NATIVE_LIMITS.heapBytes, STACK.start);
  const firstData = regions.find(({ isCode, isWritable }) => isWritable && !isCode)?.address ?? heapBase;
  return {
    ...MEMORY_LAYOUTS.Default,
    segments: [...own, { name: 'data' as const, start: heapBase, end: heapEnd }, ...fixed].sort(
      (one, other) => one.start - other.start,
    ),
    textBase: regions.find(({ isCode }) => isCode)?.address ?? heapBase,
    dataBase: firstData - (firstData % 4),
    heapBase,
    globalPointer,
  };
}
