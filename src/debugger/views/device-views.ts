import type { DisplayState } from '../../machine/devices/display.ts';
import type { Session } from '../session.ts';
import { namedSignals } from '../signals.ts';

export const DEVICE_VIEWS = {
  connected: ({ execution }: Session) => Object.keys(execution.machine.devices.states),
  /** By name, as in `keyboard.data`. */
  deviceRegisters: ({ execution: { machine } }: Session) =>
    Object.fromEntries(namedSignals(machine).map(({ name, read }) => [name, read(machine) ?? 0])),
  screen: ({ execution }: Session) =>
    (execution.machine.devices.states.display as DisplayState | undefined)?.screen ?? null,
  heldKey: ({ execution }: Session) => (execution.machine.devices.states.keypad as number | undefined) ?? null,
  interrupts({ execution: { machine } }: Session) {
    const { clock, interrupts } = machine;
    const { pending, inService, state } = interrupts;
    return { cycles: clock.cycles, timers: clock.timers, pending, inService, log: state.log };
  },
  waves: ({ waveform }: Session, names: readonly string[], steps: number) => waveform.read(names, steps),
};
