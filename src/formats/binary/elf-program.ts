import { hex } from '../../isa/hex.ts';
import { isCodeSegment, MEMORY_LAYOUTS, segmentAt } from '../../isa/memory-layout.ts';
import { DIALECTS, layoutFor } from '../../program/dialects.ts';
import type {
  DataChunk,
  Program,
  ProgramSettings,
  ProgramSymbol,
  SourceFile,
  SourceLocation,
  Statement,
} from '../../program/program.ts';
import { splitLines } from '../../program/source-map.ts';
import { BinaryError, type BinaryFile, ByteReader } from './bytes.ts';
import { type LineRange, readLines } from './dwarf-lines.ts';
import { type Elf, type ElfSymbol, readElf, readSymbols, sectionNamed } from './elf.ts';
import { SECTION_FLAG, SETTINGS_SECTION, SETTINGS_VERSION, SYMBOL_TYPE } from './elf-constants.ts';
import { nativeLayout, type Region, refuseManySegments } from './native-layout.ts';

/** Gives the source at a path that the line table names, under the name by which the user knows it. */
export type FindSource = (path: string) => SourceFile | undefined;

export function statementsIn(chunks: DataChunk[], bigEndian: boolean): Statement[] {
  const statements: Statement[] = [];
  for (const { address, bytes } of chunks.toSorted((one, other) => one.address - other.address)) {
    const reader = new ByteReader(bytes, bigEndian);
    const isInOrder = address % 4 === 0 && address > (statements.at(-1)?.address ?? -1);
    while (isInOrder && reader.position + 4 <= bytes.length) {
      statements.push({ address: address + reader.position, word: reader.u32(), part: 0 });
    }
  }
  return statements;
}

/** With the settings that a compiled program needs, whatever was chosen. */
export function nativeSettings(chosen: ProgramSettings, bigEndian: boolean): ProgramSettings {
  return {
    ...chosen,
    strict: false,
    memoryConfiguration: 'Default',
    delayedBranching: true,
    selfModifyingCode: false,
    ...(chosen.fragment && { fragment: false }),
    bigEndian,
  };
}

/** Gives statements their lines, and returns the sources that were found. */
function addLines(statements: Statement[], ranges: LineRange[], findSource: FindSource): SourceFile[] {
  const files = new Map<string, { source: SourceFile | undefined; lines: string[] }>();
  function locate({ path, line }: LineRange): SourceLocation {
    let file = files.get(path);
    if (!file) {
      const source = findSource(path);
      file = { source, lines: splitLines(source?.text ?? '') };
      files.set(path, file);
    }
    const text = file.lines[line - 1] ?? '';
    const name = file.source?.name ?? path.slice(path.lastIndexOf('/') + 1);
    return { file: name, line, column: text.length - text.trimStart().length + 1, length: text.trim().length };
  }

  let index = 0;
  let started: LineRange | undefined;
  for (const range of ranges) {
    const location = locate(range);
    const startsLine = range.isStatement && (range.line !== started?.line || range.path !== started.path);
    if (startsLine) started = range;
    while (statements[index]?.address < range.from) index++;
    for (; statements[index]?.address < range.to; index++) {
      const statement = statements[index];
      statement.location = location;
      statement.part = startsLine && statement.address === range.from ? 0 : (statements[index - 1]?.part ?? 0) + 1;
    }
  }
  return [...new Map([...files.values()].flatMap(({ source }) => (source ? [[source.name, source]] : []))).values()];
}

/** Of several at an address the last is shown, so the name that a programmer would write comes last. */
function labelsOf(symbols: ElfSymbol[]): ProgramSymbol[] {
  const obscurity = ({ name, type, isGlobal }: ElfSymbol) =>
    (type === SYMBOL_TYPE.none ? 100 : 0) + 2 * name.search(/[^_]|$/) + (isGlobal ? 0 : 1);
  return symbols
    .filter(
      ({ name, type, section }) =>
        name !== '' && type <= SYMBOL_TYPE.function && section && section.flags & SECTION_FLAG.allocate,
    )
    .sort((one, other) => one.address - other.address || obscurity(other) - obscurity(one))
    .map(({ name, address, size, isGlobal, section }) => {
      const isCode = ((section?.flags ?? 0) & SECTION_FLAG.execute) !== 0;
      return { name, address, kind: isCode ? 'code' : 'data', size: isCode ? 0 : size, global: isGlobal };
    });
}

/** What `phobos assemble` has noted, by which the file runs exactly as its source does. */
function assembledWith(
  elf: Elf,
  chosen: ProgramSettings,
): Pick<Program, 'settings' | 'hasUtf8Strings' | 'layout' | 'reading'> | undefined {
  const bytes = sectionNamed(elf, SETTINGS_SECTION);
  if (bytes.length === 0) return undefined;
  let noted: Record<string, unknown>;
  try {
    noted = { ...JSON.parse(new TextDecoder().decode(bytes)) };
  } catch {
    noted = {};
  }
  if (Number(noted.version) > SETTINGS_VERSION) throw new BinaryError('A newer Phobos wrote this file.');
  const memoryConfiguration = String(noted.memoryConfiguration) as ProgramSettings['memoryConfiguration'];
  if (!Object.hasOwn(MEMORY_LAYOUTS, memoryConfiguration))
    throw new BinaryError('The file is damaged: its settings cannot be read.');
  const [strict, delayedBranching, selfModifyingCode, hasUtf8Strings] = [
    'strict',
    'delayedBranching',
    'selfModifyingCode',
    'hasUtf8Strings',
  ].map((key) => noted[key] === true);
  const { bigEndian } = elf;
  const isGnu = noted.dialect === 'gnu';
  const layout = layoutFor(memoryConfiguration, DIALECTS[isGnu ? 'gnu' : 'mars'].runtime);
  const heapBase = Number(noted.heapBase) >>> 0;
  return {
    ...(isGnu && { reading: { dialect: 'gnu', notes: [] } }),
    layout: noted.heapBase && segmentAt(layout, heapBase)?.name === 'data' ? { ...layout, heapBase } : layout,
    settings: { ...chosen, strict, memoryConfiguration, bigEndian, delayedBranching, selfModifyingCode },
    hasUtf8Strings,
  };
}

/** Sections tell code from the constants beside it, but a file need not have any. */
function codeOf({ sections, segments }: Elf): DataChunk[] {
  const isLoaded = ({ address, bytes }: DataChunk) =>
    bytes.length > 0 &&
    segments.some((segment) => segment.address <= address && address + bytes.length <= segment.address + segment.size);
  const marked = sections.filter((section) => section.flags & SECTION_FLAG.execute && isLoaded(section));
  return marked.length > 0 ? marked : segments.filter(({ isCode }) => isCode);
}

function nativeParts(name: string, elf: Elf, code: DataChunk[], symbols: ElfSymbol[], chosen: ProgramSettings) {
  const { segments, programHeaders } = elf;
  const codeRegions = segments.flatMap(({ address, size, isWritable }): Region[] => {
    const inside = code.filter((chunk) => chunk.address >= address && chunk.address < address + size);
    const from = Math.min(...inside.map((chunk) => chunk.address));
    const to = Math.max(...inside.map((chunk) => chunk.address + chunk.bytes.length));
    return inside.length > 0 ? [{ address: from, size: to - from, isCode: true, isWritable }] : [];
  });
  const regions = [...codeRegions, ...segments.map((segment) => ({ ...segment, isCode: false }))];
  const home = segments.find(
    ({ offset, bytes }) => offset <= programHeaders.offset && programHeaders.offset < offset + bytes.length,
  );
  const address = home ? home.address + programHeaders.offset - home.offset : 0;
  return {
    settings: nativeSettings(chosen, elf.bigEndian),
    hasUtf8Strings: true,
    layout: nativeLayout(regions, symbols.find((symbol) => symbol.name === '_gp')?.address),
    native: { name, programHeaders: { address, count: home ? programHeaders.count : 0 } },
  };
}

export function elfProgram({ name, bytes }: BinaryFile, chosen: ProgramSettings, findSource: FindSource): Program {
  const elf = readElf(bytes);
  const { entry, segments } = elf;
  refuseManySegments(segments.length);
  const code = codeOf(elf);
  const symbols = readSymbols(elf);
  const assembled = assembledWith(elf, chosen);
  const parts = assembled ?? nativeParts(name, elf, code, symbols, chosen);
  const inCode = ({ address }: { address: number }) => isCodeSegment(segmentAt(parts.layout, address));
  let statements: Statement[] | undefined;
  function listStatements(): Statement[] {
    // A native layout is made around the code, so all of it lies within.
    statements ??= assembled ? statementsIn(code, elf.bigEndian).filter(inCode) : statementsIn(code, elf.bigEndian);
    return statements;
  }
  const holdsEntry = ({ address, bytes }: DataChunk) =>
    address % 4 === 0 && address <= entry && entry + 4 <= address + bytes.length;
  if (entry % 4 !== 0 || !code.some(holdsEntry) || !inCode({ address: entry })) {
    throw new BinaryError(`There is no code at the file's entry point, ${hex(entry)}.`);
  }
  const ranges = readLines(elf);
  const sources = ranges.length > 0 ? addLines(listStatements(), ranges, findSource) : [];
  const data = segments
    .filter(({ isCode }) => !(assembled && isCode))
    .map(({ address, bytes }) => ({ address, bytes: bytes.slice() }));
  return {
    ...parts,
    entry,
    // A C library has over a hundred thousand, which a plain run never looks at.
    get statements() {
      return listStatements();
    },
    set statements(given) {
      statements = given;
    },
    data,
    symbols: labelsOf(symbols),
    sources,
  };
}
