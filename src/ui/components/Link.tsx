import { type ComponentProps, type ReactNode, use } from 'react';
import { hex } from '../../isa/hex.ts';
import { revealAddress } from '../stores/navigation.ts';
import { CellTabIndex } from './cell-focus.ts';
import styles from './controls.module.css';

/** Text that leads to another place in the page. */
export function Link(props: ComponentProps<'button'>) {
  return <button type="button" className={styles.link} tabIndex={use(CellTabIndex)} {...props} />;
}

/** Leads to the address's source line, or else to its memory cell. Shows the address unless given other text. */
export function AddressLink({ address, children }: { address: number; children?: ReactNode }) {
  return (
    <Link title={`Go to ${hex(address)}`} onClick={() => revealAddress(address)}>
      {children ?? <code>{hex(address)}</code>}
    </Link>
  );
}
