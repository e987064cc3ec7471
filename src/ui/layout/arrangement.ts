import { Orientation, type SerializedDockview } from 'dockview-react';
import { PANELS, type PanelId } from '../panels/registry.ts';

/** Columns of tab groups. A `share` is a percentage of the width, or of the column's height. */
type Arrangement = { share: number; groups: { share: number; tabs: PanelId[] }[] }[];

function column(share: number, upper: PanelId[], upperShare: number, lower: PanelId[]): Arrangement[number] {
  const groups = [
    { share: upperShare, tabs: upper },
    { share: 100 - upperShare, tabs: lower },
  ];
  return { share, groups };
}

const REGISTERS = column(27.3, ['registers'], 72, ['console', 'files']);
const SOURCE = column(34, ['editor'], 74, ['console', 'registers']);

/** The first is the one that a visit starts with. */
export const ARRANGEMENTS: Record<string, Arrangement> = {
  Write: [column(39.5, ['editor'], 68, ['program', 'checks']), REGISTERS, column(33.2, ['branches'], 64, ['memory'])],
  Debug: [
    column(39.5, ['editor'], 68, ['checks', 'origin', 'breakpoints', 'program']),
    REGISTERS,
    column(33.2, ['stack', 'data', 'calls', 'symbols'], 64, ['memory', 'watch']),
  ],
  Branches: [
    column(30.5, ['editor'], 74, ['console', 'registers']),
    column(37.5, ['predictors', 'sweep'], 66, ['sites']),
    column(32, ['mechanism'], 56, ['rows']),
  ],
  Pipeline: [SOURCE, column(66, ['cycles', 'datapath'], 56, ['stages'])],
  Cache: [SOURCE, column(66, ['cache'], 55, ['misses'])],
  Profile: [
    column(38, ['editor'], 74, ['console', 'registers']),
    { share: 35, groups: [{ share: 100, tabs: ['flow'] }] },
    column(27, ['profile'], 70, ['float']),
  ],
  Devices: [
    column(32, ['editor'], 74, ['console', 'registers']),
    column(36, ['bitmap', 'board'], 70, ['terminal']),
    column(32, ['interrupts'], 70, ['waveform']),
  ],
  Assignment: [
    column(39.5, ['editor'], 74, ['checks', 'origin']),
    column(27.3, ['registers'], 72, ['console', 'memory']),
    column(33.2, ['instructions', 'stack', 'data'], 42, ['tests']),
  ],
};

/** The panels near a panel in any arrangement, those that share its group first. It opens beside one of them. */
export function neighboursOf(id: PanelId): PanelId[] {
  const places = Object.values(ARRANGEMENTS).flatMap((arrangement) =>
    arrangement.flatMap(({ groups }, column) => groups.map(({ tabs }, row) => ({ tabs, place: `${column} ${row}` }))),
  );
  const own = places.filter(({ tabs }) => tabs.includes(id));
  const alike = places.filter(({ place }) => place === own[0]?.place);
  return [...own, ...alike].flatMap(({ tabs }) => tabs);
}

export function toDockviewLayout(arrangement: Arrangement, width: number, height: number): SerializedDockview {
  const columns = arrangement.map(({ share, groups }) => ({
    type: 'branch' as const,
    size: (width * share) / 100,
    data: groups.map((group) => ({
      type: 'leaf' as const,
      size: (height * group.share) / 100,
      data: { id: `group-${group.tabs[0]}`, views: group.tabs, activeView: group.tabs[0] },
    })),
  }));
  const ids = arrangement.flatMap(({ groups }) => groups.flatMap(({ tabs }) => tabs));
  return {
    grid: { root: { type: 'branch', data: columns }, width, height, orientation: Orientation.HORIZONTAL },
    panels: Object.fromEntries(ids.map((id) => [id, { id, contentComponent: 'panel', title: PANELS[id].title }])),
  };
}
