import { BinaryError, ByteReader } from './bytes.ts';
import {
  FILE_TYPE,
  HEADER_BYTES,
  MACHINE_MIPS,
  PROGRAM_HEADER_BYTES,
  SECTION_FLAG,
  SECTION_HEADER_BYTES,
  SECTION_TYPE,
  SEGMENT_FLAG,
  SEGMENT_TYPE,
  SYMBOL_BYTES,
} from './elf-constants.ts';

export interface ElfSegment {
  address: number;
  offset: number;
  bytes: Uint8Array;
  /** In memory, with the zeros that follow its bytes. */
  size: number;
  isCode: boolean;
  isWritable: boolean;
}

export interface ElfSection {
  name: string;
  type: number;
  flags: number;
  address: number;
  link: number;
  bytes: Uint8Array;
}

export interface ElfSymbol {
  name: string;
  address: number;
  size: number;
  type: number;
  isGlobal: boolean;
  /** None for a plain number. */
  section: ElfSection | undefined;
}

/** A static MIPS32 executable. */
export interface Elf {
  bigEndian: boolean;
  entry: number;
  programHeaders: { offset: number; count: number };
  segments: ElfSegment[];
  sections: ElfSection[];
}

const MACHINES: Record<number, string> = {
  2: 'SPARC',
  3: 'x86',
  20: 'PowerPC',
  21: 'PowerPC',
  22: 'S/390',
  40: 'ARM',
  62: 'x86-64',
  83: 'AVR',
  183: 'AArch64',
  243: 'RISC-V',
  258: 'LoongArch',
};
const HEADER_FLAG = { n32: 0x20, microMips: 0x0200_0000, mips16: 0x0400_0000 };
const ARCHITECTURE = { shift: 28, with64Bits: [2, 3, 4, 6, 8], release6: 9 };
/** The floating-point ABIs, in the file's ABI flags, that need 64-bit registers. */
const WIDE_FLOAT_ABIS = [4, 6, 7];
const FLOAT_ABI_OFFSET = 7;

function refuseOtherCode(flags: number): void {
  const architecture = flags >>> ARCHITECTURE.shift;
  const advice = 'Compile it with -march=mips32r2 -mabi=32.';
  if (architecture >= ARCHITECTURE.release6) throw new BinaryError(`This ELF file is for MIPS release 6. ${advice}`);
  if (flags & HEADER_FLAG.n32 || ARCHITECTURE.with64Bits.includes(architecture)) {
    throw new BinaryError(`This ELF file is for a 64-bit MIPS processor. ${advice}`);
  }
  if (flags & (HEADER_FLAG.microMips | HEADER_FLAG.mips16)) {
    throw new BinaryError('This ELF file has MIPS16 or microMIPS code. Compile it without -mips16 and -mmicromips.');
  }
}

function readSegments(file: ByteReader, { offset: start, count }: Elf['programHeaders']): ElfSegment[] {
  return Array.from({ length: count }).flatMap((_, index) => {
    const [type, offset, address, , fileSize, size, flags] = file.at(start + index * PROGRAM_HEADER_BYTES).words(8);
    if (type === SEGMENT_TYPE.interpreter) {
      throw new BinaryError('This ELF file is dynamically linked. Link it with -static.');
    }
    if (type === SEGMENT_TYPE.abiFlags && WIDE_FLOAT_ABIS.includes(file.at(offset + FLOAT_ABI_OFFSET).u8())) {
      throw new BinaryError('This ELF file needs 64-bit floating-point registers. Compile it without -mfp64.');
    }
    if (type !== SEGMENT_TYPE.load || size === 0) return [];
    if (fileSize > size || address + size > 2 ** 32)
      throw new BinaryError('The file is damaged: a segment has an impossible size.');
    const bytes = fileSize > 0 ? file.at(offset).take(fileSize) : new Uint8Array(0);
    return {
      address,
      offset,
      bytes,
      size,
      isCode: (flags & SEGMENT_FLAG.execute) !== 0,
      isWritable: (flags & SEGMENT_FLAG.write) !== 0,
    };
  });
}

function readSections(file: ByteReader, start: number, count: number, namesIndex: number): ElfSection[] {
  const sections = Array.from({ length: count }, (_, index) => {
    const [nameOffset, type, flags, address, offset, size, link] = file
      .at(start + index * SECTION_HEADER_BYTES)
      .words(10);
    const bytes = type === SECTION_TYPE.noBits ? new Uint8Array(0) : file.at(offset).take(size);
    return { nameOffset, type, flags, address, link, bytes };
  });
  const names = sections[namesIndex]?.bytes ?? new Uint8Array(0);
  return sections.map(({ nameOffset, ...section }) => ({ ...section, name: stringAt(names, nameOffset) }));
}

const MAX_NAME_BYTES = 1024;
const decoder = new TextDecoder();

export function stringAt(table: Uint8Array, offset: number): string {
  const limit = Math.min(table.length, offset + MAX_NAME_BYTES);
  let end = offset;
  while (end < limit && table[end] !== 0) end++;
  return end < limit ? decoder.decode(new Uint8Array(table.buffer, table.byteOffset + offset, end - offset)) : '';
}

/** Throws a `BinaryError` that says what else the file is. */
export function readElf(bytes: Uint8Array): Elf {
  const file = new ByteReader(bytes, bytes[5] === 2);
  file.skip(HEADER_BYTES);
  const header = file.at(16);
  const [type, machine] = [header.u16(), header.u16()];
  const is64Bit = bytes[4] === 2;
  if (machine !== MACHINE_MIPS) {
    const name = MACHINES[machine] ?? `machine ${machine}`;
    throw new BinaryError(
      `This ${is64Bit ? '64-bit ' : ''}ELF file is for another architecture, ${name}, not for MIPS. Use a cross compiler, such as mipsel-linux-gnu-gcc.`,
    );
  }
  if (is64Bit) throw new BinaryError('This is a 64-bit ELF file. Compile it with -march=mips32r2 -mabi=32.');
  if (type === FILE_TYPE.object) throw new BinaryError('This ELF file is an object file. Link it first, with -static.');
  if (type === FILE_TYPE.shared) {
    throw new BinaryError(
      'This ELF file is dynamic: a shared library or a position-independent program. Link it with -static.',
    );
  }
  if (type !== FILE_TYPE.executable) throw new BinaryError('This ELF file is no executable.');
  const [, entry, programOffset, sectionOffset, flags] = header.words(5);
  refuseOtherCode(flags);
  const [, , programCount, , sectionCount, namesIndex] = Array.from({ length: 6 }, () => header.u16());
  const programHeaders = { offset: programOffset, count: programCount };
  const segments = readSegments(file, programHeaders);
  const sections = readSections(file, sectionOffset, sectionCount, namesIndex);
  return { bigEndian: file.bigEndian, entry, programHeaders, segments, sections };
}

export function readSymbols({ sections, bigEndian }: Elf): ElfSymbol[] {
  const table = sections.find(({ type }) => type === SECTION_TYPE.symbols);
  const names = table && sections[table.link];
  if (!table || !names) return [];
  const reader = new ByteReader(table.bytes, bigEndian);
  return Array.from({ length: Math.floor(table.bytes.length / SYMBOL_BYTES) }, () => {
    const [name, address, size] = reader.words(3);
    const [info] = reader.take(2);
    return {
      name: stringAt(names.bytes, name),
      address,
      size,
      type: info % 16,
      isGlobal: info >= 16,
      section: sections[reader.u16()],
    };
  });
}

/** Empty if there is none, or if it is compressed. */
export function sectionNamed({ sections }: Elf, name: string): Uint8Array {
  const section = sections.find((one) => one.name === name && !(one.flags & SECTION_FLAG.compressed));
  return section?.bytes ?? new Uint8Array(0);
}
