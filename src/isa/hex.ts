/** The low `digits` hex digits of a value, in lower case. */
export function hexDigits(value: number, digits = 8): string {
  return (value >>> 0).toString(16).padStart(digits, '0').slice(-digits);
}

/** `0x` and the digits: `0x0040000c`. */
export function hex(value: number, digits = 8): string {
  return `0x${hexDigits(value, digits)}`;
}

/** The low `digits` binary digits of a value. */
export function binaryDigits(value: number, digits = 32): string {
  return (value >>> 0).toString(2).padStart(digits, '0').slice(-digits);
}

/** The lowest address of the default memory layout. */
const SMALLEST_ADDRESS = 0x0040_0000;

/** A word whose meaning is not known: in decimal, unless it is large enough to be an address. */
export function briefNumber(value: number): string {
  return Math.abs(value | 0) < SMALLEST_ADDRESS ? String(value | 0) : hex(value);
}
