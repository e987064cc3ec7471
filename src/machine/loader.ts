import { Reg } from '../isa/registers.ts';
import { dialectOf, type Program } from '../program/program.ts';
import { encodeProgramText } from '../program/string-bytes.ts';
import { INITIAL_STATUS, SPIM_INITIAL_STATUS } from './cpu/exceptions.ts';
import { type RegisterFile, Slot } from './cpu/register-file.ts';
import { startProcess } from './linux/start.ts';
import type { Memory } from './memory/memory.ts';
import { endMemoryAtBreak, hasSpimSystem, startUp } from './spim/system.ts';

const STACK_ALIGNMENT = 16;

/** Lays out the arguments as MARS does: the strings at the top of the stack, then `argv`, then `argc`. */
function pushArguments({ layout }: Program, args: readonly string[], r: Int32Array, memory: Memory): void {
  let free = layout.stackTop;
  const pointers = args.map((argument) => {
    const bytes = [...encodeProgramText(argument), 0];
    free -= bytes.length;
    for (const [index, byte] of bytes.entries()) memory.poke(free + 1 + index, 1, byte);
    return free + 1;
  });
  const end = free < layout.stackPointer ? free - (free % 4) - 4 : layout.stackPointer;
  const start = end - 4 * (args.length + 1);
  for (const [index, word] of [args.length, ...pointers, 0].entries()) memory.poke(start + 4 * index, 4, word);
  r[Reg.Sp] = start;
  r[Reg.A0] = args.length;
  r[Reg.A1] = start + 4;
}

/** The name in `argv[0]`: that of the first file given, after any of SPIM's exception files. */
const nameOf = ({ sources, settings }: Program) => sources.at(settings.spim?.exceptionFiles?.length ?? 0)?.name ?? '';

/** Lays out the arguments as SPIM does for a C program: `argc` at `$sp`, `argv` with the name first, no environment. */
function pushCArguments(program: Program, args: readonly string[], r: Int32Array, memory: Memory): void {
  const { layout } = program;
  // SPIM's services print bytes as they are.
  const isRaw = dialectOf(program).runtime.syscalls === 'spim';
  const encode = isRaw ? (text: string) => new TextEncoder().encode(text) : encodeProgramText;
  let free = layout.stackTop;
  const pointers = [nameOf(program), ...args].map((argument) => {
    const bytes = encode(`${argument}\0`);
    free -= bytes.length;
    memory.pokeBytes(free, bytes);
    return free;
  });
  const words = [pointers.length, ...pointers, 0, 0];
  // However long the arguments are, `$sp` is aligned as the layout has it.
  const shortfall = Math.max(0, layout.stackPointer - (free - 4 * words.length));
  const start = layout.stackPointer - Math.ceil(shortfall / STACK_ALIGNMENT) * STACK_ALIGNMENT;
  for (const [index, word] of words.entries()) memory.poke(start + 4 * index, 4, word);
  r[Reg.Sp] = start;
  r[Reg.A0] = pointers.length;
  r[Reg.A1] = start + 4;
  r[Reg.A2] = start + 4 * (words.length - 1);
}

/** A C function may store its four argument registers above `$sp`, and finds its own address in `$t9`. */
function callAsC(r: Int32Array): void {
  r[Reg.Sp] = (r[Reg.Sp] - 16) & ~7;
  r[Reg.T9] = r[Reg.Pc];
}

/** A stretch of consecutive words at a time. */
function loadCode({ statements }: Program, memory: Memory): void {
  const words = new Int32Array(statements.length);
  for (let index = 0, first = 0; index < statements.length; index++) {
    words[index] = statements[index].word;
    if (index + 1 < statements.length && statements[index + 1].address === statements[index].address + 4) continue;
    memory.pokeWords(statements[first].address, words.subarray(first, index + 1));
    first = index + 1;
  }
}

/** Puts a program into fresh memory and registers. */
export function loadProgram(program: Program, args: readonly string[], registers: RegisterFile, memory: Memory): void {
  // A compiled program's data are its whole segments, with the code.
  if (!program.native) loadCode(program, memory);
  for (const { address, bytes } of program.data) memory.pokeBytes(address, bytes);
  const r = registers.words;
  r[Reg.Gp] = program.layout.globalPointer;
  r[Reg.Sp] = program.layout.stackPointer;
  r[Reg.Status] = registers.isSpim ? SPIM_INITIAL_STATUS : INITIAL_STATUS;
  r[Reg.Pc] = program.entry;
  r[Slot.HeapPointer] = program.layout.heapBase;
  for (const [slot, value] of program.startingRegisters ?? []) r[slot] = value;
  if (program.native) startProcess(program, program.native, args, r, memory);
  else if (dialectOf(program).runtime.arguments === 'c') pushCArguments(program, args, r, memory);
  else if (args.length > 0) pushArguments(program, args, r, memory);
  if (registers.isSpim) endMemoryAtBreak(program, r, memory);
  if (hasSpimSystem(program)) startUp(program, r, memory);
  if (dialectOf(program).runtime.platform === 'o32') callAsC(r);
}
