import { ESCAPES, type Format, type Value } from './format.ts';

const BIT_PATTERN = /^0x[\da-f]+$|^0b[01]+$/i;
const DECIMAL = /^\d+$/;
const REAL = /^[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|Infinity|NaN)$/i;
const QUOTED = /^'(\\?.)'$/u;

function parseCharacter(text: string): bigint {
  const escaped = Object.keys(ESCAPES).find((character) => ESCAPES[character] === text);
  const character = escaped ?? text.replace(/^\\(?=['"\\])/, '');
  if ([...character].length > 1) throw new Error(`${text} is not an escape. Use \\n, \\t, \\r or \\0.`);
  return BigInt(character.codePointAt(0) ?? 0);
}

function parseInteger(text: string): bigint | undefined {
  const quoted = QUOTED.exec(text);
  if (quoted) return parseCharacter(quoted[1]);
  const digits = text.replace(/^[+-]/, '');
  const pattern = digits.replace(/[ _]/g, '');
  if (!BIT_PATTERN.test(pattern) && !DECIMAL.test(digits)) return undefined;
  return text.startsWith('-') ? -BigInt(pattern) : BigInt(pattern);
}

function parseReal(text: string, size: Value['size']): bigint {
  if (size < 4) throw new Error(`${text} is a float, which needs a whole word.`);
  const number = Number(text.replace(/infinity/i, 'Infinity'));
  const rounded = size === 8 ? number : Math.fround(number);
  if (/\d/.test(text) && !Number.isFinite(rounded)) {
    throw new Error(`${text} is too large for a ${size === 8 ? 'double' : 'float'}.`);
  }
  const view = new DataView(new ArrayBuffer(8));
  if (size === 8) view.setFloat64(0, rounded, true);
  else view.setFloat32(0, rounded, true);
  return view.getBigUint64(0, true);
}

/**
 * The bits for what a user typed over a value that is shown in `format`. Where a float is shown, `3` means 3.0;
 * where a character is, it needs no quotes. Throws an error that says why the text is refused.
 */
export function parseValue(typed: string, size: Value['size'], format: Format): bigint {
  const text = format === 'character' && [...typed].length === 1 ? `'${typed}'` : typed.trim();
  const isReal = REAL.test(text);
  const integer = format === 'real' && isReal ? undefined : parseInteger(text);
  if (integer === undefined) {
    if (isReal) return parseReal(text, size);
    throw new Error(`"${text}" is not a value. Type one like 42, -7, 0x2a, 0b101, 'a' or 1.5.`);
  }
  const width = 8 * size;
  const limit = 1n << BigInt(width);
  if (integer < -limit / 2n || integer >= limit) {
    throw new Error(`${text} does not fit in ${width} bits, which hold ${-limit / 2n} to ${limit - 1n}.`);
  }
  return BigInt.asUintN(width, integer);
}
