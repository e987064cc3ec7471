import { DEFAULT_SETTINGS, type SourceFile } from '../../assembler/program.ts';
import {
  ASSIGNMENT_FORMAT,
  type Assignment,
  fromLinkText,
  type Materials,
  parseAssignment,
} from '../../testing/assignment.ts';
import { parseTestFile } from '../../testing/test-file.ts';
import { assemble } from '../simulator/actions.ts';
import { chooseLayout, revealPanel } from '../stores/navigation.ts';
import { changeAssignment, changeSettings, replaceWithAssignment, useProject } from '../stores/project.ts';
import { SHIPPED_TITLES } from './shipped.ts';

const SHIPPED_FILES = import.meta.glob<string>('./*/*', { query: '?raw', import: 'default', eager: true });

export function openAssignment({ files, title, instructions, tests }: Materials): void {
  const { settings } = parseTestFile(tests);
  replaceWithAssignment(files, { title, instructions, tests });
  changeSettings({ ...DEFAULT_SETTINGS, ...settings, activeFileOnly: false });
  chooseLayout('Assignment');
  assemble(`Opened ${title || files[0].name}.`);
}

export function openShipped(folder: string): void {
  const read = (name: string) => SHIPPED_FILES[`./${folder}/${name}`];
  openAssignment({
    title: SHIPPED_TITLES[folder],
    instructions: read('instructions.md'),
    files: [{ name: `${folder}.asm`, text: read(`${folder}.asm`) }],
    tests: read('tests.json'),
  });
}

export function readLink(text: string): Assignment {
  return parseAssignment(fromLinkText(text));
}

function openTests({ name, text }: SourceFile): void {
  const { files, assignment } = useProject.getState();
  parseTestFile(text);
  // Tests that were there are set aside with their project, so that Undo brings them back.
  if (parseTestFile(assignment.tests).tests.length > 0) replaceWithAssignment(files, assignment);
  changeAssignment({ tests: text });
  revealPanel('tests');
  assemble(`Opened the tests of ${name}.`);
}

/** An assignment or a test file. A test file that comes without sources is for the project that is open. */
export function openJson(file: SourceFile, sources: SourceFile[]): void {
  if (new RegExp(`"format"\\s*:\\s*"${ASSIGNMENT_FORMAT}"`).test(file.text)) openAssignment(parseAssignment(file.text));
  else if (sources.length > 0) openAssignment({ title: '', instructions: '', files: sources, tests: file.text });
  else openTests(file);
}
