import type { LucideIcon } from 'lucide-react';
import { type ComponentProps, memo } from 'react';
import { classNames } from './class-names.ts';
import styles from './controls.module.css';

interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  variant?: 'outlined' | 'primary' | 'quiet';
}

/** Buttons are drawn again at every step, and their icons need not be. */
const Picture = memo(function Picture({ icon: Icon }: { icon: LucideIcon }) {
  return <Icon aria-hidden />;
});

/** A disabled one stays focusable, so that the keyboard keeps its place when Run gives way to Pause. */
export function Button({ icon, variant = 'outlined', disabled, onClick, className, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      {...rest}
      className={classNames(styles.button, styles[variant], className)}
      aria-disabled={disabled || undefined}
      onClick={disabled ? undefined : onClick}
    >
      {icon && <Picture icon={icon} />}
      {rest.children}
    </button>
  );
}

/** An icon alone, whose label is its tooltip. */
export function IconButton({ label, ...rest }: ButtonProps & { label: string }) {
  return <Button variant="quiet" title={label} aria-label={label} {...rest} />;
}
