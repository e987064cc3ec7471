import type { DockviewApi, IDockviewPanel } from 'dockview-react';
import { useCommand } from '../shell/commands.ts';

/** For the field in which a panel takes the keyboard. Its code may arrive after the panel has got the focus. */
export const TAKES_FOCUS = {
  'data-takes-focus': true,
  ref(field: HTMLElement | null) {
    if (field?.closest('.workspace-panel') === document.activeElement) field?.focus();
  },
};

/** Into the editor's text or a field if there is one, and else onto the panel itself. */
export function giveFocus(panel: IDockviewPanel | undefined): void {
  panel?.api.setActive();
  requestAnimationFrame(() => {
    const content = panel?.group.element.querySelector<HTMLElement>('.workspace-panel');
    (content?.querySelector<HTMLElement>('[role=textbox], [data-takes-focus]') ?? content)?.focus();
  });
}

/** Those of the keyboard, which can neither drag a tab nor reach its cross. */
export function usePanelCommands(api: DockviewApi | undefined): void {
  function cycle(direction: number) {
    const groups = api?.groups ?? [];
    const current = groups.findIndex(({ element }) => element.contains(document.activeElement));
    giveFocus(groups.at((Math.max(current, direction > 0 ? -1 : 0) + direction) % groups.length)?.activePanel);
  }
  function toggleMaximized() {
    if (api?.hasMaximizedGroup()) api.exitMaximizedGroup();
    else api?.activePanel?.api.maximize();
  }
  useCommand({ name: 'Go to the next panel', shortcut: 'F6', run: () => cycle(1) });
  useCommand({ name: 'Go to the previous panel', shortcut: 'Shift+F6', run: () => cycle(-1) });
  useCommand({ name: 'Enlarge this panel, or put it back', shortcut: 'Alt+Enter', run: toggleMaximized });
  useCommand({
    name: 'Close this panel',
    run: () => api?.activePanel?.id !== 'editor' && api?.activePanel?.api.close(),
  });
}
