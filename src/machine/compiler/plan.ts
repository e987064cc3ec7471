import type { Instruction } from '../../isa/instruction.ts';
import { Op } from '../../isa/op.ts';
import { Reg } from '../../isa/registers.ts';
import { type Decoded, isCall, isTransfer } from '../cpu/predecode.ts';
import { type Block, directTarget, entersCallee, runsOn } from './block.ts';
import { leafAt } from './leaf.ts';

/** The instructions of one function, by address. A delay slot goes with its branch. */
export interface Plan {
  own: Map<number, Decoded>;
  /** Copies of the short way to a `jr` that an interpreter's handlers share. The host predicts each copy by itself. */
  borrowed: Map<number, Decoded>;
  /** The callees that are inlined, by the address of the call. */
  inlined: Map<number, Map<number, Decoded>>;
}

/** Whether it has a copy of an instruction that is another plan's own. */
export function hasCopyOf({ borrowed, inlined }: Plan, address: number): boolean {
  return borrowed.has(address) || [...inlined.values()].some((callee) => callee.has(address));
}

/** The code that may go into a plan. */
export interface CodeSource {
  delayedBranching: boolean;
  /** Nothing where there is no instruction, or one that a probe wants to see. */
  instructionAt(address: number): Decoded | undefined;
  /** It has run, or was planned before. */
  isKnown(address: number): boolean;
  /** The plan that has this address now. */
  planAt(address: number): Plan | undefined;
}

/** The host's optimizer takes more than linear time, and a block's number must fit in an entry's id. */
const MAX_INSTRUCTIONS = 600;
/** So much code that has not run yet comes along, which saves compiling again. */
const MAX_UNSEEN = 100;
const MAX_INLINED = 100;
const MAX_TAIL = 12;
const MIN_TAIL_SOURCES = 3;
const LEFT_TO_INTERPRETER = new Set([Op.Break, Op.Ctc1]);

export const canBeCompiled = ({ op, class: kind }: Instruction) => kind !== 'system' && !LEFT_TO_INTERPRETER.has(op);

function hasAny(sources: Map<number, Decoded> | undefined, test: (decoded: Decoded) => boolean): boolean {
  for (const one of sources?.values() ?? []) if (test(one)) return true;
  return false;
}

/** Finds the code that belongs together: what branches and jumps join, which is mostly one function of the program. */
export class Planner {
  /** For each address, the known branches, jumps and calls that lead there. */
  private readonly sources = new Map<number, Map<number, Decoded>>();
  /** Where compiled code was seen to go, and found no entry. */
  readonly wantedEntries = new Set<number>();

  constructor(private readonly source: CodeSource) {}

  learn(decoded: Decoded): void {
    const target = isTransfer(decoded) ? directTarget(decoded) : undefined;
    if (target === undefined) return;
    const sources = this.sources.get(target) ?? new Map<number, Decoded>();
    this.sources.set(target, sources.set(decoded.address, decoded));
  }

  compilableAt(address: number, isInSlot = false): Decoded | undefined {
    const decoded = this.source.instructionAt(address);
    if (!decoded || decoded.oddRegister !== undefined || !canBeCompiled(decoded.instruction)) return undefined;
    if (!isTransfer(decoded)) return decoded;
    return isInSlot || (this.source.delayedBranching && !this.compilableAt(address + 4, true)) ? undefined : decoded;
  }

  /** The code around `seed`. An earlier plan that it meets is taken whole or not at all, so that no code is compiled twice. */
  gather(seed: number): Plan {
    const { source } = this;
    const plan: Plan = { own: new Map(), borrowed: new Map(), inlined: new Map() };
    const visited = new Set<number>();
    const absorbed = new Set<Plan | undefined>();
    const starts = [seed];
    const unseen: number[] = [];
    let room = MAX_INSTRUCTIONS;

    function admits(address: number): boolean {
      const earlier = source.planAt(address);
      if (!earlier) return room-- > 0;
      if (absorbed.has(earlier)) return true;
      if (earlier.own.size > room) return false;
      room -= earlier.own.size;
      absorbed.add(earlier);
      starts.push(...earlier.own.keys());
      return true;
    }

    const spread = (takesUnseen: boolean) => {
      for (const start of starts) {
        for (let address = start; !visited.has(address); ) {
          if (!takesUnseen && address !== seed && !source.isKnown(address)) {
            unseen.push(address);
            break;
          }
          visited.add(address);
          const decoded = source.instructionAt(address);
          const mayBorrow = address === start && address !== seed && !absorbed.has(source.planAt(address));
          const tail = mayBorrow ? this.sharedTailAt(address) : [];
          for (const one of tail) plan.borrowed.set(one.address, one);
          if (!decoded || tail.length > 0 || !admits(address)) break;
          if (this.compilableAt(address)) plan.own.set(address, decoded);
          const target = isTransfer(decoded) && !isCall(decoded) ? directTarget(decoded) : undefined;
          if (target !== undefined) starts.push(target);
          if (!takesUnseen) this.addWaysInto(address, starts, address === start);
          if (!runsOn(decoded)) break;
          address += this.lengthOf(decoded);
        }
      }
    };
    spread(false);
    starts.splice(0, starts.length, ...unseen);
    room = Math.min(room, MAX_UNSEEN);
    spread(true);
    this.inlineLeaves(plan);
    return plan;
  }

  /** In order of address. */
  blocksOf({ own, borrowed, inlined }: Plan): Block[] {
    const plan = new Map([...borrowed, ...own]);
    const isForeign = (one: Decoded) => isCall(one) || !plan.has(one.address);
    const blocks = this.divide(plan, (address, before) => {
      const sources = this.sources.get(address);
      const isRunInto = before !== undefined && runsOn(before);
      const isReturnSite = before !== undefined && entersCallee(before, address) && !inlined.has(before.address);
      const hasWayIn = isRunInto || (sources !== undefined && this.runnerInto(address) === undefined);
      const isWanted = this.wantedEntries.has(address);
      return own.has(address) && (isWanted || isReturnSite || !hasWayIn || hasAny(sources, isForeign));
    });
    for (const block of blocks) {
      const callee = block.transfer && inlined.get(block.transfer.address);
      if (callee) block.callee = this.divide(callee, () => false);
    }
    return blocks;
  }

  /** `isEntry` is given the start of each block, and the instruction just before it if that is among these. */
  private divide(
    instructions: Map<number, Decoded>,
    isEntry: (address: number, before: Decoded | undefined) => boolean,
  ): Block[] {
    const blocks: Block[] = [];
    for (const address of Float64Array.from(instructions.keys()).sort()) {
      const decoded = instructions.get(address) as Decoded;
      let block = blocks.at(-1);
      if (block?.end !== address || block.transfer || this.sources.has(address) || this.wantedEntries.has(address)) {
        const before = block?.end === address ? (block.transfer ?? block.straight.at(-1)) : undefined;
        block = {
          address,
          straight: [],
          transfer: undefined,
          slot: undefined,
          end: address,
          isEntry: isEntry(address, before),
          callee: undefined,
        };
        blocks.push(block);
      }
      block.end += this.lengthOf(decoded);
      if (!isTransfer(decoded)) block.straight.push(decoded);
      else block.transfer = decoded;
      if (block.transfer && this.source.delayedBranching) block.slot = this.source.instructionAt(address + 4);
    }
    return blocks;
  }

  private inlineLeaves({ own, inlined }: Plan): void {
    const { source } = this;
    let room = MAX_INLINED;
    for (const call of own.values()) {
      const entry = isCall(call) ? directTarget(call) : undefined;
      const returnAddress = call.address + this.lengthOf(call);
      if (entry === undefined || !source.isKnown(entry) || !entersCallee(call, returnAddress)) continue;
      const slot = source.delayedBranching ? source.instructionAt(call.address + 4) : undefined;
      if (!own.has(returnAddress) || slot?.writes.includes(Reg.Ra)) continue;
      const callee = leafAt(entry, (address) => this.compilableAt(address), source.delayedBranching);
      if (!callee || callee.size > room) continue;
      room -= callee.size;
      inlined.set(call.address, callee);
    }
  }

  private lengthOf(decoded: Decoded): number {
    return this.source.delayedBranching && isTransfer(decoded) ? 8 : 4;
  }

  /** The few instructions from an address that many jump to, up to a `jr` that is no return. */
  private sharedTailAt(start: number): Decoded[] {
    const tail: Decoded[] = [];
    if ((this.sources.get(start)?.size ?? 0) < MIN_TAIL_SOURCES) return tail;
    while (tail.length < MAX_TAIL) {
      const decoded = this.compilableAt(start + 4 * tail.length);
      if (!decoded) break;
      tail.push(decoded);
      if (isTransfer(decoded)) return decoded.instruction.op === Op.Jr && decoded.a !== Reg.Ra ? tail : [];
    }
    return [];
  }

  private knownAt(address: number): Decoded | undefined {
    return this.source.isKnown(address) ? this.source.instructionAt(address) : undefined;
  }

  /** The address of the known instruction that runs on into this one. */
  private runnerInto(address: number): number | undefined {
    const withSlot = this.source.delayedBranching ? this.knownAt(address - 8) : undefined;
    const before = isTransfer(withSlot) ? withSlot : this.knownAt(address - 4);
    return before && runsOn(before) ? before.address : undefined;
  }

  private addWaysInto(address: number, starts: number[], looksBack: boolean): void {
    const sources = this.sources.get(address);
    // What lies before a function is another one, even if it ends with a call.
    const runner = looksBack && !hasAny(sources, isCall) ? this.runnerInto(address) : undefined;
    if (runner !== undefined) starts.push(runner);
    for (const one of sources?.values() ?? []) if (!isCall(one)) starts.push(one.address);
  }
}
