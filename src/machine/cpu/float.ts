import { Op } from '../../isa/op.ts';
import { Reg } from '../../isa/registers.ts';
import { CONDITION } from '../../isa/table/float.ts';
import { Rounding, readFloatControl, roundingMode, writeFloatControl } from './float-control.ts';
import type { RegisterFile } from './register-file.ts';
import { executeRounded } from './rounding.ts';

export const SIGN = 1 << 31;
export const INVALID_INTEGER = 0x7fffffff;

function toInteger(rounded: number): number {
  return rounded >= -(2 ** 31) && rounded < 2 ** 31 ? rounded : INVALID_INTEGER;
}

function roundToEven(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

export function isFlagSet(r: Int32Array, flag: number): boolean {
  return (r[Reg.Flags] & (1 << flag)) !== 0;
}

function setFlag(r: Int32Array, flag: number, value: boolean): void {
  r[Reg.Flags] = value ? r[Reg.Flags] | (1 << flag) : r[Reg.Flags] & ~(1 << flag);
}

/** `code` is the condition times 8, plus the flag. */
function compare(r: Int32Array, code: number, left: number, right: number): void {
  let relation = 0;
  if (left < right) relation = CONDITION.less;
  else if (left === right) relation = CONDITION.equal;
  else if (!(left > right)) relation = CONDITION.unordered;
  setFlag(r, code % 8, (relation & (code >> 3)) !== 0);
}

/** As `cvt.w` rounds. MARS always truncates. */
function roundByMode(file: RegisterFile, value: number): number {
  const byMode = [file.isNative ? roundToEven : Math.trunc, Math.trunc, Math.ceil, Math.floor];
  return toInteger(byMode[roundingMode(file.words)](value));
}

function setPair(r: Int32Array, slot: number, low: number, high: number): void {
  r[slot] = low;
  r[slot + 1] = high;
}

/** Runs an instruction of coprocessor 1 that is no load, store or branch. Returns false for any other. */
export function executeFloat(file: RegisterFile, op: Op, a: number, b: number, d: number, flag: number): boolean {
  const { words: r, singles: s } = file;
  if (roundingMode(r) !== Rounding.Nearest && executeRounded(file, op, a, b, d, flag)) return true;
  // biome-ignore format: a line for each instruction reads as a table
  switch (op) {
    case Op.AddS: file.setSingle(d, s[a] + s[b]); break;
    case Op.SubS: file.setSingle(d, s[a] - s[b]); break;
    case Op.MulS: file.setSingle(d, s[a] * s[b]); break;
    case Op.DivS: file.setSingle(d, s[a] / s[b]); break;
    case Op.SqrtS: file.setSingle(d, Math.sqrt(s[a])); break;
    case Op.AddD: file.setDouble(d, file.double(a) + file.double(b)); break;
    case Op.SubD: file.setDouble(d, file.double(a) - file.double(b)); break;
    case Op.MulD: file.setDouble(d, file.double(a) * file.double(b)); break;
    case Op.DivD: file.setDouble(d, file.double(a) / file.double(b)); break;
    case Op.SqrtD: file.setDouble(d, Math.sqrt(file.double(a))); break;

    case Op.AbsS: r[d] = r[a] & ~SIGN; break;
    case Op.NegS: r[d] = r[a] ^ SIGN; break;
    case Op.AbsD: setPair(r, d, r[a], r[a + 1] & ~SIGN); break;
    case Op.NegD: setPair(r, d, r[a], r[a + 1] ^ SIGN); break;

    case Op.MovS: case Op.Mfc1: case Op.Mtc1: r[d] = r[a]; break;
    case Op.MovnS: if (r[b] !== 0) r[d] = r[a]; break;
    case Op.MovzS: if (r[b] === 0) r[d] = r[a]; break;
    case Op.MovtS: case Op.Movt: if (isFlagSet(r, flag)) r[d] = r[a]; break;
    case Op.MovfS: case Op.Movf: if (!isFlagSet(r, flag)) r[d] = r[a]; break;
    case Op.MovD: setPair(r, d, r[a], r[a + 1]); break;
    case Op.MovnD: if (r[b] !== 0) setPair(r, d, r[a], r[a + 1]); break;
    case Op.MovzD: if (r[b] === 0) setPair(r, d, r[a], r[a + 1]); break;
    case Op.MovtD: if (isFlagSet(r, flag)) setPair(r, d, r[a], r[a + 1]); break;
    case Op.MovfD: if (!isFlagSet(r, flag)) setPair(r, d, r[a], r[a + 1]); break;

    case Op.CompareS: compare(r, flag, s[a], s[b]); break;
    case Op.CompareD: compare(r, flag, file.double(a), file.double(b)); break;

    case Op.RoundS: r[d] = toInteger(roundToEven(s[a])); break;
    case Op.CvtWS: r[d] = roundByMode(file, s[a]); break;
    case Op.CvtWD: r[d] = roundByMode(file, file.double(a)); break;
    case Op.TruncS: r[d] = toInteger(Math.trunc(s[a])); break;
    case Op.FloorS: r[d] = toInteger(Math.floor(s[a])); break;
    case Op.CeilS: r[d] = toInteger(Math.ceil(s[a])); break;
    case Op.RoundD: r[d] = toInteger(roundToEven(file.double(a))); break;
    case Op.TruncD: r[d] = toInteger(Math.trunc(file.double(a))); break;
    case Op.FloorD: r[d] = toInteger(Math.floor(file.double(a))); break;
    case Op.CeilD: r[d] = toInteger(Math.ceil(file.double(a))); break;
    case Op.CvtSW: s[d] = r[a]; break;
    case Op.CvtSD: file.setSingle(d, file.double(a)); break;
    case Op.CvtDW: file.setDouble(d, r[a]); break;
    case Op.CvtDS: file.setDouble(d, s[a]); break;
    case Op.Cfc1: r[d] = readFloatControl(r, flag); break;
    case Op.Ctc1: writeFloatControl(r, flag, r[a]); break;
    default: return executeRounded(file, op, a, b, d, flag);
  }
  return true;
}
