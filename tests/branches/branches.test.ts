import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { phobos } from '../terminal.ts';

const cwd = import.meta.dirname;
const RECORDS = readFileSync(join(cwd, 'expected.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.for(RECORDS)('every predictor on $program does as recorded', async ({ program, stdin, ...recorded }) => {
  const { predictors } = recorded;
  const path = program.replace('../bench/', '../../bench/programs/');
  const specs = predictors.flatMap(({ spec }) => ['--predictor', spec]);
  const { exit, stdout } = await phobos(['branches', path, ...specs, '--json'], { cwd, stdin });
  expect(exit).toBe(0);
  expect(predictors).toHaveLength(15);
  expect(JSON.parse(stdout)).toMatchObject(recorded);
});

test("the program's output goes to standard error, once", async () => {
  const files = { 'a.asm': 'li $a0, 7\nli $v0, 1\nsyscall' };
  const { stdout, stderr } = await phobos(['branches', 'a.asm', '--predictor', 'bht', '--predictor', 'bht'], { files });
  expect(stderr).toBe('7');
  expect(stdout).toContain('3 instructions, 0 branches');
});

test.for([
  ['bht:entries=3', 'power of two'],
  ['bht:history=0', 'history'],
  ['bht:initial=maybe', 'taken'],
  ['bht:size=4', '"size"'],
  ['oracle', 'bht'],
])('the spec %s is refused with its cause', async ([spec, cause]) => {
  const { exit, stderr } = await phobos(['branches', 'nested.asm', '--predictor', spec], { cwd });
  expect(exit).toBe(1);
  expect(stderr).toContain(cause);
});
