import type { Stretch } from '../../../analysis/pipeline/cycle.ts';
import { cellText, noteOn, tickTexts } from '../../../analysis/pipeline/diagram.ts';
import { type Forward, type PipelineRow, stageAt, tickOf } from '../../../analysis/pipeline/rows.ts';
import { registerName } from '../../../isa/registers.ts';
import { ArrowHead, Drawing, type Point, Pressable } from '../../drawing/Drawing.tsx';
import { revealAddress } from '../../stores/navigation.ts';
import { clipped } from '../../values/clipped.ts';
import { Block, Inked, Label, TEXT_UNITS } from '../shared/datapath/parts.tsx';
import { rowInk, useInstructionText } from '../shared/use-pipeline.ts';

const NAME_WIDTH = 168;
const NAME_LENGTH = 22;
const HEAD_HEIGHT = 16;
const ROW_HEIGHT = 19;
const COLUMN = 48;
/** Between two cells, for the arrows. */
const GAP = 14;
const CHARACTER = 7;
const NOTE_COLUMNS = 5;
/** For the tools, and for a scroll bar. */
const MARGIN = { right: 30, bottom: 1 };

export const rowsThatFit = (height: number) =>
  Math.max(1, Math.floor((height - HEAD_HEIGHT - MARGIN.bottom) / ROW_HEIGHT));

const middleOf = (index: number) => HEAD_HEIGHT + ROW_HEIGHT * (index + 0.5);

interface DiagramProps {
  stretch: Stretch;
  rows: PipelineRow[];
  /** The one that the run is at. */
  tick: number;
  room: { width: number; height: number };
  scale: number;
  onPick(tick: number): void;
}

/** As in the book: from the end of the cycle before, in the row that made the value, to the stage that takes it. */
function ForwardArrow({
  forward,
  rows,
  index,
  xOf,
}: {
  forward: Forward;
  rows: PipelineRow[];
  index: number;
  xOf(tick: number): number;
}) {
  const { cycle, from, to, register } = forward;
  const source = rows.findLastIndex((row, at) => at < index && stageAt(row, cycle) === from);
  const end: Point = [xOf(cycle) + GAP / 2, middleOf(index)];
  const corner: Point = [xOf(cycle) - (from === 'WB' ? 4 : 0), end[1]];
  const isMadeNow = from === 'EX' || (from === 'MEM' && rows[source]?.state?.signals.MemRead);
  // A source that has scrolled away lies above.
  const bend: Point = [corner[0], source < 0 ? HEAD_HEIGHT : middleOf(source)];
  const start: Point = source < 0 ? bend : [xOf(cycle) + (isMadeNow ? GAP : -GAP) / 2, bend[1]];
  return (
    <g data-forward>
      <title>{`${registerName(register)} forwarded from ${from} to ${to}`}</title>
      <path d={`M${[start, bend, corner, end].join('L')}`} data-tone="bad" />
      <ArrowHead from={corner} to={end} tone="bad" length={6} />
    </g>
  );
}

export function CycleDiagram({ stretch, rows, tick, room, scale, onPick }: DiagramProps) {
  const textAt = useInstructionText();
  const textOf = tickTexts(stretch);
  const ends = rows.map(({ start, stages }) => start + stages.length);
  const fitting = Math.floor((room.width / scale - NAME_WIDTH - MARGIN.right) / COLUMN);
  // A long operation must not push the present out of sight.
  const isPresentAmong = tick < Math.max(...ends);
  const first = isPresentAmong ? Math.max(rows[0].start, tick - fitting + 2) : rows[0].start;
  const ticks = Array.from(
    { length: Math.max(fitting, ...ends.map((end) => end - first)) },
    (_, index) => first + index,
  );
  const lefts = [NAME_WIDTH];
  for (const one of ticks) lefts.push(lefts[one - first] + Math.max(COLUMN, CHARACTER * textOf(one).length + 8));
  const xOf = (one: number) => lefts[Math.max(0, one - first)];
  // A note keeps clear of the mark on the present cycle.
  const noteLefts = ends.map((end) =>
    xOf(tick >= end && tick < Math.min(end + NOTE_COLUMNS, first + ticks.length) ? tick + 1 : end),
  );
  const noteEnds = rows.map((row, index) => noteLefts[index] + CHARACTER * noteOn(row).length);
  const height = Math.max(room.height / scale - MARGIN.bottom, middleOf(rows.length - 0.5));
  const width = Math.max(room.width / scale - MARGIN.right, ...noteEnds);
  // Parts are keyed by their place, not by their cycle, so that a new cycle changes them and makes none.
  return (
    <Drawing label="Cycle diagram" width={width} height={height} size="scaled" scale={scale} textUnits={TEXT_UNITS}>
      {ticks.map((one) => (
        <Pressable key={one - first} label={`Cycle ${textOf(one)}`} onPress={() => onPick(one)}>
          <rect
            x={xOf(one) + 3}
            y={1}
            width={xOf(one + 1) - xOf(one) - 6}
            height={height - 2}
            rx={4}
            data-tone="active"
            fillOpacity={Number(one === tick)}
            strokeOpacity={Number(one === tick)}
          />
          <text
            x={(xOf(one) + xOf(one + 1)) / 2}
            y={9}
            textAnchor="middle"
            data-tone={one === tick ? 'active' : 'muted'}
          >
            {`${textOf(one)} `}
          </text>
        </Pressable>
      ))}
      {rows.map((row, index) => {
        const y = middleOf(index);
        const isFlushed = row.step === undefined;
        const waits = (one: number) =>
          (row.fetchWait > 0 && one === row.start) || (row.memoryWait > 0 && one === tickOf(row, 'MEM'));
        return (
          <Inked key={y} ink={rowInk(row)}>
            <Pressable label={`${textAt(row.pc)}: go to its line`} onPress={() => revealAddress(row.pc)}>
              <g textDecoration={isFlushed ? 'line-through' : undefined}>
                <Label x={4} y={y} mono lit={!isFlushed}>
                  {clipped(textAt(row.pc), NAME_LENGTH)}
                </Label>
              </g>
            </Pressable>
            <g pointerEvents="none">
              {ticks
                .filter((one) => stageAt(row, one))
                .map((one) => (
                  <Block
                    key={one - row.start}
                    box={[xOf(one) + GAP / 2, y - 8, xOf(one + 1) - GAP / 2, y + 8]}
                    lines={[cellText(row, one)]}
                    lit={one <= tick && !isFlushed}
                    isBad={one <= tick && (cellText(row, one) === 'stall' || waits(one))}
                  />
                ))}
              <Label x={noteLefts[index]} y={y} isBad>
                {noteOn(row)}
              </Label>
            </g>
          </Inked>
        );
      })}
      {rows.flatMap(({ forwards, start, state }, index) =>
        forwards
          .filter(
            ({ cycle, register }) =>
              cycle >= first && cycle <= tick && state?.reads.some((read) => read.register === register),
          )
          .map((forward) => (
            <ForwardArrow key={`${start} ${forward.register}`} forward={forward} rows={rows} index={index} xOf={xOf} />
          )),
      )}
    </Drawing>
  );
}
