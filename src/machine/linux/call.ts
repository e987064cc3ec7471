import { Reg } from '../../isa/registers.ts';
import type { HostAnswers, HostRequest } from '../host.ts';
import { ask, type Suspension, type System } from '../syscalls/service.ts';

/** Negated, as a call gives them. The numbers are those of Linux on MIPS. */
export const ERROR = {
  noSuchFile: -2,
  badDescriptor: -9,
  noMemory: -12,
  invalid: -22,
  tooManyFiles: -24,
  notATerminal: -25,
  noSpace: -28,
  cannotSeek: -29,
  notImplemented: -89,
};

/** Gives its result, or an `ERROR`, or waits for the host. Arguments are unsigned; the fifth and later are on the stack. */
export type Call = (system: System, args: number[]) => number | Suspension;

/** By the call's name. */
export type Calls = Partial<Record<string, Call>>;

export function returnFromCall({ registers: { words: r } }: System, result: number): void {
  r[Reg.V0] = Math.abs(result);
  r[Reg.A3] = result < 0 ? 1 : 0;
}

export function askHost<Request extends HostRequest>(
  system: System,
  request: Request,
  finish: (answer: HostAnswers[Request['type']]) => number,
): Suspension {
  return ask(request, (answer) => returnFromCall(system, finish(answer)));
}

export function fifthArgument({ memory, registers }: System): number {
  return memory.load((registers.words[Reg.Sp] + 16) >>> 0, 4);
}

export function storeWords({ memory }: System, address: number, words: number[]): 0 {
  for (const [index, word] of words.entries()) memory.store(address + 4 * index, 4, word);
  return 0;
}

/** The two words of a 64-bit number, in the order of the machine's memory. */
export function wide({ memory }: System, value: number): number[] {
  const words = [value % 2 ** 32, Math.floor(value / 2 ** 32)];
  return memory.byteFlip ? words.reverse() : words;
}
