import type { CSSProperties } from 'react';

const DASHES = ['none', '7 3', '2 3', '9 3 2 3'];

/** Each series has a colour and a dash of its own. */
export function seriesStyle(series: number): CSSProperties {
  return {
    stroke: `var(--series-${series})`,
    strokeDasharray: DASHES[series % DASHES.length],
    strokeWidth: 2,
    fill: 'none',
  };
}

/** Makes a part of a drawing take a series' colour. */
export function seriesInk(series: number): CSSProperties {
  const ink = `var(--series-${series})`;
  return { '--ink': ink, '--wash': `color-mix(in srgb, ${ink} 16%, var(--surface))` } as CSSProperties;
}
