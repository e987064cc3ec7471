import { decodeLatin1 } from '../text.ts';
import type { BinaryFile } from './bytes.ts';
import { ELF_MAGIC } from './elf-constants.ts';

export type BinaryKind = 'elf' | 'intel-hex' | 'word-lines' | 'segment-window' | 'raw';

export const MAX_BINARY_FILE_BYTES = 64 << 20;

const TEXT_STARTS: [BinaryKind, RegExp][] = [
  ['intel-hex', /^:[\da-f]{10}/i],
  ['word-lines', /^((0x)?[\da-f]{8}|[01]{32})[ \t]*([\r\n]|$)/i],
  ['segment-window', /^(Address +Code +Basic|0x[\da-f]{8} +0x[\da-f]{8})/i],
];

export const isRawName = (name: string) => /\.(bin|raw|img|rom|dump)$/i.test(name);

/** Nothing for source. Raw binary has no mark, so only its name can tell. */
export function binaryKind({ name, bytes, address }: BinaryFile): BinaryKind | undefined {
  if (ELF_MAGIC.every((byte, index) => bytes[index] === byte)) return 'elf';
  // What a failed build leaves would otherwise pass for empty source.
  if (bytes.length === 0 && /\.(elf|hex)$/i.test(name)) return 'raw';
  // Without byte-order marks and the zeros of UTF-16.
  const start = decodeLatin1(bytes.subarray(0, 256))
    .replace(/^[\xef\xbb\xbf\xfe\xff]+|\0/g, '')
    .trimStart();
  const kind = TEXT_STARTS.find(([, pattern]) => pattern.test(start))?.[0];
  return kind ?? (isRawName(name) || address !== undefined ? 'raw' : undefined);
}
