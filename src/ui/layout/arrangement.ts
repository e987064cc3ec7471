import { Orientation, type SerializedDockview } from 'dockview-react';
import { PANELS, type PanelId } from '../panels/registry.ts';

/** Columns of tab groups. A `share` is a percentage of the width, or of the column's height. */
type Arrangement = { share: number; groups: { share: number; tabs: PanelId[] }[] }[];

function threeColumns(below: PanelId[], upperRight: PanelId[], lowerRight: PanelId[]): Arrangement {
  const column = (share: number, upperShare: number, upper: PanelId[], lower: PanelId[]) => ({
    share,
    groups: [
      { share: upperShare, tabs: upper },
      { share: 100 - upperShare, tabs: lower },
    ],
  });
  return [
    column(39.5, 68, ['editor'], below),
    column(27.3, 72, ['registers'], ['console', 'files']),
    column(33.2, 64, upperRight, lowerRight),
  ];
}

/** The first is the one that a visit starts with. */
export const ARRANGEMENTS: Record<string, Arrangement> = {
  Write: threeColumns(['program', 'checks'], ['branches'], ['memory']),
  Debug: threeColumns(
    ['checks', 'origin', 'breakpoints', 'program'],
    ['stack', 'data', 'calls', 'symbols'],
    ['memory', 'watch'],
  ),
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
