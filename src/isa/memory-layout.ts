export type SegmentName = 'text' | 'data' | 'stack' | 'ktext' | 'kdata' | 'mmio';

/** Mapped addresses, from `start` up to but not including `end`. Addresses are unsigned everywhere. */
export interface Segment {
  name: SegmentName;
  start: number;
  end: number;
  /** For a compiled program, whose file says so. Without it, the kind of segment and the settings decide. */
  isWritable?: boolean;
}

export interface MemoryLayout {
  /** In order of address. Any address outside them is an address error. */
  segments: readonly Segment[];
  textBase: number;
  dataBase: number;
  externBase: number;
  heapBase: number;
  kernelTextBase: number;
  kernelDataBase: number;
  mmioBase: number;
  exceptionHandler: number;
  globalPointer: number;
  stackPointer: number;
  /** The address of the stack's highest word. */
  stackTop: number;
  /** Every address fits in 15 bits, which shortens some expansions. */
  compact: boolean;
}

const COMPACT_KERNEL: Segment[] = [
  { name: 'ktext', start: 0x4000, end: 0x4ffc },
  { name: 'kdata', start: 0x5000, end: 0x7eff },
  { name: 'mmio', start: 0x7f00, end: 0x7fff },
];

const COMPACT = {
  externBase: 0x1000,
  kernelTextBase: 0x4000,
  kernelDataBase: 0x5000,
  mmioBase: 0x7f00,
  exceptionHandler: 0x4180,
  globalPointer: 0x1800,
  compact: true,
};

/** MARS's three memory configurations. */
export const MEMORY_LAYOUTS = {
  Default: {
    segments: [
      { name: 'text', start: 0x0040_0000, end: 0x0080_0000 },
      { name: 'data', start: 0x1000_0000, end: 0x1040_0000 },
      { name: 'stack', start: 0x7fc0_0000, end: 0x8000_0000 },
      { name: 'ktext', start: 0x8000_0000, end: 0x8040_0000 },
      { name: 'kdata', start: 0x9000_0000, end: 0x9040_0000 },
      { name: 'mmio', start: 0xffff_0000, end: 0xffff_ffff },
    ],
    textBase: 0x0040_0000,
    dataBase: 0x1001_0000,
    externBase: 0x1000_0000,
    heapBase: 0x1004_0000,
    kernelTextBase: 0x8000_0000,
    kernelDataBase: 0x9000_0000,
    mmioBase: 0xffff_0000,
    exceptionHandler: 0x8000_0180,
    globalPointer: 0x1000_8000,
    stackPointer: 0x7fff_effc,
    stackTop: 0x7fff_fffc,
    compact: false,
  },
  CompactDataAtZero: {
    ...COMPACT,
    segments: [
      { name: 'data', start: 0, end: 0x3000 },
      { name: 'text', start: 0x3000, end: 0x3ffc },
      ...COMPACT_KERNEL,
    ],
    textBase: 0x3000,
    dataBase: 0,
    heapBase: 0x2000,
    stackPointer: 0x2ffc,
    stackTop: 0x2ffc,
  },
  CompactTextAtZero: {
    ...COMPACT,
    segments: [
      { name: 'text', start: 0, end: 0x0ffc },
      { name: 'data', start: 0x1000, end: 0x4000 },
      ...COMPACT_KERNEL,
    ],
    textBase: 0,
    dataBase: 0x2000,
    heapBase: 0x3000,
    stackPointer: 0x3ffc,
    stackTop: 0x3ffc,
  },
} satisfies Record<string, MemoryLayout>;

export type MemoryConfiguration = keyof typeof MEMORY_LAYOUTS;

export function segmentAt(layout: MemoryLayout, address: number): Segment | undefined {
  return layout.segments.find(({ start, end }) => address >= start && address < end);
}

export function isCodeSegment(segment: Segment | undefined): boolean {
  return segment?.name === 'text' || segment?.name === 'ktext';
}
