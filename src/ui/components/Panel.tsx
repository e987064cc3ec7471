import type { ReactNode } from 'react';
import styles from './Panel.module.css';

/** The strip of controls at the top of a panel. The layout gives each panel its region, a flex column. */
export function PanelBar({ children }: { children: ReactNode }) {
  return <div className={styles.bar}>{children}</div>;
}

/** Says what will fill an empty panel. */
export function EmptyHint({ children }: { children: ReactNode }) {
  return <p className={styles.hint}>{children}</p>;
}
