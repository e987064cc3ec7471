import { isAlwaysTaken } from '../../isa/branch-condition.ts';
import { Op } from '../../isa/op.ts';
import { type Decoded, isCall, isTransfer } from '../cpu/predecode.ts';

/** Instructions that run one after the other. */
export interface Block {
  address: number;
  straight: Decoded[];
  /** The branch or jump that ends it, and its delay slot. */
  transfer: Decoded | undefined;
  slot: Decoded | undefined;
  /** The address after it. */
  end: number;
  /** Control may come from outside. */
  isEntry: boolean;
  /** If it ends with a call that is inlined, its own copy of the callee's blocks. The first is the way in. */
  callee: Block[] | undefined;
}

export function directTarget({ instruction, immediate }: Decoded): number | undefined {
  return instruction.op === Op.Jr || instruction.op === Op.Jalr ? undefined : immediate >>> 0;
}

/** A branch to its own return address only learns the PC. */
export const entersCallee = (decoded: Decoded, returnAddress: number) =>
  isCall(decoded) && !(decoded.instruction.class === 'branch' && directTarget(decoded) === returnAddress);

/** Of a branch or jump. */
export const isConditional = ({ instruction, reads }: Decoded) => !isAlwaysTaken(instruction.op, reads);

/** Control can get to the instruction after it, now or on a return. */
export const runsOn = (decoded: Decoded) => !isTransfer(decoded) || isConditional(decoded) || isCall(decoded);

/** It ends with a call of another compiled function. */
export const makesCall = ({ transfer, end, callee }: Block) =>
  transfer !== undefined && callee === undefined && entersCallee(transfer, end);

export function instructionsOf({ straight, transfer, slot }: Block): Decoded[] {
  if (!transfer) return straight;
  return slot ? [...straight, transfer, slot] : [...straight, transfer];
}
