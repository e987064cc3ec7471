import { decodeUtf8 } from '../../formats/text.ts';
import type { System } from './service.ts';

export const PRINT_CHARACTER = 11;

const isContinuation = (byte: number) => byte >= 0x80 && byte < 0xc0;

/** The length of the UTF-8 character that would start with this byte. */
function sequenceLength(first: number): number {
  if (first < 0xc2 || first > 0xf4) return 1;
  if (first < 0xe0) return 2;
  return first < 0xf0 ? 3 : 4;
}

/** Prints what `printByte` holds back: as one character if it is one, and otherwise as Latin-1. */
export function printHeldBytes(machine: System): void {
  const bytes = machine.system.unprinted;
  if (bytes.length === 0) return;
  machine.system.unprinted = [];
  machine.emit({ type: 'print', text: decodeUtf8(Uint8Array.from(bytes)) ?? String.fromCharCode(...bytes) });
}

/** Holds back the start of a UTF-8 character until the rest has come, so that a string printed bytewise is whole. */
export function printByte(machine: System, byte: number): void {
  const { system } = machine;
  if (!isContinuation(byte)) printHeldBytes(machine);
  const bytes = [...system.unprinted, byte];
  if (!system.hasUtf8 || sequenceLength(bytes[0]) === 1) {
    machine.emit({ type: 'print', text: String.fromCharCode(byte) });
    return;
  }
  system.unprinted = bytes;
  if (bytes.length === sequenceLength(bytes[0])) printHeldBytes(machine);
}
