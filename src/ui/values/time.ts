/** In the largest unit of which there is at least one. The units go from small to large. */
function scaled(value: number, units: Record<string, number>): string {
  const all = Object.entries(units);
  const [unit, size] = all.findLast(([, least]) => value >= least) ?? all[0];
  return `${Number((value / size).toPrecision(4))} ${unit}`;
}

export const frequencyText = (hertz: number) => scaled(hertz, { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9 });

export const durationText = (cycles: number, clockRate: number) =>
  scaled((cycles * 1e9) / clockRate, { ns: 1, µs: 1e3, ms: 1e6, s: 1e9 });

export const cyclesText = (cycles: number) => `${cycles.toLocaleString('en')} ${cycles === 1 ? 'cycle' : 'cycles'}`;
