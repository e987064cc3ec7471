import { useState } from 'react';
import { useMachine } from '../stores/machine.ts';
import styles from './EditableValue.module.css';

/** Whether the text has changed since the machine was at another step. */
export function useHasChanged(text: string): boolean {
  const steps = useMachine((machine) => machine.steps);
  const [seen, setSeen] = useState({ text, steps, hasChanged: false });
  if (seen.steps !== steps || seen.text !== text)
    setSeen({ text, steps, hasChanged: seen.steps !== steps && seen.text !== text });
  return seen.hasChanged;
}

/** A value that is marked when it has just changed. */
export function Changing({ text }: { text: string }) {
  return <code className={useHasChanged(text) ? styles.changed : undefined}>{text}</code>;
}
