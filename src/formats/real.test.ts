import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatDouble, formatFloat, parseReal } from './real.ts';

test.for([
  [0.1, '0.1'],
  [100, '100.0'],
  [1e7, '1.0E7'],
  [0.00099, '9.9E-4'],
  [0.001, '0.001'],
  [-0, '-0.0'],
  [2 ** -149, '1.4E-45'],
  [2 ** 31, '2.1474836E9'],
])('the float %d prints as %s', ([value, text]) => {
  expect(formatFloat(value)).toBe(text);
});

test('doubles take the fewest digits, but at least two', () => {
  expect([2e23, Number.MIN_VALUE, 1 / 3].map(formatDouble)).toEqual(['2.0E23', '4.9E-324', '0.3333333333333333']);
});

test('what is printed reads back as the same value', () => {
  const property = fc.property(fc.float(), fc.double(), (single, double) => {
    expect(Math.fround(parseReal(formatFloat(single)))).toBe(single);
    expect(parseReal(formatDouble(double))).toBe(double);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("Java's syntax is read, and no other", () => {
  expect(['.5', '3.', '2.5f', '0x1.8p1', '-Infinity'].map(parseReal)).toEqual([0.5, 3, 2.5, 3, -Infinity]);
  for (const text of ['', '.', '1,5', '0x10', 'nan', '1e']) expect(parseReal(text), text).toBeUndefined();
});
