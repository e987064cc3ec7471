import { Reg } from '../../isa/registers.ts';
import { ask, failure, type Service, type Services, type System } from './service.ts';

// The generator of java.util.Random, so that a seeded program gives MARS's numbers.
const MULTIPLIER = 0x5deece66dn;
const STATE_BITS = 48;

const scramble = (seed: number) => BigInt.asUintN(STATE_BITS, BigInt(seed) ^ MULTIPLIER);

/** Gives the next value of so many bits. */
type Next = (bits: number) => number;

/** A service that draws from generator `$a0`. One that was never seeded gets its seed from the host. */
function drawing(draw: (next: Next, system: System, r: Int32Array) => void): Service {
  return (system, r) => {
    const { generators } = system.system;
    const id = r[Reg.A0];
    const drawFrom = (start: bigint) => {
      let state = start;
      const next: Next = (bits) => {
        state = BigInt.asUintN(STATE_BITS, state * MULTIPLIER + 11n);
        return Number(state >> BigInt(STATE_BITS - bits));
      };
      draw(next, system, r);
      generators.set(id, state);
    };
    const state = generators.get(id);
    return state === undefined ? ask({ type: 'seed' }, (seed) => drawFrom(scramble(seed))) : drawFrom(state);
  };
}

function below(bound: number, next: Next): number {
  if (Number.isInteger(Math.log2(bound))) return Math.floor((bound * next(31)) / 2 ** 31);
  for (;;) {
    const drawn = next(31);
    const value = drawn % bound;
    if (drawn - value + bound - 1 < 2 ** 31) return value;
  }
}

export const RANDOM_SERVICES: Services = {
  40: ({ system }, r) => {
    system.generators.set(r[Reg.A0], scramble(r[Reg.A1]));
  },
  41: drawing((next, _, r) => {
    r[Reg.A0] = next(32);
  }),
  42: drawing((next, _, r) => {
    const bound = r[Reg.A1];
    if (bound <= 0) throw failure(r, { problem: 'bad-bound', bound });
    r[Reg.A0] = below(bound, next);
  }),
  43: drawing((next, { registers }) => registers.setSingle(Reg.F0, next(24) / 2 ** 24)),
  44: drawing((next, { registers }) => registers.setDouble(Reg.F0, (next(26) * 2 ** 27 + next(27)) / 2 ** 53)),
};
