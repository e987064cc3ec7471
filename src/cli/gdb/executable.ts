import { escaped, fromHex, hexNumber, MAX_PACKET_BYTES } from './packets.ts';

/** The program as an ELF file, which a GDB that was given none fetches for its symbols. */
export interface Executable {
  path: string;
  bytes: Uint8Array;
}

const DESCRIPTOR = 'F5';
const NO_SUCH_FILE = 'F-1,2';
/** Escapes can double a reply. */
const MAX_READ_BYTES = MAX_PACKET_BYTES / 2 - 32;

/** Answers `vFile`. There is only the one file, which is in memory: a client reaches nothing of the host's. */
export function answerFileRequest({ path, bytes }: Executable, request: string): string {
  const [operation, ...args] = request.split(/[:,]/);
  if (operation === 'setfs' || operation === 'close') return 'F0';
  if (operation === 'open')
    return String(fromHex(args[0] ?? '')) === path && hexNumber(args[1]) === 0 ? DESCRIPTOR : NO_SUCH_FILE;
  if (operation !== 'pread') return '';
  const offset = hexNumber(args[2]);
  const part = bytes.subarray(offset, offset + Math.min(hexNumber(args[1]), MAX_READ_BYTES));
  return `F${part.length.toString(16)};${escaped(part)}`;
}

/** Answers `qXfer`, whose `range` is an offset and a length. */
export function transferPart(text: string, range = ''): string {
  const [offset, length] = [0, 1].map((index) => hexNumber(range.split(',')[index]));
  const bytes = Buffer.from(text);
  const end = offset + Math.min(length, MAX_READ_BYTES);
  return (end < bytes.length ? 'm' : 'l') + escaped(bytes.subarray(offset, end));
}
