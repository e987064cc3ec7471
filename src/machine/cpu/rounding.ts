// Arithmetic in any rounding mode. The host rounds to nearest, and exact integers then tell which way that went.
import { Op } from '../../isa/op.ts';
import { Rounding, roundingMode } from './float-control.ts';
import type { RegisterFile } from './register-file.ts';

/** Every finite double is a whole multiple of 2 to the minus this. */
const SCALE = 1074n;
const FRACTION_BITS = 52n;
const scratch = new DataView(new ArrayBuffer(8));

function scaled(value: number): bigint {
  scratch.setFloat64(0, Math.abs(value));
  const bits = scratch.getBigUint64(0);
  const exponent = bits >> FRACTION_BITS;
  const magnitude = exponent === 0n ? bits : (bits - ((exponent - 1n) << FRACTION_BITS)) << (exponent - 1n);
  return value < 0 ? -magnitude : magnitude;
}

class Arithmetic {
  constructor(
    private readonly mode: Rounding,
    private readonly isDouble: boolean,
  ) {}

  add(x: number, y: number): number {
    // Rounding down, a sum that cancels is -0.
    const sum = this.mode === Rounding.Down ? -(-x - y) : x + y;
    return this.round(sum, [x, y], (result) => scaled(x) + scaled(y) - result);
  }

  multiply(x: number, y: number): number {
    return this.round(x * y, [x, y], (result) => scaled(x) * scaled(y) - (result << SCALE));
  }

  divide(x: number, y: number): number {
    if (y === 0) return x / y;
    return this.round(x / y, [x, y], (result) => ((scaled(x) << SCALE) - result * scaled(y)) * BigInt(Math.sign(y)));
  }

  root(x: number): number {
    return this.round(Math.sqrt(x), [x], (result) => (scaled(x) << SCALE) - result * result);
  }

  convert(x: number): number {
    return this.round(x, [x], (result) => scaled(x) - result);
  }

  /** `excess` has the sign of the true result less the nearest one. */
  private round(double: number, operands: number[], excess: (result: bigint) => bigint): number {
    const { mode } = this;
    const nearest = this.isDouble ? double : Math.fround(double);
    if (mode === Rounding.Nearest || Number.isNaN(nearest) || !operands.every(Number.isFinite)) return nearest;
    const sign = nearest < 0 || Object.is(nearest, -0) ? -1 : 1;
    const truthLies = Number.isFinite(nearest) ? Math.sign(Number(excess(scaled(nearest)))) : -sign;
    const wanted = { [Rounding.TowardZero]: -sign, [Rounding.Up]: 1, [Rounding.Down]: -1 }[mode];
    return truthLies === wanted ? this.neighbour(nearest, wanted * sign) : nearest;
  }

  /** `step` is 1 for the next number away from zero, and -1 for the next toward it. */
  private neighbour(value: number, step: number): number {
    if (this.isDouble) {
      scratch.setFloat64(0, value);
      scratch.setBigUint64(0, scratch.getBigUint64(0) + BigInt(step));
      return scratch.getFloat64(0);
    }
    scratch.setFloat32(0, value);
    scratch.setUint32(0, scratch.getUint32(0) + step);
    return scratch.getFloat32(0);
  }
}

type Formula = (math: Arithmetic, fs: number, ft: number, fr: number) => number;

const FORMULAS: [single: Op, double: Op, Formula][] = [
  [Op.AddS, Op.AddD, (math, fs, ft) => math.add(fs, ft)],
  [Op.SubS, Op.SubD, (math, fs, ft) => math.add(fs, -ft)],
  [Op.MulS, Op.MulD, (math, fs, ft) => math.multiply(fs, ft)],
  [Op.DivS, Op.DivD, (math, fs, ft) => math.divide(fs, ft)],
  [Op.SqrtS, Op.SqrtD, (math, fs) => math.root(fs)],
  [Op.RecipS, Op.RecipD, (math, fs) => math.divide(1, fs)],
  [Op.RsqrtS, Op.RsqrtD, (math, fs) => math.divide(1, math.root(fs))],
  [Op.MaddS, Op.MaddD, (math, fs, ft, fr) => math.add(math.multiply(fs, ft), fr)],
  [Op.MsubS, Op.MsubD, (math, fs, ft, fr) => math.add(math.multiply(fs, ft), -fr)],
  [Op.NmaddS, Op.NmaddD, (math, fs, ft, fr) => -math.add(math.multiply(fs, ft), fr)],
  [Op.NmsubS, Op.NmsubD, (math, fs, ft, fr) => -math.add(math.multiply(fs, ft), -fr)],
];

const BY_OP = new Map(FORMULAS.flatMap((row) => [[row[0], row] as const, [row[1], row] as const]));

/** Runs an instruction whose result is a rounded real number. Returns false for any other. */
export function executeRounded(file: RegisterFile, op: Op, a: number, b: number, d: number, fr: number): boolean {
  const mode = roundingMode(file.words);
  if (op === Op.CvtSW || op === Op.CvtSD) {
    file.setSingle(d, new Arithmetic(mode, false).convert(op === Op.CvtSW ? file.words[a] : file.double(a)));
    return true;
  }
  const row = BY_OP.get(op);
  if (!row) return false;
  const [, doubleOp, formula] = row;
  const math = new Arithmetic(mode, op === doubleOp);
  if (op === doubleOp) file.setDouble(d, formula(math, file.double(a), file.double(b), file.double(fr)));
  else file.setSingle(d, formula(math, file.singles[a], file.singles[b], file.singles[fr]));
  return true;
}
