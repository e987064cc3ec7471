import type { Cell } from '../../../debugger/views/data-picture.ts';
import { hex } from '../../../isa/hex.ts';
import { revealMemory } from '../../stores/navigation.ts';
import { useHasChanged } from '../../values/Changing.tsx';
import { openPlaceMenu } from '../../values/PlaceMenu.tsx';
import styles from './data.module.css';

/** A click leads to the cell in memory, and its menu is that of any memory cell. */
export function DataCell({ cell: { address, size, text }, shown = text }: { cell: Cell; shown?: string }) {
  return (
    <button
      type="button"
      className={styles.cell}
      data-changed={useHasChanged(text) || undefined}
      title={`${text} at ${hex(address)}\nRight-click to ask who wrote it`}
      onClick={() => revealMemory(address)}
      onContextMenu={(event) => openPlaceMenu(event, { address, size })}
    >
      {shown}
    </button>
  );
}
