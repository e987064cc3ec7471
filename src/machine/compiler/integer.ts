import { Op } from '../../isa/op.ts';
import { Reg } from '../../isa/registers.ts';
import { LOW_BYTES, THREAD_POINTER } from '../cpu/interpreter.ts';
import { Slot } from '../cpu/register-file.ts';
import { Local } from './linkage.ts';
import type { Site } from './site.ts';
import { type Code, get, i32, i64, select, set, tee, when } from './wasm.ts';

export const masked = (value: Code, mask: number) => i32.and(value, i32.const(mask));
const signExtended = (value: Code, bits: number) => i32.shr(i32.shl(value, i32.const(32 - bits)), i32.const(32 - bits));
export const not = (value: Code) => i32.xor(value, i32.const(-1));
const isNegative = (value: Code) => i32.lt(value, i32.const(0));

export function isFlagSet({ registers }: Site, flag: number): Code {
  return i32.and(registers.read(Reg.Flags), i32.const(1 << flag));
}

/** The result of an instruction that only writes its destination, or the condition of a trap. */
function resultOf(site: Site): Code | undefined {
  const { registers, decoded, immediate } = site;
  const hasImmediate = decoded.reads.length < 2;
  const a = registers.read(decoded.a);
  const b = hasImmediate ? immediate : registers.read(decoded.b);
  // biome-ignore format: a line for each instruction reads as a table
  switch (decoded.instruction.op) {
    case Op.Addu: case Op.Addiu: return i32.add(a, b);
    case Op.Subu: return i32.sub(a, b);
    case Op.And: case Op.Andi: return i32.and(a, b);
    case Op.Or: case Op.Ori: return i32.or(a, b);
    case Op.Xor: case Op.Xori: return i32.xor(a, b);
    case Op.Nor: return not(i32.or(a, b));
    case Op.Lui: return i32.shl(immediate, i32.const(16));
    case Op.Slt: case Op.Slti: case Op.Tlt: case Op.Tlti: return i32.lt(a, b);
    case Op.Sltu: case Op.Sltiu: case Op.Tltu: case Op.Tltiu: return i32.ltU(a, b);
    case Op.Teq: case Op.Teqi: return i32.eq(a, b);
    case Op.Tne: case Op.Tnei: return i32.ne(a, b);
    case Op.Tge: case Op.Tgei: return i32.ge(a, b);
    case Op.Tgeu: case Op.Tgeiu: return i32.geU(a, b);
    case Op.Sll: return i32.shl(a, b);
    case Op.Srl: return i32.shrU(a, b);
    case Op.Sra: return i32.shr(a, b);
    case Op.Sllv: return i32.shl(b, a);
    case Op.Srlv: return i32.shrU(b, a);
    case Op.Srav: return i32.shr(b, a);
    case Op.Movn: return select(b, a, registers.read(decoded.d));
    case Op.Movz: return select(b, registers.read(decoded.d), a);
    case Op.Movt: return select(isFlagSet(site, decoded.immediate), a, registers.read(decoded.d));
    case Op.Movf: return select(isFlagSet(site, decoded.immediate), registers.read(decoded.d), a);
    case Op.Rotr: return i32.rotr(a, b);
    case Op.Rotrv: return i32.rotr(b, a);
    case Op.Ext: return i32.shrU(i32.and(a, immediate), i32.ctz(immediate));
    case Op.Ins: return i32.or(i32.and(b, not(immediate)), i32.and(i32.shl(a, i32.ctz(immediate)), immediate));
    case Op.Seb: return signExtended(a, 8);
    case Op.Seh: return signExtended(a, 16);
    case Op.Wsbh: return i32.or(i32.shl(masked(a, LOW_BYTES), i32.const(8)), masked(i32.shrU(a, i32.const(8)), LOW_BYTES));
    case Op.Rdhwr: return decoded.immediate === THREAD_POINTER ? registers.read(Slot.ThreadPointer) : undefined;
    case Op.Mul: return i32.mul(a, b);
    case Op.Clz: return i32.clz(a);
    case Op.Clo: return i32.clz(not(a));
    case Op.Mfhi: case Op.Mflo: case Op.Mthi: case Op.Mtlo: return a;
    default: return undefined;
  }
}

/** `add`, `addi` and `sub`, whose overflow is the interpreter's to raise. */
function checkedSum({ registers, decoded: { instruction, a, b, d, immediate }, bail }: Site): Code {
  const [left, right, result] = [registers.read(a), registers.read(b), get(Local.Scratch)];
  if (instruction.op === Op.Addi) {
    const overflows =
      immediate < 0
        ? i32.lt(left, i32.const(-(2 ** 31) - immediate))
        : i32.gt(left, i32.const(2 ** 31 - 1 - immediate));
    return [when(overflows, bail()), registers.write(d, i32.add(left, i32.const(immediate)))];
  }
  const isSum = instruction.op === Op.Add;
  const signsClash = i32.and(i32.xor(left, result), isSum ? i32.xor(right, result) : i32.xor(left, right));
  return [
    set(Local.Scratch, (isSum ? i32.add : i32.sub)(left, right)),
    when(isNegative(signsClash), bail()),
    registers.write(d, result),
  ];
}

function multiply({ registers, decoded: { instruction, a, b, d } }: Site): Code {
  const { op } = instruction;
  const extend = op === Op.Multu || op === Op.Maddu || op === Op.Msubu ? i64.extendU : i64.extend;
  let result = i64.mul(extend(registers.read(a)), extend(registers.read(b)));
  if (instruction.reads.includes('hi')) {
    const sum = i64.or(
      i64.shl(i64.extendU(registers.read(Reg.Hi)), i64.const(32)),
      i64.extendU(registers.read(Reg.Lo)),
    );
    result = (op === Op.Madd || op === Op.Maddu ? i64.add : i64.sub)(sum, result);
  }
  return [
    registers.write(Reg.Lo, i32.wrap(tee(Local.Wide, result))),
    registers.write(Reg.Hi, i32.wrap(i64.shrU(get(Local.Wide), i64.const(32)))),
    op === Op.Mul ? registers.write(d, registers.read(Reg.Lo)) : [],
  ];
}

function divide({ registers, decoded: { instruction, a, b } }: Site): Code {
  const [left, right] = [registers.read(a), registers.read(b)];
  const quotient = (value: Code) => registers.write(Reg.Lo, value);
  // WebAssembly traps on the one quotient that overflows.
  const signedQuotient = when(
    i32.eq(right, i32.const(-1)),
    quotient(i32.sub(i32.const(0), left)),
    quotient(i32.div(left, right)),
  );
  const remainder = registers.write(Reg.Hi, i32.sub(left, i32.mul(registers.read(Reg.Lo), right)));
  return when(right, [instruction.op === Op.Div ? signedQuotient : quotient(i32.divU(left, right)), remainder]);
}

/** An instruction of the classes `alu`, `multiply` and `trap`. */
export function compileInteger(site: Site): Code {
  const { instruction, d } = site.decoded;
  const { op } = instruction;
  if (op === Op.Nop) return [];
  if (op === Op.Add || op === Op.Addi || op === Op.Sub) return checkedSum(site);
  if (op === Op.Div || op === Op.Divu) return divide(site);
  const keepsHiAndLo = op === Op.Mul && site.target.registers.isNative;
  if (instruction.class === 'multiply' && !keepsHiAndLo) return multiply(site);
  const result = resultOf(site);
  if (result === undefined) return site.bail();
  return instruction.class === 'trap' ? when(result, site.bail()) : site.registers.write(d, result);
}
