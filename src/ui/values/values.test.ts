import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editableText, formatValue } from './format.ts';
import { parseValue } from './parse.ts';

test.each([
  ['42', 4, 'hex', 42n],
  [' -1 ', 4, 'hex', 0xffff_ffffn],
  ['-128', 1, 'hex', 0x80n],
  ['0xDEAD_beef', 4, 'signed', 0xdead_beefn],
  ['0b1010 0001', 1, 'hex', 0xa1n],
  ["'A'", 4, 'hex', 65n],
  ["'\\n'", 1, 'hex', 10n],
  ['7', 1, 'character', 0x37n],
  ['1.5', 4, 'hex', 0x3fc0_0000n],
  ['3', 4, 'real', 0x4040_0000n],
  ['0x40400000', 4, 'real', 0x4040_0000n],
  ['-2', 8, 'real', 0xc000_0000_0000_0000n],
  ['-infinity', 4, 'real', 0xff80_0000n],
])('%s in %i bytes shown as %s', (text, size, format, bits) => {
  expect(parseValue(text, size, format)).toBe(bits);
});

test.each([
  ['', 4, 'is not a value'],
  ['ff', 4, 'is not a value'],
  ['1 2', 4, 'is not a value'],
  ['256', 1, 'does not fit in 8 bits, which hold -128 to 255'],
  ['-2147483649', 4, 'does not fit in 32 bits'],
  ['1.5', 2, 'needs a whole word'],
  ['1e39', 4, 'too large for a float'],
  ["'\\q'", 1, 'is not an escape'],
])('"%s" in %i bytes is refused', (text, size, reason) => {
  expect(() => parseValue(text, size, 'hex')).toThrow(reason);
});

test.each([
  [0xfffen, 2, 'signed', '-2'],
  [0xfffen, 2, 'unsigned', '65534'],
  [0x8001n, 2, 'binary', '10000000 00000001'],
  [10n, 4, 'character', "'\\n'"],
  [0x141n, 4, 'character', '0x00000141'],
  [0x3ff8_0000_0000_0000n, 8, 'real', '1.5'],
  [0x3ff8_0000_0000_0001n, 8, 'hex', '0x3ff8000000000001'],
])('%s in %i bytes as %s', (bits, size, format, text) => {
  expect(formatValue({ bits, size }, format)).toBe(text);
});

test('the text offered for editing reads back as the same word', () => {
  const words = fc.oneof(fc.bigInt(0n, 255n), fc.bigInt(0n, 0xffff_ffffn));
  const formats = fc.constantFrom('hex', 'signed', 'unsigned', 'binary', 'character', 'real');
  const property = fc.property(words, formats, (bits, format) => {
    const text = editableText({ bits, size: 4 }, format);
    fc.pre(text !== 'NaN');
    expect(parseValue(text, 4, format)).toBe(bits);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
