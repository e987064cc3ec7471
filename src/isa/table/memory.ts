import { family, type Instruction } from '../instruction.ts';
import { Op } from '../op.ts';

export const MEMORY: Instruction[] = [
  ...family({ class: 'load', operands: ['rt', 'offset(rs)'], reads: ['rs'], writes: ['rt'] }, [
    { op: Op.Lb, mnemonic: 'lb', encoding: { opcode: 0x20 }, accessSize: 1, help: 'Load a signed byte into rt' },
    { op: Op.Lbu, mnemonic: 'lbu', encoding: { opcode: 0x24 }, accessSize: 1, help: 'Load an unsigned byte into rt' },
    { op: Op.Lh, mnemonic: 'lh', encoding: { opcode: 0x21 }, accessSize: 2, help: 'Load a signed half word into rt' },
    { op: Op.Lhu, mnemonic: 'lhu', encoding: { opcode: 0x25 }, accessSize: 2, help: 'Load an unsigned half into rt' },
    { op: Op.Lw, mnemonic: 'lw', encoding: { opcode: 0x23 }, accessSize: 4, help: 'Load a word into rt' },
    { op: Op.Ll, mnemonic: 'll', encoding: { opcode: 0x30 }, accessSize: 4, help: 'Load a word into rt, for sc' },
  ]),
  ...family({ class: 'load', operands: ['rt', 'offset(rs)'], reads: ['rs', 'rt'], writes: ['rt'], accessSize: 4 }, [
    { op: Op.Lwl, mnemonic: 'lwl', encoding: { opcode: 0x22 }, help: 'Load the upper part of an unaligned word' },
    { op: Op.Lwr, mnemonic: 'lwr', encoding: { opcode: 0x26 }, help: 'Load the lower part of an unaligned word' },
  ]),
  ...family({ class: 'store', operands: ['rt', 'offset(rs)'], reads: ['rs', 'rt'], writes: [], accessSize: 4 }, [
    { op: Op.Sb, mnemonic: 'sb', encoding: { opcode: 0x28 }, accessSize: 1, help: 'Store the low byte of rt' },
    { op: Op.Sh, mnemonic: 'sh', encoding: { opcode: 0x29 }, accessSize: 2, help: 'Store the low half of rt' },
    { op: Op.Sw, mnemonic: 'sw', encoding: { opcode: 0x2b }, help: 'Store the word in rt' },
    { op: Op.Swl, mnemonic: 'swl', encoding: { opcode: 0x2a }, help: 'Store the upper part of an unaligned word' },
    { op: Op.Swr, mnemonic: 'swr', encoding: { opcode: 0x2e }, help: 'Store the lower part of an unaligned word' },
    { op: Op.Sc, mnemonic: 'sc', encoding: { opcode: 0x38 }, writes: ['rt'], help: 'Store rt, then set it to 1' },
  ]),
  ...family({ class: 'load', operands: ['ft', 'offset(rs)'], reads: ['rs'], writes: ['ft'], accessSize: 4 }, [
    { op: Op.Lwc1, mnemonic: 'lwc1', encoding: { opcode: 0x31 }, help: 'Load a word or float into ft' },
  ]),
  ...family({ class: 'load', operands: ['ft', 'offset(rs)'], reads: ['rs'], writes: ['ftPair'], accessSize: 8 }, [
    { op: Op.Ldc1, mnemonic: 'ldc1', encoding: { opcode: 0x35 }, help: 'Load a double into ft and the next register' },
  ]),
  ...family({ class: 'store', operands: ['ft', 'offset(rs)'], reads: ['rs', 'ft'], writes: [], accessSize: 4 }, [
    { op: Op.Swc1, mnemonic: 'swc1', encoding: { opcode: 0x39 }, help: 'Store the word or float in ft' },
  ]),
  ...family({ class: 'store', operands: ['ft', 'offset(rs)'], reads: ['rs', 'ftPair'], writes: [], accessSize: 8 }, [
    { op: Op.Sdc1, mnemonic: 'sdc1', encoding: { opcode: 0x3d }, help: 'Store the double in ft and the next register' },
  ]),
];
