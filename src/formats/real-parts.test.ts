import { expect, test } from 'vitest';
import { realParts } from './real-parts.ts';

test.for([
  [0xc0d00000n, 4, { sign: '1', exponent: '10000001', power: 2, significand: 1.625, text: '-6.5' }],
  [0x3fb999999999999an, 8, { exponent: '01111111011', power: -4, significand: 1.6, text: '0.1' }],
  [0x00400000n, 4, { kind: 'subnormal', power: -126, significand: 0.5 }],
  [0x80000000n, 4, { kind: 'zero', text: '-0.0' }],
  [0x7f800000n, 4, { kind: 'infinity' }],
  [0x7ff8000000000000n, 8, { kind: 'not a number' }],
])('%s is taken apart', ([bits, size, expected]) => {
  expect(realParts(bits, size)).toMatchObject(expected);
});
