import { expect, test } from 'vitest';
import { isWorthKeeping, MAX_VERSIONS, versionToDrop } from './history.ts';

const LONG = 'x'.repeat(500);
const record = (text, savedAt, more = {}) => ({
  writer: 'tab',
  savedAt,
  content: { files: [{ name: 'a', text }], attachments: [{ id: 'data' }], ...more },
});

test.for([
  ['one more letter', record(`${LONG}y`, 2000), false],
  ['one letter less', record(LONG.slice(1), 2000), false],
  ['a change after some minutes', record(`${LONG}y`, 200_000), true],
  ['no change after some minutes', record(LONG, 200_000), false],
  ['a change by another tab', { ...record(`${LONG}y`, 2000), writer: 'other' }, true],
  ['a large deletion', record(LONG.slice(100), 2000), true],
  ['a closed file', record('', 2000, { files: [] }), true],
  ['a removed attachment', record(LONG, 2000, { attachments: [] }), true],
])('before %s, a version is kept: %j', ([, next, isKept]) => {
  expect(isWorthKeeping(record(LONG, 1000), next, 0)).toBe(isKept);
});

test('old versions are thinned out, and the first and the recent ones stay', () => {
  let times = [];
  for (let time = 0; time < 1000; time++) times = [...times, time].filter((one, _, all) => one !== versionToDrop(all));
  expect([times.length, times[0], times.at(-25)]).toEqual([MAX_VERSIONS, 0, 975]);
  expect(Math.max(...times.slice(1).map((time, index) => time - times[index]))).toBeLessThan(100);
});
