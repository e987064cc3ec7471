import type { Machine } from '../machine.ts';
import { ask, type Suspension } from '../syscalls/service.ts';
import { Slot } from './register-file.ts';

/**
 * Idles up to the next timer, or until the host has input. The PC stays, so a `wait` that this did not wake runs again.
 * A request that only the enable bit or EXL holds back ends it without an interrupt.
 */
export function executeWait(machine: Machine): Suspension | undefined {
  const { clock, coprocessor0, interrupts, program, registers } = machine;
  if (interrupts.unmasked !== 0) return undefined;
  return ask({ type: 'idle', cycles: clock.untilNext - 1, clockRate: program.settings.clockRate }, (cycles) => {
    if (cycles === null) return machine.fail({ code: 'endless-wait' });
    clock.idleCycles += cycles;
    coprocessor0.tick(cycles);
    registers.words[Slot.IsWaiting] = 1;
  });
}
