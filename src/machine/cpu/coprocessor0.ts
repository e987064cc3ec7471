import { CP0_REGISTERS, Reg } from '../../isa/registers.ts';
import type { Clock } from '../clock.ts';
import type { Interrupts } from '../interrupts.ts';

export const TIMER_LINE = 15;

const OWNER = 'processor';
const COUNT_PERIOD = 2 ** 32;

/** Writes to coprocessor 0, and its timer. In Strict there is none, as in MARS. */
export class Coprocessor0 {
  constructor(
    private readonly r: Int32Array,
    private readonly clock: Clock,
    private readonly interrupts: Interrupts,
    private readonly hasTimer: boolean,
  ) {
    clock.register(OWNER, () => interrupts.hold(TIMER_LINE, true));
  }

  tick(cycles: number): void {
    if (this.hasTimer) this.r[Reg.Count] += cycles;
  }

  write(slot: number, value: number): void {
    const isTimer = slot === Reg.Count || slot === Reg.Compare;
    if (!CP0_REGISTERS.includes(slot) || (isTimer && !this.hasTimer)) return;
    this.r[slot] = value;
    if (slot === Reg.Compare) this.interrupts.hold(TIMER_LINE, false);
    if (isTimer) this.arm();
    this.interrupts.afterWrite();
  }

  arm(): void {
    const { r, clock } = this;
    const distance = (r[Reg.Compare] - r[Reg.Count]) >>> 0;
    if (r[Reg.Compare] === 0) clock.cancel(OWNER);
    else clock.set(OWNER, 'Compare', distance || COUNT_PERIOD, COUNT_PERIOD);
  }
}
