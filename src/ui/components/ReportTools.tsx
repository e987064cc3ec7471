import { Sheet } from 'lucide-react';
import { type Table, toCsv } from '../../formats/table.ts';
import { fileNameFor } from '../drawing/export.ts';
import { download } from '../shell/transfer.ts';
import { useMachine } from '../stores/machine.ts';
import { showError } from '../stores/notice.ts';
import { countText } from '../values/numbers.ts';
import { IconButton } from './Button.tsx';
import styles from './Panel.module.css';

/** Where there are several, `isNamed` tells them apart. */
export function SaveCsv({
  label,
  table,
  isNamed,
}: {
  label: string;
  table(): Table | Promise<Table>;
  isNamed?: boolean;
}) {
  const save = async () => download(`${fileNameFor(label)}.csv`, toCsv(await table()));
  return (
    <IconButton
      className={styles.last}
      label={`Save as CSV: ${label}`}
      icon={Sheet}
      onClick={() => save().catch(showError)}
    >
      {isNamed && label}
    </IconButton>
  );
}

/** To replay so many takes long enough for somebody to read what is on show meanwhile. */
export const FAR_BEHIND = 20_000_000;

/** Says that a view is of an earlier point of the run, while its model catches up. One that is far behind is veiled. */
export function Behind({ steps = 0 }: { steps: number | undefined }) {
  const isVeiled = useMachine(({ run }) => run.status !== 'running') && steps > FAR_BEHIND;
  const text = `Replaying: ${countText(steps)} instructions to go`;
  if (!isVeiled) return steps > 0 && <span className={styles.behind}>{text}</span>;
  return (
    <div className={styles.veil}>
      <span>This is an earlier point of the run. {text}.</span>
    </div>
  );
}
