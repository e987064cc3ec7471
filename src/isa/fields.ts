/** The bit fields of an instruction word. */
export const FIELDS = {
  opcode: { shift: 26, width: 6 },
  rs: { shift: 21, width: 5 },
  rt: { shift: 16, width: 5 },
  rd: { shift: 11, width: 5 },
  shamt: { shift: 6, width: 5 },
  funct: { shift: 0, width: 6 },
  immediate: { shift: 0, width: 16 },
  target: { shift: 0, width: 26 },
  code: { shift: 6, width: 20 },
  /** What a trap tells its handler. */
  trapCode: { shift: 6, width: 10 },
  fmt: { shift: 21, width: 5 },
  fr: { shift: 21, width: 5 },
  ft: { shift: 16, width: 5 },
  fs: { shift: 11, width: 5 },
  fd: { shift: 6, width: 5 },
  /** The condition flag that a branch or move tests. */
  cc: { shift: 18, width: 3 },
  /** Whether the branch is a likely one. */
  nd: { shift: 17, width: 1 },
  /** Whether it tests for true or false. */
  tf: { shift: 16, width: 1 },
  /** The condition flag that a comparison sets. */
  setcc: { shift: 8, width: 3 },
} as const;

export type Field = keyof typeof FIELDS;

/** Values by field name. */
export type FieldValues = Partial<Record<Field, number>>;

export function fieldMask(field: Field): number {
  const { shift, width } = FIELDS[field];
  return ((1 << width) - 1) << shift;
}

export function readField(word: number, field: Field): number {
  return (word & fieldMask(field)) >>> FIELDS[field].shift;
}

/** The bits of a word that hold these values; each is cut to its field's width. */
export function packFields(values: FieldValues): number {
  let word = 0;
  for (const field in values) {
    const name = field as Field;
    word |= ((values[name] ?? 0) << FIELDS[name].shift) & fieldMask(name);
  }
  return word;
}

export function signedImmediate(word: number): number {
  return (word << 16) >> 16;
}

export function branchTarget(word: number, address: number): number {
  return (address + 4 + signedImmediate(word) * 4) >>> 0;
}

export function jumpTarget(word: number, address: number): number {
  return (((address + 4) & 0xf0000000) | (readField(word, 'target') << 2)) >>> 0;
}

/** The bits of a register that `ext` (with its `size`) or `ins` (with its `width`) is about. */
export function bitRange(word: number, operand: 'size' | 'width'): { position: number; count: number } {
  const position = readField(word, 'shamt');
  return { position, count: readField(word, 'rd') + 1 - (operand === 'width' ? position : 0) };
}
