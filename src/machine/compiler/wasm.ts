// The part of WebAssembly that compiled code uses, written as nested expressions.

/** Names a block, so that a branch need not count how deep it lies. */
export type Label = symbol;

export type Code =
  | number
  /** A byte for each character. An expression is one such, since the host joins strings far more quickly than arrays. */
  | string
  | readonly Code[]
  | Uint8Array
  | { opens: Code; label?: Label; body: Code }
  /** Stands for the label's depth. */
  | { to: Label };

const byte = String.fromCharCode;

const join = (one: Code, other: Code): Code =>
  typeof one === 'string' && typeof other === 'string' ? one + other : [one, other];

export function unsigned(value: number): string {
  return value >>> 7 === 0 ? byte(value) : byte((value & 0x7f) | 0x80) + unsigned(value >>> 7);
}

function signed(value: number): string {
  return value >= -64 && value < 64 ? byte(value & 0x7f) : byte((value & 0x7f) | 0x80) + signed(value >> 7);
}

export function operator(...opcode: number[]): (first?: Code, second?: Code) => Code {
  const bytes = byte(...opcode);
  return (first = '', second = '') => join(join(first, second), bytes);
}

/** `i32.const 0` */
const NO_ADDRESS = byte(0x41, 0);

/** `offset` is added to `address`, without wrapping. */
export type Loader = (offset: number, address?: Code) => Code;
export type Storer = (offset: number, value: Code, address?: Code) => Code;

function loader(opcode: number): Loader {
  const bytes = byte(opcode, 0);
  return (offset, address = NO_ADDRESS) => join(address, bytes + unsigned(offset));
}

function storer(opcode: number): Storer {
  const bytes = byte(opcode, 0);
  return (offset, value, address = NO_ADDRESS) => join(join(address, value), bytes + unsigned(offset));
}

// biome-ignore format: rows of related instructions
export const i32 = {
  const: (value: number): Code => byte(0x41) + signed(value | 0),
  eqz: operator(0x45), eq: operator(0x46), ne: operator(0x47),
  lt: operator(0x48), ltU: operator(0x49), gt: operator(0x4a), le: operator(0x4c), ge: operator(0x4e), geU: operator(0x4f),
  add: operator(0x6a), sub: operator(0x6b), mul: operator(0x6c), div: operator(0x6d), divU: operator(0x6e),
  and: operator(0x71), or: operator(0x72), xor: operator(0x73), clz: operator(0x67), ctz: operator(0x68),
  shl: operator(0x74), shr: operator(0x75), shrU: operator(0x76), rotr: operator(0x78),
  wrap: operator(0xa7), truncSaturating: operator(0xfc, 0x02),
  load: loader(0x28), load8: loader(0x2c), load8U: loader(0x2d), load16: loader(0x2e), load16U: loader(0x2f),
  store: storer(0x36), store8: storer(0x3a), store16: storer(0x3b),
};

// biome-ignore format: rows of related instructions
export const i64 = {
  const: (value: number): Code => byte(0x42) + signed(value),
  add: operator(0x7c), sub: operator(0x7d), mul: operator(0x7e), or: operator(0x84),
  shl: operator(0x86), shrU: operator(0x88), rotr: operator(0x8a),
  extend: operator(0xac), extendU: operator(0xad),
  load: loader(0x29), store: storer(0x37),
};

// biome-ignore format: rows of related instructions
export const f32 = {
  eq: operator(0x5b), ne: operator(0x5c), lt: operator(0x5d),
  const: (value: number): Code => [0x43, [...new Uint8Array(Float32Array.of(value).buffer)]],
  neg: operator(0x8c), sqrt: operator(0x91), add: operator(0x92), sub: operator(0x93), mul: operator(0x94), div: operator(0x95),
  convert: operator(0xb2), demote: operator(0xb6),
  load: loader(0x2a), store: storer(0x38),
};

// biome-ignore format: rows of related instructions
export const f64 = {
  const: (value: number): Code => [0x44, [...new Uint8Array(Float64Array.of(value).buffer)]],
  eq: operator(0x61), ne: operator(0x62), lt: operator(0x63), ge: operator(0x66),
  ceil: operator(0x9b), floor: operator(0x9c), trunc: operator(0x9d), nearest: operator(0x9e),
  neg: operator(0x9a), sqrt: operator(0x9f), add: operator(0xa0), sub: operator(0xa1), mul: operator(0xa2), div: operator(0xa3),
  convert: operator(0xb7), promote: operator(0xbb),
  load: loader(0x2b), store: storer(0x39),
};

/** For a test that seldom holds. V8 turns `ne` and `eqz` round, and then lays the seldom case out in the way of the usual one. */
export const differs = i32.xor;

export const get = (local: number): Code => byte(0x20) + unsigned(local);
export const set = (local: number, value: Code): Code => join(value, byte(0x21) + unsigned(local));
export const tee = (local: number, value: Code): Code => join(value, byte(0x22) + unsigned(local));
/** To the word at this offset. */
export const addTo = (offset: number, value: Code): Code => i32.store(offset, i32.add(i32.load(offset), value));
export const select = (test: Code, yes: Code, no: Code): Code => [yes, no, test, 0x1b];

const NO_RESULT = 0x40;
export const ELSE = 0x05;
export const END = 0x0b;

/** A branch to a block leaves it. */
export const block = (label: Label, body: Code): Code => ({ opens: [0x02, NO_RESULT], label, body });
/** A branch to a loop repeats it. */
export const loop = (label: Label, body: Code): Code => ({ opens: [0x03, NO_RESULT], label, body });
export const when = (test: Code, yes: Code, no?: Code): Code => ({
  opens: [test, 0x04, NO_RESULT],
  label: undefined,
  body: no ? [yes, ELSE, no] : yes,
});
export const branch = (to: Label): Code => [0x0c, { to }];
export const branchIf = (to: Label, test: Code): Code => [test, 0x0d, { to }];
/** Returns from the function. */
export const leave = (result: Code): Code => join(result, byte(0x0f));
/** An index past the table takes its last label. */
export const branchTable = (index: Code, labels: Label[]): Code => [
  index,
  0x0e,
  unsigned(labels.length - 1),
  labels.map((to) => ({ to })),
];

class Encoder {
  bytes = new Uint8Array(256);
  length = 0;
  /** The blocks around the place that is being written. */
  private readonly open: (Label | undefined)[] = [];

  write(code: Code): void {
    if (Array.isArray(code)) {
      for (let index = 0; index < code.length; index++) this.write(code[index]);
    } else if (typeof code === 'string') {
      this.makeRoom(code.length);
      const { bytes, length } = this;
      for (let index = 0; index < code.length; index++) bytes[length + index] = code.charCodeAt(index);
      this.length += code.length;
    } else if (typeof code === 'number') {
      this.makeRoom(1);
      this.bytes[this.length++] = code;
    } else if (code instanceof Uint8Array) {
      this.makeRoom(code.length);
      this.bytes.set(code, this.length);
      this.length += code.length;
    } else if ('to' in code) {
      this.write(unsigned(this.open.length - 1 - this.open.lastIndexOf(code.to)));
    } else if ('opens' in code) {
      this.write(code.opens);
      this.open.push(code.label);
      this.write(code.body);
      this.open.pop();
      this.write(END);
    }
  }

  private makeRoom(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const grown = new Uint8Array(4 * (this.length + count));
    grown.set(this.bytes);
    this.bytes = grown;
  }
}

export function bytesOf(code: Code): Uint8Array<ArrayBuffer> {
  const encoder = new Encoder();
  encoder.write(code);
  return encoder.bytes.subarray(0, encoder.length);
}

export const sized = (code: Code): Code => {
  const bytes = bytesOf(code);
  return [unsigned(bytes.length), bytes];
};
export const name = (text: string) => sized([...text].map((character) => character.charCodeAt(0)));

export enum Type {
  I32 = 0x7f,
  I64 = 0x7e,
  F32 = 0x7d,
  F64 = 0x7c,
}
