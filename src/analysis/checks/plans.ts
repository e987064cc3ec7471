import { Op } from '../../isa/op.ts';
import { isFloatRegister, Reg } from '../../isa/registers.ts';
import { type Decoded, isTransfer } from '../../machine/cpu/predecode.ts';
import { alwaysWritesTheSame } from '../../machine/cpu/register-use.ts';
import type { ProgramSymbol } from '../../program/program.ts';
import { Occasion } from '../mistakes/rule.ts';
import type { CheckContext } from './context.ts';
import { CHECKED_SLOTS, type Facts, factsOf } from './facts.ts';
import { type LabelFlow, labelFlowOf } from './label-bounds.ts';
import { hasUnguardedRule, occasionsOf, type RuleChain, type Rules } from './rules.ts';
import type { Shadow, Shadows } from './shadows.ts';

export enum Kind {
  Other = 0,
  Load = 1,
  Store = 2,
  Syscall = 3,
  Transfer = 4,
}

function kindOf(decoded: Decoded): Kind {
  const { instruction } = decoded;
  if (instruction.class === 'load') return Kind.Load;
  if (instruction.class === 'store') return Kind.Store;
  if (instruction.op === Op.Syscall) return Kind.Syscall;
  return isTransfer(decoded) ? Kind.Transfer : Kind.Other;
}

export const resultsOf = (shadows: Shadows, writes: readonly number[]) =>
  writes.filter((slot) => slot !== Reg.Zero && slot < CHECKED_SLOTS).map((slot) => shadows.use(slot));

const UNALIGNED = [Op.Lwl, Op.Lwr, Op.Swl, Op.Swr];

/** What the checker does at one instruction, with everything looked up beforehand. */
export interface Plan {
  /** Its place among all plans. Where a number will do, storing one is quicker than storing an object. */
  readonly id: number;
  /** Its signed address, or -1 once its word is overwritten. */
  key: number;
  readonly address: number;
  /** Signed. Where a call from here would return. */
  readonly returnAddress: number;
  readonly facts: Facts;
  readonly decoded: Decoded;
  readonly kind: Kind;
  readonly isJump: boolean;
  /** Whether it is `jr $ra`. */
  readonly isReturn: boolean;
  /** The bytes that it loads or stores, or 0 if that depends on the address. */
  readonly accessSize: number;
  readonly dataLabel: ProgramSymbol | undefined;
  readonly labelFlow: LabelFlow;
  /** The shadows of its operands, of what it needs and of what it writes. That of `$zero` stands for none. */
  readonly a: Shadow;
  readonly b: Shadow;
  readonly copies: Shadow | undefined;
  readonly firstNeed: Shadow;
  readonly secondNeed: Shadow;
  readonly firstResult: Shadow;
  readonly results: readonly Shadow[];
  readonly writes: Writes;
  rules: RuleChain | undefined;
  /** It has a rule that no guard holds back. */
  readonly isWatched: boolean;
  /** Each `Occasion` that one of its rules waits for. */
  readonly occasions: number;
  /** It starts a function or the program, and so a stretch. */
  readonly isEntry: boolean;
  /** It needs more than most do, and the machine just as it is before it. */
  readonly isSpecial: boolean;
  /** No check looks at a value here, so only the shadows change. */
  readonly isQuiet: boolean;
  /** How many instructions the stretch has that starts here, or 0 if that is not known yet. */
  stretch: number;
  /** The next in such a stretch. */
  following: Plan | undefined;
  /** The one that ran after it last time. */
  successor: Plan | undefined;
}

export enum Writes {
  Nothing = 0,
  One = 1,
  /** By the expansion of a pseudo-instruction. */
  At = 2,
  /** More registers, or as the values in the registers decide, or in the kernel. */
  Other = 3,
  /** As for a double. */
  Two = 4,
}

function writesOf({ decoded, isInKernel, writesAt }: Facts, results: readonly Shadow[]): Writes {
  if (
    isInKernel ||
    results.length > (writesAt ? 1 : 2) ||
    writesAt === 'own' ||
    !alwaysWritesTheSame(decoded.instruction.op)
  )
    return Writes.Other;
  if (writesAt) return Writes.At;
  return [Writes.Nothing, Writes.One, Writes.Two][results.length];
}

function planOf(id: number, facts: Facts, rules: RuleChain | undefined, context: CheckContext): Plan {
  const { shadows, functions, machine } = context;
  const { decoded, needs } = facts;
  const { address } = decoded;
  const { op, accessSize = 0 } = decoded.instruction;
  const shadowOf = (slot: number = Reg.Zero) => shadows.use(slot < CHECKED_SLOTS ? slot : Reg.Zero);
  const kind = kindOf(decoded);
  const results = resultsOf(shadows, decoded.writes);
  const isWatched = hasUnguardedRule(rules);
  const occasions = occasionsOf(rules);
  const isEntry = facts.startsFunction || address === machine.program.entry;
  return {
    id,
    key: address | 0,
    address,
    returnAddress: (address + functions.linkDistance) | 0,
    facts,
    decoded,
    kind,
    isJump: decoded.instruction.class === 'jump',
    isReturn: op === Op.Jr && decoded.a === Reg.Ra,
    accessSize: UNALIGNED.includes(op) ? 0 : accessSize,
    dataLabel: facts.dataLabel,
    labelFlow: labelFlowOf(facts),
    a: shadowOf(decoded.a),
    b: shadowOf(decoded.b),
    copies: facts.copies === undefined ? undefined : shadowOf(facts.copies),
    firstNeed: shadowOf(needs[0]),
    secondNeed: shadowOf(needs[1]),
    firstResult: results[0] ?? shadowOf(),
    results,
    writes: writesOf(facts, results),
    rules,
    isWatched,
    occasions,
    isEntry,
    isSpecial: facts.isInKernel || facts.readsOwnAt || needs.length > 2 || !alwaysWritesTheSame(op),
    isQuiet: kind !== Kind.Load && kind !== Kind.Store && !isWatched && occasions === 0,
    stretch: 0,
    following: undefined,
    successor: undefined,
  };
}

/** The registers whose values the checks may look at before the instruction runs. */
function slotsLookedAt({ isQuiet, isWatched, occasions, decoded }: Plan): number[] {
  if (isQuiet) return decoded.instruction.op === Op.Jalr ? [decoded.a] : [];
  const operands = isWatched || occasions & Occasion.AboveFrame ? decoded.reads : [decoded.a, decoded.index];
  return [Reg.Sp, ...operands, ...operands.filter(isFloatRegister).map((slot) => slot | 1)];
}

const MAX_STRETCH = 32;
/** One of the latest to be dropped may still be under way. */
const KEPT_DROPPED = 2 * MAX_STRETCH;
const RECENT_PLANS = 2048;

const rowOf = (pc: number) => (pc >>> 2) & (RECENT_PLANS - 1);

/** The plans of the instructions that have run. */
export class Plans {
  /** By their ids. */
  readonly all: Plan[] = [];
  /** The ids of those whose words were overwritten, oldest first. */
  private readonly dropped: number[] = [];
  private readonly byAddress = new Map<number, Plan>();
  /** A direct-mapped cache of `byAddress`. */
  private readonly recent: (Plan | undefined)[] = Array(RECENT_PLANS).fill(undefined);

  constructor(
    private readonly context: CheckContext,
    private readonly rules: Rules,
  ) {}

  /** For an instruction that the interpreter runs by itself. One that was rewritten comes to `of` first. */
  at(pc: number, previous: Plan | undefined): Plan {
    const guess = previous === undefined ? undefined : previous.successor;
    if (guess !== undefined && guess.key === pc) return guess;
    const recent = this.recent[rowOf(pc)];
    const plan =
      recent !== undefined && recent.key === pc ? recent : this.of(this.context.machine.decodedAt(pc >>> 0) as Decoded);
    if (previous !== undefined) previous.successor = plan;
    return plan;
  }

  of(decoded: Decoded): Plan {
    let plan = this.byAddress.get(decoded.address);
    if (plan?.decoded !== decoded) {
      if (plan) this.drop(plan);
      const facts = factsOf(decoded, this.context.sourceMap, this.context.functions);
      const id = this.freeId();
      plan = planOf(id, facts, this.rules.watching(facts), this.context);
      this.all[id] = plan;
      this.byAddress.set(decoded.address, plan);
    }
    this.recent[rowOf(decoded.address)] = plan;
    return plan;
  }

  /**
   * A stretch is straight code that can be checked after it has run, but for its first instruction: none of the others
   * overwrites a value that the checks look at there or earlier.
   */
  measureStretch(first: Plan): number {
    const { machine } = this.context;
    const lookedAt = new Set<number>();
    let hasLoaded = false;
    let length = 1;
    for (let last = first; length < MAX_STRETCH && last.kind !== Kind.Transfer && !last.facts.isInKernel; length++) {
      const address = last.address + 4;
      const decoded = machine.memory.holdsInstruction(address) ? machine.decodedAt(address) : undefined;
      const next = decoded && this.of(decoded);
      if (!next || next.isSpecial || next.isEntry || (hasLoaded && next.kind === Kind.Store)) break;
      for (const slot of slotsLookedAt(next)) lookedAt.add(slot);
      if (next.decoded.writes.some((slot) => slot !== Reg.Zero && lookedAt.has(slot))) break;
      hasLoaded ||= next.kind === Kind.Load;
      last.following = next;
      last = next;
    }
    first.stretch = length;
    return length;
  }

  /** Code that rewrites itself makes ever new plans. An old one's id is free once no register has it as its maker. */
  private freeId(): number {
    const { all } = this.context.shadows;
    const index = this.dropped.findIndex(
      (id, age) => age < this.dropped.length - KEPT_DROPPED && all.every(({ maker }) => maker !== id),
    );
    return index < 0 ? this.all.length : this.dropped.splice(index, 1)[0];
  }

  private drop(plan: Plan): void {
    plan.key = -1;
    this.dropped.push(plan.id);
    for (let back = 1; back < MAX_STRETCH; back++) {
      const earlier = this.byAddress.get(plan.address - 4 * back);
      if (earlier) earlier.stretch = 0;
    }
  }
}
