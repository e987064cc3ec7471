// Which registers need not go through the register file.
import { Reg } from '../../isa/registers.ts';
import type { Decoded } from '../cpu/predecode.ts';
import { type Block, instructionsOf, makesCall } from './block.ts';
import type { FlowNode } from './flow.ts';
import { NO_SLOTS, type RegisterSet, registerSetOf } from './register-locals.ts';

function usesOf(block: Block): { read: RegisterSet; written: RegisterSet } {
  let [read, written] = [0, 0];
  for (const { reads, writes } of instructionsOf(block)) {
    read |= registerSetOf(reads) & ~written;
    written |= registerSetOf(writes);
  }
  return { read, written };
}

/** Those that the loop reads before it writes them. A call would change them behind its back, so then there are none. */
export function heldByLoop(flow: readonly FlowNode[], { index: first, loopEnd: last = first }: FlowNode): RegisterSet {
  const live: RegisterSet[] = [];
  for (let index = last; index >= first; index--) {
    const { block, successors } = flow[index];
    if (makesCall(block)) return 0;
    const { read, written } = usesOf(block);
    const later = successors.reduce((all, next) => all | (live[next.index - first] ?? 0), 0);
    live[index - first] = read | (later & ~written);
  }
  return live[0];
}

/** For each of these instructions, the registers that later ones write before any of them can leave the function. */
export function overwrittenAfter(straight: readonly Decoded[], mayBail: (decoded: Decoded) => boolean): RegisterSet[] {
  const overwritten: RegisterSet[] = [];
  for (let position = straight.length - 1, later = 0; position >= 0; position--) {
    overwritten[position] = later;
    later = mayBail(straight[position]) ? 0 : later | registerSetOf(straight[position].writes);
  }
  return overwritten;
}

/** With more, the host would run out of registers, and each way out of the loop would be long. */
const TIGHT_LOOP = { instructions: 80, registers: 6 };

/** For each block, the slots that it defers. Only those of a short innermost loop without calls have any. */
export function deferredSlots(
  flow: readonly FlowNode[],
  notedBy: (decoded: Decoded) => number[],
): (readonly number[])[] {
  const deferred = flow.map(() => NO_SLOTS);
  for (const { index: first, loopEnd: last } of flow) {
    if (last === undefined) continue;
    const nodes = flow.slice(first, last + 1);
    if (nodes.some(({ block, index, loopEnd }) => makesCall(block) || (index > first && loopEnd !== undefined)))
      continue;
    const instructions = nodes.flatMap(({ block }) => instructionsOf(block));
    if (instructions.length > TIGHT_LOOP.instructions) continue;
    const written = new Set(
      instructions.flatMap(({ writes }) => writes.filter((slot) => slot > Reg.Zero && slot <= Reg.Ra)),
    );
    const general = written.size <= TIGHT_LOOP.registers ? written : [];
    deferred.fill([...general, ...new Set(instructions.flatMap(notedBy))], first, last + 1);
  }
  return deferred;
}
