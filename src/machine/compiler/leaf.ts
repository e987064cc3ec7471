import { Op } from '../../isa/op.ts';
import { Reg } from '../../isa/registers.ts';
import { type Decoded, isCall, isTransfer } from '../cpu/predecode.ts';
import { directTarget, runsOn } from './block.ts';

/** In a longer one, the call is a small part of the time. */
const MAX_INSTRUCTIONS = 32;

/**
 * The instructions of the function at `entry`, if it can be copied into its callers: it is short, has no loop and no
 * call, and leaves `$ra` alone until it returns. A delay slot goes with its branch.
 */
export function leafAt(
  entry: number,
  compilableAt: (address: number) => Decoded | undefined,
  hasSlots: boolean,
): Map<number, Decoded> | undefined {
  const leaf = new Map<number, Decoded>();
  const reached = new Set([entry]);
  for (const address of reached) {
    const decoded = compilableAt(address);
    if (!decoded || leaf.size === MAX_INSTRUCTIONS || isCall(decoded) || decoded.writes.includes(Reg.Ra))
      return undefined;
    leaf.set(address, decoded);
    const hasSlot = hasSlots && isTransfer(decoded);
    if (hasSlot && compilableAt(address + 4)?.writes.includes(Reg.Ra)) return undefined;
    if (runsOn(decoded)) reached.add(address + (hasSlot ? 8 : 4));
    if (!isTransfer(decoded) || (decoded.instruction.op === Op.Jr && decoded.a === Reg.Ra)) continue;
    const target = directTarget(decoded);
    if (target === undefined || target <= address) return undefined;
    reached.add(target);
  }
  return leaf;
}
