import { expect, test } from 'vitest';
import { BinaryError } from './bytes.ts';
import { loadBinary } from './load.ts';
import { nativeLayout } from './native-layout.ts';

const MB = 1 << 20;
const NOP = [0, 0, 0, 0];

function record(type, offset, bytes) {
  const body = [bytes.length, offset >> 8, offset & 0xff, type, ...bytes];
  const checksum = -body.reduce((sum, byte) => sum + byte) & 0xff;
  return `:${Buffer.from([...body, checksum]).toString('hex')}\n`;
}

/** A word at each of these addresses. */
function intelHex(addresses, start) {
  const words = addresses.map((at) => record(4, 0, [at >>> 24, (at >> 16) & 0xff]) + record(0, at & 0xffff, NOP));
  const entry =
    start === undefined
      ? ''
      : record(
          5,
          0,
          [24, 16, 8, 0].map((shift) => (start >>> shift) & 0xff),
        );
  return { name: 'a.hex', bytes: Buffer.from(words.join('') + entry + record(1, 0, [])) };
}

test('in Intel HEX, the code is what lies close around the start address', () => {
  const program = loadBinary([intelHex([0x1000, 0x1010, 0x1020, 0x8000], 0x1010)]);
  expect([program.entry, program.statements.map(({ address }) => address)]).toEqual([0x1010, [0x1000, 0x1010, 0x1020]]);
});

test.for([
  ['no code at the start address, 0x00002000', [intelHex([0x1000], 0x2000)]],
  ['more than 32 segments', [intelHex(Array.from({ length: 33 }, (_, index) => 2 * MB * index))]],
  ['at 0x7ff00000 overlaps the stack', [intelHex([0x7ff00000])]],
  ['larger than the limit of 64 MB', [{ name: 'a.bin', bytes: new Uint8Array(64 * MB + 1) }]],
  ['no other binary can go with it', [{ name: 'a', bytes: Buffer.from('\x7fELF') }, intelHex([0])]],
])('a binary is refused with "%s"', ([message, files]) => {
  expect(() => loadBinary(files)).toThrow(BinaryError);
  expect(() => loadBinary(files)).toThrow(message);
});

test.for([
  [{ size: 257 * MB, isCode: false }, 'more than 256 MB of memory'],
  [{ size: 17 * MB, isCode: true }, 'more than 16 MB of code'],
])('a segment of %j is refused', ([region, message]) => {
  expect(() => nativeLayout([{ address: 0, isWritable: true, ...region }])).toThrow(message);
});
