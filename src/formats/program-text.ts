// Text in a program's memory: Latin-1 if all its characters fit, as in MARS, and otherwise UTF-8.
import { decodeLatin1, decodeUtf8 } from './text.ts';

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

export function fitsLatin1(text: string): boolean {
  return !/[\u0100-\uffff]/.test(text);
}

export function encodeProgramText(text: string): Uint8Array {
  if (!fitsLatin1(text)) return new TextEncoder().encode(text);
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** Also reads a buffer in which a program has joined text of both kinds. */
export function decodeProgramText(bytes: Uint8Array): string {
  const latin1 = decodeLatin1(bytes);
  const mixed = latin1.replace(UTF8_SEQUENCE, (sequence) => decodeUtf8(encodeProgramText(sequence)) ?? sequence);
  return fitsLatin1(mixed) ? latin1 : mixed;
}
