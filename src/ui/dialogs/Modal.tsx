import { type FormEvent, type ReactNode, useEffect, useId, useRef } from 'react';
import controls from '../components/controls.module.css';
import styles from './Modal.module.css';

interface ModalProps {
  title: string;
  /** Escape was pressed. */
  onClose(): void;
  /** Enter, or a submit button, was pressed. */
  onSubmit(): void;
  children: ReactNode;
}

/** A dialog that is open for as long as it is rendered. */
export function Modal({ title, onClose, onSubmit, children }: ModalProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => dialog.current?.showModal(), []);
  function submit(event: FormEvent) {
    event.preventDefault();
    onSubmit();
  }
  return (
    <dialog ref={dialog} className={styles.modal} aria-labelledby={titleId} onClose={onClose}>
      <form onSubmit={submit}>
        <h2 id={titleId}>{title}</h2>
        {children}
      </form>
    </dialog>
  );
}

export function Actions({ children }: { children: ReactNode }) {
  return <div className={styles.actions}>{children}</div>;
}

interface TextFieldProps {
  label: string;
  placeholder?: string;
  value: string;
  onChange(value: string): void;
}

export function TextField({ label, placeholder, value, onChange }: TextFieldProps) {
  return (
    <label className={styles.text}>
      {label}
      <input
        className={controls.input}
        placeholder={placeholder}
        spellCheck={false}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
    </label>
  );
}
