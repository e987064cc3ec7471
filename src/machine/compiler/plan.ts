import { Op } from '../../isa/op.ts';
import { type Decoded, isCall, isTransfer } from '../cpu/predecode.ts';

/** Instructions that run one after the other. */
export interface Block {
  /** Its place in order of address. */
  index: number;
  address: number;
  straight: Decoded[];
  /** The branch or jump that ends it, and its delay slot. */
  transfer?: Decoded;
  slot?: Decoded;
  /** The address after it. */
  end: number;
  /** Control may come from outside, or by `jr`. */
  isEntry: boolean;
}

/** The code that may go into a plan. */
export interface CodeSource {
  delayedBranching: boolean;
  /** Much of the code that has run is a library's start, which will not run again. */
  hasLibrary: boolean;
  /** Nothing where there is no instruction, or one that a probe wants to see. */
  instructionAt(address: number): Decoded | undefined;
  /** The addresses that have run, or were planned before. */
  known: ReadonlySet<number>;
  /** Where a `jr` was seen to go. */
  indirectTargets: ReadonlySet<number>;
}

/** The host's optimizer takes more than linear time. */
const MAX_UNIT_INSTRUCTIONS = 1500;
/** Enough for the way through `printf`. Without locals for the registers, the optimizer is quicker. */
const MAX_LIBRARY_UNIT_INSTRUCTIONS = 5000;
/** Code that has not run yet comes along while the plan is smaller than this, which saves compiling again. */
const ROOM_FOR_UNSEEN = 400;
const LEFT_TO_INTERPRETER = new Set([Op.Break, Op.Ctc1]);

export function directTarget({ instruction, immediate }: Decoded): number | undefined {
  return instruction.op === Op.Jr || instruction.op === Op.Jalr ? undefined : immediate >>> 0;
}

export function compilableAt(source: CodeSource, address: number, isInSlot = false): Decoded | undefined {
  const decoded = source.instructionAt(address);
  if (!decoded || decoded.oddRegister !== undefined) return undefined;
  if (decoded.instruction.class === 'system' || LEFT_TO_INTERPRETER.has(decoded.instruction.op)) return undefined;
  if (!isTransfer(decoded)) return decoded;
  return isInSlot || (source.delayedBranching && !compilableAt(source, address + 4, true)) ? undefined : decoded;
}

/** The code around `root` first, then whatever else has run. */
function gather(source: CodeSource, root: number): Map<number, Decoded> {
  const gathered = new Map<number, Decoded>();
  const visited = new Set<number>();
  const unseen: number[] = [];
  function spread(seeds: Iterable<number>, limit: number, takesUnseen: boolean): void {
    const starts = [...seeds];
    for (const start of starts) {
      for (let address = start; gathered.size < limit && !visited.has(address); ) {
        if (!takesUnseen && !source.known.has(address)) {
          unseen.push(address);
          break;
        }
        visited.add(address);
        if (!source.instructionAt(address)) break;
        const decoded = compilableAt(source, address);
        if (decoded) gathered.set(address, decoded);
        const transfer = decoded && isTransfer(decoded) ? decoded : undefined;
        const target = transfer && directTarget(transfer);
        if (target !== undefined) starts.push(target);
        if (transfer?.instruction.class === 'jump' && !isCall(transfer)) break;
        address += transfer && source.delayedBranching ? 8 : 4;
      }
    }
  }
  const room = source.hasLibrary ? MAX_LIBRARY_UNIT_INSTRUCTIONS : MAX_UNIT_INSTRUCTIONS;
  const byDistance = (addresses: Iterable<number>) =>
    [...addresses].sort((one, other) => Math.abs(one - root) - Math.abs(other - root));
  spread([root], room, false);
  spread([...source.indirectTargets].reverse(), room, false);
  const slots = (address: number) => source.delayedBranching && isTransfer(source.instructionAt(address - 4));
  for (const address of source.hasLibrary ? [] : byDistance(source.known))
    if (gathered.size < room && !slots(address)) spread([address], room, false);
  spread(unseen, ROOM_FOR_UNSEEN, true);
  return gathered;
}

/** The blocks to compile together, in order of address. */
export function planBlocks(source: CodeSource, root: number): Block[] {
  const gathered = gather(source, root);
  const entries = new Set(source.indirectTargets);
  const leaders = new Set<number>();
  for (const decoded of gathered.values()) {
    const target = isTransfer(decoded) ? directTarget(decoded) : undefined;
    // The head of a loop is where the interpreter gets back in.
    if (target !== undefined) (isCall(decoded) || target <= decoded.address ? entries : leaders).add(target);
  }

  const blocks: Block[] = [];
  for (const [address, decoded] of [...gathered].sort(([one], [other]) => one - other)) {
    let block = blocks.at(-1);
    const follows = block?.end === address;
    if (!block || !follows || block.transfer || entries.has(address) || leaders.has(address)) {
      const transfer = block?.transfer;
      const isRunInto = follows && !(transfer && (isCall(transfer) || transfer.instruction.class === 'jump'));
      const isReturnSite = follows && transfer !== undefined && isCall(transfer);
      const isEntry = entries.has(address) || isReturnSite || !follows || !(isRunInto || leaders.has(address));
      block = { index: blocks.length, address, straight: [], end: address, isEntry };
      blocks.push(block);
    }
    block.end += 4;
    if (!isTransfer(decoded)) {
      block.straight.push(decoded);
      continue;
    }
    block.transfer = decoded;
    if (source.delayedBranching) {
      block.slot = source.instructionAt(address + 4);
      block.end += 4;
    }
  }
  return blocks;
}
