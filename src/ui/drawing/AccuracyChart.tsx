import { percentText } from '../values/numbers.ts';
import { Drawing, type Point, Text } from './Drawing.tsx';
import { seriesInk, seriesStyle } from './series.ts';

interface AccuracyChartProps {
  label: string;
  /** What the x axis counts. */
  across: string;
  /** Each x is from 0 to 1, and each y an accuracy. */
  lines: { name: string; series: number; points: Point[] }[];
  ticks: [x: number, text: string][];
  showsValues?: boolean;
}

const [WIDTH, HEIGHT] = [480, 170];
const PLOT = { left: 44, right: 446, top: 16, bottom: 132 };

export function AccuracyChart({ label, across, lines, ticks, showsValues }: AccuracyChartProps) {
  const lowest = Math.min(1, ...lines.flatMap(({ points }) => points.map(([, accuracy]) => accuracy)));
  const floor = [0.9, 0.8, 0.6, 0].find((candidate) => candidate <= lowest) ?? 0;
  const toX = (x: number) => PLOT.left + x * (PLOT.right - PLOT.left);
  const toY = (accuracy: number) => PLOT.bottom - ((accuracy - floor) / (1 - floor)) * (PLOT.bottom - PLOT.top);
  return (
    <Drawing label={label} width={WIDTH} height={HEIGHT}>
      {[floor, (floor + 1) / 2, 1].map((accuracy) => (
        <g key={accuracy}>
          <line x1={PLOT.left} x2={PLOT.right} y1={toY(accuracy)} y2={toY(accuracy)} data-grid />
          <Text x={PLOT.left - 8} y={toY(accuracy)} anchor="end" tone="muted" small>
            {Math.round(100 * accuracy)}%
          </Text>
        </g>
      ))}
      {ticks.map(([x, text]) => (
        <Text key={x} x={toX(x)} y={PLOT.bottom + 12} tone="muted" small>
          {text}
        </Text>
      ))}
      <Text x={toX(0.5)} y={HEIGHT - 9} tone="muted" small>
        {across}
      </Text>
      {lines.map(({ name, series, points }) => (
        <g key={series} style={seriesInk(series)}>
          <polyline points={points.map(([x, y]) => `${toX(x)},${toY(y)}`).join(' ')} style={seriesStyle(series)}>
            <title>{name}</title>
          </polyline>
          {(showsValues || points.length < 8) &&
            points.map(([x, y]) => (
              <circle key={x} cx={toX(x)} cy={toY(y)} r={3}>
                <title>{percentText(y)}</title>
              </circle>
            ))}
        </g>
      ))}
    </Drawing>
  );
}
