import { useEffect, useEffectEvent } from 'react';

export const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.platform);

function isPressed(shortcut: string, event: KeyboardEvent): boolean {
  const parts = shortcut.split('+');
  const key = parts.at(-1);
  // Option, and alphabets other than Latin, change a letter key's character; its place stays.
  const isKey =
    /^\w+$/.test(event.key) && event.key !== 'Dead' ? event.key.toUpperCase() === key : event.code === `Key${key}`;
  const modifiers = { Control: event.ctrlKey, Meta: event.metaKey, Alt: event.altKey, Shift: event.shiftKey };
  return isKey && Object.entries(modifiers).every(([name, isDown]) => isDown === parts.includes(name));
}

/** Calls `action` for a shortcut, spelled as in `aria-keyshortcuts`, wherever the focus is. */
export function useShortcut(shortcut: string, action: () => void): void {
  const onPress = useEffectEvent(action);
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      if (!isPressed(shortcut, event)) return;
      event.preventDefault();
      event.stopPropagation();
      onPress();
    }
    // On the way down, so that it comes before the editor's own keys.
    addEventListener('keydown', onKeyDown, true);
    return () => removeEventListener('keydown', onKeyDown, true);
  }, [shortcut]);
}

export function shortcutLabel(shortcut: string): string {
  return shortcut.replace('Control', 'Ctrl').replace('Meta', 'Cmd');
}
