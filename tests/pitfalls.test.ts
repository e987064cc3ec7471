// Situations in which other simulators are known to go wrong.
import { expect, test } from 'vitest';
import { build, ran, register, session } from './programs.ts';

test('a word after a string is aligned, and its label with it', () => {
  expect(build('.data / s: .asciiz "abcd" / w: .word 7').symbols.at(-1)).toMatchObject({
    name: 'w',
    address: 0x10010008,
  });
});

test.for([
  ['li $t0,42 / seq $t0,$t0,42', 't0', 1],
  ['li $t0,-5 / abs $t0,$t0', 't0', 5],
  ['li $t0,4 / rol $t0,$t0,$t0', 't0', 64],
  ['li $t0,7 / mulo $t0,$t0,$t0', 't0', 49],
  ['li $t0,7 / sge $t0,$t0,$t0', 't0', 1],
  ['li $t0,7 / rem $t0,$t0,4', 't0', 3],
  ['li $a0,0 / la $a0,32768($a0)', 'a0', 32768],
  ['li $at,5 / li $t0,0x12345678 / move $t1,$at', 't1', 0x12340000],
])('%s leaves $%s = %d', ([source, name, value]) => {
  expect(register(ran(source), name)).toBe(value);
});

test('a branch that is never taken is still predicted on each pass', () => {
  const bht = { entries: 16, history: 1, initial: 'not-taken' };
  const debug = session('li $t0,5 / top: bne $zero,$zero,x / x: addi $t0,$t0,-1 / bnez $t0,top', { bht });
  debug.send({ type: 'run' });
  expect(debug.controller.execution.bht.sites()[0]).toMatchObject({ executed: 5, taken: 0, correct: 5 });
});
