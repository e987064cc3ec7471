import * as z from 'zod/mini';
import { create } from 'zustand';
import type { SourceFile } from '../../assembler/program.ts';
import { savedState } from './saved-state.ts';

const projectSchema = z.object({
  files: z.array(z.object({ name: z.string(), text: z.string() })).check(z.minLength(1)),
  /** The name of the file in the editor. */
  activeFile: z.string(),
  breakpoints: z.array(z.object({ file: z.string(), line: z.number() })),
  /** The text was changed since it was opened. Save does not clear this, as a download can be cancelled. */
  edited: z.boolean(),
});

const savedSchema = z.object({
  ...projectSchema.shape,
  /** Edited projects that another took the place of, oldest first. */
  replaced: z.array(projectSchema),
});

type Project = z.infer<typeof projectSchema>;

export interface ProjectState extends z.infer<typeof savedSchema> {
  /** Goes up when the whole project is replaced, so that the editor starts afresh. */
  generation: number;
  /** What the machine's program was assembled from. */
  loadedFiles: readonly SourceFile[] | null;
  /** The browser would not store the text, so a reload would lose it. */
  storageFailed: boolean;
}

export const BLANK_FILE: SourceFile = { name: 'untitled.asm', text: '' };

/** How many replaced projects can be brought back. */
export const MAX_REPLACED = 20;

const storage = savedState('project', 1, savedSchema);
const restored = storage.read();

export const isFirstVisit = restored === undefined;

function projectOf(file: SourceFile): Project {
  return { files: [{ name: file.name, text: file.text }], activeFile: file.name, breakpoints: [], edited: false };
}

export const useProject = create<ProjectState>(() => ({
  ...(restored ?? { ...projectOf(BLANK_FILE), replaced: [] }),
  generation: 0,
  loadedFiles: null,
  storageFailed: false,
}));

function currentProject({ files, activeFile, breakpoints, edited }: ProjectState): Project {
  return { files, activeFile, breakpoints, edited };
}

function change(changes: Partial<ProjectState>): void {
  const state = { ...useProject.getState(), ...changes };
  const isStored = storage.write({ ...currentProject(state), replaced: state.replaced });
  useProject.setState({ ...changes, storageFailed: !isStored });
}

export function selectActiveFile({ files, activeFile }: ProjectState): SourceFile {
  return files.find(({ name }) => name === activeFile) ?? files[0];
}

/** Whether the text differs from the loaded program's, so that its lines no longer match the machine. */
export function selectIsStale({ files, loadedFiles }: ProjectState): boolean {
  if (loadedFiles?.length !== files.length) return true;
  return files.some(({ name, text }, index) => name !== loadedFiles[index].name || text !== loadedFiles[index].text);
}

export function setText(file: string, text: string): void {
  const { files } = useProject.getState();
  if (!files.some((known) => known.name === file && known.text !== text)) return;
  change({ files: files.map((known) => (known.name === file ? { name: file, text } : known)), edited: true });
}

/** Replaces the breakpoints of one file. */
export function setBreakpoints(file: string, lines: readonly number[]): void {
  const others = useProject.getState().breakpoints.filter((breakpoint) => breakpoint.file !== file);
  change({ breakpoints: [...others, ...[...new Set(lines)].map((line) => ({ file, line }))] });
}

export function toggleBreakpoint(file: string, line: number): void {
  const inFile = useProject.getState().breakpoints.filter((breakpoint) => breakpoint.file === file);
  const lines = inFile.map((breakpoint) => breakpoint.line);
  setBreakpoints(file, lines.includes(line) ? lines.filter((other) => other !== line) : [...lines, line]);
}

function switchTo(project: Project, replaced: Project[]): void {
  const state = useProject.getState();
  const isWorthKeeping = state.edited && state.files.some(({ text }) => text.trim() !== '');
  change({
    ...project,
    replaced: isWorthKeeping ? [...replaced, currentProject(state)].slice(-MAX_REPLACED) : replaced,
    generation: state.generation + 1,
  });
}

/** Makes this file the whole project. Edited text is set aside for `restoreReplaced`. */
export function replaceProject(file: SourceFile): void {
  switchTo(projectOf(file), useProject.getState().replaced);
}

export function restoreReplaced(): void {
  const { replaced } = useProject.getState();
  const latest = replaced.at(-1);
  if (latest) switchTo(latest, replaced.slice(0, -1));
}

export function discardReplaced(): void {
  change({ replaced: useProject.getState().replaced.slice(0, -1) });
}
