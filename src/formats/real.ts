// Real numbers as text, in the manner of Java, which MARS prints and reads them with.

/** Significant digits, and the power of ten of the first. */
interface Decimal {
  digits: string;
  exponent: number;
}

function toDecimal(exponential: string): Decimal {
  const [mantissa, exponent] = exponential.split('e');
  return { digits: mantissa.replace('.', ''), exponent: Number(exponent) };
}

function toNumber({ digits, exponent }: Decimal): number {
  return Number(`0.${digits}e${exponent + 1}`);
}

function shortestSingle(magnitude: number): Decimal {
  for (let fractionDigits = 1; ; fractionDigits++) {
    const nearest = toDecimal(magnitude.toExponential(fractionDigits));
    // Above a power of two the floats lie twice as far apart, so the next decimal up may fit when the nearest fails.
    const above = { ...nearest, digits: String(Number(nearest.digits) + 1) };
    const fit = [nearest, above].find((decimal) => Math.fround(toNumber(decimal)) === magnitude);
    if (fit) return fit;
  }
}

function shortestDouble(magnitude: number): Decimal {
  const shortest = toDecimal(magnitude.toExponential());
  return shortest.digits.length > 1 ? shortest : toDecimal(magnitude.toExponential(1));
}

function layOut({ digits, exponent }: Decimal): string {
  const fraction = (text: string) => text.replace(/0+$/, '') || '0';
  if (exponent < -3 || exponent >= 7) return `${digits[0]}.${fraction(digits.slice(1))}E${exponent}`;
  if (exponent < 0) return `0.${'0'.repeat(-exponent - 1)}${fraction(digits)}`;
  const whole = exponent + 1;
  return `${digits.slice(0, whole).padEnd(whole, '0')}.${fraction(digits.slice(whole))}`;
}

function formatReal(value: number, shortest: (magnitude: number) => Decimal): string {
  if (!Number.isFinite(value)) return String(value);
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  return sign + (value === 0 ? '0.0' : layOut(shortest(Math.abs(value))));
}

/** The fewest digits that identify a single-precision value: `0.1`, `100.0`, `1.0E7`. */
export function formatFloat(value: number): string {
  return formatReal(Math.fround(value), shortestSingle);
}

export function formatDouble(value: number): string {
  return formatReal(value, shortestDouble);
}

const NAMED = /^[+-]?(NaN|Infinity)$/;
const DECIMAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[fd]?$/i;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[fd]?$/i;

/** Reads `.5`, `3.`, `1e-3`, `2.5f`, `0x1.8p1`, `NaN` and the like. */
export function parseReal(text: string): number | undefined {
  if (NAMED.test(text)) return Number(text);
  const decimal = DECIMAL.exec(text);
  if (decimal) return Number(decimal[1]);
  const hexadecimal = HEXADECIMAL.exec(text);
  if (!hexadecimal) return undefined;
  const [, sign, whole, fraction = '', exponent] = hexadecimal;
  const mantissa = Number.parseInt(whole + fraction, 16) / 16 ** fraction.length;
  const magnitude = mantissa === 0 ? 0 : mantissa * 2 ** Number(exponent);
  return sign === '-' ? -magnitude : magnitude;
}
