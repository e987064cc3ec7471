import { type FormEvent, type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { Button } from '../components/Button.tsx';
import controls from '../components/controls.module.css';
import styles from './Modal.module.css';

interface ModalProps {
  title: string;
  /** Escape was pressed. */
  onClose(): void;
  /** Enter, or a submit button, was pressed. */
  onSubmit(): void;
  isWide?: boolean;
  children: ReactNode;
}

/** A dialog that is open for as long as it is rendered. */
export function Modal({ title, onClose, onSubmit, isWide, children }: ModalProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>('input, textarea, select, button')?.focus();
    // A browser gives the focus back only when a dialog is closed, and not when it is taken away.
    return () => {
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  }, []);
  function submit(event: FormEvent) {
    event.preventDefault();
    onSubmit();
  }
  return (
    <dialog ref={dialog} className={styles.modal} data-wide={isWide} aria-labelledby={titleId} onClose={onClose}>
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

interface FormDialogProps extends ModalProps {
  /** The text of the button that submits. */
  verb: string;
}

/** Closes after `onSubmit`. If that throws, it stays open and shows the message. */
export function FormDialog({ verb, onSubmit, children, ...modal }: FormDialogProps) {
  const [problem, setProblem] = useState<string>();
  function submit() {
    try {
      onSubmit();
      modal.onClose();
    } catch (error) {
      setProblem((error as Error).message);
    }
  }
  return (
    <Modal {...modal} onSubmit={submit}>
      {children}
      {problem && <p role="alert">{problem}</p>}
      <Actions>
        <Button onClick={modal.onClose}>Cancel</Button>
        <Button type="submit" variant="primary">
          {verb}
        </Button>
      </Actions>
    </Modal>
  );
}

/** Two fields side by side. */
export function Pair({ children }: { children: ReactNode }) {
  return <div className={styles.pair}>{children}</div>;
}

interface TextFieldProps {
  label: string;
  placeholder?: string;
  /** Makes it a field of several lines. */
  rows?: number;
  value: string;
  onChange(value: string): void;
}

export function TextField({ label, rows, onChange, ...rest }: TextFieldProps) {
  const id = useId();
  const Field = rows ? 'textarea' : 'input';
  return (
    <div className={styles.text}>
      <label htmlFor={id}>{label}</label>
      <Field
        {...rest}
        id={id}
        rows={rows}
        className={controls.input}
        spellCheck={false}
        onChange={({ target }) => onChange(target.value)}
      />
    </div>
  );
}
