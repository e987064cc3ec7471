import { Reg } from '../isa/registers.ts';
import type { Clock } from './clock.ts';
import { EXCEPTION_LEVEL, INTERRUPTS_ENABLED } from './cpu/exceptions.ts';

/** A line is known by its bit in Cause and Status. */
export const LINES = [8, 9, 10, 11, 12, 13, 14, 15];
export const MAX_LOGGED_INTERRUPTS = 50;

export const maskOf = (line: number) => 1 << line;
export const linesIn = (mask: number) => LINES.filter((line) => mask & maskOf(line));

/** MARS clears the keyboard's and the display's bits of Cause at each entry. */
const CLEARED_ON_ENTRY = maskOf(8) | maskOf(9);

export interface LoggedInterrupt {
  line: number;
  /** The instructions that had run, and the one that was next. */
  step: number;
  pc: number;
  /** The cycles from request to entry. Without it, the request was lost. */
  latency?: number;
}

/** The numbers are masks of lines. Nothing in it is changed in place. */
export interface InterruptState {
  /** Requests that were let through when they were made, as those of MARS's devices are. */
  accepted: number;
  /** Requests that last until their device withdraws them. */
  held: number;
  /** Requests that last until they are taken. */
  latched: number;
  inService: number;
  requestedAt: Readonly<Record<number, number>>;
  log: readonly LoggedInterrupt[];
}

const QUIET: InterruptState = { accepted: 0, held: 0, latched: 0, inService: 0, requestedAt: {}, log: [] };

/** Decides which requests interrupt the processor, and when. */
export class Interrupts {
  state = QUIET;

  constructor(
    private readonly r: Int32Array,
    private readonly clock: Clock,
    private readonly steps: () => number,
  ) {}

  get pending(): number {
    return this.state.accepted | this.state.held | this.state.latched;
  }

  /** The requests that their mask bits let through, whether or not interrupts are on. They end a `wait`. */
  get unmasked(): number {
    const { accepted, held, latched } = this.state;
    return accepted | ((held | latched) & this.r[Reg.Status]);
  }

  /** The requests that are taken before the next instruction that is in no delay slot. */
  get due(): number {
    const status = this.r[Reg.Status];
    if (status & EXCEPTION_LEVEL) return 0;
    return status & INTERRUPTS_ENABLED ? this.unmasked : this.state.accepted;
  }

  get inService(): number {
    return this.r[Reg.Status] & EXCEPTION_LEVEL ? this.state.inService : 0;
  }

  /** As in MARS, the mask bits do not count, and a request that is blocked now is lost. */
  pulse(line: number, ignoresEnable: boolean): void {
    const status = this.r[Reg.Status];
    const isBlocked = status & EXCEPTION_LEVEL || !(ignoresEnable || status & INTERRUPTS_ENABLED);
    if (isBlocked) this.record([{ line, step: this.steps(), pc: this.r[Reg.Pc] >>> 0 }]);
    else this.request('accepted', line);
  }

  latch(line: number): void {
    this.request('latched', line);
  }

  hold(line: number, isHeld: boolean): void {
    if (isHeld) this.request('held', line);
    else if (this.state.held & maskOf(line)) this.withdraw(line);
    this.afterWrite();
  }

  /** Coprocessor 0 has changed. A program cannot clear the bit of a request that is still held. */
  afterWrite(): void {
    this.r[Reg.Cause] |= this.state.held;
    if (this.state.inService !== this.inService) this.state = { ...this.state, inService: 0 };
  }

  /** Notes in Cause and the log that these lines are being taken. */
  take(mask: number): void {
    const { r, state } = this;
    r[Reg.Cause] = (r[Reg.Cause] & ~CLEARED_ON_ENTRY) | mask | state.held;
    this.state = { ...state, accepted: state.accepted & ~mask, latched: state.latched & ~mask, inService: mask };
    const entry = { step: this.steps(), pc: r[Reg.Pc] >>> 0 };
    this.record(
      linesIn(mask).map((line) => ({ ...entry, line, latency: this.clock.cycles - state.requestedAt[line] })),
    );
  }

  /** The log outlives a reset. */
  reset(): void {
    this.state = { ...QUIET, log: this.state.log };
  }

  private request(kind: 'accepted' | 'held' | 'latched', line: number): void {
    const { state } = this;
    const isNew = (this.pending & maskOf(line)) === 0;
    const requestedAt = isNew ? { ...state.requestedAt, [line]: this.clock.cycles } : state.requestedAt;
    this.state = { ...state, [kind]: state[kind] | maskOf(line), requestedAt };
  }

  private withdraw(line: number): void {
    this.state = { ...this.state, held: this.state.held & ~maskOf(line) };
    this.r[Reg.Cause] &= ~maskOf(line);
  }

  private record(entries: LoggedInterrupt[]): void {
    this.state = { ...this.state, log: [...this.state.log, ...entries].slice(-MAX_LOGGED_INTERRUPTS) };
  }
}
