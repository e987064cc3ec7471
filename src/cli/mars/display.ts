import { asciiWord } from '../../formats/dump.ts';
import { formatDouble, formatFloat } from '../../formats/real.ts';
import { hex, hexDigits } from '../../isa/hex.ts';
import { isFloatRegister } from '../../isa/registers.ts';
import type { Machine } from '../../machine/machine.ts';
import type { MarsOptions } from './arguments.ts';

type Format = MarsOptions['format'];

const WORDS_PER_LINE = 4;

function showWord(word: number, format: Format): string {
  if (format === 'dec') return String(word | 0);
  return format === 'hex' ? hex(word) : asciiWord(word);
}

function showRegister({ registers }: Machine, slot: number, format: Format): string {
  const word = registers.words[slot];
  if (!isFloatRegister(slot)) return showWord(word, format);
  const single = format === 'dec' ? formatFloat(registers.singles[slot]) : showWord(word, format);
  if (slot % 2 === 1) return single;
  if (format === 'dec') return `${single}\t${formatDouble(registers.double(slot))}`;
  const low = format === 'hex' ? hexDigits(word) : asciiWord(word);
  return `${single}\t${showWord(registers.words[slot + 1], format)}${low}`;
}

function* showRange({ memory }: Machine, from: number, to: number, { format, brief }: MarsOptions): Iterable<string> {
  for (let start = from; start <= to; start += 4 * WORDS_PER_LINE) {
    let line = brief ? '' : `Mem[${hex(start)}]\t`;
    for (let address = start; address <= Math.min(to, start + 4 * (WORDS_PER_LINE - 1)); address += 4) {
      const word = memory.peek(address);
      line += `${word === undefined ? `Invalid address: ${address | 0}` : showWord(word, format)}\t`;
    }
    yield `${line}\n`;
  }
}

/** What MARS prints after a run, piece by piece. */
export function* finalDisplay(machine: Machine, options: MarsOptions): Iterable<string> {
  if (options.showCount) yield `\n${machine.userTextSteps}\n`;
  yield '\n';
  for (const { name, slot } of options.registers) {
    yield `${options.brief ? '' : `${name}\t`}${showRegister(machine, slot, options.format)}\n`;
  }
  for (const { from, to } of options.ranges) yield* showRange(machine, from, to, options);
}
