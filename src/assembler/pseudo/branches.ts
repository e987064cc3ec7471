import { longToAt, type PseudoForm, type PseudoRow, row, SHORT_TO_AT, throughAt } from './row.ts';

const IF_SET = 'bne at, zero, target';
const IF_CLEAR = 'beq at, zero, target';

/** Branches on whether rs is below the other operand. */
function onBelow(slt: string, slti: string, branch: string): PseudoForm[] {
  return [
    ['rs, rt, target', `${slt} at, rs, rt; ${branch}`],
    ['rs, s16, target', `${slti} at, rs, v; ${branch}`],
    ['rs, i32, target', `${longToAt()}; ${slt} at, rs, at; ${branch}`],
  ];
}

function onAboveUnsigned(branch: string): PseudoForm[] {
  return [
    ['rs, rt, target', `sltu at, rt, rs; ${branch}`],
    ...throughAt('rs, imm, target', `sltu at, at, rs; ${branch}`),
  ];
}

const when = (relation: string, sign: string) => `Branch to label if rs ${relation} the second operand as ${sign}`;

export const BRANCHES: PseudoRow[] = [
  row('b', 'Branch to label, always', () => [['target', 'bgez zero, target']]),
  row('beqz', 'Branch to label if rs = 0', () => [['rs, target', 'beq rs, zero, target']]),
  row('bnez', 'Branch to label if rs ≠ 0', () => [['rs, target', 'bne rs, zero, target']]),
  row('beq', 'Branch to label if rs = a number', () => throughAt('rs, imm, target', 'beq at, rs, target')),
  row('bne', 'Branch to label if rs ≠ a number', () => throughAt('rs, imm, target', 'bne at, rs, target')),
  row('blt', when('<', 'signed'), () => onBelow('slt', 'slti', IF_SET)),
  row('bge', when('≥', 'signed'), () => onBelow('slt', 'slti', IF_CLEAR)),
  row('bltu', when('<', 'unsigned'), () => onBelow('sltu', 'sltiu', IF_SET)),
  row('bgeu', when('≥', 'unsigned'), () => onBelow('sltu', 'sltiu', IF_CLEAR)),
  row('bgtu', when('>', 'unsigned'), () => onAboveUnsigned(IF_SET)),
  row('bleu', when('≤', 'unsigned'), () => onAboveUnsigned(IF_CLEAR)),
  // These are MARS's words, although v+1 wraps at the largest integer and rs-1 overflows at the smallest.
  row('bgt', when('>', 'signed'), () => [
    ['rs, rt, target', `slt at, rt, rs; ${IF_SET}`],
    ['rs, s16, target', `${SHORT_TO_AT}; slt at, at, rs; ${IF_SET}`],
    ['rs, i32, target', `${longToAt('v+1')}; slt at, rs, at; ${IF_CLEAR}`],
  ]),
  row('ble', when('≤', 'signed'), () => [
    ['rs, rt, target', `slt at, rt, rs; ${IF_CLEAR}`],
    ['rs, s16, target', `addi at, rs, -1; slti at, at, v; ${IF_SET}`],
    ['rs, i32, target', `${longToAt('v+1')}; slt at, rs, at; ${IF_SET}`],
  ]),
];
