// What the rules about floating-point formats share.
import { Op } from '../../isa/op.ts';
import { isFloatRegister, Reg } from '../../isa/registers.ts';
import type { ProgramSymbol } from '../../program/program.ts';
import { CHECKED_SLOTS, type Facts, type Format } from '../checks/facts.ts';
import type { Maker } from '../checks/makers.ts';
import type { Hooks, Report, Run } from './rule.ts';

const SERVICE_FORMATS: Record<number, Format | undefined> = { 2: 's', 3: 'd', 6: 's', 7: 'd' };
const DATA_FORMATS: Record<string, Format | undefined> = { float: 's', double: 'd', word: 'w' };
/** The bits of a smaller integer are no float that anyone would write. */
const SMALL_INTEGER = 1 << 23;

/** Tells what the value in a floating-point register is, by the instruction that made it. */
class Formats {
  /** For each register, the data that it was last loaded from. A loop loads from the same again. */
  private readonly sources = Array.from({ length: CHECKED_SLOTS }, () => ({
    start: 0,
    end: 0,
    format: undefined as Format | undefined,
  }));
  /** The latest step at which every operand had the format that was expected. */
  agreedAt = -1;

  constructor(private readonly run: Run) {}

  /** Nothing, unless it is known and not the expected one. */
  otherThan(expected: Format, slot: number): Format | undefined {
    const { makers, context } = this.run;
    const { r } = context;
    const maker = makers.factsOf(slot);
    if (maker === undefined) return undefined;
    const isNamed = maker.formats.length > 0;
    const format = isNamed ? maker.formats[0] : this.movedInBy(maker, slot);
    if (format === undefined || format === expected) return undefined;
    const bits = r[slot];
    if (bits === 0 && r[slot | 1] === 0) return undefined;
    if (isNamed || format !== 'w') return format;
    const isInteger = bits !== 0 && Math.abs(bits) < SMALL_INTEGER;
    const isHalf =
      slot % 2 === 0 &&
      makers.factsOf(slot + 1)?.decoded.instruction.op === Op.Mtc1 &&
      Math.abs(r[slot + 1]) >= SMALL_INTEGER;
    return isInteger && !isHalf ? format : undefined;
  }

  private movedInBy({ decoded: { instruction }, text }: Facts, slot: number): Format | undefined {
    const { madeFrom } = this.run.context.shadows.all[slot];
    if (instruction.class === 'load') return this.loadedInto(slot, madeFrom >>> 0);
    if (instruction.op === Op.Syscall) return SERVICE_FORMATS[madeFrom];
    // Bits that were moved in may be a float's own, or half of a double.
    return instruction.op === Op.Mtc1 && !/^li\./i.test(text) ? 'w' : undefined;
  }

  private loadedInto(slot: number, address: number): Format | undefined {
    const source = this.sources[slot];
    if (address >= source.start && address < source.end) return source.format;
    const symbol = this.run.context.variables.symbolAt(address);
    const index = symbol?.runs?.findLastIndex(({ offset }) => symbol.address + offset <= address) ?? -1;
    if (!symbol?.runs || index < 0) return undefined;
    source.start = symbol.address + symbol.runs[index].offset;
    source.end = symbol.address + (symbol.runs[index + 1]?.offset ?? symbol.size);
    source.format = DATA_FORMATS[symbol.runs[index].type];
    return source.format;
  }
}

/** Two rules share them. */
const formatsByRun = new WeakMap<Run, Formats>();

type Found = Maker & { format: Format; label?: ProgramSymbol };

/** Calls `judge` at each use of a floating-point register that expects another format than the register holds. */
export function watchFormats(
  run: Run,
  judge: (slot: number, found: Found, expected: Format, user: string) => Report,
): Hooks {
  const known = formatsByRun.get(run) ?? new Formats(run);
  formatsByRun.set(run, known);
  function look(slot: number, expected: Format, user: string): Report {
    const format = known.otherThan(expected, slot);
    return format && misuse(slot, format, expected, user);
  }
  function misuse(slot: number, format: Format, expected: Format, user: string): Report {
    known.agreedAt = -1;
    const maker = run.makers.of(slot) as Maker;
    const isLoaded = maker.facts.decoded.instruction.class === 'load';
    const label = isLoaded ? run.context.variables.symbolAt(maker.address) : undefined;
    return judge(slot, { ...maker, format, label }, expected, user);
  }
  return {
    when: ({ formats, decoded }) => formats.length > 0 && !decoded.instruction.mnemonic.startsWith('mov'),
    once: true,
    before({ needs, formats, decoded }) {
      if (known.agreedAt === run.context.now.step) return undefined;
      known.agreedAt = run.context.now.step;
      for (let index = 0; index < needs.length; index++) {
        const slot = needs[index];
        const report = isFloatRegister(slot) && look(slot, formats[formats.length - 1], decoded.instruction.mnemonic);
        if (report) return report;
      }
      return undefined;
    },
    syscall: (service) =>
      (service === 2 || service === 3) && look(Reg.F12, service === 2 ? 's' : 'd', `Syscall ${service}`),
  };
}
