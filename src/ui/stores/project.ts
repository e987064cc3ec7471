import * as z from 'zod/mini';
import { create } from 'zustand';
import { splitIncludes } from '../../assembler/language/project-files.ts';
import type { SourceFile } from '../../assembler/program.ts';
import type { CommandOf } from '../../debugger/commands.ts';
import type { Breakpoint, SourceLine } from '../../debugger/stops/settings.ts';
import { type Debugging, debuggingSchema, NO_DEBUGGING } from './project-debugging.ts';
import { DEFAULT_PROJECT_SETTINGS, type ProjectSettings, settingsSchema, splitArguments } from './project-settings.ts';
import { savedState } from './saved-state.ts';

const NO_ASSIGNMENT = { title: '', instructions: '', tests: '{"tests": []}' };

/** `instructions` is Markdown, and `tests` the text of a test file. */
const assignmentSchema = z.object({ title: z.string(), instructions: z.string(), tests: z.string() });

const projectSchema = z.object({
  files: z.array(z.object({ name: z.string(), text: z.string() })).check(z.minLength(1)),
  /** The name of the file in the editor. */
  activeFile: z.string(),
  ...debuggingSchema.shape,
  assignment: z._default(assignmentSchema, NO_ASSIGNMENT),
  /** The text was changed since it was opened. Save does not clear this, as a download can be cancelled. */
  edited: z.boolean(),
});

const savedSchema = z.object({
  ...projectSchema.shape,
  /** They outlast New and Open, since a course uses the same ones throughout. */
  settings: z._default(settingsSchema, DEFAULT_PROJECT_SETTINGS),
  /** Edited projects that another took the place of, oldest first. */
  replaced: z.array(projectSchema),
});

type Project = z.infer<typeof projectSchema>;

/** What decides the program. */
export type Inputs = Pick<ProjectState, 'files' | 'activeFile' | 'settings'>;

export interface ProjectState extends z.infer<typeof savedSchema> {
  /** Goes up when the whole project is replaced, so that the editor starts afresh. */
  generation: number;
  /** What the machine's program was assembled from. */
  loaded: Inputs | null;
  /** The browser would not store the text, so a reload would lose it. */
  storageFailed: boolean;
}

export const BLANK_FILE: SourceFile = { name: 'untitled.asm', text: '' };

/** How many replaced projects can be brought back. */
export const MAX_REPLACED = 20;

const storage = savedState('project', 1, savedSchema);
const restored = storage.read();

export const isFirstVisit = restored === undefined;

/** The files after those that are there, with a number in any name that is taken. */
function withFreeNames(present: readonly SourceFile[], added: readonly SourceFile[]): SourceFile[] {
  const files = [...present];
  for (const { name: wanted, text } of added) {
    let name = wanted;
    for (let copy = 2; files.some((file) => file.name === name); copy++)
      name = wanted.replace(/(\.\w+)?$/, `-${copy}$1`);
    files.push({ name, text });
  }
  return files;
}

function projectOf(...files: SourceFile[]): Project {
  return {
    files: withFreeNames([], files),
    activeFile: files[0].name,
    ...NO_DEBUGGING,
    assignment: NO_ASSIGNMENT,
    edited: false,
  };
}

export const useProject = create<ProjectState>(() => ({
  ...(restored ?? { ...projectOf(BLANK_FILE), replaced: [], settings: DEFAULT_PROJECT_SETTINGS }),
  generation: 0,
  loaded: null,
  storageFailed: false,
}));

function currentProject({ generation, loaded, storageFailed, settings, replaced, ...project }: ProjectState): Project {
  return project;
}

function change(changes: Partial<ProjectState>): void {
  const state = { ...useProject.getState(), ...changes };
  const isStored = storage.write({ ...currentProject(state), replaced: state.replaced, settings: state.settings });
  useProject.setState({ ...changes, storageFailed: !isStored });
}

export function selectActiveFile({ files, activeFile }: Inputs): SourceFile {
  return files.find(({ name }) => name === activeFile) ?? files[0];
}

export function loadCommand(inputs: Inputs): CommandOf<'load'> {
  const { activeFileOnly, programArguments, ...settings } = inputs.settings;
  const active = selectActiveFile(inputs);
  const alone = { files: [active], includes: inputs.files.filter((file) => file !== active) };
  const sources = activeFileOnly ? alone : splitIncludes(inputs.files);
  return { type: 'load', ...sources, settings, args: splitArguments(programArguments) };
}

/** Whether the text or the settings differ from the loaded program's, so that the lines may not match the machine. */
export function selectIsStale({ files, activeFile, settings, loaded }: ProjectState): boolean {
  if (loaded?.files.length !== files.length || JSON.stringify(settings) !== JSON.stringify(loaded.settings))
    return true;
  if (settings.activeFileOnly && activeFile !== loaded.activeFile) return true;
  return files.some(({ name, text }, index) => name !== loaded.files[index].name || text !== loaded.files[index].text);
}

export function changeSettings(changes: Partial<ProjectSettings>): void {
  change({ settings: { ...useProject.getState().settings, ...changes } });
}

export function showFile(name: string): void {
  const { files, activeFile } = useProject.getState();
  if (name !== activeFile && files.some((file) => file.name === name)) change({ activeFile: name });
}

export function addFiles(added: readonly SourceFile[]): void {
  const files = withFreeNames(useProject.getState().files, added);
  change({ files, activeFile: files[files.length - 1].name });
}

export function renameFile(from: string, to: string): void {
  const { files, breakpoints } = useProject.getState();
  change({
    files: files.map((file) => (file.name === from ? { ...file, name: to } : file)),
    breakpoints: breakpoints.map((breakpoint) => (breakpoint.file === from ? { ...breakpoint, file: to } : breakpoint)),
    activeFile: to,
  });
}

/** The project as it was is set aside for `restoreReplaced`. */
export function closeFile(name: string): void {
  const state = useProject.getState();
  const files = state.files.filter((file) => file.name !== name);
  change({
    files,
    activeFile: files[0].name,
    breakpoints: state.breakpoints.filter(({ file }) => file !== name),
    replaced: [...state.replaced, currentProject(state)].slice(-MAX_REPLACED),
  });
}

export function setText(file: string, text: string): void {
  const { files } = useProject.getState();
  if (!files.some((known) => known.name === file && known.text !== text)) return;
  change({ files: files.map((known) => (known.name === file ? { name: file, text } : known)), edited: true });
}

export function changeAssignment(changes: Partial<Project['assignment']>): void {
  change({ assignment: { ...useProject.getState().assignment, ...changes }, edited: true });
}

export function changeDebugging(update: (debugging: Debugging) => Partial<Debugging>): void {
  change(update(useProject.getState()));
}

/** Replaces the breakpoints of one file. Of several on a line, the last stays. */
export function setBreakpoints(file: string, inFile: readonly Breakpoint[]): void {
  const others = useProject.getState().breakpoints.filter((breakpoint) => breakpoint.file !== file);
  change({ breakpoints: [...others, ...new Map(inFile.map((breakpoint) => [breakpoint.line, breakpoint])).values()] });
}

export function breakpointsIn(file: string): Breakpoint[] {
  return useProject.getState().breakpoints.filter((breakpoint) => breakpoint.file === file);
}

export function toggleBreakpoint({ file, line }: SourceLine): void {
  const inFile = breakpointsIn(file);
  const others = inFile.filter((breakpoint) => breakpoint.line !== line);
  setBreakpoints(file, others.length < inFile.length ? others : [...inFile, { file, line }]);
}

export function selectHasOwnWork({ edited, files, assignment }: ProjectState): boolean {
  return (
    edited &&
    (files.some(({ text }) => text.trim() !== '') || JSON.stringify(assignment) !== JSON.stringify(NO_ASSIGNMENT))
  );
}

function switchTo(project: Project, replaced: Project[]): void {
  const state = useProject.getState();
  change({
    ...project,
    replaced: selectHasOwnWork(state) ? [...replaced, currentProject(state)].slice(-MAX_REPLACED) : replaced,
    generation: state.generation + 1,
  });
}

/** Makes these files the whole project. Edited text is set aside for `restoreReplaced`. */
export function replaceProject(...files: SourceFile[]): void {
  switchTo(projectOf(...files), useProject.getState().replaced);
}

export function replaceWithAssignment(files: SourceFile[], assignment: Project['assignment']): void {
  switchTo({ ...projectOf(...files), assignment }, useProject.getState().replaced);
}

export function restoreReplaced(): void {
  const { replaced } = useProject.getState();
  const latest = replaced.at(-1);
  if (latest) switchTo(latest, replaced.slice(0, -1));
}

export function discardReplaced(): void {
  change({ replaced: useProject.getState().replaced.slice(0, -1) });
}
