import { Op } from '../isa/op.ts';
import { Reg } from '../isa/registers.ts';
import type { Decoded } from '../machine/cpu/predecode.ts';
import type { Body } from './functions.ts';

/** A register that a function has stored in its frame. */
export interface Saved {
  register: number;
  /** The store. */
  pc: number;
}

/** Where `$sp` and `$fp` point, from `$sp` on entry. NaN if that depends on the way taken. */
type Pointers = Record<number, number>;

function afterInstruction(pointers: Pointers, { instruction: { op }, a, b, d, immediate }: Decoded): Pointers {
  if (d !== Reg.Sp && d !== Reg.Fp) return pointers;
  const isAddition = op === Op.Addi || op === Op.Addiu;
  const isCopy = (op === Op.Addu || op === Op.Add || op === Op.Or) && (a === Reg.Zero || b === Reg.Zero);
  return { ...pointers, [d]: isAddition || isCopy ? (pointers[a || b] ?? Number.NaN) + immediate : Number.NaN };
}

/** `sub $sp, $sp, 8` puts its constant in `$at` first. */
function afterSubtraction(pointers: Pointers, decoded: Decoded, body: Body): Pointers | undefined {
  const { instruction, a, b, d, address } = decoded;
  if ((instruction.op !== Op.Sub && instruction.op !== Op.Subu) || b !== Reg.At || d !== Reg.Sp) return undefined;
  return { ...pointers, [d]: pointers[a] - (body.get(address - 4)?.decoded.immediate ?? Number.NaN) };
}

export function pointersBefore(body: Body, entry: number): Map<number, Pointers> {
  const known = new Map<number, Pointers>([[entry, { [Reg.Sp]: 0, [Reg.Fp]: Number.NaN }]]);
  const pending = [entry];
  for (const address of pending) {
    const node = body.get(address);
    const before = known.get(address);
    if (!node || !before) continue;
    const after = afterSubtraction(before, node.decoded, body) ?? afterInstruction(before, node.decoded);
    for (const successor of node.next) {
      const earlier = known.get(successor);
      const differing = [Reg.Sp, Reg.Fp].filter(
        (slot) => earlier && !Number.isNaN(earlier[slot]) && earlier[slot] !== after[slot],
      );
      if (earlier && differing.length === 0) continue;
      known.set(
        successor,
        earlier ? { ...earlier, ...Object.fromEntries(differing.map((slot) => [slot, Number.NaN])) } : after,
      );
      pending.push(successor);
    }
  }
  return known;
}

/** The instructions from which `pc` can be reached, nearest first. Code behind a jump table is reached from its `jr`. */
function leadingTo(body: Body, pc: number): Set<number> {
  const before = new Map<number, number[]>();
  for (const [address, { decoded, next }] of body) {
    const isJumpTable = decoded.instruction.op === Op.Jr && decoded.a !== Reg.Ra && !body.has(pc);
    for (const successor of isJumpTable ? [pc] : next)
      before.set(successor, [...(before.get(successor) ?? []), address]);
  }
  const found = new Set(before.get(pc));
  for (const address of found) for (const earlier of before.get(address) ?? []) found.add(earlier);
  return found;
}

/** What a function has stored in its frame on the way to `pc`, by the word's offset from `$sp` on entry. */
export function frameLayout(body: Body, entry: number, pc: number): Map<number, Saved> {
  const pointers = pointersBefore(body, entry);
  const layout = new Map<number, Saved>();
  for (const address of leadingTo(body, pc)) {
    const decoded = body.get(address)?.decoded;
    if (decoded?.instruction.class !== 'store') continue;
    const offset = (pointers.get(address)?.[decoded.a] ?? Number.NaN) + decoded.immediate;
    decoded.reads.slice(1).forEach((register, index) => {
      const word = 4 * (Math.floor(offset / 4) + index);
      if (!Number.isNaN(word) && !layout.has(word)) layout.set(word, { register, pc: address });
    });
  }
  return layout;
}
