import { Op } from '../../isa/op.ts';
import { Slot } from '../cpu/register-file.ts';
import { ALIGNMENT_BITS } from '../memory/page-table.ts';
import { PAGE_SHIFT, PAGE_SIZE } from '../memory/storage.ts';
import { TraceKind } from '../trace-buffer.ts';
import { type AccessGroup, UNALIGNED } from './access-groups.ts';
import { traceEvent } from './bookkeeping.ts';
import { not } from './integer.ts';
import { Local } from './linkage.ts';
import type { Site } from './site.ts';
import { type Code, differs, get, i32, i64, set, tee, when } from './wasm.ts';

/** The place in the storage is `pointer` plus `offset`. */
function move({ registers, decoded: { instruction, b, d }, target, bail }: Site, pointer: Code, offset: number): Code {
  const { byteFlip } = target.memory;
  const size = instruction.accessSize ?? 1;
  const isFlipped = byteFlip !== 0 && size < 4;
  const base = isFlipped ? i32.xor(i32.add(pointer, i32.const(offset)), i32.const(4 - size)) : pointer;
  const at = isFlipped ? 0 : offset;
  const inHostOrder = (double: Code) => (byteFlip ? i64.rotr(double, i64.const(32)) : double);
  // biome-ignore format: a line for each instruction reads as a table
  switch (instruction.op) {
    case Op.Lw: case Op.Lwc1: return registers.write(d, i32.load(at, base));
    case Op.Ll: return [registers.write(d, i32.load(at, base)), registers.write(Slot.IsLinked, i32.const(1))];
    case Op.Lh: return registers.write(d, i32.load16(at, base));
    case Op.Lhu: return registers.write(d, i32.load16U(at, base));
    case Op.Lb: return registers.write(d, i32.load8(at, base));
    case Op.Lbu: return registers.write(d, i32.load8U(at, base));
    case Op.Ldc1: return registers.store(i64.store, d, inHostOrder(i64.load(at, base)));
    case Op.Sw: case Op.Swc1: return i32.store(at, registers.read(b), base);
    case Op.Sc: return [
      target.registers.isNative ? when(i32.eqz(registers.read(Slot.IsLinked)), bail()) : [],
      i32.store(at, registers.read(b), base), registers.write(d, i32.const(1)), registers.write(Slot.IsLinked, i32.const(0)),
    ];
    case Op.Sh: return i32.store16(at, registers.read(b), base);
    case Op.Sb: return i32.store8(at, registers.read(b), base);
    case Op.Sdc1: return i64.store(at, inHostOrder(registers.load(i64.load, b)), base);
    default: return bail();
  }
}

/** `lwl`, `lwr`, `swl` or `swr`, as a merge of the register with the whole word in which `offset` lies. */
function merge({ registers, decoded: { instruction, b, d }, target }: Site, offset: Code): Code {
  const isLeft = instruction.op === Op.Lwl || instruction.op === Op.Swl;
  const isLoad = instruction.class === 'load';
  const wordOffset = i32.and(offset, i32.const(~3));
  const word = i32.load(0, wordOffset);
  const bytesLeftOut = i32.xor(i32.and(offset, i32.const(3)), i32.const(target.memory.byteFlip ^ (isLeft ? 3 : 0)));
  const shifted = (value: Code) => (isLeft === isLoad ? i32.shl : i32.shrU)(value, i32.shl(bytesLeftOut, i32.const(3)));
  const into = (kept: Code, moved: Code) => i32.or(i32.and(kept, not(shifted(i32.const(-1)))), shifted(moved));
  return isLoad
    ? registers.write(d, into(registers.read(b), word))
    : i32.store(0, into(word, registers.read(b)), wordOffset);
}

/** The first address and the number of the bytes that such an instruction touches. */
function touchedRange({ decoded: { instruction }, target }: Site, address: Code): [Code, Code] {
  const inWord = i32.and(address, i32.const(3));
  const reachesDown = (instruction.op === Op.Lwl || instruction.op === Op.Swl) === (target.memory.byteFlip === 0);
  return reachesDown
    ? [i32.sub(address, inWord), i32.add(inWord, i32.const(1))]
    : [address, i32.sub(i32.const(4), inWord)];
}

function addressOf({ registers, decoded: { a, index } }: Site, displacement: number): Code {
  if (index) return i32.add(registers.read(a), registers.read(index));
  return displacement === 0 ? registers.read(a) : i32.add(registers.read(a), i32.const(displacement));
}

/** Goes through the interpreter's page tables, and finds the group's place in the storage. A page opens to stores only once it is marked dirty. */
function openGroup(site: Site, { lowest, highest, alignment, hasStore }: AccessGroup): Code {
  const { registers, decoded, target, windows } = site;
  const table = hasStore ? target.memory.writable : target.memory.readable;
  const expected = windows?.guess(decoded);
  function entryOf(address: Code, lowBits: number): Code {
    const rotated = lowBits > 0 ? i32.rotr(address, i32.const(lowBits)) : address;
    const page = i32.shrU(rotated, i32.const(PAGE_SHIFT - lowBits));
    if (expected) return i32.load8U(table.windows.byteOffset, page);
    return i32.load(table.entries.byteOffset, i32.shl(page, i32.const(2)));
  }
  const first = get(Local.Address);
  const found = entryOf(first, Math.min(Math.log2(alignment), ALIGNMENT_BITS));
  const entry = expected ? i32.const(expected.number) : get(Local.Scratch);
  // A distance is whole pages, so this is a test for 0. See `differs` for why it is not written as one.
  const isClosed = expected ? differs(found, entry) : i32.ltU(tee(Local.Scratch, found), i32.const(PAGE_SIZE));
  const endsElsewhere = differs(entryOf(i32.add(first, i32.const(highest - lowest)), 0), entry);
  let mustLeave = isClosed;
  if (alignment > 1 << ALIGNMENT_BITS) mustLeave = i32.or(mustLeave, i32.and(first, i32.const(alignment - 1)));
  if (highest - lowest >= alignment) mustLeave = i32.or(mustLeave, endsElsewhere);
  return [
    set(Local.Address, addressOf(site, lowest)),
    when(mustLeave, site.bail()),
    set(registers.pointerFor(decoded.a), i32.add(first, expected ? i32.const(expected.distance) : entry)),
  ];
}

function noteAccess(site: Site, isLoad: boolean): Code {
  const { registers, decoded, target } = site;
  const address = get(Local.Address);
  const size = i32.const(decoded.instruction.accessSize ?? 1);
  const [first, length] = UNALIGNED.has(decoded.instruction.op) ? touchedRange(site, address) : [address, size];
  return [
    site.isNoted ? registers.write(isLoad ? Slot.LoadAddress : Slot.StoreAddress, first) : [],
    site.isNoted ? registers.write(isLoad ? Slot.LoadSize : Slot.StoreSize, length) : [],
    target.trace?.hasAccesses ? traceEvent(site, isLoad ? TraceKind.Load : TraceKind.Store, address) : [],
  ];
}

export function compileLoadStore(site: Site): Code {
  const { registers, decoded, target, group } = site;
  const isUnaligned = UNALIGNED.has(decoded.instruction.op);
  // The trace has a record for each of their bytes.
  if (!group || (isUnaligned && target.trace?.hasAccesses)) return site.bail();
  const pointer = get(registers.pointerFor(decoded.a));
  const isNoted = site.isNoted || target.trace?.hasAccesses;
  return [
    group.leader === decoded ? openGroup(site, group) : [],
    isNoted ? set(Local.Address, addressOf(site, decoded.immediate)) : [],
    isUnaligned ? merge(site, pointer) : move(site, pointer, decoded.immediate - group.lowest),
    isNoted ? noteAccess(site, decoded.instruction.class === 'load') : [],
  ];
}
