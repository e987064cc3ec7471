import type { ComponentProps } from 'react';
import { Button } from '../components/Button.tsx';
import { useCommand } from './commands.ts';
import { shortcutLabel } from './shortcuts.ts';

interface ControlProps extends Pick<ComponentProps<typeof Button>, 'icon' | 'variant' | 'disabled' | 'className'> {
  name: string;
  help: string;
  shortcut: string;
  action(): void;
}

/** A button with a key of its own. */
export function Control({ name, help, shortcut, action, ...button }: ControlProps) {
  useCommand({ name, shortcut, disabled: button.disabled, run: action });
  return (
    <Button {...button} title={`${help} (${shortcutLabel(shortcut)})`} aria-keyshortcuts={shortcut} onClick={action}>
      <span>{name}</span>
    </Button>
  );
}
