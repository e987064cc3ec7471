import 'dockview-react/dist/styles/dockview.css';
import './workspace.css';
import {
  type DockviewApi,
  DockviewReact,
  type DockviewReadyEvent,
  type DockviewTheme,
  type IDockviewPanelHeaderProps,
  type IDockviewPanelProps,
} from 'dockview-react';
import { Activity, Suspense, useCallback, useRef, useSyncExternalStore } from 'react';
import { PANELS, type PanelId } from '../panels/registry.ts';
import { useRevealRequest } from '../stores/navigation.ts';
import { DEFAULT_ARRANGEMENT, toDockviewLayout } from './arrangement.ts';
import { PanelBoundary } from './PanelBoundary.tsx';

/** Dockview makes each group an ARIA region, named after the panel on show. */
function PanelHost({ api }: IDockviewPanelProps) {
  const subscribe = useCallback(
    (onChange: () => void) => {
      const listener = api.onDidVisibilityChange(onChange);
      return () => listener.dispose();
    },
    [api],
  );
  const isVisible = useSyncExternalStore(subscribe, () => api.isVisible);
  const { Content } = PANELS[api.id as PanelId];
  // A hidden activity keeps its state but ends its effects, and with them its subscriptions.
  return (
    <Activity mode={isVisible ? 'visible' : 'hidden'}>
      <div className="workspace-panel">
        <PanelBoundary>
          <Suspense>
            <Content />
          </Suspense>
        </PanelBoundary>
      </div>
    </Activity>
  );
}

function PanelTab({ api }: IDockviewPanelHeaderProps) {
  const { title, icon: Icon } = PANELS[api.id as PanelId];
  return (
    <span className="workspace-tab">
      <Icon aria-hidden />
      {title}
    </span>
  );
}

const COMPONENTS = { panel: PanelHost };
const THEME: DockviewTheme = { name: 'phobos', className: 'workspace-theme', gap: 6, dndPanelOverlay: 'group' };

/** The panels, which the user can resize, and rearrange by their tabs. */
export function Workspace() {
  const dockview = useRef<DockviewApi>(null);

  function arrange({ api }: DockviewReadyEvent) {
    dockview.current = api;
    api.fromJSON(toDockviewLayout(DEFAULT_ARRANGEMENT, api.width, api.height));
  }

  useRevealRequest('panel', (id) => {
    const panel = dockview.current?.getPanel(id);
    if (panel && !panel.api.isVisible) panel.api.setActive();
  });

  return (
    <main className="workspace">
      <div className="workspace-grid">
        <DockviewReact
          components={COMPONENTS}
          defaultTabComponent={PanelTab}
          theme={THEME}
          disableFloatingGroups
          announcements={false}
          onReady={arrange}
        />
      </div>
    </main>
  );
}
