// What each lesson's paragraph claims.
import { expect, test } from 'vitest';
import { phobos } from '../../../tests/terminal.ts';
import { LESSONS } from './lessons.ts';

/** For each of the lesson's predictors, the misses of each branch in order of address. */
async function misses(title, change = (text) => text) {
  const { name, text, predictors } = LESSONS.find((lesson) => lesson.title === title);
  const files = { [name]: change(text) };
  expect((await phobos(['run', '--check', name], { files })).stderr).toBe('');
  const { stdout } = await phobos(
    ['branches', name, '--json', ...predictors.flatMap((spec) => ['--predictor', spec])],
    { files },
  );
  return JSON.parse(stdout).predictors.map(({ sites }) =>
    sites.toSorted((one, other) => one.address - other.address).map(({ incorrect }) => incorrect),
  );
}

const aboutHalfOf = (count) => expect.toSatisfy((value) => Math.abs(value / count - 0.5) < 0.1);
const atMost = (count) => expect.toSatisfy((value) => value <= count);

test('a loop', async () => expect(await misses('A loop')).toEqual([[2], [9], [1]]));

test('nested loops', async () => {
  expect((await misses('Nested loops')).map(([inner]) => inner)).toEqual([20, 11, atMost(9)]);
});

test('aliasing', async () => {
  expect(await misses('Aliasing')).toEqual([
    [0, 49],
    [0, 2],
  ]);
  expect((await misses('Aliasing', (text) => text.replace(/nop.*/, '')))[0]).toEqual([0, 2]);
});

test('correlation', async () => {
  const [counter, correlating] = await misses('Correlation');
  expect([counter.slice(0, 2), correlating.slice(0, 2)]).toEqual([
    [aboutHalfOf(400), aboutHalfOf(400)],
    [aboutHalfOf(400), atMost(2)],
  ]);
});

test('sorted and unsorted data', async () => {
  const [[shuffled, , sorted]] = await misses('Sorted and unsorted data');
  expect([shuffled, sorted]).toEqual([aboutHalfOf(256), 3]);
});

test('returns', async () => {
  expect((await misses('Returns')).map((sites) => sites.at(-1))).toEqual([40, 0]);
});
