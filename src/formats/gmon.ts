import { ByteWriter } from './binary/bytes.ts';

const VERSION = 1;
const HISTOGRAM = 0;
const MAX_BIN = 0xffff;

/** A profile for `gprof`: the counts of the instructions from `start` up to `end`, taken as one cycle each. */
export function toGmon(
  counts: ReadonlyMap<number, number>,
  start: number,
  end: number,
  clockRate: number,
  bigEndian: boolean,
): Uint8Array {
  const text = (letters: string) => new TextEncoder().encode(letters);
  const bins = Array.from({ length: Math.ceil((end - start) / 4) }, (_, index) => counts.get(start + 4 * index) ?? 0);
  const scale = Math.ceil(bins.reduce((most, count) => Math.max(most, count), 1) / MAX_BIN);
  const out = new ByteWriter(bigEndian).bytes(text('gmon')).u32(VERSION, 0, 0, 0);
  out.u8(HISTOGRAM).u32(start, start + 4 * bins.length, bins.length, Math.ceil(clockRate / scale));
  out.bytes(text(`${'seconds'.padEnd(15, '\0')}s`));
  for (const count of bins) out.u16(Math.round(count / scale));
  return out.finish();
}
