import { Op } from '../isa/op.ts';
import { Reg } from '../isa/registers.ts';
import { interpret } from '../machine/cpu/interpreter.ts';
import { type Decoded, effectiveAddress, isCall, isTransfer, packHead } from '../machine/cpu/predecode.ts';
import { Slot } from '../machine/cpu/register-file.ts';
import type { Machine } from '../machine/machine.ts';
import { TraceKind } from '../machine/trace-buffer.ts';
import { transferEvent } from '../machine/tracer.ts';

/** The textbook's control signals. `null` is "don't care". */
export type Signals = Record<
  'RegDst' | 'ALUSrc' | 'MemToReg' | 'RegWrite' | 'MemRead' | 'MemWrite' | 'Branch' | 'Jump',
  boolean | null
>;

/** What the single-cycle datapath carries for the instruction at the PC. A part that it does not use has nothing. */
export interface DatapathState {
  pc: number;
  word: number;
  signals: Signals;
  reads: { register: number; value: number }[];
  immediate: number | undefined;
  alu: { operation: string; result: number | undefined } | undefined;
  loaded: number | undefined;
  write: { register: number; value: number | undefined } | undefined;
  /** Of a branch or jump. */
  target: number | undefined;
  isTaken: boolean;
  /** The textbook's datapath has no place for it. */
  isBeyond: boolean;
}

/** The value that it will write, found by running it and putting the registers back. Nothing if it will fault. */
function resultOf(machine: Machine, decoded: Decoded): number | undefined {
  const r = machine.registers.words;
  const before = r.slice();
  const count = interpret(machine, Int32Array.of(packHead(decoded), decoded.immediate), machine.pc | 0, 1);
  const result = r[decoded.d];
  r.set(before);
  return count === 1 ? result : undefined;
}

function loadedBy(
  { memory }: Machine,
  { instruction: { op, accessSize = 4 } }: Decoded,
  address: number,
): number | undefined {
  const value = memory.peek(address >>> 0, accessSize === 8 ? 4 : accessSize);
  const spareBits = op === Op.Lb || op === Op.Lh ? 32 - 8 * accessSize : 0;
  return value === undefined ? undefined : (value << spareBits) >> spareBits;
}

export function datapathState(machine: Machine): DatapathState | null {
  const { pc, registers, memory, delayedBranching } = machine;
  const decoded =
    machine.ending?.status === 'exited' || !memory.holdsInstruction(pc) ? undefined : machine.decodedAt(pc);
  if (!decoded) return null;
  const r = registers.words;
  const { instruction, a, b, d, immediate } = decoded;
  const { operands, mnemonic, class: kind } = instruction;
  const [isLoad, isStore, isBranch] = [kind === 'load', kind === 'store', kind === 'branch'];
  const computes = kind === 'alu' || kind === 'multiply' || kind === 'float';
  const hasImmediate = operands.some((operand) => ['imm', 'uimm', 'shamt', 'offset(rs)'].includes(operand));
  const writes = decoded.writes.length > 0;

  let alu: DatapathState['alu'];
  if (isLoad || isStore) alu = { operation: 'add', result: effectiveAddress(decoded, r) | 0 };
  else if (isBranch) alu = { operation: 'sub', result: (r[a] - (decoded.reads.length > 1 ? r[b] : 0)) | 0 };
  else if (computes && writes)
    alu = { operation: mnemonic.replace(/^(add|and|or|xor|slt)i/, '$1'), result: resultOf(machine, decoded) };
  const loaded = isLoad ? loadedBy(machine, decoded, effectiveAddress(decoded, r)) : undefined;
  const written = isCall(decoded) ? pc + (delayedBranching ? 8 : 4) : isLoad ? loaded : alu?.result;
  const transfer = isTransfer(decoded) ? transferEvent(decoded, r) : undefined;
  return {
    pc,
    word: memory.peek(pc) ?? 0,
    signals: {
      RegDst: writes && !isCall(decoded) ? operands.includes('rd') || operands.includes('fd') : null,
      ALUSrc: alu ? hasImmediate : null,
      MemToReg: writes && !isCall(decoded) ? isLoad : null,
      RegWrite: writes,
      MemRead: isLoad,
      MemWrite: isStore,
      Branch: isBranch,
      Jump: kind === 'jump',
    },
    reads: decoded.reads.slice(0, 2).map((register) => ({ register, value: r[register] })),
    immediate: isBranch ? (immediate - pc - 4) >> 2 : hasImmediate ? immediate : undefined,
    alu,
    loaded,
    write: writes ? { register: d === Slot.Discard ? Reg.Zero : d, value: written } : undefined,
    target: transfer && transfer.target >>> 0,
    isTaken: transfer !== undefined && transfer.kind !== TraceKind.NotTaken,
    isBeyond:
      kind === 'system' || kind === 'trap' || [...decoded.reads, ...decoded.writes].some((slot) => slot > Reg.Ra),
  };
}
