// The interpreter once more, in WebAssembly, made of the code that the compiler has for each instruction.
// It is cheap to make and about twice as quick as the first, and the time that it saves pays for compiling.
import { BRANCH_CONDITIONS, testsFlag } from '../../isa/branch-condition.ts';
import type { Instruction } from '../../isa/instruction.ts';
import { INSTRUCTIONS } from '../../isa/instructions.ts';
import { Op } from '../../isa/op.ts';
import { Reg } from '../../isa/registers.ts';
import type { CodeRegion } from '../cpu/code-region.ts';
import { type Decoded, HAND_BACK } from '../cpu/predecode.ts';
import { Slot } from '../cpu/register-file.ts';
import { groupAccesses } from './access-groups.ts';
import { type EntryTable, Miss } from './entry-table.ts';
import { compileInstruction } from './instruction.ts';
import { entryAt, LOCAL_TYPES, Local, stop } from './linkage.ts';
import type { FunctionCode } from './module.ts';
import { Operand, Operands, PACKED_BYTES } from './operands.ts';
import { canBeCompiled } from './plan.ts';
import type { Target } from './site.ts';
import {
  addTo,
  block,
  branch,
  branchIf,
  branchTable,
  type Code,
  get,
  i32,
  type Label,
  leave,
  loop,
  select,
  set,
  Type,
  tee,
  when,
} from './wasm.ts';

/** Their code is made for one immediate, so there is some for each that has run so far. The others are handed back. */
// biome-ignore format: rows of related instructions
const BY_IMMEDIATE = new Set([
  Op.Movt, Op.MovtS, Op.MovtD, Op.Movf, Op.MovfS, Op.MovfD, Op.CompareS, Op.CompareD, Op.Cfc1, Op.Rdhwr,
  Op.MaddS, Op.MaddD, Op.MsubS, Op.MsubD, Op.NmaddS, Op.NmaddD, Op.NmsubS, Op.NmsubD,
]);

/** It has no other use for these parameters: how many more instructions it may run, and how many are packed. */
const [LEFT, LENGTH] = [Local.Block, Local.Room];
/** Going into it and out again takes about as long as so many of its instructions. */
const MISS_COST = 16;

/** The BHT, the call stack and the trace are not kept by it. */
export const suitsWasmInterpreter = ({ branchTable, callStack, trace, tracksAccesses }: Target) =>
  !branchTable && !callStack && !trace && !tracksAccesses;

class Handlers {
  private readonly registers: Operands;
  /** Locals: the places in the packed code of this instruction and the next, and `LEFT` at the latest delay slot. */
  private readonly at: number;
  private readonly next: number;
  private readonly slotAt: number;
  /** Where the segment starts, and where its packed code does in the storage. */
  private readonly start: number;
  private readonly code: Code;
  private readonly particular: Decoded[];
  private readonly out = Symbol('out');
  private readonly again = Symbol('again');

  constructor(
    private readonly target: Target,
    region: CodeRegion,
    private readonly entries: EntryTable,
  ) {
    this.particular = region.instructions.filter(({ instruction }) => BY_IMMEDIATE.has(instruction.op));
    this.start = region.segment.start;
    this.code = i32.const(region.packedToEntries.byteOffset);
    this.registers = new Operands(target.registers.words.byteOffset);
    this.at = this.registers.instruction;
    this.next = this.registers.newLocal();
    this.slotAt = this.registers.newLocal();
  }

  function(): FunctionCode {
    const { registers, entries, at, next, slotAt, out } = this;
    const [fuel, allowance] = [get(Local.Fuel), entries.offsetOfMiss(Miss.Allowance)];
    const granted = registers.newLocal();
    const ran = i32.sub(get(granted), get(LEFT));
    const [check, id] = entryAt(entries, this.addressOf(at));
    const body = [
      set(granted, select(i32.lt(fuel, i32.load(allowance)), fuel, i32.load(allowance))),
      when(i32.le(tee(LEFT, get(granted)), i32.const(0)), stop()),
      set(LENGTH, i32.load(entries.offsetOfMiss(Miss.PackedLength))),
      set(slotAt, i32.const(-1)),
      this.aimAt(registers.read(Reg.Pc), stop()),
      this.goTo(get(Local.Target)),
      block(out, loop(this.again, this.dispatch())),
      addTo(entries.offsetOfMiss(Miss.Interpreted), ran),
      addTo(allowance, i32.sub(i32.const(-MISS_COST), ran)),
      set(Local.Fuel, i32.sub(fuel, ran)),
      registers.write(Reg.Pc, this.addressOf(at)),
      when(i32.eq(get(slotAt), get(LEFT)), [
        registers.write(Slot.InDelaySlot, i32.const(1)),
        registers.write(Slot.AfterSlot, this.addressOf(next)),
        stop(),
      ]),
      check,
      when(id, leave(fuel)),
      stop(),
    ];
    return { locals: [...LOCAL_TYPES, ...Array<Type>(registers.localCount).fill(Type.I32)], body };
  }

  private dispatch(): Code {
    const rows = new Map(INSTRUCTIONS.toReversed().map((row) => [row.op, row]));
    const handled = [...rows.values()].filter(canBeCompiled);
    const labels = Array<Label>(HAND_BACK + 1).fill(this.out);
    for (const { op } of handled) labels[op] = Symbol();
    let code = branchTable(i32.load8U(0, get(this.at)), labels);
    for (const row of handled) code = [block(labels[row.op], code), this.handlerOf(row)];
    return code;
  }

  private addressOf(place: number, bytesOn = 0): Code {
    return i32.add(i32.shrU(i32.sub(get(place), this.code), i32.const(1)), i32.const(this.start + bytesOn));
  }

  /** Puts an address's place in the packed code into `Local.Target`, if it has one. */
  private aimAt(address: Code, otherwise: Code): Code {
    // The rotation turns a misaligned address into a huge index.
    const index = i32.rotr(i32.sub(address, i32.const(this.start)), i32.const(2));
    return [
      when(i32.geU(tee(Local.Target, index), get(LENGTH)), otherwise),
      set(Local.Target, i32.add(i32.mul(get(Local.Target), i32.const(PACKED_BYTES)), this.code)),
    ];
  }

  private goTo(place: Code): Code {
    return set(this.next, i32.add(tee(this.at, place), i32.const(PACKED_BYTES)));
  }

  private spend(): Code {
    return [branchIf(this.again, tee(LEFT, i32.sub(get(LEFT), i32.const(1)))), branch(this.out)];
  }

  private handlerOf(row: Instruction): Code {
    if (row.class === 'branch' || row.class === 'jump') return [this.transfer(row), this.spend()];
    if (!BY_IMMEDIATE.has(row.op)) return this.plain(row);
    const seen = this.particular.filter(({ instruction }) => instruction.op === row.op);
    const immediates = [...new Set(seen.map(({ immediate }) => immediate))];
    const is = (immediate: number) => i32.eq(this.registers.read(Operand.Immediate), i32.const(immediate));
    return [immediates.map((immediate) => when(is(immediate), this.plain(row, immediate))), branch(this.out)];
  }

  private plain(instruction: Instruction, immediate = 0): Code {
    const { target, registers } = this;
    const isAccess = instruction.accessSize !== undefined;
    const decoded: Decoded = {
      // `addi` is `add` with its immediate for a register.
      instruction: instruction.op === Op.Addi ? { ...instruction, op: Op.Add } : instruction,
      address: 0,
      reads: [Operand.A, Operand.B].slice(0, instruction.reads.length),
      writes: [],
      a: Operand.A,
      b: instruction.op === Op.Addi ? Operand.Immediate : Operand.B,
      d: Operand.D,
      index: isAccess ? Operand.Immediate : Reg.Zero,
      immediate,
      oddRegister: undefined,
    };
    const code = compileInstruction({
      target,
      registers,
      windows: undefined,
      decoded,
      immediate: registers.read(Operand.Immediate),
      position: 0,
      group: groupAccesses([decoded], target.memory.doubleAlignment).get(decoded),
      isNoted: false,
      bail: () => branch(this.out),
    });
    return [code, this.goTo(get(this.next)), this.spend()];
  }

  /** One in a delay slot, or one that leads out of the packed code, is handed back. */
  private transfer({ op, writes }: Instruction): Code {
    const { registers, at, next, slotAt, out } = this;
    const { delayedBranching } = this.target;
    const condition = BRANCH_CONDITIONS.get(op);
    const aim = this.aimAt(registers.read(op === Op.Jr || op === Op.Jalr ? Operand.A : Operand.Immediate), branch(out));
    const operands = testsFlag(op)
      ? [i32.and(i32.shrU(registers.read(Reg.Flags), registers.field(Operand.B)), i32.const(1)), i32.const(0)]
      : [registers.read(Operand.A), registers.read(Operand.B)];
    const runOn = set(Local.Target, i32.add(get(at), i32.const(PACKED_BYTES * (delayedBranching ? 2 : 1))));
    const enterSlot = [set(at, get(next)), set(next, get(Local.Target)), set(slotAt, i32.sub(get(LEFT), i32.const(1)))];
    return [
      delayedBranching ? branchIf(out, i32.eq(get(slotAt), get(LEFT))) : [],
      condition ? when(i32[condition](operands[0], operands[1]), aim, runOn) : aim,
      writes.length > 0 ? registers.write(Operand.D, this.addressOf(at, delayedBranching ? 8 : 4)) : [],
      registers.write(Slot.LastJump, this.addressOf(at)),
      delayedBranching ? enterSlot : this.goTo(get(Local.Target)),
    ];
  }
}

/** A function like a compiled one, for where there is no entry. It returns at the next entry, and else stops. */
export function wasmInterpreter(target: Target, region: CodeRegion, entries: EntryTable): FunctionCode {
  return new Handlers(target, region, entries).function();
}
