import { characterText, type Format, formatValue, type Value } from '../../values/format.ts';

/** A way to show memory as cells. */
export interface MemoryView {
  label: string;
  size: 1 | 2 | 4;
  format: Format;
  /** The length of a cell's longest text. */
  characters: number;
  /** A shorter text than the format's own. */
  text?(value: Value): string;
}

const bareHex = (value: Value) => formatValue(value, 'hex').slice(2);
const bareCharacter = ({ bits }: Value) => characterText(Number(bits)) ?? '·';

export const VIEWS: readonly MemoryView[] = [
  { label: 'Words, hex', size: 4, format: 'hex', characters: 10 },
  { label: 'Words, decimal', size: 4, format: 'signed', characters: 11 },
  { label: 'Halves, hex', size: 2, format: 'hex', characters: 4, text: bareHex },
  { label: 'Halves, decimal', size: 2, format: 'signed', characters: 6 },
  { label: 'Bytes, hex', size: 1, format: 'hex', characters: 2, text: bareHex },
  { label: 'Bytes, decimal', size: 1, format: 'signed', characters: 4 },
  { label: 'Floats', size: 4, format: 'real', characters: 14 },
  { label: 'ASCII', size: 1, format: 'character', characters: 2, text: bareCharacter },
];

/** The cell at `address`, cut from the word that holds it. */
export function cellValue(word: number, address: number, size: MemoryView['size'], bigEndian: boolean): Value {
  const bytesBelow = bigEndian ? 4 - size - (address % 4) : address % 4;
  return { bits: BigInt.asUintN(8 * size, BigInt(word >>> (8 * bytesBelow))), size };
}
