import { family, type Instruction } from '../instruction.ts';
import { Op } from '../op.ts';

const special2 = (funct: number) => ({ opcode: 0x1c, funct });

export const INTEGER: Instruction[] = [
  ...family({ class: 'alu', operands: [], reads: [], writes: [] }, [
    { op: Op.Nop, mnemonic: 'nop', encoding: { opcode: 0, funct: 0 }, help: 'Do nothing' },
  ]),
  ...family({ class: 'alu', operands: ['rd', 'rs', 'rt'], reads: ['rs', 'rt'], writes: ['rd'] }, [
    { op: Op.Add, mnemonic: 'add', encoding: { funct: 0x20 }, help: 'rd = rs + rt; signed overflow is an error' },
    { op: Op.Addu, mnemonic: 'addu', encoding: { funct: 0x21 }, help: 'rd = rs + rt, wrapping around' },
    { op: Op.Sub, mnemonic: 'sub', encoding: { funct: 0x22 }, help: 'rd = rs - rt; signed overflow is an error' },
    { op: Op.Subu, mnemonic: 'subu', encoding: { funct: 0x23 }, help: 'rd = rs - rt, wrapping around' },
    { op: Op.And, mnemonic: 'and', encoding: { funct: 0x24 }, help: 'rd = rs AND rt, bit by bit' },
    { op: Op.Or, mnemonic: 'or', encoding: { funct: 0x25 }, help: 'rd = rs OR rt, bit by bit' },
    { op: Op.Xor, mnemonic: 'xor', encoding: { funct: 0x26 }, help: 'rd = rs XOR rt, bit by bit' },
    { op: Op.Nor, mnemonic: 'nor', encoding: { funct: 0x27 }, help: 'rd = NOT (rs OR rt), bit by bit' },
    { op: Op.Slt, mnemonic: 'slt', encoding: { funct: 0x2a }, help: 'rd = 1 if rs < rt as signed, else 0' },
    { op: Op.Sltu, mnemonic: 'sltu', encoding: { funct: 0x2b }, help: 'rd = 1 if rs < rt as unsigned, else 0' },
    { op: Op.Movn, mnemonic: 'movn', encoding: { funct: 0x0b }, help: 'rd = rs if rt is not 0' },
    { op: Op.Movz, mnemonic: 'movz', encoding: { funct: 0x0a }, help: 'rd = rs if rt is 0' },
  ]),
  ...family({ class: 'alu', operands: ['rd', 'rt', 'rs'], reads: ['rs', 'rt'], writes: ['rd'] }, [
    { op: Op.Sllv, mnemonic: 'sllv', encoding: { funct: 4 }, help: 'rd = rt shifted left by rs' },
    { op: Op.Srlv, mnemonic: 'srlv', encoding: { funct: 6 }, help: 'rd = rt shifted right by rs, filling with 0' },
    { op: Op.Srav, mnemonic: 'srav', encoding: { funct: 7 }, help: 'rd = rt shifted right by rs, keeping the sign' },
  ]),
  ...family({ class: 'alu', operands: ['rd', 'rt', 'shamt'], reads: ['rt'], writes: ['rd'] }, [
    { op: Op.Sll, mnemonic: 'sll', encoding: { funct: 0 }, help: 'rd = rt shifted left by shamt' },
    { op: Op.Srl, mnemonic: 'srl', encoding: { funct: 2 }, help: 'rd = rt shifted right by shamt, filling with 0' },
    { op: Op.Sra, mnemonic: 'sra', encoding: { funct: 3 }, help: 'rd = rt shifted right by shamt, keeping the sign' },
  ]),
  ...family({ class: 'alu', operands: ['rt', 'rs', 'imm'], reads: ['rs'], writes: ['rt'] }, [
    { op: Op.Addi, mnemonic: 'addi', encoding: { opcode: 8 }, help: 'rt = rs + imm; signed overflow is an error' },
    { op: Op.Addiu, mnemonic: 'addiu', encoding: { opcode: 9 }, help: 'rt = rs + imm, wrapping around' },
    { op: Op.Slti, mnemonic: 'slti', encoding: { opcode: 0x0a }, help: 'rt = 1 if rs < imm as signed, else 0' },
    { op: Op.Sltiu, mnemonic: 'sltiu', encoding: { opcode: 0x0b }, help: 'rt = 1 if rs < imm as unsigned, else 0' },
  ]),
  ...family({ class: 'alu', operands: ['rt', 'rs', 'uimm'], reads: ['rs'], writes: ['rt'] }, [
    { op: Op.Andi, mnemonic: 'andi', encoding: { opcode: 0x0c }, help: 'rt = rs AND uimm, bit by bit' },
    { op: Op.Ori, mnemonic: 'ori', encoding: { opcode: 0x0d }, help: 'rt = rs OR uimm, bit by bit' },
    { op: Op.Xori, mnemonic: 'xori', encoding: { opcode: 0x0e }, help: 'rt = rs XOR uimm, bit by bit' },
  ]),
  ...family({ class: 'alu', operands: ['rt', 'uimm'], reads: [], writes: ['rt'] }, [
    { op: Op.Lui, mnemonic: 'lui', encoding: { opcode: 0x0f }, help: 'rt = uimm in the upper half, 0 in the lower' },
  ]),
  // MARS leaves rt at 0, while MIPS32 repeats rd there.
  ...family({ class: 'alu', operands: ['rd', 'rs'], ignored: ['rt'], reads: ['rs'], writes: ['rd'] }, [
    { op: Op.Clo, mnemonic: 'clo', encoding: special2(0x21), help: 'rd = the number of leading ones in rs' },
    { op: Op.Clz, mnemonic: 'clz', encoding: special2(0x20), help: 'rd = the number of leading zeros in rs' },
  ]),
  ...family({ class: 'multiply', operands: ['rd', 'rs', 'rt'], reads: ['rs', 'rt'], writes: ['rd', 'hi', 'lo'] }, [
    { op: Op.Mul, mnemonic: 'mul', encoding: special2(2), help: 'rd = the low word of rs × rt; also sets HI and LO' },
  ]),
  ...family({ class: 'multiply', operands: ['rs', 'rt'], reads: ['rs', 'rt'], writes: ['hi', 'lo'] }, [
    { op: Op.Mult, mnemonic: 'mult', encoding: { funct: 0x18 }, help: 'HI:LO = rs × rt, signed' },
    { op: Op.Multu, mnemonic: 'multu', encoding: { funct: 0x19 }, help: 'HI:LO = rs × rt, unsigned' },
    { op: Op.Div, mnemonic: 'div', encoding: { funct: 0x1a }, help: 'LO = rs ÷ rt, HI = the remainder, signed' },
    { op: Op.Divu, mnemonic: 'divu', encoding: { funct: 0x1b }, help: 'LO = rs ÷ rt, HI = the remainder, unsigned' },
  ]),
  ...family({ class: 'multiply', operands: ['rs', 'rt'], reads: ['rs', 'rt', 'hi', 'lo'], writes: ['hi', 'lo'] }, [
    { op: Op.Madd, mnemonic: 'madd', encoding: special2(0), help: 'Add rs × rt to HI:LO, signed' },
    { op: Op.Maddu, mnemonic: 'maddu', encoding: special2(1), help: 'Add rs × rt to HI:LO, unsigned' },
    { op: Op.Msub, mnemonic: 'msub', encoding: special2(4), help: 'Subtract rs × rt from HI:LO, signed' },
    { op: Op.Msubu, mnemonic: 'msubu', encoding: special2(5), help: 'Subtract rs × rt from HI:LO, unsigned' },
  ]),
  ...family({ class: 'alu', operands: ['rd'], writes: ['rd'] }, [
    { op: Op.Mfhi, mnemonic: 'mfhi', encoding: { funct: 0x10 }, reads: ['hi'], help: 'rd = HI' },
    { op: Op.Mflo, mnemonic: 'mflo', encoding: { funct: 0x12 }, reads: ['lo'], help: 'rd = LO' },
  ]),
  ...family({ class: 'alu', operands: ['rs'], reads: ['rs'] }, [
    { op: Op.Mthi, mnemonic: 'mthi', encoding: { funct: 0x11 }, writes: ['hi'], help: 'HI = rs' },
    { op: Op.Mtlo, mnemonic: 'mtlo', encoding: { funct: 0x13 }, writes: ['lo'], help: 'LO = rs' },
  ]),
];
