import fc from 'fast-check';
import { expect, test } from 'vitest';
import { build, ran, register } from '../../tests/programs.ts';
import { describeFault } from './fault-messages.ts';
import { Machine } from './machine.ts';

const WORDS = '.data / w: .word 0x11223344, 0x55667788 / d: .double 1.5 / .text / la $s0, w';

// Worked from the MIPS32 manual, with the bytes 11 22 33 44 55 66 77 88 at w.
test.for([
  ['lbu $t0, 1($s0)', 0x22],
  ['lh $t0, 2($s0)', 0x3344],
  ['lwl $t0, 1($s0)', 0x22334400],
  ['lwr $t0, 4($s0)', 0x55],
  ['ulw $t0, 1($s0)', 0x22334455],
  ['sb $zero, 0($s0) / sh $zero, 2($s0) / lw $t0, ($s0)', 0x00220000],
  ['li $t1, 0x0a0b0c0d / swl $t1, 2($s0) / lw $t0, ($s0)', 0x11220a0b],
  ['li $t1, 0x0a0b0c0d / swr $t1, 1($s0) / lw $t0, ($s0)', 0x0c0d3344],
  ['ldc1 $f0, 8($s0) / mfc1 $t0, $f1', 0x3ff80000],
  ['ldc1 $f0, 8($s0) / sdc1 $f0, ($s0) / lw $t0, ($s0)', 0x3ff80000],
])('big-endian %s', ([source, value]) => {
  // A page's first access takes the checked path, and later ones the interpreter's own.
  for (const opening of ['nop', 'lw $t9, 64($s0) / sw $t9, 64($s0)']) {
    expect(register(ran(`${WORDS} / ${opening} / ${source}`, { bigEndian: true }), 't0'), opening).toBe(value);
  }
});

test('random words never throw an internal error, in either byte order', () => {
  // Sparse words are instructions far more often than uniform ones.
  const word = fc.tuple(fc.integer(), fc.constantFrom(-1, 0xffe0ffff, 0xfffff83f, 0x47fff03f, 0x03e0003f));
  for (const bigEndian of [false, true]) {
    const settings = { bigEndian, delayedBranching: bigEndian, selfModifyingCode: true };
    const machine = new Machine(
      build('.ktext 0x80000180 / mfc0 $k0, $14 / addiu $k0, $k0, 4 / mtc0 $k0, $14 / eret', settings),
    );
    const start = machine.snapshot();
    const property = fc.property(fc.array(word, { minLength: 30, maxLength: 60 }), (words) => {
      machine.restore(start);
      for (const [index, [bits, mask]] of words.entries()) machine.memory.poke(0x00400000 + 4 * index, 4, bits & mask);
      machine.run(300);
      if (machine.ending?.fault) expect(describeFault(machine.ending.fault)).not.toContain('undefined');
      expect(register(machine, 'zero')).toBe(0);
      expect(machine.steps).toBeLessThanOrEqual(300);
    });
    fc.assert(property, { seed: 3, numRuns: 150 });
  }
});
