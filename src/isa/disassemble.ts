import { decode, operandFields } from './decode.ts';
import { bitRange, branchTarget, FIELDS, type Field, jumpTarget, readField, signedImmediate } from './fields.ts';
import { hex } from './hex.ts';
import { OPERANDS, type Operand } from './instruction.ts';
import { GENERAL_REGISTER_NAMES } from './registers.ts';

/** How the parts of an instruction are spelled. */
export interface Notation {
  separator: string;
  register(number: number): string;
  number(value: number): string;
  branch(target: number, wordOffset: number): string;
  jump(target: number): string;
}

/** Named registers, and labels where `labelAt` knows one. */
export function readableNotation(labelAt?: (address: number) => string | undefined): Notation {
  const place = (address: number) => labelAt?.(address) ?? hex(address);
  return {
    separator: ', ',
    register: (number) => GENERAL_REGISTER_NAMES[number],
    number: (value) => (value < 4096 ? String(value) : hex(value, value > 0xffff ? 5 : 4)),
    branch: place,
    jump: place,
  };
}

/** As in MARS's text segment window: `lw $8,0x0000000c($1)`. */
export const MARS_NOTATION: Notation = {
  separator: ',',
  register: (number) => `$${number}`,
  number: (value) => hex(value),
  branch: (_target, wordOffset) => hex(wordOffset),
  jump: (target) => hex(target),
};

function formatOperand(operand: Operand, word: number, address: number, notation: Notation): string {
  const { syntax, fields } = OPERANDS[operand];
  const value = readField(word, fields[0]);
  switch (syntax) {
    case 'register':
      return operand === 'cp0' || operand === 'control' ? `$${value}` : notation.register(value);
    case 'floatRegister':
      return `$f${value}`;
    case 'unsigned':
      return notation.number(operand === 'size' || operand === 'width' ? bitRange(word, operand).count : value);
    case 'signed':
      return notation.number(signedImmediate(word));
    case 'memory': {
      const offset = operand === 'rt(rs)' ? notation.register(value) : notation.number(signedImmediate(word));
      return `${offset}(${notation.register(readField(word, 'rs'))})`;
    }
    case 'branch':
      return notation.branch(branchTarget(word, address), signedImmediate(word));
    case 'jump':
      return notation.jump(jumpTarget(word, address));
  }
}

/** The source text for the word at `address`; `.word 0x…` if it is no instruction. */
export function disassemble(word: number, address: number, notation: Notation = readableNotation()): string {
  const instruction = decode(word);
  if (!instruction) return `.word ${hex(word)}`;
  const { optional } = instruction;
  const isImplied = (operand: Operand) =>
    operand === optional?.operand && readField(word, OPERANDS[operand].fields[0]) === optional.value;
  const operands = instruction.operands
    .filter((operand) => !isImplied(operand))
    .map((operand) => formatOperand(operand, word, address, notation));
  return `${instruction.mnemonic} ${operands.join(notation.separator)}`.trimEnd();
}

export interface BitField {
  /** A field's name, or `0` for bits that this instruction leaves at zero. */
  name: Field | '0';
  shift: number;
  width: number;
  value: number;
}

/** The fields of a word, most significant first, covering all 32 bits. Empty if it is no instruction. */
export function bitFields(word: number): BitField[] {
  const instruction = decode(word);
  if (!instruction) return [];
  const fixed = Object.keys(instruction.encoding) as Field[];
  const names = new Set<Field>(['opcode', ...fixed, ...operandFields(instruction), ...(instruction.ignored ?? [])]);
  const fields: BitField[] = [];
  let end = 32;
  const fillDownTo = (shift: number) => {
    if (shift < end) fields.push({ name: '0', shift, width: end - shift, value: 0 });
  };
  for (const name of [...names].sort((a, b) => FIELDS[b].shift - FIELDS[a].shift)) {
    const { shift, width } = FIELDS[name];
    fillDownTo(shift + width);
    fields.push({ name, shift, width, value: readField(word, name) });
    end = shift;
  }
  fillDownTo(0);
  return fields;
}
