import type { Controller } from '../../debugger/controller.ts';
import { bareName, NUMBERED_REGISTERS } from '../../debugger/monitor/inspect.ts';
import { isFloatRegister, Reg } from '../../isa/registers.ts';
import { FloatControl, readFloatControl } from '../../machine/cpu/float-control.ts';
import { Slot } from '../../machine/cpu/register-file.ts';
import type { Machine } from '../../machine/machine.ts';
import { fromHex, PacketError } from './packets.ts';

interface GdbRegister {
  name: string;
  feature: 'cpu' | 'cp0' | 'fpu';
  /** None if it cannot be written. */
  slot?: number;
  read(r: Int32Array): number;
}

function featureOf(slot: number): GdbRegister['feature'] {
  if (isFloatRegister(slot)) return 'fpu';
  return slot >= Reg.Cp0 ? 'cp0' : 'cpu';
}

export const GDB_REGISTERS: GdbRegister[] = [
  ...NUMBERED_REGISTERS.map((slot) => ({
    name: slot <= Reg.Ra ? `r${slot}` : bareName(slot),
    feature: featureOf(slot),
    slot: slot === Reg.Zero ? undefined : slot,
    read: (r: Int32Array) => r[slot],
  })),
  { name: 'fcsr', feature: 'fpu', slot: Slot.FloatControl, read: (r) => readFloatControl(r, FloatControl.Status) },
  { name: 'fir', feature: 'fpu', read: (r) => readFloatControl(r, FloatControl.Implementation) },
];

function describeFeature(feature: GdbRegister['feature']): string {
  const registers = GDB_REGISTERS.flatMap(({ name, feature: own }, number) => {
    const type = /^f\d/.test(name) ? ' type="ieee_single"' : '';
    return own === feature
      ? `<reg name="${name}" bitsize="32" regnum="${number}"${type}${own === 'fpu' ? ' group="float"' : ''}/>`
      : [];
  });
  return `<feature name="org.gnu.gdb.mips.${feature}">${registers.join('')}</feature>`;
}

/** For Linux, GDB steps by setting breakpoints where a delay slot would lead. Without an OS it leaves stepping to us. */
export const TARGET_DESCRIPTION = `<?xml version="1.0"?><!DOCTYPE target SYSTEM "gdb-target.dtd"><target version="1.0"><architecture>mips</architecture><osabi>none</osabi>${(['cpu', 'cp0', 'fpu'] as const).map(describeFeature).join('')}</target>`;

function numbered(number: number): GdbRegister {
  if (number >= GDB_REGISTERS.length) throw new PacketError();
  return GDB_REGISTERS[number];
}

export function readRegister({ registers, memory }: Machine, number: number): string {
  const bytes = Buffer.alloc(4);
  bytes[memory.byteFlip ? 'writeInt32BE' : 'writeInt32LE'](numbered(number).read(registers.words));
  return bytes.toString('hex');
}

/** To write what is there already is no edit, and so keeps the future. */
export function writeRegister(controller: Controller, machine: Machine, number: number, digits: string): void {
  const { slot, read } = numbered(number);
  if (digits.length !== 8) throw new PacketError();
  const value = fromHex(digits)[machine.memory.byteFlip ? 'readInt32BE' : 'readInt32LE']();
  if (slot !== undefined && value !== read(machine.registers.words))
    controller.execute({ type: 'setRegister', register: slot, value });
}
