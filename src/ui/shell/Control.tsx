import type { ComponentProps } from 'react';
import { Button } from '../components/Button.tsx';
import { shortcutLabel, useShortcut } from './shortcuts.ts';

interface ControlProps extends Pick<ComponentProps<typeof Button>, 'icon' | 'variant' | 'disabled'> {
  name: string;
  help: string;
  shortcut: string;
  action(): void;
}

/** A button with a key of its own. */
export function Control({ name, help, shortcut, action, ...button }: ControlProps) {
  useShortcut(shortcut, () => button.disabled || action());
  return (
    <Button {...button} title={`${help} (${shortcutLabel(shortcut)})`} aria-keyshortcuts={shortcut} onClick={action}>
      {name}
    </Button>
  );
}
