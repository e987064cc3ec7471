import { mainFirst } from '../../assembler/language/project-files.ts';
import type { SourceFile } from '../../assembler/program.ts';
import { decodeSource, MAX_SOURCE_FILE_BYTES, NotTextError } from '../../formats/text.ts';
import { assemble } from '../simulator/actions.ts';
import { revealPanel } from '../stores/navigation.ts';
import { showError, showNotice } from '../stores/notice.ts';
import {
  addFiles,
  BLANK_FILE,
  replaceProject,
  restoreReplaced,
  selectActiveFile,
  useProject,
} from '../stores/project.ts';
import { download } from './transfer.ts';

export const FILE_INPUT_ID = 'open-file';

const namesOf = (files: readonly SourceFile[]) => files.map(({ name }) => name).join(', ');

function openSources(files: SourceFile[], message = `Opened ${namesOf(files)}.`): void {
  replaceProject(...files);
  revealPanel('editor');
  assemble(message);
}

export function openSource(file: SourceFile, message?: string): void {
  openSources([file], message);
}

export function newFile(): void {
  openSource(BLANK_FILE, 'Started a new file.');
}

export function undoReplace(): void {
  restoreReplaced();
  assemble(`Brought back ${useProject.getState().activeFile}.`);
}

export function chooseFile(): void {
  document.getElementById(FILE_INPUT_ID)?.click();
}

async function readSource(file: File): Promise<SourceFile> {
  try {
    if (file.size > MAX_SOURCE_FILE_BYTES) throw NotTextError.tooLarge();
    return { name: file.name, text: decodeSource(new Uint8Array(await file.arrayBuffer())) };
  } catch (error) {
    throw new Error(`Cannot open ${file.name}. ${(error as Error).message}`);
  }
}

/** If one of the files is not text, nothing changes. */
function withSources(files: File[], use: (sources: SourceFile[]) => void): void {
  if (files.length > 0) Promise.all(files.map(readSource)).then(use).catch(showError);
}

/** Assignments are read by code that loads when one is first opened. */
export function withAssignments(use: (module: typeof import('../assignments/open.ts')) => unknown): void {
  import('../assignments/open.ts').then(use).catch(showError);
}

/** Makes the files that were picked or dropped the whole project. A test file among them gives its tests. */
export function openFiles(files: File[]): void {
  withSources(files, (all) => {
    const json = all.find(({ name }) => /\.json$/i.test(name));
    const sources = mainFirst(all.filter((file) => file !== json));
    if (json) withAssignments(({ openJson }) => openJson(json, sources));
    else openSources(sources);
  });
}

export function addPickedFiles(files: File[]): void {
  withSources(files, (sources) => {
    addFiles(sources);
    assemble(`Added ${namesOf(sources)}.`);
  });
}

export function saveFile(): void {
  const { name, text } = selectActiveFile(useProject.getState());
  download(name, text);
  showNotice({ tone: 'info', text: `Saved ${name} as a download.` });
}
