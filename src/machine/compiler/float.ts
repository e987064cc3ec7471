import { Op } from '../../isa/op.ts';
import { Reg } from '../../isa/registers.ts';
import { CONDITION } from '../../isa/table/float.ts';
import { SIGN, SIGNALS_ON_NAN } from '../cpu/float.ts';
import { FloatControl, SHARED_BITS } from '../cpu/float-control.ts';
import { Slot } from '../cpu/register-file.ts';
import { isFlagSet, masked } from './integer.ts';
import { Local } from './linkage.ts';
import type { Site } from './site.ts';
import { type Code, f32, f64, get, i32, i64, select, set, when } from './wasm.ts';

/** As `readFloatControl` puts it together. The C library reads the rounding mode from it for every number that it prints. */
function floatStatus({ registers }: Site): Code {
  const flags = registers.read(Reg.Flags);
  const firstFlag = i32.shl(masked(flags, 1), i32.const(23));
  const otherFlags = i32.shl(i32.shrU(flags, i32.const(1)), i32.const(25));
  return i32.or(
    masked(registers.read(Slot.FloatControl), SHARED_BITS[FloatControl.Status] ?? 0),
    i32.or(firstFlag, otherFlags),
  );
}

/** An instruction of the class `float`. It rounds to nearest. Its registers stay in memory, where a pair and its halves agree. */
export function compileFloat(site: Site): Code {
  const { registers, decoded } = site;
  const { instruction, a, b, d, immediate: flag } = decoded;
  const { nan, isNative, isSpim, invalidInteger } = site.target.registers;
  const isDouble = instruction.reads.includes('fsPair');
  const real = isDouble ? f64 : f32;
  const [left, right] = [a, b].map((slot) => registers.load(real.load, slot));
  const asDouble = isDouble ? left : f64.promote(left);

  const setSingle = (value: Code) => [
    set(Local.Single, value),
    registers.store(f32.store, d, get(Local.Single)),
    when(f32.ne(get(Local.Single), get(Local.Single)), registers.write(d, i32.const(nan.single))),
  ];
  const setDouble = (value: Code) => [
    set(Local.Double, value),
    registers.store(f64.store, d, get(Local.Double)),
    when(f64.ne(get(Local.Double), get(Local.Double)), [
      registers.write(d, i32.const(nan.low)),
      registers.write(d + 1, i32.const(nan.high)),
    ]),
  ];
  const setReal = isDouble ? setDouble : setSingle;
  const setInteger = (round: typeof f64.floor) => {
    const isInRange = i32.and(
      f64.ge(get(Local.Double), f64.const(-(2 ** 31))),
      f64.lt(get(Local.Double), f64.const(2 ** 31)),
    );
    return [
      set(Local.Double, round(asDouble)),
      registers.write(d, select(isInRange, i32.truncSaturating(get(Local.Double)), i32.const(invalidInteger))),
    ];
  };
  const withProduct = (combine: typeof real.add) => combine(real.mul(left, right), registers.load(real.load, flag));
  const compare = () => {
    const [bit, condition] = [flag % 8, flag >> 3];
    const isUnordered = i32.or(real.ne(left, left), real.ne(right, right));
    const tests: [number, Code][] = [
      [CONDITION.unordered, isUnordered],
      [CONDITION.equal, real.eq(left, right)],
      [CONDITION.less, real.lt(left, right)],
    ];
    const holds = tests.reduce((any, [mask, test]) => (condition & mask ? i32.or(any, test) : any), i32.const(0));
    const others = i32.and(registers.read(Reg.Flags), i32.const(~(1 << bit)));
    return [
      flag & SIGNALS_ON_NAN ? when(isUnordered, site.bail()) : [],
      registers.write(Reg.Flags, i32.or(others, i32.shl(holds, i32.const(bit)))),
    ];
  };
  const move = () =>
    isDouble ? registers.store(i64.store, d, registers.load(i64.load, a)) : registers.write(d, registers.read(a));
  const signWord = isDouble ? d + 1 : d;
  const changeSign = (change: typeof i32.and, mask: number) => [
    move(),
    registers.write(signWord, change(registers.read(signWord), i32.const(mask))),
  ];

  // biome-ignore format: a line for each instruction reads as a table
  switch (instruction.op) {
    case Op.AddS: case Op.AddD: return setReal(real.add(left, right));
    case Op.SubS: case Op.SubD: return setReal(real.sub(left, right));
    case Op.MulS: case Op.MulD: return setReal(real.mul(left, right));
    case Op.DivS: case Op.DivD: return setReal(real.div(left, right));
    case Op.SqrtS: case Op.SqrtD: return setReal(real.sqrt(left));
    case Op.RecipS: case Op.RecipD: return setReal(real.div(real.const(1), left));
    case Op.RsqrtS: case Op.RsqrtD: return setReal(real.div(real.const(1), real.sqrt(left)));
    case Op.MaddS: case Op.MaddD: return setReal(withProduct(real.add));
    case Op.MsubS: case Op.MsubD: return setReal(withProduct(real.sub));
    case Op.NmaddS: case Op.NmaddD: return setReal(real.neg(withProduct(real.add)));
    case Op.NmsubS: case Op.NmsubD: return setReal(real.neg(withProduct(real.sub)));
    case Op.AbsS: case Op.AbsD: return changeSign(i32.and, ~SIGN);
    case Op.NegS: case Op.NegD: return changeSign(i32.xor, SIGN);

    case Op.MovS: case Op.MovD: case Op.Mfc1: case Op.Mtc1: return move();
    case Op.MovnS: case Op.MovnD: return when(registers.read(b), move());
    case Op.MovzS: case Op.MovzD: return when(i32.eqz(registers.read(b)), move());
    case Op.MovtS: case Op.MovtD: return when(isFlagSet(site, flag), move());
    case Op.MovfS: case Op.MovfD: return when(i32.eqz(isFlagSet(site, flag)), move());

    case Op.CompareS: case Op.CompareD: return compare();

    case Op.RoundS: case Op.RoundD: return setInteger(isSpim ? (value) => f64.trunc(f64.add(value, f64.const(0.5))) : f64.nearest);
    case Op.TruncS: case Op.TruncD: return setInteger(f64.trunc);
    case Op.CvtWS: case Op.CvtWD: return setInteger(isNative ? f64.nearest : f64.trunc);
    case Op.FloorS: case Op.FloorD: return setInteger(f64.floor);
    case Op.CeilS: case Op.CeilD: return setInteger(f64.ceil);
    case Op.CvtSW: return setSingle(f32.convert(registers.read(a)));
    case Op.CvtSD: return setSingle(f32.demote(left));
    case Op.CvtDW: return setDouble(f64.convert(registers.read(a)));
    case Op.CvtDS: return setDouble(asDouble);
    case Op.Cfc1: return flag === FloatControl.Status && !isSpim ? registers.write(d, floatStatus(site)) : site.bail();
    default: return site.bail();
  }
}
