import { type CSSProperties, useMemo, useRef } from 'react';
import { EmptyHint } from '../../components/Panel.tsx';
import { isFinished, useMachine } from '../../stores/machine.ts';
import { type Block, splitIntoBlocks } from './blocks.ts';
import { ConsoleInput } from './ConsoleInput.tsx';
import styles from './console.module.css';

/** About how many characters fit on a line. It only sizes the scrollbar for blocks that are out of view. */
const TYPICAL_COLUMNS = 60;

function spansOf({ spans }: Block) {
  return spans.map(({ kind, text }, position) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: spans are plain text, with no identity
    <span key={position} data-kind={kind}>
      {text}
    </span>
  ));
}

function EarlierBlock({ block }: { block: Block }) {
  const lines = Math.max(block.lineEnds, Math.ceil(block.length / TYPICAL_COLUMNS));
  return (
    <div className={styles.earlier} style={{ '--lines': lines } as CSSProperties}>
      {spansOf(block)}
    </div>
  );
}

export default function ConsolePanel() {
  const spans = useMachine((machine) => machine.console);
  const run = useMachine((machine) => machine.run);
  const input = useRef<HTMLTextAreaElement>(null);
  const blocks = useMemo(() => splitIntoBlocks(spans), [spans]);
  const isBlank = spans.length === 0 && run.status !== 'waiting';

  function focusInput() {
    if (getSelection()?.isCollapsed) input.current?.focus({ preventScroll: true });
  }

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the keyboard reaches the input with Tab
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling area takes the keyboard
    <div className={styles.console} role="log" aria-label="Output" aria-live="off" tabIndex={0} onClick={focusInput}>
      {isBlank && (
        <EmptyHint>
          {isFinished(run)
            ? 'The program printed nothing.'
            : 'What the program prints appears here, and you type its input here too.'}
        </EmptyHint>
      )}
      <div className={styles.text}>
        {blocks.slice(0, -1).map((block, position) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: reusing elements by position keeps unseen blocks skipped
          <EarlierBlock key={position} block={block} />
        ))}
        <div>
          {spansOf(blocks[blocks.length - 1])}
          <ConsoleInput ref={input} run={run} />
        </div>
      </div>
    </div>
  );
}
