import { Op } from '../../isa/op.ts';
import { CP0_REGISTERS } from '../../isa/registers.ts';
import { Trap } from '../trap.ts';
import { returnFromException } from './exceptions.ts';
import type { Processor } from './interpreter.ts';
import { executeLoadStore } from './load-store.ts';
import type { Decoded } from './predecode.ts';

function trapHolds(op: Op, left: number, right: number): boolean {
  switch (op) {
    case Op.Teq:
    case Op.Teqi:
      return left === right;
    case Op.Tne:
    case Op.Tnei:
      return left !== right;
    case Op.Tge:
    case Op.Tgei:
      return left >= right;
    case Op.Tlt:
    case Op.Tlti:
      return left < right;
    case Op.Tgeu:
    case Op.Tgeiu:
      return left >>> 0 >= right >>> 0;
    default:
      return left >>> 0 < right >>> 0;
  }
}

/** Runs an instruction that the interpreter handed back, other than `syscall`. Throws a `Trap` for an exception. */
export function executeUnusual(processor: Processor, decoded: Decoded): void {
  const { registers } = processor;
  const { instruction, a, b, d, immediate, oddRegister } = decoded;
  const { op } = instruction;
  const r = registers.words;
  if (oddRegister !== undefined) throw new Trap({ code: 'odd-register', register: oddRegister });
  const second = instruction.operands.includes('imm') ? immediate : r[b];
  switch (op) {
    case Op.Add:
    case Op.Addi:
    case Op.Sub:
      throw new Trap({ code: 'overflow', operator: op === Op.Sub ? '-' : '+', left: r[a], right: second });
    case Op.Break:
      throw new Trap({ code: 'break', value: immediate });
    case Op.Eret:
      returnFromException(registers);
      return;
    case Op.Mfc0:
      r[d] = r[a];
      break;
    case Op.Mtc0:
      if (CP0_REGISTERS.includes(d)) r[d] = r[a];
      break;
    default:
      if (instruction.class !== 'trap') executeLoadStore(processor, decoded);
      else if (trapHolds(op, r[a], second)) throw new Trap({ code: 'trap' });
  }
  registers.advance();
}
