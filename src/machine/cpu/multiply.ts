import { Op } from '../../isa/op.ts';
import { Reg } from '../../isa/registers.ts';

const WORD = 2 ** 32;

/** The upper word of a 64-bit product. The double product is off by far less than a word, so rounding makes it exact. */
export function productHigh(left: number, right: number, low: number): number {
  return Math.round((left * right - (low >>> 0)) / WORD) | 0;
}

function accumulate(r: Int32Array, left: number, right: number, sign: 1 | -1): void {
  const low = Math.imul(left, right);
  const sum = (r[Reg.Lo] >>> 0) + sign * (low >>> 0);
  r[Reg.Hi] += sign * productHigh(left, right, low) + Math.floor(sum / WORD);
  r[Reg.Lo] = sum;
}

function multiply(r: Int32Array, left: number, right: number): void {
  const low = Math.imul(left, right);
  r[Reg.Lo] = low;
  r[Reg.Hi] = productHigh(left, right, low);
}

/** Division by zero leaves HI and LO as they were. */
function divide(r: Int32Array, left: number, right: number): void {
  if (right === 0) return;
  const quotient = Math.trunc(left / right);
  r[Reg.Lo] = quotient;
  r[Reg.Hi] = left - quotient * right;
}

/** The instructions that write HI and LO from registers `a` and `b`. */
export function executeMultiply(r: Int32Array, op: Op, a: number, b: number): void {
  const unsigned = op === Op.Multu || op === Op.Divu || op === Op.Maddu || op === Op.Msubu;
  const left = unsigned ? r[a] >>> 0 : r[a];
  const right = unsigned ? r[b] >>> 0 : r[b];
  if (op === Op.Div || op === Op.Divu) divide(r, left, right);
  else if (op === Op.Madd || op === Op.Maddu) accumulate(r, left, right, 1);
  else if (op === Op.Msub || op === Op.Msubu) accumulate(r, left, right, -1);
  else multiply(r, left, right);
}
