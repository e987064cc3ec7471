import { expect, test } from 'vitest';
import { sortFiles } from './sort-files.ts';

const ELF = '\x7fELF\x01\x01\x01\0';

test.for([
  [{ 'notes.txt': 'nop' }, 'notes.txt'],
  [
    { 'a.asm': '.include "lib/m.txt"', 'lib/m.txt': '', 'level.bin': '\0', 'b.s': 'main:' },
    'a.asm b.s lib/m.txt data:level.bin',
  ],
  [{ 'a.asm': '', 'a.elf': ELF }, 'a.asm data:a.elf'],
  [{ 'a.out': ELF, 'a.c': '', 'start.s': '', Makefile: '' }, 'a.c start.s program:a.out data:Makefile'],
  [{ 'text.txt': '0000000c', 'data.bin': 'ab' }, 'program:text.txt program:data.bin'],
])('%j opens as %s', ([given, expected]) => {
  const { files, attachments } = sortFiles(
    Object.entries(given).map(([name, text]) => ({ name, bytes: Buffer.from(text) })),
  );
  const attached = attachments.map(({ name, isProgram }) => `${isProgram ? 'program' : 'data'}:${name}`);
  expect([...files.map(({ name }) => name), ...attached].join(' ')).toBe(expected);
});

test('of several programs, the one with a main is the one that runs', () => {
  const given = { 'helpers.s': '# main: calls this\nf: jr $ra', 'work.s': '.text\n main: nop' };
  const { activeFile } = sortFiles(Object.entries(given).map(([name, text]) => ({ name, bytes: Buffer.from(text) })));
  expect(activeFile).toBe('work.s');
});
