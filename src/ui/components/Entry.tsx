import { type FormEvent, useState } from 'react';
import { showError, showNotice } from '../stores/notice.ts';
import controls from './controls.module.css';

interface EntryProps {
  label: string;
  placeholder: string;
  /** The text stays after Enter. */
  keepsText?: boolean;
  /** Throws, or rejects, with a message for the user. */
  onEnter(text: string): unknown;
}

/** A line of text that acts on Enter. Text that is refused stays, marked, and the status bar says why. */
export function Entry({ label, placeholder, keepsText, onEnter }: EntryProps) {
  const [text, setText] = useState('');
  const [refusedText, setRefusedText] = useState<string>();

  async function submit(event: FormEvent) {
    event.preventDefault();
    try {
      showNotice(null);
      await onEnter(text);
      setRefusedText(undefined);
      if (!keepsText) setText((current) => (current === text ? '' : current));
    } catch (error) {
      showError(error);
      setRefusedText(text);
    }
  }

  return (
    <form className={controls.entry} onSubmit={submit}>
      <input
        className={controls.input}
        aria-label={label}
        aria-invalid={text === refusedText}
        placeholder={placeholder}
        spellCheck={false}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
    </form>
  );
}
