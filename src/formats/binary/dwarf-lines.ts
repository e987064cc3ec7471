import { BinaryError, ByteReader } from './bytes.ts';
import { type Elf, sectionNamed, stringAt } from './elf.ts';

/** Code that one source line gave. */
export interface LineRange {
  from: number;
  to: number;
  path: string;
  line: number;
  /** The compiler recommends it as a place to stop. */
  isStatement: boolean;
}

export enum LineOp {
  Extended = 0,
  Copy = 1,
  AdvancePc = 2,
  AdvanceLine = 3,
  SetFile = 4,
  NegateStatement = 6,
  ConstantAddPc = 8,
  FixedAdvancePc = 9,
}

export enum ExtendedOp {
  EndSequence = 1,
  SetAddress = 2,
}

const FORM = { string: 0x08, strp: 0x0e, udata: 0x0f, lineStrp: 0x1f, data1: 0x0b, data2: 0x05, data16: 0x1e };
const CONTENT = { path: 1, directory: 2 };

interface Header {
  instructionBytes: number;
  isStatement: boolean;
  lineBase: number;
  lineRange: number;
  /** By standard opcode, from 1. */
  operandCounts: Uint8Array;
  paths: string[];
}

const inFolder = (folder: string | undefined, name: string) =>
  !folder || name.startsWith('/') ? name : `${folder}/${name}`;

function readForm(reader: ByteReader, form: number, elf: Elf): string | number {
  // biome-ignore format: a line for each form reads as a table
  switch (form) {
    case FORM.string: return reader.string();
    case FORM.strp: return stringAt(sectionNamed(elf, '.debug_str'), reader.u32());
    case FORM.lineStrp: return stringAt(sectionNamed(elf, '.debug_line_str'), reader.u32());
    case FORM.udata: return reader.leb();
    case FORM.data1: return reader.u8();
    case FORM.data2: return reader.u16();
    case FORM.data16: return reader.skip(16);
    default: throw new BinaryError('The line table has an unknown form.');
  }
}

/** From version 5 on, a table says which fields its entries have. */
function readDescribedTable(reader: ByteReader, elf: Elf, folders: string[]): string[] {
  const fields = Array.from({ length: reader.u8() }, () => [reader.leb(), reader.leb()]);
  return Array.from({ length: Math.min(reader.leb(), reader.bytes.length) }, () => {
    const entry = new Map(fields.map(([content, form]) => [content, readForm(reader, form, elf)]));
    return inFolder(folders[Number(entry.get(CONTENT.directory))], String(entry.get(CONTENT.path)));
  });
}

function readPaths(reader: ByteReader, version: number, elf: Elf): string[] {
  if (version >= 5) return readDescribedTable(reader, elf, readDescribedTable(reader, elf, []));
  const folders = [''];
  for (let folder = reader.string(); folder !== ''; folder = reader.string()) folders.push(folder);
  const paths = [''];
  for (let name = reader.string(); name !== ''; name = reader.string()) {
    const [folder] = [reader.leb(), reader.leb(), reader.leb()];
    paths.push(inFolder(folders[folder], name));
  }
  return paths;
}

function readHeader(unit: ByteReader, elf: Elf): Header {
  const version = unit.u16();
  if (version >= 5) unit.skip(2);
  const header = unit.part(unit.u32());
  const instructionBytes = header.u8();
  if (version >= 4) header.skip(1);
  const isStatement = header.u8() !== 0;
  const [lineBase] = Int8Array.of(header.u8());
  const lineRange = header.u8();
  const operandCounts = header.take(Math.max(0, header.u8() - 1));
  return { instructionBytes, isStatement, lineBase, lineRange, operandCounts, paths: readPaths(header, version, elf) };
}

/** Runs a unit's line program. Of several rows at one address the last counts, unless only an earlier one is a statement. */
function readUnit(unit: ByteReader, elf: Elf, ranges: LineRange[]): void {
  const { instructionBytes, isStatement, lineBase, lineRange, operandCounts, paths } = readHeader(unit, elf);
  const firstSpecial = operandCounts.length + 1;
  const initial = { address: 0, file: 1, line: 1, isStatement };
  let row = { ...initial };
  let open: typeof row | undefined;
  function addRow(): void {
    if (open && row.address > open.address) {
      ranges.push({
        from: open.address,
        to: row.address,
        path: paths[open.file] ?? '',
        line: open.line,
        isStatement: open.isStatement,
      });
    }
    if (open?.address !== row.address || row.isStatement || !open.isStatement) open = { ...row };
  }
  const advanceOf = (opcode: number) => instructionBytes * Math.floor((opcode - firstSpecial) / lineRange);

  while (!unit.isAtEnd) {
    const opcode = unit.u8();
    if (opcode >= firstSpecial) {
      row.address += advanceOf(opcode);
      row.line += lineBase + ((opcode - firstSpecial) % lineRange);
      addRow();
    } else if (opcode === LineOp.Extended) {
      const operation = unit.part(unit.leb());
      const kind = operation.u8();
      if (kind === ExtendedOp.SetAddress) row.address = operation.u32();
      if (kind !== ExtendedOp.EndSequence) continue;
      addRow();
      [row, open] = [{ ...initial }, undefined];
    } else {
      // biome-ignore format: a line for each opcode reads as a table
      switch (opcode) {
        case LineOp.Copy: addRow(); break;
        case LineOp.AdvancePc: row.address += instructionBytes * unit.leb(); break;
        case LineOp.AdvanceLine: row.line += unit.leb(true); break;
        case LineOp.SetFile: row.file = unit.leb(); break;
        case LineOp.NegateStatement: row.isStatement = !row.isStatement; break;
        case LineOp.ConstantAddPc: row.address += advanceOf(255); break;
        case LineOp.FixedAdvancePc: row.address += unit.u16(); break;
        default: for (let left = operandCounts[opcode - 1]; left > 0; left--) unit.leb();
      }
    }
  }
}

/** The line tables of DWARF 2 to 5, in order of address. A program runs without them, so damage only ends them early. */
export function readLines(elf: Elf): LineRange[] {
  const reader = new ByteReader(sectionNamed(elf, '.debug_line'), elf.bigEndian);
  const ranges: LineRange[] = [];
  try {
    while (!reader.isAtEnd) readUnit(reader.part(reader.u32()), elf, ranges);
  } catch (error) {
    if (!(error instanceof BinaryError)) throw error;
  }
  return ranges.filter(({ line }) => line > 0).sort((one, other) => one.from - other.from);
}
