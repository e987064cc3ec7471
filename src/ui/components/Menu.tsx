import * as Radix from '@radix-ui/react-dropdown-menu';
import type { ComponentProps, ReactNode } from 'react';
import styles from './Menu.module.css';

interface MenuProps extends Pick<ComponentProps<typeof Radix.Root>, 'open' | 'onOpenChange'> {
  /** The element that opens it, and beside which it stands. */
  trigger: ReactNode;
  /** Moves the focus after it has closed, in place of going back to the trigger. */
  onClosed?(): void;
  children: ReactNode;
}

export function Menu({ trigger, onClosed, children, ...root }: MenuProps) {
  function afterClose(event: Event) {
    if (onClosed) event.preventDefault();
    onClosed?.();
  }
  return (
    <Radix.Root modal={false} {...root}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className={styles.menu} align="start" sideOffset={4} onCloseAutoFocus={afterClose}>
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

export function MenuItem(props: ComponentProps<typeof Radix.Item>) {
  return <Radix.Item className={styles.item} {...props} />;
}

export function MenuGroup({ label, columns = 1, children }: { label: string; columns?: number; children: ReactNode }) {
  return (
    <Radix.Group aria-label={label}>
      <Radix.Label className={styles.label}>{label}</Radix.Label>
      <div style={{ columns, columnGap: 0 }}>{children}</div>
    </Radix.Group>
  );
}
