// Value change dumps, as IEEE 1364 defines them and GTKWave reads them.

export interface VcdSignal {
  name: string;
  bits: number;
}

const NANOSECONDS = 1e9;

/** Turns changes, in order of cycle, into text as they come. */
export class VcdWriter {
  private cycle = -1;

  constructor(
    private readonly signals: readonly VcdSignal[],
    private readonly clockRate: number,
    private readonly write: (text: string) => void,
  ) {
    // Blanks would end a name, and brackets would be read as a range of bits.
    const plain = (name: string) => name.replace(/\W+/g, '_').replace(/^_|_$/g, '');
    const variables = signals.map(({ name, bits }, index) => `$var wire ${bits} s${index} ${plain(name)} $end`);
    const scope = ['$scope module mips $end', ...variables, '$upscope $end'];
    write(['$timescale 1 ns $end', ...scope, '$enddefinitions $end', ''].join('\n'));
  }

  /** Without a value, the signal is unknown. */
  change(cycle: number, signal: number, value: number | undefined): void {
    this.advanceTo(cycle);
    const digits = value?.toString(2) ?? 'x';
    this.write(this.signals[signal].bits === 1 ? `${digits}s${signal}\n` : `b${digits} s${signal}\n`);
  }

  advanceTo(cycle: number): void {
    if (cycle > this.cycle) this.write(`#${BigInt(Math.round(cycle * (NANOSECONDS / this.clockRate)))}\n`);
    this.cycle = cycle;
  }
}
