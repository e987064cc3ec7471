import { formatDouble, formatFloat } from '../../formats/real.ts';
import { binaryDigits, hex, hexDigits } from '../../isa/hex.ts';

export type Format = 'hex' | 'signed' | 'unsigned' | 'binary' | 'character' | 'real';

/** The contents of a register, a pair of registers or a memory cell. */
export interface Value {
  /** Unsigned. */
  bits: bigint;
  size: 1 | 2 | 4 | 8;
}

export const ESCAPES: Record<string, string> = { '\0': '\\0', '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** A byte as it is written between quotes, or `undefined` if it is a control character without an escape. */
export function characterText(code: number): string | undefined {
  const character = String.fromCharCode(code);
  const isPrintable = (code >= 0x20 && code < 0x7f) || (code > 0xa0 && code <= 0xff);
  return isPrintable ? character : ESCAPES[character];
}

function realText({ bits, size }: Value): string {
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, bits, true);
  return size === 8 ? formatDouble(view.getFloat64(0, true)) : formatFloat(view.getFloat32(0, true));
}

export function formatValue(value: Value, format: Format): string {
  const { bits, size } = value;
  const low = Number(BigInt.asUintN(32, bits));
  switch (format) {
    case 'hex':
      return size === 8 ? hex(Number(bits >> 32n)) + hexDigits(low) : hex(low, 2 * size);
    case 'signed':
      return String(BigInt.asIntN(8 * size, bits));
    case 'unsigned':
      return String(bits);
    case 'binary':
      return binaryDigits(low, 8 * size).replace(/.{8}(?!$)/g, '$& ');
    case 'character': {
      const text = low <= 0xff ? characterText(low) : undefined;
      return text === undefined ? formatValue(value, 'hex') : `'${text}'`;
    }
    case 'real':
      return realText(value);
  }
}

/** The value in a form that `parseValue` reads back. */
export function editableText(value: Value, format: Format): string {
  return format === 'binary' ? `0b${formatValue(value, format)}` : formatValue(value, format);
}
