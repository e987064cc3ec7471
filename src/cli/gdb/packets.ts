// The framing of GDB's remote serial protocol. Text here has one character for each byte.
import { hexDigits } from '../../isa/hex.ts';

export const MAX_PACKET_BYTES = 0x4000;

export type Incoming = { kind: 'packet'; body: string } | { kind: 'interrupt' | 'resend' | 'damaged' | 'oversized' };

/** A packet that makes no sense. It is answered with an error. */
export class PacketError extends Error {}

const INTERRUPT = '\x03';
const ESCAPE_FLIP = 0x20;

function checksum(body: string): string {
  let sum = 0;
  for (let index = 0; index < body.length; index++) sum += body.charCodeAt(index);
  return hexDigits(sum, 2);
}

export const framed = (body: string) => `$${body}#${checksum(body)}`;

const flipped = (character: string) => String.fromCharCode(character.charCodeAt(0) ^ ESCAPE_FLIP);

export const escaped = (bytes: Uint8Array) =>
  Buffer.from(bytes)
    .toString('latin1')
    .replace(/[$#}*]/g, (special) => `}${flipped(special)}`);

export const unescaped = (text: string) =>
  Buffer.from(
    text.replace(/\}(.)/gs, (_, character) => flipped(character)),
    'latin1',
  );

export const toHex = (data: string | Uint8Array) => Buffer.from(data).toString('hex');

export function fromHex(text: string): Buffer {
  if (text.length % 2 !== 0 || /[^\da-f]/i.test(text)) throw new PacketError();
  return Buffer.from(text, 'hex');
}

/** GDB may extend the sign of an address to 64 bits. */
export function hexNumber(text: string | undefined): number {
  if (!text || !/^(f{8}(?=.{8}$))?0*[\da-f]{1,8}$/i.test(text)) throw new PacketError();
  return Number.parseInt(text.slice(-8), 16);
}

/** Finds the packets in a stream. Whatever lies between them is passed over. */
export class PacketReader {
  /** Of the packet under way. */
  private body: string | undefined;
  private sum: string | undefined;

  *read(bytes: Buffer): Generator<Incoming> {
    for (const character of bytes.toString('latin1')) {
      if (character === '$') {
        [this.body, this.sum] = ['', undefined];
      } else if (this.body === undefined) {
        if (character === INTERRUPT) yield { kind: 'interrupt' };
        if (character === '-') yield { kind: 'resend' };
      } else if (this.sum === undefined) {
        if (character === '#') this.sum = '';
        else if (this.body.length <= MAX_PACKET_BYTES) this.body += character;
      } else {
        this.sum += character;
        if (this.sum.length === 2) yield this.finish(this.body, this.sum);
      }
    }
  }

  private finish(body: string, sum: string): Incoming {
    this.body = undefined;
    if (body.length > MAX_PACKET_BYTES) return { kind: 'oversized' };
    return checksum(body) === sum.toLowerCase() ? { kind: 'packet', body } : { kind: 'damaged' };
  }
}
