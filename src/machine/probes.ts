/** Observes instructions as they run. */
export interface Probe {
  /** The one instruction to observe. Without it the probe sees every instruction, which slows the run. */
  address?: number;
  before?(pc: number): void;
  after?(pc: number): void;
}

const NONE: readonly Probe[] = [];

export class Probes {
  private everywhere: readonly Probe[] = NONE;
  private readonly byAddress = new Map<number, readonly Probe[]>();

  /** `hold` must keep the instruction at an address from running unseen. */
  constructor(private readonly hold: (address: number) => void) {}

  get seeEverything(): boolean {
    return this.everywhere.length > 0;
  }

  /** Returns a function that removes the probe. */
  add(probe: Probe): () => void {
    const { address } = probe;
    const update = (change: (probes: readonly Probe[]) => readonly Probe[]) => {
      if (address === undefined) this.everywhere = change(this.everywhere);
      else this.byAddress.set(address, change(this.byAddress.get(address) ?? NONE));
    };
    update((probes) => [...probes, probe]);
    if (address !== undefined) this.hold(address);
    return () => update((probes) => probes.filter((other) => other !== probe));
  }

  /** Whether a probe is set on this very address. */
  isSetOn(address: number): boolean {
    return this.byAddress.size > 0 && (this.byAddress.get(address)?.length ?? 0) > 0;
  }

  at(address: number): readonly Probe[] {
    return this.isSetOn(address) ? [...this.everywhere, ...(this.byAddress.get(address) ?? NONE)] : this.everywhere;
  }
}
