import { expect, test } from 'vitest';
import { decode, registerSlots } from './decode.ts';
import { bitFields, disassemble } from './disassemble.ts';
import { packFields } from './fields.ts';
import { INSTRUCTIONS } from './instructions.ts';
import { Op } from './op.ts';
import { findRegister, Reg, registerName } from './registers.ts';

test("each op has a row, and each row's own encoding decodes to it", () => {
  expect(new Set(INSTRUCTIONS.map(({ op }) => op)).size).toBe(Object.keys(Op).length / 2);
  for (const row of INSTRUCTIONS) {
    const word = packFields({ ...row.encoding, ...(row.op === Op.Sll && { shamt: 1 }) });
    expect(decode(word), row.mnemonic).toBe(row);
    expect(bitFields(word).reduce((bits, { width }) => bits + width, 0)).toBe(32);
  }
});

test.for([
  [0x8c28000c, 'lw $t0, 12($at)'],
  [0x2508fffe, 'addiu $t0, $t0, -2'],
  [0x1100fffe, 'beq $t0, $zero, 0x003ffffc'],
  [0x08100009, 'j 0x00400024'],
  [0x46020800, 'add.s $f0, $f1, $f2'],
  [0x71204020, 'clz $t0, $t1'],
  [0x71284020, 'clz $t0, $t1'],
  [0xffffffff, '.word 0xffffffff'],
])('%d is %s', ([word, text]) => {
  expect(disassemble(word, 0x00400000)).toBe(text);
});

test('a double reads both registers of each pair', () => {
  const word = 0x46241000; // add.d $f0, $f2, $f4
  expect(registerSlots(decode(word).reads, word).map(registerName)).toEqual(['$f2', '$f3', '$f4', '$f5']);
});

test('registers are found as people type them', () => {
  expect(['T0', '$8', 'pc', '$S8', 'f12', '$t10'].map(findRegister)).toEqual([8, 8, Reg.Pc, 30, Reg.F12, undefined]);
});
