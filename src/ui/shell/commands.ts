import { useEffect, useEffectEvent } from 'react';
import { isPressed } from './shortcuts.ts';

export interface PageCommand {
  name: string;
  /** Spelled as in `aria-keyshortcuts`, with spaces between several. */
  shortcut?: string;
  disabled?: boolean;
  run(): unknown;
}

/** What the page offers at the moment, by name. The palette and the list of shortcuts are drawn from it. */
export const COMMANDS = new Map<string, PageCommand>();

/** Offers a command for as long as the component is there. Its keys work wherever the focus is. */
export function useCommand({ name, shortcut, disabled, run }: PageCommand): void {
  const runLatest = useEffectEvent(() => disabled || run());
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      // The editor's search has F3 and Alt+Enter for its matches.
      const isSearching =
        event.target instanceof Element && event.target.closest('.find-widget') && ['F3', 'Enter'].includes(event.key);
      if (isSearching || !shortcut?.split(' ').some((one) => isPressed(one, event))) return;
      event.preventDefault();
      event.stopPropagation();
      runLatest();
    }
    COMMANDS.set(name, { name, shortcut, disabled, run: () => runLatest() });
    // On the way down, so that it comes before the editor's own keys.
    addEventListener('keydown', onKeyDown, true);
    return () => {
      COMMANDS.delete(name);
      removeEventListener('keydown', onKeyDown, true);
    };
  }, [name, shortcut, disabled]);
}
