import { expect, test } from 'vitest';
import { findReferences, renameProblem } from './references.ts';

const FILES = [
  { name: 'a', text: '.macro spin\nloop: j loop\n.end_macro\nloop: jal f # loop\nb: b b\nspin\nj loop' },
  { name: 'b', text: '.globl f\nf: j loop\nloop: .asciiz "f"' },
];
const usesAt = (file, line, column) => findReferences(FILES, { file, line, column })?.uses;
const places = (uses) => uses?.map(({ file, line, column }) => `${file}${line}:${column}`).join(' ');

test.for([
  ["a file's label, not a macro's or another file's", ['a', 7, 3], 'a4:1 a7:3'],
  ["a macro's label", ['a', 2, 9], 'a2:1 a2:9'],
  ['a global label, not a string', ['a', 4, 11], 'a4:11 b1:8 b2:1'],
  ['a label, not the instruction of that name', ['a', 5, 1], 'a5:1 a5:6'],
  ['a macro', ['a', 6, 1], 'a1:8 a6:1'],
  ['nothing for an instruction', ['a', 7, 1], undefined],
])('finds %s', ([, cursor, expected]) => {
  expect(places(usesAt(...cursor))).toBe(expected);
});

test('a new name must be free and well formed', () => {
  const problem = (name) => renameProblem(FILES, usesAt('a', 7, 3), name);
  expect(['f', '1x', '$t0', 'add'].map(problem)).toEqual(
    ['in use', 'starts with', 'starts with', 'instruction'].map((text) => expect.stringContaining(text)),
  );
  expect(problem('again')).toBeUndefined();
});

test("finds SPIM's constants, and a second label on a line", () => {
  const files = [{ name: 'a', text: 'SIZE = 4\none: two: li $t0, SIZE\nj two' }];
  const at = (line, column) => places(findReferences(files, { file: 'a', line, column })?.uses);
  expect([at(2, 20), at(3, 4)]).toEqual(['a1:1 a2:19', 'a2:6 a3:3']);
});
