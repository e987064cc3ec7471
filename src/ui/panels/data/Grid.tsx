import type { DataPicture } from '../../../debugger/views/data-picture.ts';
import { Muted } from '../../components/Panel.tsx';
import { DataCell } from './DataCell.tsx';
import styles from './data.module.css';

export function Grid({
  picture: { cells, columns, omitted, pointers },
}: {
  picture: Extract<DataPicture, { kind: 'grid' }>;
}) {
  const width = `${Math.max(columns ? 5 : 3, ...cells.map(({ text }) => text.length)) + 1.5}ch`;
  const indexOf = (index: number) => (columns ? `${Math.floor(index / columns)},${index % columns}` : index);
  return (
    <>
      <ol
        className={styles.grid}
        style={{ gridTemplateColumns: `repeat(${columns ? Math.min(columns, cells.length) : 'auto-fill'}, ${width})` }}
      >
        {cells.map((cell, index) => (
          <li key={cell.address} data-pointed={cell.address in pointers || undefined}>
            <small title={pointers[cell.address]?.join(' ')}>
              {pointers[cell.address] ? `${pointers[cell.address][0]}↓` : indexOf(index)}
            </small>
            <DataCell cell={cell} />
          </li>
        ))}
      </ol>
      {omitted > 0 && <Muted>And {omitted.toLocaleString('en')} more.</Muted>}
    </>
  );
}
