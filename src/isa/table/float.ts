import type { FieldValues } from '../fields.ts';
import { family, type Instruction, type Resource } from '../instruction.ts';
import { Op } from '../op.ts';

export const COP1 = 0x11;
const FORMAT = { single: 0x10, double: 0x11, word: 0x14 };
const PAIRS: Partial<Record<Resource, Resource>> = { fs: 'fsPair', ft: 'ftPair', fd: 'fdPair', fr: 'frPair' };

type Shape = Pick<Instruction, 'operands' | 'optional' | 'reads' | 'writes'>;

interface TwoPrecisionRow {
  /** The `.s` form, then the `.d` form. */
  ops: [Op, Op];
  stem: string;
  encoding: FieldValues;
  help: string;
}

/** A `.s` and a `.d` row for each operation. The result of the `.d` form is a pair too, unless it is a word. */
export function bothPrecisions(shape: Shape, rows: TwoPrecisionRow[]): Instruction[] {
  const asPairs = (resources: readonly Resource[]) => resources.map((resource) => PAIRS[resource] ?? resource);
  return rows.flatMap(({ ops, stem, encoding, help }): Instruction[] => [
    {
      ...shape,
      op: ops[0],
      mnemonic: `${stem}.s`,
      encoding: { opcode: COP1, fmt: FORMAT.single, ...encoding },
      class: 'float',
      help: `${help} (single precision)`,
    },
    {
      ...shape,
      op: ops[1],
      mnemonic: `${stem}.d`,
      encoding: { opcode: COP1, fmt: FORMAT.double, ...encoding },
      reads: asPairs(shape.reads),
      writes: stem.endsWith('.w') ? shape.writes : asPairs(shape.writes),
      class: 'float',
      help: `${help} (double precision)`,
    },
  ]);
}

/** The bits of a comparison's condition: it holds if one of them does. */
export const CONDITION = { unordered: 1, equal: 2, less: 4 };

const RELATIONS = [
  'false',
  'whether either is NaN',
  'fs = ft',
  'fs = ft, or NaN',
  'fs < ft',
  'fs < ft, or NaN',
  'fs ≤ ft',
  'fs ≤ ft, or NaN',
];

/** Conditions from 8 up repeat the first eight: they differ only in an exception, which Phobos does not raise. */
export function comparisons(conditions: Record<string, number>): Instruction[] {
  return bothPrecisions(
    {
      operands: ['setcc', 'fs', 'ft'],
      optional: { operand: 'setcc', value: 0 },
      reads: ['fs', 'ft'],
      writes: ['flags'],
    },
    Object.entries(conditions).map(([name, condition]) => ({
      ops: [Op.CompareS, Op.CompareD],
      stem: `c.${name}`,
      encoding: { funct: 0x30 + condition },
      help: `Set a condition flag to ${RELATIONS[condition % 8]}`,
    })),
  );
}

const convert = (from: keyof typeof FORMAT, funct: number) => ({ opcode: COP1, fmt: FORMAT[from], funct });
const flagZero = { operand: 'cc', value: 0 } as const;

export const FLOAT: Instruction[] = [
  ...bothPrecisions({ operands: ['fd', 'fs', 'ft'], reads: ['fs', 'ft'], writes: ['fd'] }, [
    { ops: [Op.AddS, Op.AddD], stem: 'add', encoding: { funct: 0 }, help: 'fd = fs + ft' },
    { ops: [Op.SubS, Op.SubD], stem: 'sub', encoding: { funct: 1 }, help: 'fd = fs - ft' },
    { ops: [Op.MulS, Op.MulD], stem: 'mul', encoding: { funct: 2 }, help: 'fd = fs × ft' },
    { ops: [Op.DivS, Op.DivD], stem: 'div', encoding: { funct: 3 }, help: 'fd = fs ÷ ft' },
  ]),
  ...bothPrecisions({ operands: ['fd', 'fs'], reads: ['fs'], writes: ['fd'] }, [
    { ops: [Op.SqrtS, Op.SqrtD], stem: 'sqrt', encoding: { funct: 4 }, help: 'fd = the square root of fs' },
    { ops: [Op.AbsS, Op.AbsD], stem: 'abs', encoding: { funct: 5 }, help: 'fd = fs without its sign' },
    { ops: [Op.MovS, Op.MovD], stem: 'mov', encoding: { funct: 6 }, help: 'fd = fs' },
    { ops: [Op.NegS, Op.NegD], stem: 'neg', encoding: { funct: 7 }, help: 'fd = -fs' },
    { ops: [Op.RoundS, Op.RoundD], stem: 'round.w', encoding: { funct: 0x0c }, help: 'fd = the integer nearest fs' },
    { ops: [Op.TruncS, Op.TruncD], stem: 'trunc.w', encoding: { funct: 0x0d }, help: 'fd = fs rounded toward 0' },
    { ops: [Op.CeilS, Op.CeilD], stem: 'ceil.w', encoding: { funct: 0x0e }, help: 'fd = fs rounded up' },
    { ops: [Op.FloorS, Op.FloorD], stem: 'floor.w', encoding: { funct: 0x0f }, help: 'fd = fs rounded down' },
    { ops: [Op.CvtWS, Op.CvtWD], stem: 'cvt.w', encoding: { funct: 0x24 }, help: 'fd = fs as an integer, truncated' },
  ]),
  ...family({ class: 'float', operands: ['fd', 'fs'], reads: ['fs'], writes: ['fd'] }, [
    { op: Op.CvtSW, mnemonic: 'cvt.s.w', encoding: convert('word', 0x20), help: 'fd = the integer fs as a float' },
  ]),
  ...family({ class: 'float', operands: ['fd', 'fs'], reads: ['fsPair'], writes: ['fd'] }, [
    { op: Op.CvtSD, mnemonic: 'cvt.s.d', encoding: convert('double', 0x20), help: 'fd = the double fs as a float' },
  ]),
  ...family({ class: 'float', operands: ['fd', 'fs'], reads: ['fs'], writes: ['fdPair'] }, [
    { op: Op.CvtDS, mnemonic: 'cvt.d.s', encoding: convert('single', 0x21), help: 'fd = the float fs as a double' },
    { op: Op.CvtDW, mnemonic: 'cvt.d.w', encoding: convert('word', 0x21), help: 'fd = the integer fs as a double' },
  ]),
  ...comparisons({ eq: 2, lt: 12, le: 14 }),
  ...bothPrecisions({ operands: ['fd', 'fs', 'rt'], reads: ['fs', 'rt'], writes: ['fd'] }, [
    { ops: [Op.MovnS, Op.MovnD], stem: 'movn', encoding: { funct: 0x13 }, help: 'fd = fs if rt is not 0' },
    { ops: [Op.MovzS, Op.MovzD], stem: 'movz', encoding: { funct: 0x12 }, help: 'fd = fs if rt is 0' },
  ]),
  ...bothPrecisions({ operands: ['fd', 'fs', 'cc'], optional: flagZero, reads: ['fs', 'flags'], writes: ['fd'] }, [
    { ops: [Op.MovtS, Op.MovtD], stem: 'movt', encoding: { tf: 1, funct: 0x11 }, help: 'fd = fs if flag cc is true' },
    { ops: [Op.MovfS, Op.MovfD], stem: 'movf', encoding: { tf: 0, funct: 0x11 }, help: 'fd = fs if flag cc is false' },
  ]),
  ...family(
    { class: 'alu', operands: ['rd', 'rs', 'cc'], optional: flagZero, reads: ['rs', 'flags'], writes: ['rd'] },
    [
      { op: Op.Movt, mnemonic: 'movt', encoding: { tf: 1, funct: 1 }, help: 'rd = rs if condition flag cc is true' },
      { op: Op.Movf, mnemonic: 'movf', encoding: { tf: 0, funct: 1 }, help: 'rd = rs if condition flag cc is false' },
    ],
  ),
  ...family({ class: 'float', operands: ['rt', 'fs'], reads: ['fs'], writes: ['rt'] }, [
    { op: Op.Mfc1, mnemonic: 'mfc1', encoding: { opcode: COP1, fmt: 0 }, help: 'rt = the bits of fs, unconverted' },
  ]),
  ...family({ class: 'float', operands: ['rt', 'fs'], reads: ['rt'], writes: ['fs'] }, [
    { op: Op.Mtc1, mnemonic: 'mtc1', encoding: { opcode: COP1, fmt: 4 }, help: 'fs = the bits of rt, unconverted' },
  ]),
];
