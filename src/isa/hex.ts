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
