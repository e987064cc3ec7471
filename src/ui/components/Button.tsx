import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';
import { classNames } from './class-names.ts';
import styles from './controls.module.css';

interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  variant?: 'outlined' | 'primary' | 'quiet';
}

/** A disabled one stays focusable, so that the keyboard keeps its place when Run gives way to Pause. */
export function Button({ icon: Icon, variant = 'outlined', disabled, onClick, className, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      {...rest}
      className={classNames(styles.button, styles[variant], className)}
      aria-disabled={disabled || undefined}
      onClick={disabled ? undefined : onClick}
    >
      {Icon && <Icon aria-hidden />}
      {rest.children}
    </button>
  );
}

/** An icon alone, whose label is its tooltip. */
export function IconButton({ label, ...rest }: ButtonProps & { label: string }) {
  return <Button variant="quiet" title={label} aria-label={label} {...rest} />;
}
