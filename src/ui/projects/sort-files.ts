import { looksLikeTrace } from '../../analysis/branch-trace/formats.ts';
import { isPredictorName } from '../../analysis/predictors/file-spec.ts';
import { programOf } from '../../assembler/language/linkage.ts';
import { byName, includedPaths, isCName, isPatternName, isSourceName } from '../../assembler/language/project-files.ts';
import { findInclude } from '../../assembler/source/find-include.ts';
import type { BinaryFile } from '../../formats/binary/bytes.ts';
import { binaryKind } from '../../formats/binary/kind.ts';
import type { SourceFile } from '../../program/program.ts';
import { attach } from './attachments.ts';
import { textOf } from './encodings.ts';
import type { Content } from './format.ts';

const DEFINES_MAIN = /^[ \t]*main[ \t]*:/m;

export const PROJECT_LIMITS = { files: 1000, bytes: 64 << 20 };

export function checkProjectSize(files: number, bytes: number): void {
  if (files > PROJECT_LIMITS.files) throw new Error(`A project has at most ${PROJECT_LIMITS.files} files.`);
  if (bytes > PROJECT_LIMITS.bytes) throw new Error(`A project has at most ${PROJECT_LIMITS.bytes >> 20} MB.`);
}

export function asSource({ name, bytes }: BinaryFile): SourceFile {
  try {
    return { name, text: textOf(bytes) };
  } catch (error) {
    throw new Error(`Cannot open ${name}. ${(error as Error).message}`);
  }
}

/** The sources, and whatever they include. */
function sourcesAmong(all: BinaryFile[], isText: (name: string) => boolean): SourceFile[] {
  const sources = all.filter(({ name }) => isText(name)).map(asSource);
  for (const { text } of sources) {
    for (const path of includedPaths(text)) {
      const found = findInclude(all, path);
      if (found && !sources.some(({ name }) => name === found.name)) sources.push(asSource(found));
    }
  }
  return sources;
}

const isTrace = ({ name, bytes }: BinaryFile) =>
  !isPatternName(name) && !isPredictorName(name) && looksLikeTrace(bytes);

type Sorted = Pick<Content, 'files' | 'attachments' | 'activeFile'>;

/** The trace is what runs. The other traces are kept as data, and the rest must be text, such as a predictor. */
export function aroundTrace(trace: BinaryFile, all: BinaryFile[]): Sorted {
  const traces = all.filter((file) => file === trace || isTrace(file));
  const files = all.filter((file) => !traces.includes(file)).map(asSource);
  return {
    files,
    activeFile: files.at(0)?.name ?? '',
    attachments: traces.map((file) => attach(file, file === trace)),
  };
}

/**
 * Which files go into the editor, which are the program, and which are data for it. Beside assembly source, a binary or
 * a trace is data. With neither, every file must be text. Throws a message for the user.
 */
export function sortFiles(all: BinaryFile[], takesTraces = true): Sorted {
  const hasAssembly = all.some(({ name }) => isSourceName(name));
  const elf = all.find((file) => binaryKind(file) === 'elf');
  const trace = takesTraces && !hasAssembly && !elf && all.find(isTrace);
  if (trace) return aroundTrace(trace, all);
  // Beside C, assembly is one more source of the ELF file.
  const runsElf = elf !== undefined && (!hasAssembly || all.some(({ name }) => isCName(name)));
  const programs = runsElf ? [elf] : all.filter((file) => !hasAssembly && binaryKind(file));
  const takesAnyText = !hasAssembly && programs.length === 0;
  const isText = (name: string) =>
    takesAnyText ||
    isSourceName(name) ||
    isPatternName(name) ||
    isPredictorName(name) ||
    (programs.length > 0 && isCName(name));
  const files = sourcesAmong(all, isText).sort(byName);
  const others = all.filter((file) => !files.some(({ name }) => name === file.name));
  const assembly = files.filter(({ name }) => isSourceName(name));
  const first = assembly.find(({ text }) => DEFINES_MAIN.test(text)) ?? assembly[0] ?? files[0];
  const activeFile = files.length > 0 ? programOf(first, files)[0].name : '';
  return { files, activeFile, attachments: others.map((file) => attach(file, programs.includes(file))) };
}
