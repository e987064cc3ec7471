import { family, type Instruction } from '../instruction.ts';
import { Op } from '../op.ts';

const regimm = (rt: number) => ({ opcode: 1, rt });
const onFlag = (tf: number) => ({ opcode: 0x11, fmt: 8, tf });
const NO_TRAP_CODE = { operand: 'trapCode', value: 0, isAdded: true } as const;

export const CONTROL: Instruction[] = [
  ...family({ class: 'branch', operands: ['rs', 'rt', 'label'], reads: ['rs', 'rt'], writes: [] }, [
    { op: Op.Beq, mnemonic: 'beq', encoding: { opcode: 4 }, help: 'Branch to label if rs = rt' },
    { op: Op.Bne, mnemonic: 'bne', encoding: { opcode: 5 }, help: 'Branch to label if rs ≠ rt' },
  ]),
  ...family({ class: 'branch', operands: ['rs', 'label'], reads: ['rs'], writes: [] }, [
    { op: Op.Bgez, mnemonic: 'bgez', encoding: regimm(1), help: 'Branch to label if rs ≥ 0' },
    { op: Op.Bgtz, mnemonic: 'bgtz', encoding: { opcode: 7 }, help: 'Branch to label if rs > 0' },
    { op: Op.Blez, mnemonic: 'blez', encoding: { opcode: 6 }, help: 'Branch to label if rs ≤ 0' },
    { op: Op.Bltz, mnemonic: 'bltz', encoding: regimm(0), help: 'Branch to label if rs < 0' },
  ]),
  ...family({ class: 'branch', operands: ['rs', 'label'], reads: ['rs'], writes: ['ra'] }, [
    { op: Op.Bgezal, mnemonic: 'bgezal', encoding: regimm(0x11), help: 'Set $ra; branch to label if rs ≥ 0' },
    { op: Op.Bltzal, mnemonic: 'bltzal', encoding: regimm(0x10), help: 'Set $ra; branch to label if rs < 0' },
  ]),
  ...family(
    { class: 'branch', operands: ['cc', 'label'], optional: { operand: 'cc', value: 0 }, reads: ['flags'], writes: [] },
    [
      { op: Op.Bc1t, mnemonic: 'bc1t', encoding: onFlag(1), help: 'Branch to label if condition flag cc is true' },
      { op: Op.Bc1f, mnemonic: 'bc1f', encoding: onFlag(0), help: 'Branch to label if condition flag cc is false' },
    ],
  ),
  ...family({ class: 'jump', operands: ['target'], reads: [] }, [
    { op: Op.J, mnemonic: 'j', encoding: { opcode: 2 }, writes: [], help: 'Jump to target' },
    { op: Op.Jal, mnemonic: 'jal', encoding: { opcode: 3 }, writes: ['ra'], help: 'Call target; $ra = the way back' },
  ]),
  ...family({ class: 'jump', operands: ['rs'], reads: ['rs'], writes: [] }, [
    {
      op: Op.Jr,
      mnemonic: 'jr',
      encoding: { funct: 8 },
      help: 'Jump to the address in rs; jr $ra returns from a call',
    },
  ]),
  ...family(
    { class: 'jump', operands: ['rd', 'rs'], optional: { operand: 'rd', value: 31 }, reads: ['rs'], writes: ['rd'] },
    [{ op: Op.Jalr, mnemonic: 'jalr', encoding: { funct: 9 }, help: 'Call the address in rs; rd = the way back' }],
  ),
  ...family(
    { class: 'trap', operands: ['rs', 'rt', 'trapCode'], optional: NO_TRAP_CODE, reads: ['rs', 'rt'], writes: [] },
    [
      { op: Op.Teq, mnemonic: 'teq', encoding: { funct: 0x34 }, help: 'Trap if rs = rt' },
      { op: Op.Tne, mnemonic: 'tne', encoding: { funct: 0x36 }, help: 'Trap if rs ≠ rt' },
      { op: Op.Tge, mnemonic: 'tge', encoding: { funct: 0x30 }, help: 'Trap if rs ≥ rt as signed' },
      { op: Op.Tgeu, mnemonic: 'tgeu', encoding: { funct: 0x31 }, help: 'Trap if rs ≥ rt as unsigned' },
      { op: Op.Tlt, mnemonic: 'tlt', encoding: { funct: 0x32 }, help: 'Trap if rs < rt as signed' },
      { op: Op.Tltu, mnemonic: 'tltu', encoding: { funct: 0x33 }, help: 'Trap if rs < rt as unsigned' },
    ],
  ),
  ...family({ class: 'trap', operands: ['rs', 'imm'], reads: ['rs'], writes: [] }, [
    { op: Op.Teqi, mnemonic: 'teqi', encoding: regimm(0x0c), help: 'Trap if rs = imm' },
    { op: Op.Tnei, mnemonic: 'tnei', encoding: regimm(0x0e), help: 'Trap if rs ≠ imm' },
    { op: Op.Tgei, mnemonic: 'tgei', encoding: regimm(8), help: 'Trap if rs ≥ imm as signed' },
    { op: Op.Tgeiu, mnemonic: 'tgeiu', encoding: regimm(9), help: 'Trap if rs ≥ imm as unsigned' },
    { op: Op.Tlti, mnemonic: 'tlti', encoding: regimm(0x0a), help: 'Trap if rs < imm as signed' },
    { op: Op.Tltiu, mnemonic: 'tltiu', encoding: regimm(0x0b), help: 'Trap if rs < imm as unsigned' },
  ]),
  ...family({ class: 'trap', operands: ['code'], optional: { operand: 'code', value: 0 }, reads: [], writes: [] }, [
    { op: Op.Break, mnemonic: 'break', encoding: { funct: 0x0d }, help: 'Raise a breakpoint exception' },
  ]),
  ...family({ class: 'system', operands: [], reads: [], writes: [] }, [
    {
      op: Op.Syscall,
      mnemonic: 'syscall',
      encoding: { funct: 0x0c },
      ignored: ['code'],
      help: 'Ask for the system service numbered $v0',
    },
    {
      op: Op.Eret,
      mnemonic: 'eret',
      encoding: { opcode: 0x10, rs: 0x10, funct: 0x18 },
      help: 'Leave a handler, to EPC',
    },
  ]),
  ...family({ class: 'system', operands: ['rt', 'cp0'], reads: ['cp0'], writes: ['rt'] }, [
    { op: Op.Mfc0, mnemonic: 'mfc0', encoding: { opcode: 0x10, rs: 0 }, help: 'rt = a coprocessor 0 register' },
  ]),
  ...family({ class: 'system', operands: ['rt', 'cp0'], reads: ['rt'], writes: ['cp0'] }, [
    { op: Op.Mtc0, mnemonic: 'mtc0', encoding: { opcode: 0x10, rs: 4 }, help: 'A coprocessor 0 register = rt' },
  ]),
];
