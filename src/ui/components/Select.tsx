import { useId } from 'react';
import styles from './controls.module.css';

interface SelectProps<Value> {
  label: string;
  /** Leaves the label to screen readers and the tooltip. */
  hideLabel?: boolean;
  value: Value;
  options: readonly { value: Value; label: string }[];
  onChange(value: NoInfer<Value>): void;
}

export function Select<Value extends string | number>(props: SelectProps<Value>) {
  const { label, hideLabel, value, options, onChange } = props;
  const id = useId();
  return (
    <span className={styles.field}>
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : undefined}>
        {label}
      </label>
      <select
        id={id}
        className={styles.select}
        title={hideLabel ? label : undefined}
        value={value}
        onChange={(event) => onChange(options[event.target.selectedIndex].value)}
      >
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    </span>
  );
}

/** The usual numbers, and the current one if it came from elsewhere. */
export function optionsAround(current: number, usual: readonly number[], labelOf: (value: number) => string = String) {
  const values = [...new Set([...usual, current])].sort((one, other) => one - other);
  return values.map((value) => ({ value, label: labelOf(value) }));
}
