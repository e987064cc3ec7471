import { Op } from '../../isa/op.ts';
import { Slot } from '../cpu/register-file.ts';
import { PAGE_SHIFT } from '../memory/storage.ts';
import { TraceKind } from '../trace-buffer.ts';
import { traceEvent } from './bookkeeping.ts';
import { Local } from './frame.ts';
import type { Site } from './site.ts';
import { type Code, get, i32, i64, set, tee, when } from './wasm.ts';

/** `offset` is the place in the storage. */
function move({ frame, decoded: { instruction, b, d }, target, bail }: Site, offset: Code): Code {
  const { byteFlip } = target.memory;
  const flipped = (size: number) => (byteFlip ? i32.xor(offset, i32.const(4 - size)) : offset);
  const inHostOrder = (double: Code) => (byteFlip ? i64.rotr(double, i64.const(32)) : double);
  // biome-ignore format: a line for each instruction reads as a table
  switch (instruction.op) {
    case Op.Lw: case Op.Lwc1: case Op.Ll: return frame.write(d, i32.load(0, offset));
    case Op.Lh: return frame.write(d, i32.load16(0, flipped(2)));
    case Op.Lhu: return frame.write(d, i32.load16U(0, flipped(2)));
    case Op.Lb: return frame.write(d, i32.load8(0, flipped(1)));
    case Op.Lbu: return frame.write(d, i32.load8U(0, flipped(1)));
    case Op.Ldc1: return i64.store(frame.offsetOf(d), inHostOrder(i64.load(0, offset)));
    case Op.Sw: case Op.Swc1: return i32.store(0, frame.read(b), offset);
    case Op.Sc: return [i32.store(0, frame.read(b), offset), frame.write(d, i32.const(1))];
    case Op.Sh: return i32.store16(0, frame.read(b), flipped(2));
    case Op.Sb: return i32.store8(0, frame.read(b), flipped(1));
    case Op.Sdc1: return i64.store(0, inHostOrder(i64.load(frame.offsetOf(b))), offset);
    default: return bail;
  }
}

/** Goes through the interpreter's page tables. A page opens to stores only once it is marked dirty. */
export function compileLoadStore(site: Site): Code {
  const { frame, decoded, target, bail } = site;
  const { accessSize: size = 1, class: kind } = decoded.instruction;
  const isLoad = kind === 'load';
  const table = isLoad ? target.memory.readable : target.memory.writable;
  const address = get(Local.Address);
  const page = i32.shrU(address, i32.const(PAGE_SHIFT));
  const expected = site.windows.guess(decoded);
  const isClosed = expected
    ? i32.ne(i32.load8U(table.windows.byteOffset, page), i32.const(expected.number))
    : i32.eqz(tee(Local.Distance, i32.load(table.entries.byteOffset, i32.shl(page, i32.const(2)))));
  const note = [
    frame.write(isLoad ? Slot.LoadAddress : Slot.StoreAddress, address),
    frame.write(isLoad ? Slot.LoadSize : Slot.StoreSize, i32.const(size)),
  ];
  return [
    set(Local.Address, i32.add(frame.read(decoded.a), i32.const(decoded.immediate))),
    size > 1 ? when(i32.and(address, i32.const(size - 1)), bail) : [],
    when(isClosed, bail),
    move(site, i32.add(address, expected ? i32.const(expected.distance) : get(Local.Distance))),
    target.tracksAccesses ? note : [],
    target.trace?.hasAccesses ? traceEvent(site, isLoad ? TraceKind.Load : TraceKind.Store, address) : [],
  ];
}
