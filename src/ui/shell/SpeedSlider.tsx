import { useId } from 'react';
import { setSpeed, usePreferences } from '../stores/preferences.ts';
import styles from './Toolbar.module.css';

/** About what MARS manages with a tool connected, for which games that count in a loop are tuned. */
const LIKE_MARS = 1_000_000;
/** Instructions a second; `null` is full speed. */
const SPEEDS = [1, 2, 3, 5, 10, 20, 30, 60, 100, 300, 1000, 10_000, 100_000, LIKE_MARS, null];

export function SpeedSlider() {
  const speed = usePreferences((preferences) => preferences.speed);
  const id = useId();
  const count = speed?.toLocaleString('en');
  const name = speed === LIKE_MARS ? 'Like MARS' : undefined;
  return (
    <div className={styles.speed}>
      <label htmlFor={id}>Speed</label>
      <input
        id={id}
        type="range"
        aria-label="Speed"
        min={0}
        max={SPEEDS.length - 1}
        value={SPEEDS.indexOf(speed)}
        aria-valuetext={name ?? (count ? `${count} a second` : 'Full speed')}
        title="Instructions a second"
        onChange={(event) => setSpeed(SPEEDS[event.target.valueAsNumber])}
      />
      <span aria-hidden>{name ?? (count ? `${count} / s` : 'Full')}</span>
    </div>
  );
}
