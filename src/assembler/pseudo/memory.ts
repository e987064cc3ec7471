import { MEMORY } from '../../isa/table/memory.ts';
import { type ExpansionOptions, longToAt, type PseudoForm, type PseudoRow, row } from './row.ts';

/** The words for `op register` at `extra` bytes past the statement's address operand. */
type Access = (op: string, register: string, extra: number) => string;

const atBase: Access = (op, register, extra) => `${op} ${register}, ${extra}(rs)`;
const absolute: Access = (op, register, extra) => `lui at, hi(v+${extra}); ${op} ${register}, v+${extra}(at)`;
const indexed: Access = (op, register, extra) =>
  `lui at, hi(v+${extra}); addu at, at, rs; ${op} ${register}, v+${extra}(at)`;
/** Only the offset as written is known to fit in 16 bits. */
const shortIndexed: Access = (op, register, extra) =>
  extra === 0 ? `${op} ${register}, v(rs)` : indexed(op, register, extra);

/** The ways to write any 32-bit address, with and without a base register. */
function anyAddress(register: string, withoutBase: string, withBase: string): PseudoForm[] {
  return ['i32', 'label', 'label+i32'].flatMap((address): PseudoForm[] => [
    [`${register}, ${address}`, withoutBase],
    [`${register}, ${address}(rs)`, withBase],
  ]);
}

function ordinary(op: string, register: 'rt' | 'ft', { compact }: ExpansionOptions): PseudoForm[] {
  const forms: PseudoForm[] = [
    [`${register}, (rs)`, atBase(op, register, 0)],
    [`${register}, s16`, `${op} ${register}, v(zero)`],
  ];
  if (register === 'rt') {
    forms.push(
      ['rt, u16', `ori at, zero, v; ${op} rt, 0(at)`],
      ['rt, u16(rs)', `ori at, zero, v; addu at, at, rs; ${op} rt, 0(at)`],
    );
  }
  if (compact) {
    forms.push(
      [`${register}, label`, `${op} ${register}, v(zero)`],
      [`${register}, label(rs)`, `${op} ${register}, v(rs)`],
    );
  }
  return [...forms, ...anyAddress(register, absolute(op, register, 0), indexed(op, register, 0))];
}

/** The unaligned accesses, whose bytes come in the other order in big-endian memory. */
const LAST_BYTES: Partial<Record<string, number>> = { ulw: 3, usw: 3, ulh: 1, ulhu: 1, ush: 1 };

/** An unaligned or paired access, made of several basic ones. Its offsets are those of little-endian memory. */
function composite(mnemonic: string, help: string, words: (access: Access) => string[]): PseudoRow {
  return row(mnemonic, help, ({ bigEndian }) => {
    const lastByte = bigEndian ? LAST_BYTES[mnemonic] : undefined;
    const ordered = (extra: number) => (lastByte === undefined ? extra : lastByte - extra);
    const using = (access: Access) => words((op, register, extra) => access(op, register, ordered(extra))).join('; ');
    return [
      ['rt, (rs)', using(atBase)],
      ['rt, s16(rs)', using(shortIndexed)],
      ...anyAddress('rt', using(absolute), using(indexed)),
    ];
  });
}

const loadHalf = (highByte: string) => (access: Access) => [
  access(highByte, 'rt', 1),
  access('lbu', 'at', 0),
  'sll rt, rt, 8; or rt, rt, at',
];

const LOAD_LONG = 'lui at, upper(v); ori rd, at, v';
const LOAD_SHORT: PseudoForm[] = [
  ['rd, s16', 'addiu rd, zero, v'],
  ['rd, u16', 'ori rd, zero, v'],
];
const COMPACT_ADDRESS: PseudoForm[] = [
  ['rd, label', 'addi rd, zero, v'],
  ['rd, label(rs)', 'addi rd, rs, v'],
];

export const LOADS_AND_STORES: PseudoRow[] = [
  row('li', 'Load a number: rd = imm', () => [...LOAD_SHORT, ['rd, i32', LOAD_LONG]]),
  row('la', 'Load an address: rd = the address itself, not what is stored there', ({ compact }) => [
    ...LOAD_SHORT,
    ['rd, (rs)', 'addi rd, rs, 0'],
    ['rd, u16(rs)', 'ori at, zero, v; add rd, rs, at'],
    ...(compact ? COMPACT_ADDRESS : []),
    ...anyAddress('rd', LOAD_LONG, `${longToAt()}; add rd, rs, at`),
  ]),

  ...MEMORY.map(({ mnemonic, help, operands }) =>
    row(mnemonic, help, (options) => ordinary(mnemonic, operands[0] === 'ft' ? 'ft' : 'rt', options)),
  ),
  row('l.s', 'Load a float into ft', (options) => ordinary('lwc1', 'ft', options)),
  row('s.s', 'Store the float in ft', (options) => ordinary('swc1', 'ft', options)),
  row('l.d', 'Load a double into ft and the next register', (options) => ordinary('ldc1', 'ft', options)),
  row('s.d', 'Store the double in ft and the next register', (options) => ordinary('sdc1', 'ft', options)),

  composite('ulw', 'Load a word from any address', (access) => [access('lwl', 'rt', 3), access('lwr', 'rt', 0)]),
  composite('usw', 'Store a word at any address', (access) => [access('swl', 'rt', 3), access('swr', 'rt', 0)]),
  composite('ulh', 'Load a signed half word from any address', loadHalf('lb')),
  composite('ulhu', 'Load an unsigned half word from any address', loadHalf('lbu')),
  composite('ush', 'Store a half word at any address', (access) => [
    access('sb', 'rt', 0),
    'sll at, rt, 24; srl rt, rt, 8; or rt, rt, at',
    access('sb', 'rt', 1),
    'srl at, rt, 24; sll rt, rt, 8; or rt, rt, at',
  ]),
  composite('ld', 'Load two words, into rt and the next register', (access) => [
    access('lw', 'rt', 0),
    access('lw', 'rt+1', 4),
  ]),
  composite('sd', 'Store the two words in rt and the next register', (access) => [
    access('sw', 'rt', 0),
    access('sw', 'rt+1', 4),
  ]),
];
