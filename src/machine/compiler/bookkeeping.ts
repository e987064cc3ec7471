// What compiled code does beside the instructions, in step with BranchTable, CallStack and TraceBuffer.

import { Reg } from '../../isa/registers.ts';
import { counterIndex, latestWord } from '../branch-table.ts';
import { CALL_CAPACITY, FRAME_WORDS, FrameWord, Transfer } from '../call-stack.ts';
import type { Decoded } from '../cpu/predecode.ts';
import { Slot } from '../cpu/register-file.ts';
import { TRACE_WORDS, type TraceKind, TraceWord } from '../trace-buffer.ts';
import type { Block } from './block.ts';
import { Local, stop } from './linkage.ts';
import type { RegisterLocals } from './register-locals.ts';
import type { Site, Target } from './site.ts';
import { type Code, get, i32, i64, set, tee, when } from './wasm.ts';

/** The slots that an instruction writes beside its own registers. */
export function slotsNotedBy(
  { instruction }: Decoded,
  { branchTable, tracksAccesses }: Target,
  registers: RegisterLocals,
): number[] {
  const kind = instruction.class;
  if (kind === 'branch' && branchTable) return [Slot.LastJump, registers.slotAt(branchTable.latestWords.byteOffset)];
  if (kind === 'branch' || kind === 'jump') return [Slot.LastJump];
  if (kind === 'load' && tracksAccesses) return [Slot.LoadAddress, Slot.LoadSize];
  return kind === 'store' && tracksAccesses ? [Slot.StoreAddress, Slot.StoreSize] : [];
}

/** The loads and stores of a block that may still be the latest of their kind when something looks. */
export function lastAccesses({ straight, slot }: Block, mayBail: (decoded: Decoded) => boolean): Set<Decoded> {
  const last = new Set(slot ? [slot] : []);
  const laterKinds = new Set<string>();
  for (const decoded of straight.toReversed()) {
    const { class: kind, accessSize } = decoded.instruction;
    if (accessSize && !laterKinds.has(kind)) last.add(decoded);
    if (mayBail(decoded)) laterKinds.clear();
    else laterKinds.add(kind);
  }
  return last;
}

export function predict(
  { target: { branchTable: table }, decoded: { address }, registers }: Site,
  taken: boolean,
): Code {
  if (!table) return [];
  const site = table.siteOf(address);
  const outcome = Number(taken);
  const row = table.states.byteOffset + ((address >>> 2) % table.entries);
  const counters = table.counts.byteOffset + 4 * counterIndex(site, taken, false);
  const count = (predicted: Code) =>
    i64.store(counters, i64.add(i64.load(counters, predicted), i64.const(1)), predicted);
  const noteLatest = (word: Code) => registers.write(registers.slotAt(table.latestWords.byteOffset), word);
  const state = get(Local.Scratch);
  const transition = i32.add(i32.shl(state, i32.const(1)), i32.const(outcome));
  const update = [
    count(i32.shl(i32.and(state, i32.const(1)), i32.const(3))),
    i32.store8(row, i32.load8U(table.transitions.byteOffset, transition)),
    noteLatest(i32.add(transition, i32.const(latestWord(site, 0)))),
  ];
  // A row that has settled stays as it is, so a loop need not wait for its own last update.
  const settled = table.settledState(taken);
  const countSettled = [
    count(i32.const(8 * (settled % 2))),
    noteLatest(i32.const(latestWord(site, 2 * settled + outcome))),
  ];
  return when(i32.eq(tee(Local.Scratch, i32.load8U(row)), i32.const(settled)), countSettled, update);
}

/** Control has arrived at `destination`, and the fuel is spent. */
export function trackCall(site: Site, transfer: Transfer, destination: Code, returnAddress: number): Code {
  const { registers, target } = site;
  if (!target.callStack || transfer === Transfer.None) return [];
  const records = target.callStack.words.byteOffset;
  const level = get(Local.Scratch);
  const record = i32.mul(i32.and(level, i32.const(CALL_CAPACITY - 1)), i32.const(4 * FRAME_WORDS));
  const depth = registers.read(Slot.CallDepth);
  if (transfer === Transfer.Call) {
    const put = (word: number, value: Code) => i32.store(records + 4 * word, value, get(Local.Address));
    return [
      set(Local.Scratch, depth),
      set(Local.Address, record),
      put(FrameWord.ReturnAddress, i32.const(returnAddress)),
      put(FrameWord.Target, destination),
      put(FrameWord.StackPointer, registers.read(Reg.Sp)),
      [0, 1, 2, 3].map((index) => put(FrameWord.Arguments + index, registers.read(Reg.A0 + index))),
      put(FrameWord.Level, level),
      registers.write(Slot.CallDepth, i32.add(level, i32.const(1))),
    ];
  }
  const isDueHere = i32.eq(i32.load(records + 4 * FrameWord.ReturnAddress, record), destination);
  const leaveToMachine = [
    registers.write(Slot.PendingTransfer, i32.const(transfer)),
    registers.write(Reg.Pc, destination),
    stop(),
  ];
  return when(depth, [
    set(Local.Scratch, i32.sub(depth, i32.const(1))),
    when(isDueHere, registers.write(Slot.CallDepth, level), transfer === Transfer.Return ? leaveToMachine : undefined),
  ]);
}

/** Nothing can have come between the call and this return. */
export const trackInlinedReturn = ({ registers }: Site) =>
  registers.write(Slot.CallDepth, i32.sub(registers.read(Slot.CallDepth), i32.const(1)));

export function traceEvent({ target: { trace }, decoded, position }: Site, kind: TraceKind, value: Code): Code {
  if (!trace) return [];
  const header = trace.header.byteOffset;
  const put = (word: TraceWord, content: Code) =>
    i32.store(trace.words.byteOffset + 4 * word, content, get(Local.Scratch));
  return [
    set(Local.Scratch, i32.load(header)),
    put(TraceWord.Kind, i32.const(kind)),
    put(TraceWord.Pc, i32.const(decoded.address)),
    put(TraceWord.Value, value),
    put(TraceWord.Step, i32.add(i32.sub(i32.load(header + 4), get(Local.Fuel)), i32.const(position))),
    i32.store(header, i32.add(get(Local.Scratch), i32.const(4 * TRACE_WORDS))),
  ];
}
