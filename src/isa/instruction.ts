import type { Field, FieldValues } from './fields.ts';
import type { Op } from './op.ts';

/** How each kind of operand is written, and the fields that hold it. */
export const OPERANDS = {
  rd: { syntax: 'register', fields: ['rd'] },
  rs: { syntax: 'register', fields: ['rs'] },
  rt: { syntax: 'register', fields: ['rt'] },
  /** A coprocessor 0 register, written like a general one. */
  cp0: { syntax: 'register', fields: ['rd'] },
  /** A control register of coprocessor 1, or one that `rdhwr` reads. */
  control: { syntax: 'register', fields: ['rd'] },
  fr: { syntax: 'floatRegister', fields: ['fr'] },
  fd: { syntax: 'floatRegister', fields: ['fd'] },
  fs: { syntax: 'floatRegister', fields: ['fs'] },
  ft: { syntax: 'floatRegister', fields: ['ft'] },
  shamt: { syntax: 'unsigned', fields: ['shamt'] },
  /** A bit field's lowest bit and width. For `ext` the word holds the width less 1, and for `ins` the highest bit. */
  pos: { syntax: 'unsigned', fields: ['shamt'] },
  size: { syntax: 'unsigned', fields: ['rd'] },
  width: { syntax: 'unsigned', fields: ['rd'] },
  hint: { syntax: 'unsigned', fields: ['rt'] },
  indexHint: { syntax: 'unsigned', fields: ['rd'] },
  trapCode: { syntax: 'unsigned', fields: ['trapCode'] },
  imm: { syntax: 'signed', fields: ['immediate'] },
  uimm: { syntax: 'unsigned', fields: ['immediate'] },
  code: { syntax: 'unsigned', fields: ['code'] },
  cc: { syntax: 'unsigned', fields: ['cc'] },
  setcc: { syntax: 'unsigned', fields: ['setcc'] },
  'offset(rs)': { syntax: 'memory', fields: ['immediate', 'rs'] },
  'rt(rs)': { syntax: 'memory', fields: ['rt', 'rs'] },
  label: { syntax: 'branch', fields: ['immediate'] },
  target: { syntax: 'jump', fields: ['target'] },
} as const satisfies Record<string, { syntax: string; fields: readonly Field[] }>;

export type Operand = keyof typeof OPERANDS;

/** A register that an instruction reads or writes. A `Pair` is an even floating-point register and the next, which is `High`. */
export type Resource =
  | 'rs'
  | 'rt'
  | 'rd'
  | 'fs'
  | 'ft'
  | 'fd'
  | 'fr'
  | 'fsPair'
  | 'ftPair'
  | 'fdPair'
  | 'frPair'
  | 'fsHigh'
  | 'hi'
  | 'lo'
  | 'ra'
  | 'flags'
  | 'cp0';

export type InstructionClass = 'alu' | 'multiply' | 'load' | 'store' | 'branch' | 'jump' | 'float' | 'trap' | 'system';

/** One row of the instruction table. */
export interface Instruction {
  /** Rows that do the same but for their operands share one. */
  op: Op;
  mnemonic: string;
  /** The fixed fields. Bits that are neither here nor in an operand are 0. */
  encoding: FieldValues;
  /** In source order. */
  operands: readonly Operand[];
  /** An operand that may be left out, and the value that it then has. With `isAdded`, MARS must leave it out. */
  optional?: { operand: Operand; value: number; isAdded?: boolean };
  /** Fields that the decoder does not look at. */
  ignored?: readonly Field[];
  reads: readonly Resource[];
  writes: readonly Resource[];
  class: InstructionClass;
  /** The bytes that a load or store moves. */
  accessSize?: 1 | 2 | 4 | 8;
  /** MARS lacks it, so its programs may use the mnemonic as a name. */
  isAdded?: boolean;
  /** A branch whose delay slot runs only if it is taken. */
  isLikely?: boolean;
  help: string;
}

/** Rows that share some of their fields. */
export function family<Shared extends Partial<Instruction>>(
  shared: Shared,
  rows: (Omit<Instruction, keyof Shared> & Partial<Instruction>)[],
): Instruction[] {
  return rows.map((row) => ({ ...shared, ...row }) as Instruction);
}
