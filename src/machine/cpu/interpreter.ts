// biome-ignore-all lint/suspicious/noConfusingLabels: the labels let all branches and jumps share one ending
import { isTakenWith } from '../../isa/branch-condition.ts';
import { Op } from '../../isa/op.ts';
import { Reg } from '../../isa/registers.ts';
import type { BranchTable } from '../branch-table.ts';
import { type CallStack, Transfer } from '../call-stack.ts';
import type { Memory } from '../memory/memory.ts';
import type { Follower } from '../probes.ts';
import { executeFloat, isFlagSet } from './float.ts';
import { executeMultiply } from './multiply.ts';
import { HAND_BACK } from './predecode.ts';
import { type RegisterFile, Slot } from './register-file.ts';
import { mergeUnaligned } from './unaligned.ts';

export interface Processor {
  readonly registers: RegisterFile;
  readonly memory: Memory;
  readonly delayedBranching: boolean;
  readonly branchTable: BranchTable | undefined;
  readonly callStack: CallStack | undefined;
}

/** The register of `rdhwr` that Linux keeps for a thread's own data. */
export const THREAD_POINTER = 29;
/** The low byte of each half. */
export const LOW_BYTES = 0x00ff00ff;

/** A double that starts there ends on another page. */
const LAST_WORD_OF_PAGE = 0xffc;

const rotateRight = (value: number, count: number) => (value >>> count) | (value << -count);
const lowestBit = (mask: number) => 31 - Math.clz32(mask & -mask);

/**
 * Runs up to `budget` instructions of the packed `code` that starts at address `base`, and returns how many ran.
 * It stops before anything unusual (a syscall, an exception, a page that is not open) has had any effect.
 * Addresses are signed here, which keeps them in machine integers.
 */
export function interpret(
  processor: Processor,
  code: Int32Array,
  base: number,
  budget: number,
  follower?: Follower,
): number {
  const { registers, memory, branchTable, callStack, delayedBranching } = processor;
  const r = registers.words;
  const { bytes, halves, words } = memory.storage;
  const readable = memory.readable.entries;
  const writable = memory.writable.entries;
  const flip = memory.byteFlip;
  const doubleMask = memory.doubleAlignment - 1;
  const codeBytes = code.length * 2;
  const linkDistance = delayedBranching ? 8 : 4;

  let pc = r[Reg.Pc];
  let next = r[Slot.InDelaySlot] ? r[Slot.AfterSlot] : (pc + 4) | 0;
  let left = budget | 0;
  // The value of `left` when the instruction at `pc` was last in a delay slot.
  let slotAt = r[Slot.InDelaySlot] ? left : -1;
  let followAt = follower ? left : -1;

  running: while (left > 0) {
    const offset = (pc - base) >>> 0;
    if (offset >= codeBytes || (offset & 3) !== 0) break;
    const head = code[offset >>> 1];
    const immediate = code[(offset >>> 1) + 1];
    const op: Op = head & 0xff;
    if (left === followAt) {
      if ((head & 0xff) === HAND_BACK) break;
      followAt = (left - (follower as Follower).reach(pc, (budget | 0) - left, slotAt === left)) | 0;
    }
    const a = (head >>> 8) & 0xff;
    const b = (head >>> 16) & 0xff;
    const d = head >>> 24;
    let taken = true;
    let target = immediate;
    let transfer = Transfer.None;

    jump: {
      branch: {
        // biome-ignore format: a line for each instruction reads as a table
        switch (op) {
          case Op.Nop: break;
          case Op.Addu: r[d] = r[a] + r[b]; break;
          case Op.Subu: r[d] = r[a] - r[b]; break;
          case Op.Addiu: r[d] = r[a] + immediate; break;
          case Op.Add:
          case Op.Addi: {
            const addend = op === Op.Add ? r[b] : immediate;
            const sum = (r[a] + addend) | 0;
            const overflows = ((r[a] ^ sum) & (addend ^ sum)) < 0;
            if (overflows) break running;
            r[d] = sum;
            break;
          }
          case Op.Sub: {
            const difference = (r[a] - r[b]) | 0;
            const overflows = ((r[a] ^ r[b]) & (r[a] ^ difference)) < 0;
            if (overflows) break running;
            r[d] = difference;
            break;
          }
          case Op.And: r[d] = r[a] & r[b]; break;
          case Op.Or: r[d] = r[a] | r[b]; break;
          case Op.Xor: r[d] = r[a] ^ r[b]; break;
          case Op.Nor: r[d] = ~(r[a] | r[b]); break;
          case Op.Andi: r[d] = r[a] & immediate; break;
          case Op.Ori: r[d] = r[a] | immediate; break;
          case Op.Xori: r[d] = r[a] ^ immediate; break;
          case Op.Lui: r[d] = immediate << 16; break;
          case Op.Slt: r[d] = Number(r[a] < r[b]); break;
          case Op.Sltu: r[d] = Number(r[a] >>> 0 < r[b] >>> 0); break;
          case Op.Slti: r[d] = Number(r[a] < immediate); break;
          case Op.Sltiu: r[d] = Number(r[a] >>> 0 < immediate >>> 0); break;
          case Op.Sll: r[d] = r[a] << immediate; break;
          case Op.Srl: r[d] = r[a] >>> immediate; break;
          case Op.Sra: r[d] = r[a] >> immediate; break;
          case Op.Sllv: r[d] = r[b] << r[a]; break;
          case Op.Srlv: r[d] = r[b] >>> r[a]; break;
          case Op.Srav: r[d] = r[b] >> r[a]; break;
          case Op.Movn: if (r[b] !== 0) r[d] = r[a]; break;
          case Op.Movz: if (r[b] === 0) r[d] = r[a]; break;
          case Op.Clz: r[d] = Math.clz32(r[a]); break;
          case Op.Clo: r[d] = Math.clz32(~r[a]); break;
          case Op.Mfhi: case Op.Mflo: case Op.Mthi: case Op.Mtlo: r[d] = r[a]; break;
          case Op.Rotr: r[d] = rotateRight(r[a], immediate); break;
          case Op.Rotrv: r[d] = rotateRight(r[b], r[a]); break;
          case Op.Ext: r[d] = (r[a] & immediate) >>> lowestBit(immediate); break;
          case Op.Ins: r[d] = (r[b] & ~immediate) | ((r[a] << lowestBit(immediate)) & immediate); break;
          case Op.Seb: r[d] = (r[a] << 24) >> 24; break;
          case Op.Seh: r[d] = (r[a] << 16) >> 16; break;
          case Op.Wsbh: r[d] = ((r[a] & LOW_BYTES) << 8) | ((r[a] >>> 8) & LOW_BYTES); break;
          case Op.Rdhwr: if (immediate !== THREAD_POINTER) break running; r[d] = r[Slot.ThreadPointer]; break;
          case Op.Mul:
            if (!registers.isNative) executeMultiply(r, op, a, b);
            r[d] = Math.imul(r[a], r[b]);
            break;
          case Op.Mult: case Op.Multu: case Op.Div: case Op.Divu:
          case Op.Madd: case Op.Maddu: case Op.Msub: case Op.Msubu:
            executeMultiply(r, op, a, b);
            break;

          case Op.Lw: case Op.Lwc1: {
            const address = (r[a] + immediate) | 0;
            const distance = readable[address >>> 12];
            if (distance === 0 || (address & 3) !== 0) break running;
            r[d] = words[(address + distance) >>> 2];
            r[Slot.LoadAddress] = address;
            r[Slot.LoadSize] = 4;
            break;
          }
          case Op.Lh: case Op.Lhu: {
            const address = (r[a] + immediate) | 0;
            const distance = readable[address >>> 12];
            if (distance === 0 || (address & 1) !== 0) break running;
            const half = halves[((address + distance) ^ flip) >>> 1];
            r[d] = op === Op.Lh ? (half << 16) >> 16 : half;
            r[Slot.LoadAddress] = address;
            r[Slot.LoadSize] = 2;
            break;
          }
          case Op.Lb: case Op.Lbu: {
            const address = (r[a] + immediate) | 0;
            const distance = readable[address >>> 12];
            if (distance === 0) break running;
            const byte = bytes[(address + distance) ^ flip];
            r[d] = op === Op.Lb ? (byte << 24) >> 24 : byte;
            r[Slot.LoadAddress] = address;
            r[Slot.LoadSize] = 1;
            break;
          }
          case Op.Ldc1: {
            const address = (r[a] + immediate) | 0;
            const distance = readable[address >>> 12];
            if (distance === 0 || (address & doubleMask) !== 0 || (address & 0xfff) === LAST_WORD_OF_PAGE) break running;
            const first = (address + distance) >>> 2;
            r[d] = words[first + (flip & 1)];
            r[d + 1] = words[first + (~flip & 1)];
            r[Slot.LoadAddress] = address;
            r[Slot.LoadSize] = 8;
            break;
          }
          case Op.Sw: case Op.Swc1: {
            const address = (r[a] + immediate) | 0;
            const distance = writable[address >>> 12];
            if (distance === 0 || (address & 3) !== 0) break running;
            words[(address + distance) >>> 2] = r[b];
            r[Slot.StoreAddress] = address;
            r[Slot.StoreSize] = 4;
            break;
          }
          case Op.Sh: {
            const address = (r[a] + immediate) | 0;
            const distance = writable[address >>> 12];
            if (distance === 0 || (address & 1) !== 0) break running;
            halves[((address + distance) ^ flip) >>> 1] = r[b];
            r[Slot.StoreAddress] = address;
            r[Slot.StoreSize] = 2;
            break;
          }
          case Op.Sb: {
            const address = (r[a] + immediate) | 0;
            const distance = writable[address >>> 12];
            if (distance === 0) break running;
            bytes[(address + distance) ^ flip] = r[b];
            r[Slot.StoreAddress] = address;
            r[Slot.StoreSize] = 1;
            break;
          }
          case Op.Sdc1: {
            const address = (r[a] + immediate) | 0;
            const distance = writable[address >>> 12];
            if (distance === 0 || (address & doubleMask) !== 0 || (address & 0xfff) === LAST_WORD_OF_PAGE) break running;
            const first = (address + distance) >>> 2;
            words[first + (flip & 1)] = r[b];
            words[first + (~flip & 1)] = r[b + 1];
            r[Slot.StoreAddress] = address;
            r[Slot.StoreSize] = 8;
            break;
          }
          case Op.Lwl: case Op.Lwr: case Op.Swl: case Op.Swr:
            if (!mergeUnaligned(r, memory, op, (r[a] + immediate) | 0, b, d)) break running;
            break;

          case Op.Beq: case Op.Bne: case Op.Bgez: case Op.Bgtz: case Op.Blez: case Op.Bltz:
            taken = isTakenWith(op, r[a], r[b]);
            break branch;
          case Op.Bgezal: case Op.Bltzal:
            taken = isTakenWith(op, r[a], 0);
            r[Reg.Ra] = pc + linkDistance;
            // A branch to its own return address only learns the PC.
            if (taken && target !== r[Reg.Ra]) transfer = Transfer.Call;
            break branch;
          case Op.Bc1t: case Op.Bc1f: taken = isTakenWith(op, Number(isFlagSet(r, b)), 0); break branch;
          case Op.J: break jump;
          case Op.Jal: r[Reg.Ra] = pc + linkDistance; transfer = Transfer.Call; break jump;
          case Op.Jr: target = r[a]; transfer = a === Reg.Ra ? Transfer.Return : Transfer.Indirect; break jump;
          case Op.Jalr: target = r[a]; r[d] = pc + linkDistance; transfer = Transfer.Call; break jump;

          default: if (!executeFloat(registers, op, a, b, d, immediate)) break running;
        }
        pc = next;
        next = (pc + 4) | 0;
        left--;
        continue;
      }
      branchTable?.record(pc, taken);
    }

    left--;
    r[Slot.LastJump] = pc;
    const following = (pc + 4) | 0;
    if (!delayedBranching) {
      pc = taken ? target : following;
      next = (pc + 4) | 0;
    } else if (next === following) {
      pc = following;
      next = taken ? target : (following + 4) | 0;
      slotAt = left;
    } else if (taken) {
      // In the slot of a taken branch: as in MARS, the first target stands and comes one instruction later.
      pc = following;
      slotAt = left;
    } else {
      pc = next;
      next = (pc + 4) | 0;
    }

    if (transfer === Transfer.None || callStack === undefined) continue;
    if (delayedBranching) {
      // The delay slot may still set an argument or a result.
      r[Slot.PendingTransfer] = transfer;
      break;
    }
    callStack.record(transfer, target, following);
  }

  const inSlot = slotAt === left;
  r[Reg.Pc] = pc;
  r[Slot.InDelaySlot] = inSlot ? 1 : 0;
  r[Slot.AfterSlot] = inSlot ? next : 0;
  return budget - left;
}
