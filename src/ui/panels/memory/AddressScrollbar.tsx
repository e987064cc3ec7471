import type { CSSProperties, PointerEvent } from 'react';
import { hex } from '../../../isa/hex.ts';
import type { MemoryLayout } from '../../../isa/memory-layout.ts';
import styles from './memory.module.css';

interface AddressScrollbarProps {
  /** The id of the grid. */
  controls: string;
  address: number;
  last: number;
  layout: MemoryLayout;
  onScroll(address: number): void;
}

/** How near, in pixels, the pointer must come to a mark to land on it. */
const SNAP_DISTANCE = 3;

/** A pixel here is millions of addresses, so the places that hold something are marked, and draw the thumb in. */
export function AddressScrollbar({ controls, address, last, layout, onScroll }: AddressScrollbarProps) {
  const marks = [layout.textBase, layout.dataBase, layout.stackPointer, layout.kernelDataBase, layout.mmioBase];
  const positionOf = (place: number) => ({ '--position': place / last }) as CSSProperties;

  function follow({ currentTarget, clientY, pointerId, type }: PointerEvent<HTMLElement>) {
    if (type === 'pointerdown') currentTarget.setPointerCapture(pointerId);
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const track = currentTarget.children[0].getBoundingClientRect();
    const perPixel = last / track.height;
    const pointed = Math.round((clientY - track.top) * perPixel);
    onScroll(marks.find((mark) => Math.abs(mark - pointed) <= SNAP_DISTANCE * perPixel) ?? pointed);
  }

  return (
    <div
      role="scrollbar"
      className={styles.scrollbar}
      tabIndex={-1}
      aria-label="Address"
      aria-controls={controls}
      aria-valuemax={last}
      aria-valuenow={address}
      aria-valuetext={hex(address)}
      onPointerDown={follow}
      onPointerMove={follow}
    >
      <div>
        {marks.map((mark) => (
          <i key={mark} className={styles.mark} style={positionOf(mark)} />
        ))}
        <i className={styles.thumb} style={positionOf(address)} />
      </div>
    </div>
  );
}
