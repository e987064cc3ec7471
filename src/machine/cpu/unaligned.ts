import { Op } from '../../isa/op.ts';
import type { Memory } from '../memory/memory.ts';
import { PAGE_SHIFT } from '../memory/storage.ts';
import { Slot } from './register-file.ts';

/**
 * `lwl`, `lwr`, `swl` or `swr`, as a merge of the register with the whole word. Returns false, with nothing changed,
 * if the page is not open or each byte must be traced.
 */
export function mergeUnaligned(r: Int32Array, memory: Memory, op: Op, address: number, b: number, d: number): boolean {
  const isLoad = op === Op.Lwl || op === Op.Lwr;
  const isLeft = op === Op.Lwl || op === Op.Swl;
  const distance = (isLoad ? memory.readable : memory.writable).entries[address >>> PAGE_SHIFT];
  if (distance === 0 || memory.onCheckedAccess) return false;
  const { words } = memory.storage;
  const index = (address + distance) >>> 2;
  const inWord = address & 3;
  const bitsLeftOut = 8 * (inWord ^ memory.byteFlip ^ (isLeft ? 3 : 0));
  const shifted = (value: number) => (isLeft === isLoad ? value << bitsLeftOut : value >>> bitsLeftOut);
  if (isLoad) r[d] = (r[b] & ~shifted(-1)) | shifted(words[index]);
  else words[index] = (words[index] & ~shifted(-1)) | shifted(r[b]);
  const reachesDown = isLeft === (memory.byteFlip === 0);
  r[isLoad ? Slot.LoadAddress : Slot.StoreAddress] = reachesDown ? address - inWord : address;
  r[isLoad ? Slot.LoadSize : Slot.StoreSize] = reachesDown ? inWord + 1 : 4 - inWord;
  return true;
}
