import { Orientation, type SerializedDockview } from 'dockview-react';
import { PANELS, type PanelId } from '../panels/registry.ts';

/** Columns of tab groups. A `share` is a percentage of the width, or of the column's height. */
type Arrangement = { share: number; groups: { share: number; tabs: PanelId[] }[] }[];

export const DEFAULT_ARRANGEMENT: Arrangement = [
  {
    share: 39.5,
    groups: [
      { share: 68, tabs: ['editor'] },
      { share: 32, tabs: ['program'] },
    ],
  },
  {
    share: 27.3,
    groups: [
      { share: 68, tabs: ['registers'] },
      { share: 32, tabs: ['console', 'files'] },
    ],
  },
  {
    share: 33.2,
    groups: [
      { share: 62, tabs: ['branches'] },
      { share: 38, tabs: ['memory'] },
    ],
  },
];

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
