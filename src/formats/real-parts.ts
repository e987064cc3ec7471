import { formatDouble, formatFloat } from './real.ts';

/** An IEEE 754 number, taken apart. The three fields are in binary. */
export interface RealParts {
  sign: string;
  exponent: string;
  fraction: string;
  kind: 'normal' | 'subnormal' | 'zero' | 'infinity' | 'not a number';
  bias: number;
  /** The value is ± `significand` × 2 to the `power`. */
  power: number;
  significand: number;
  text: string;
}

export function realParts(bits: bigint, size: 4 | 8): RealParts {
  const exponentBits = size === 4 ? 8 : 11;
  const digits = bits.toString(2).padStart(8 * size, '0');
  const [sign, exponent, fraction] = [digits[0], digits.slice(1, 1 + exponentBits), digits.slice(1 + exponentBits)];
  const bias = 2 ** (exponentBits - 1) - 1;
  const stored = Number.parseInt(exponent, 2);
  const part = Number.parseInt(fraction, 2) / 2 ** fraction.length;
  let kind: RealParts['kind'] = 'normal';
  if (stored === 0) kind = part === 0 ? 'zero' : 'subnormal';
  if (stored === 2 * bias + 1) kind = part === 0 ? 'infinity' : 'not a number';
  const { buffer } = BigUint64Array.of(bits);
  const text = size === 4 ? formatFloat(new Float32Array(buffer)[0]) : formatDouble(new Float64Array(buffer)[0]);
  return {
    sign,
    exponent,
    fraction,
    kind,
    bias,
    power: Math.max(1, stored) - bias,
    significand: Number(stored > 0) + part,
    text,
  };
}
