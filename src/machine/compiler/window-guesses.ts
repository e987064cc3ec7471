import { Reg } from '../../isa/registers.ts';
import { isFragment } from '../../program/fragment.ts';
import { type Decoded, effectiveAddress } from '../cpu/predecode.ts';
import type { Placement } from '../memory/page-table.ts';
import type { Plan } from './plan.ts';
import type { Target } from './site.ts';

const isOfFrame = ({ a }: Decoded) => a === Reg.Sp || a === Reg.Fp;

/** Most loads and stores keep to one segment. Compiled code counts on that until it has been wrong. */
export class WindowGuesses {
  /** By the instruction's address. Nothing, for one that may use several. */
  private readonly seen = new Map<number, Placement | undefined>();
  /** Those whose compiled code still has a wrong guess. */
  private readonly outdated = new Set<number>();

  constructor(private readonly target: Target) {}

  /** The instruction is about to run for the first time. */
  observe(decoded: Decoded): void {
    if (!decoded.instruction.accessSize || this.seen.has(decoded.address)) return;
    const { memory, program } = this.target;
    const actual = this.actual(decoded);
    // In a library, a pointer that has led into the stack will lead anywhere.
    const isLoose = program.native && !isOfFrame(decoded) && actual === memory.windowAt(program.layout.stackPointer);
    this.seen.set(decoded.address, isLoose ? undefined : actual);
  }

  /** For code that is being compiled. */
  guess(decoded: Decoded): Placement | undefined {
    this.outdated.delete(decoded.address);
    const guess = this.current(decoded);
    // One that has not run yet keeps to this guess, so that a wrong one is found out.
    this.seen.set(decoded.address, guess);
    return guess;
  }

  /** Compiled code has stopped at this instruction of this plan. Returns whether a wrong guess was the reason. */
  isWrongFor(decoded: Decoded, plan: Plan | undefined): boolean {
    if (this.outdated.has(decoded.address)) return true;
    const guessed = decoded.instruction.accessSize && this.current(decoded);
    const actual = guessed && this.actual(decoded);
    if (!guessed || !actual || actual.number === guessed.number) return false;
    // A library's function that takes any pointer would else be compiled again for each of its accesses.
    const others = this.target.program.native ? [...(plan?.own.values() ?? [])] : [];
    for (const { address } of [
      decoded,
      ...others.filter((one) => one.instruction.accessSize && one.a !== Reg.Sp && one.a !== Reg.Gp),
    ]) {
      this.seen.set(address, undefined);
      this.outdated.add(address);
    }
    return true;
  }

  private actual(decoded: Decoded): Placement | undefined {
    return this.target.memory.windowAt(effectiveAddress(decoded, this.target.registers.words));
  }

  private current({ address, a }: Decoded): Placement | undefined {
    const { memory, program } = this.target;
    if (isFragment(program)) return undefined;
    if (this.seen.has(address)) return this.seen.get(address);
    if (a === Reg.Sp) return memory.windowAt(program.layout.stackPointer);
    return program.native ? undefined : memory.windowAt(program.layout.dataBase);
  }
}
