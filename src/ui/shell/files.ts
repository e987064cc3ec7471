import type { SourceFile } from '../../assembler/program.ts';
import { decodeSource, MAX_SOURCE_FILE_BYTES, NotTextError } from '../../formats/text.ts';
import { assemble } from '../simulator/actions.ts';
import { revealPanel } from '../stores/navigation.ts';
import { showNotice } from '../stores/notice.ts';
import { BLANK_FILE, replaceProject, restoreReplaced, selectActiveFile, useProject } from '../stores/project.ts';

export const FILE_INPUT_ID = 'open-file';

export function openSource(file: SourceFile, message = `Opened ${file.name}.`): void {
  replaceProject(file);
  revealPanel('editor');
  assemble(message);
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

/** Opens the first of the files that were picked or dropped. If it is not text, nothing changes. */
export async function openFiles([file, ...others]: File[]): Promise<void> {
  if (!file) return;
  try {
    if (file.size > MAX_SOURCE_FILE_BYTES) throw NotTextError.tooLarge();
    const text = decodeSource(new Uint8Array(await file.arrayBuffer()));
    const message = others.length > 0 ? `Opened ${file.name} only: one file opens at a time.` : undefined;
    openSource({ name: file.name, text }, message);
  } catch (error) {
    showNotice({ tone: 'error', text: `Cannot open ${file.name}. ${(error as Error).message}` });
  }
}

export function saveFile(): void {
  const { name, text } = selectActiveFile(useProject.getState());
  const link = document.createElement('a');
  // With a text type, browsers add ".txt" to some names.
  link.href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  // Some browsers read the blob only after they have asked where to put it.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  showNotice({ tone: 'info', text: `Saved ${name} as a download.` });
}
