import { hex } from '../isa/hex.ts';
import { CP0_REGISTERS, Reg, registerName } from '../isa/registers.ts';
import type { Machine } from '../machine/machine.ts';
import { CommandError, type CommandOf } from './commands.ts';

export type Edit = CommandOf<'setRegister' | 'setMemory'>;

function setPc(machine: Machine, address: number): void {
  const { memory, program } = machine;
  const mayRunData = program.settings.selfModifyingCode && memory.peek(address) !== undefined;
  if (address % 4 !== 0 || !(memory.holdsInstruction(address) || mayRunData)) {
    throw new CommandError(`There is no instruction at ${hex(address)}.`);
  }
  machine.redirect(address);
  machine.ending = undefined;
}

function setRegister(machine: Machine, register: number, value: number): void {
  const exists =
    (Number.isInteger(register) && register >= 0 && register < Reg.Cp0) || CP0_REGISTERS.includes(register);
  if (!exists) throw new CommandError('There is no such register.');
  if (register === Reg.Zero) throw new CommandError(`${registerName(register)} is always 0.`);
  if (register === Reg.Pc) setPc(machine, value >>> 0);
  else machine.registers.words[register] = register === Reg.Flags ? value & 0xff : value;
}

/** A user's change to the machine. A new PC revives a run that has ended. */
export function applyEdit(machine: Machine, edit: Edit): void {
  if (edit.type === 'setRegister') {
    setRegister(machine, edit.register, edit.value);
  } else if (!machine.memory.poke(edit.address >>> 0, edit.size, edit.value)) {
    const reason = edit.address % edit.size === 0 ? "outside the program's memory" : `not a multiple of ${edit.size}`;
    throw new CommandError(`The address ${hex(edit.address)} is ${reason}.`);
  }
}
