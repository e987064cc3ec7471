import { type KeyboardEvent, useRef, useState } from 'react';
import { Button } from '../../components/Button.tsx';
import controls from '../../components/controls.module.css';
import { EmptyHint } from '../../components/Panel.tsx';
import { TAKES_FOCUS } from '../../layout/panel-focus.ts';
import { completeForMonitor } from '../../simulator/client.ts';
import { showError } from '../../stores/notice.ts';
import styles from './monitor.module.css';
import { addLines, enter, useMonitorLog } from './monitor-log.ts';

function commonStart([first, ...others]: string[]): string {
  let length = first.length;
  while (!others.every((other) => other.startsWith(first.slice(0, length)))) length--;
  return first.slice(0, length);
}

export default function MonitorPanel() {
  const { lines, history } = useMonitorLog();
  const [text, setText] = useState('');
  /** How many commands back the arrow keys have gone. */
  const back = useRef(0);

  function recall(distance: number) {
    back.current = Math.max(0, Math.min(history.length, back.current + distance));
    setText(history[history.length - back.current] ?? '');
  }
  async function complete() {
    const { word, choices } = await completeForMonitor(text);
    if (choices.length === 0) return;
    const completed =
      text.slice(0, text.length - word.length) + (choices.length === 1 ? `${choices[0]} ` : commonStart(choices));
    if (completed === text) addLines('answer', [choices.join('  ')]);
    setText((now) => (now === text ? completed : now));
  }
  function submit() {
    enter(text);
    back.current = 0;
    setText('');
  }
  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Enter') submit();
    else if (event.key === 'ArrowUp') recall(1);
    else if (event.key === 'ArrowDown') recall(-1);
    // On an empty line, Tab leaves the field as usual.
    else if (event.key === 'Tab' && !event.shiftKey && text !== '') complete().catch(showError);
    else return;
    event.preventDefault();
  }

  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling area takes the keyboard */}
      <div className={styles.log} role="log" aria-label="Monitor output" tabIndex={0}>
        {lines.length === 0 ? (
          <EmptyHint>
            Type OpenOCD's commands, such as <code>mdw $sp 4</code>, <code>bp main</code> or <code>help</code>. Tab
            completes.
          </EmptyHint>
        ) : (
          <pre>
            {lines.map(({ key, kind, text: line }) => (
              <div key={key} data-kind={kind}>
                {line}
              </div>
            ))}
          </pre>
        )}
      </div>
      <div className={styles.prompt}>
        <input
          className={controls.input}
          aria-label="Monitor command"
          {...TAKES_FOCUS}
          placeholder="A command"
          spellCheck={false}
          autoCapitalize="off"
          autoComplete="off"
          value={text}
          onChange={({ target }) => setText(target.value)}
          onKeyDown={onKeyDown}
        />
        <Button onClick={() => enter('help')}>Help</Button>
      </div>
    </>
  );
}
