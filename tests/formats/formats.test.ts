import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { phobos } from '../terminal.ts';

const sample = (name) => readFileSync(new URL(`1/${name}`, import.meta.url));
const newer = (name) =>
  Buffer.from(
    sample(name)
      .toString('latin1')
      .replace(/("version": ?)1/, '$19'),
    'latin1',
  );
const PROJECT = unzipSync(sample('project.zip'));

test('a test file of version 1 is run, and a newer one refused', async () => {
  const run = (tests) =>
    phobos(['test', 't.json', 'main.asm', 'twice.asm'], { files: { ...PROJECT, 't.json': tests } });
  expect(await run(sample('tests.json'))).toMatchObject({ exit: 0, stdout: expect.stringContaining('4 of 4 passed') });
  expect(await run(newer('tests.json'))).toMatchObject({ stderr: expect.stringContaining('format version 9') });
});

test('an ELF file of version 1 runs, and a newer one is refused', async () => {
  const run = (elf) => phobos(['run', 'a.elf'], { files: { ...PROJECT, 'a.elf': elf }, stdin: '21\n' });
  expect(await run(sample('program.elf'))).toMatchObject({ exit: 0, stdout: '297' });
  expect(await run(newer('program.elf'))).toMatchObject({ exit: 1, stderr: expect.stringContaining('A newer Phobos') });
});
