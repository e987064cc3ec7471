import { useSyncExternalStore } from 'react';

const measure = () => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);

let rem: number | undefined;

function subscribe(onChange: () => void): () => void {
  const update = () => {
    rem = measure();
    onChange();
  };
  addEventListener('resize', update);
  return () => removeEventListener('resize', update);
}

/** One rem in pixels, for what CSS cannot size. It grows with the window. */
export function useRem(): number {
  return useSyncExternalStore(subscribe, () => (rem ??= measure()));
}
