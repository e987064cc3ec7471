import { type ExpansionOptions, longToAt, type PseudoForm, type PseudoRow, row, throughAt } from './row.ts';

/** Always two words to load the number, however small it is. */
const withLong = (op: string): PseudoForm => ['rd, rs, i32', `${longToAt()}; ${op} rd, rs, at`];

const withNumber = (op: string) => throughAt('rd, rs, imm', `${op} rd, rs, at`);

/** The last operand is a register or a number; `words` is told which register holds it. */
function registerOrNumber(words: (last: string) => string): PseudoForm[] {
  return [['rd, rs, rt', words('rt')], ...throughAt('rd, rs, imm', words('at'))];
}

/** A `break`, which the branch skips when all is well. */
function breakUnless(branch: string, { delayedBranching }: ExpansionOptions): string {
  return delayedBranching ? `${branch}, 2; nop; break` : `${branch}, 1; break`;
}

function logical(op: string): PseudoRow[] {
  const help = `rd = rs ${op.toUpperCase()} a number, bit by bit; rs is rd if left out`;
  const inPlace: PseudoForm = ['rd, u16', `${op}i rd, rd, v`];
  return [
    row(op, help, () => [['rd, rs, u16', `${op}i rd, rs, v`], inPlace]),
    row(`${op}i`, help, () => [withLong(op), inPlace, ['rd, i32', `${longToAt()}; ${op} rd, rd, at`]]),
  ];
}

function rotate(mnemonic: string, direction: string, shift: string, opposite: string): PseudoRow {
  return row(mnemonic, `rd = rs rotated ${direction}`, () => [
    ['rd, rs, rt', `subu at, zero, rt; ${opposite}v at, rs, at; ${shift}v rd, rs, rt; or rd, rd, at`],
    ['rd, rs, u5', `${opposite} at, rs, neg(v); ${shift} rd, rs, v; or rd, rd, at`],
  ]);
}

function comparisons(u: '' | 'u', sign: string): PseudoRow[] {
  const invert = 'ori at, zero, 1; subu rd, at, rd';
  const compare = (stem: string, relation: string, words: (last: string) => string) =>
    row(stem + u, `rd = 1 if rs ${relation} the last operand as ${sign}, else 0`, () => registerOrNumber(words));
  return [
    compare('sgt', '>', (last) => `slt${u} rd, ${last}, rs`),
    compare('sge', '≥', (last) => `slt${u} rd, rs, ${last}; ${invert}`),
    compare('sle', '≤', (last) => `slt${u} rd, ${last}, rs; ${invert}`),
  ];
}

function divisions(u: '' | 'u', sign: string): PseudoRow[] {
  const divide = (stem: string, result: string, move: string) =>
    row(stem + u, `rd = the ${result} of rs ÷ the last operand, ${sign}`, (options) => [
      ['rd, rs, rt', `${breakUnless('bne rt, zero', options)}; div${u} rs, rt; ${move} rd`],
      ...throughAt('rd, rs, imm', `div${u} rs, at; ${move} rd`),
    ]);
  return [divide('div', 'quotient', 'mflo'), divide('rem', 'remainder', 'mfhi')];
}

const ADD = 'rd = rs + a number; signed overflow is an error';
const ADD_WRAPPING = 'rd = rs + a number, wrapping around';
const SUBTRACT = 'rd = rs - a number; signed overflow is an error';
const SUBTRACT_WRAPPING = 'rd = rs - a number, wrapping around';

export const ARITHMETIC: PseudoRow[] = [
  row('move', 'rd = rs', () => [['rd, rs', 'addu rd, zero, rs']]),
  row('not', 'rd = rs with every bit flipped', () => [['rd, rs', 'nor rd, rs, zero']]),
  row('neg', 'rd = -rs; signed overflow is an error', () => [['rd, rs', 'sub rd, zero, rs']]),
  row('negu', 'rd = -rs, wrapping around', () => [['rd, rs', 'subu rd, zero, rs']]),
  row('abs', 'rd = rs without its sign', () => [['rd, rs', 'sra at, rs, 31; xor rd, at, rs; subu rd, rd, at']]),

  row('add', ADD, () => [['rd, rs, s16', 'addi rd, rs, v'], withLong('add')]),
  row('addi', ADD, () => [withLong('add')]),
  row('addu', ADD_WRAPPING, () => [withLong('addu')]),
  row('addiu', ADD_WRAPPING, () => [withLong('addu')]),
  row('sub', SUBTRACT, () => withNumber('sub')),
  row('subi', SUBTRACT, () => withNumber('sub')),
  row('subu', SUBTRACT_WRAPPING, () => [withLong('subu')]),
  row('subiu', SUBTRACT_WRAPPING, () => [withLong('subu')]),

  ...logical('and'),
  ...logical('or'),
  ...logical('xor'),
  rotate('rol', 'left', 'sll', 'srl'),
  rotate('ror', 'right', 'srl', 'sll'),

  row('seq', 'rd = 1 if rs = the last operand, else 0', () =>
    registerOrNumber((last) => `subu rd, rs, ${last}; ori at, zero, 1; sltu rd, rd, at`),
  ),
  row('sne', 'rd = 1 if rs ≠ the last operand, else 0', () =>
    registerOrNumber((last) => `subu rd, rs, ${last}; sltu rd, zero, rd`),
  ),
  ...comparisons('', 'signed'),
  ...comparisons('u', 'unsigned'),

  row('mul', 'rd = the low word of rs × a number', () => withNumber('mul')),
  row('mulu', 'rd = the low word of rs × the last operand, unsigned', () =>
    registerOrNumber((last) => `multu rs, ${last}; mflo rd`),
  ),
  row('mulo', 'rd = rs × the last operand, signed; overflow is an error', (options) =>
    registerOrNumber(
      (last) => `mult rs, ${last}; mfhi at; mflo rd; sra rd, rd, 31; ${breakUnless('beq at, rd', options)}; mflo rd`,
    ),
  ),
  row('mulou', 'rd = rs × the last operand, unsigned; overflow is an error', (options) =>
    registerOrNumber((last) => `multu rs, ${last}; mfhi at; ${breakUnless('beq at, zero', options)}; mflo rd`),
  ),
  ...divisions('', 'signed'),
  ...divisions('u', 'unsigned'),

  row('mfc1.d', 'rt and the next register = the bits of the double in fs', () => [
    ['rt, fs', 'mfc1 rt, fs; mfc1 rt+1, fs+1'],
  ]),
  row('mtc1.d', 'The double in fs = the bits of rt and the next register', () => [
    ['rt, fs', 'mtc1 rt, fs; mtc1 rt+1, fs+1'],
  ]),
];
