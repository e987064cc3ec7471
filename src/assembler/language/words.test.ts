import fc from 'fast-check';
import { expect, test } from 'vitest';
import { endOf, statementOf, wordAt, wordsOf } from './words.ts';

const kinds = (line) => wordsOf(line).map(({ kind, text }) => `${kind} ${text}`);

test('tells the parts of a statement apart', () => {
  expect(kinds('top : lw $t0, 0x1c($sp) # load')).toEqual([
    'label top',
    'symbol :',
    'operation lw',
    'register $t0',
    'symbol ,',
    'number 0x1c',
    'symbol (',
    'register $sp',
    'symbol )',
    'comment # load',
  ]);
});

test('a mnemonic can be a label or an operand', () => {
  expect(kinds('b: b b')).toEqual(['label b', 'symbol :', 'operation b', 'name b']);
});

test('a # in quotes starts no comment, even before the quote is closed', () => {
  expect(kinds('.asciiz "a\\"#" \'#\' "b #')).toEqual([
    'directive .asciiz',
    'string "a\\"#"',
    "string '#'",
    'string "b #',
  ]);
});

test('reals are numbers, and an unknown register is a name', () => {
  expect(kinds('.float .5 2.5E+2 $t10')).toEqual(['directive .float', 'number .5', 'number 2.5E+2', 'name $t10']);
});

test('the words of any line are its text, in place, with only space left out', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (line) => {
      const words = wordsOf(line);
      for (const word of words) expect(line.slice(word.column - 1, endOf(word) - 1)).toBe(word.text);
      expect(words.map(({ text }) => text.replace(/\s/g, '')).join('')).toBe(line.replace(/\s/g, ''));
    }),
    { seed: 1 },
  );
});

test('finds the word that a cursor touches', () => {
  const words = wordsOf('lw $t0, 4($sp)');
  expect([1, 3, 7, 8, 11].map((column) => wordAt(words, column)?.text)).toEqual(['lw', 'lw', '$t0', undefined, '$sp']);
});

test('a statement has no label, commas or comment', () => {
  expect(statementOf(wordsOf('a: li $t0, 1 # one')).map(({ text }) => text)).toEqual(['li', '$t0', '1']);
});
