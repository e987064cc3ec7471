import type { Access, AccessSize } from '../memory/memory.ts';

/** What a device can do to its machine. Offsets are from the start of the memory-mapped segment. */
export interface Bus<State> {
  /** Replace it rather than change it in place: checkpoints share it. */
  state: State;
  readonly cycles: number;
  /** Cycles a second. */
  readonly clockRate: number;
  /** Unsigned. A device's registers are ordinary memory, so the debugger sees them too. */
  read(offset: number, size?: AccessSize): number;
  write(offset: number, value: number, size?: AccessSize): void;
  /** Calls `onTimer` after so many cycles, counted from the end of an instruction that is under way. */
  setTimer(name: string, cycles: number, options?: { repeats: boolean }): void;
  cancelTimer(name: string): void;
  /** In cycles, if that timer is set. */
  timeLeft(name: string): number | undefined;
  /** Interrupts as MARS's devices do: whatever the mask bits say, and not at all if it is blocked now. */
  interrupt(line: number, options?: { ignoresEnable: boolean }): void;
  /** Holds or withdraws a request, which interrupts whenever Status allows. */
  setRequest(line: number, isHeld: boolean): void;
  /** Writes to the console. */
  print(text: string): void;
  /** A warm reset, after the instruction that is under way. */
  reset(): void;
}

export interface DeviceRegister {
  name: string;
  offset: number;
  size: AccessSize;
}

/** A load or store of one of the device's registers, just after it took place. */
export interface RegisterAccess extends Omit<Access, 'address'> {
  offset: number;
  register: string;
}

/** It keeps nothing in itself, since the machines that replay a run share it: all state is on the bus. */
export interface Device<State = unknown> {
  name: string;
  registers: readonly DeviceRegister[];
  initialState: State;
  /** Just before the first access or input, and again after a reset. */
  connect?(bus: Bus<State>): void;
  onLoad?(bus: Bus<State>, access: RegisterAccess): void;
  onStore?(bus: Bus<State>, access: RegisterAccess): void;
  onTimer?(bus: Bus<State>, name: string): void;
  /** From a person or script, such as a key's code. */
  onInput?(bus: Bus<State>, value: number): void;
  /** The program has ended. */
  onEnd?(bus: Bus<State>): void;
}
