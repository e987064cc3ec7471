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
import { X } from 'lucide-react';
import { Activity, Suspense, useCallback, useRef, useSyncExternalStore } from 'react';
import { PANELS, type PanelId } from '../panels/registry.ts';
import { useCountsAsOnShow, useRevealRequest } from '../stores/navigation.ts';
import { ARRANGEMENTS, neighboursOf, toDockviewLayout } from './arrangement.ts';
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
  useCountsAsOnShow(api.id, isVisible);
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
      {api.id !== 'editor' && (
        <button
          type="button"
          tabIndex={-1}
          aria-hidden
          title={`Close ${title}`}
          onPointerDown={(event) => event.stopPropagation()}
          onClick={() => api.close()}
        >
          <X />
        </button>
      )}
    </span>
  );
}

const COMPONENTS = { panel: PanelHost };
const THEME: DockviewTheme = { name: 'phobos', className: 'workspace-theme', gap: 6, dndPanelOverlay: 'group' };

function arrange(api: DockviewApi, name: string): void {
  api.fromJSON(toDockviewLayout(ARRANGEMENTS[name], api.width, api.height), { reuseExistingPanels: true });
}

function show(api: DockviewApi, id: PanelId): void {
  const panel = api.getPanel(id);
  if (panel) {
    if (!panel.api.isVisible) panel.api.setActive();
    return;
  }
  const referencePanel = neighboursOf(id).find((other) => api.getPanel(other));
  const position = referencePanel ? { referencePanel } : { direction: 'right' as const };
  api.addPanel({ id, component: 'panel', title: PANELS[id].title, position });
}

/** The panels, which the user can resize, and rearrange by their tabs. */
export function Workspace() {
  const dockview = useRef<DockviewApi>(null);

  function start({ api }: DockviewReadyEvent) {
    dockview.current = api;
    arrange(api, Object.keys(ARRANGEMENTS)[0]);
  }

  useRevealRequest('layout', (name) => dockview.current && arrange(dockview.current, name));
  useRevealRequest('panel', (id) => dockview.current && show(dockview.current, id as PanelId));

  return (
    <main className="workspace">
      <div className="workspace-grid">
        <DockviewReact
          components={COMPONENTS}
          defaultTabComponent={PanelTab}
          theme={THEME}
          disableFloatingGroups
          announcements={false}
          onReady={start}
        />
      </div>
    </main>
  );
}
