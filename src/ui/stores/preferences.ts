import * as z from 'zod/mini';
import { create } from 'zustand';
import { type BhtSettings, DEFAULT_BHT } from '../../analysis/bht-types.ts';
import { savedState } from './saved-state.ts';

export type Theme = 'light' | 'dark';

interface Preferences {
  /** The theme on show: the system's, until one is chosen. */
  theme: Theme;
  chosenTheme: Theme | null;
  /** Instructions a second; `null` is full speed, where every visit starts. */
  speed: number | null;
  bht: BhtSettings;
}

const storage = savedState(
  'preferences',
  1,
  z.object({
    chosenTheme: z.nullable(z.enum(['light', 'dark'])),
    bht: z.object({ entries: z.number(), history: z.number(), initial: z.enum(['taken', 'not-taken']) }),
  }),
);

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (systemIsDark.matches ? 'dark' : 'light');

export const usePreferences = create<Preferences>(() => {
  const { chosenTheme, bht } = storage.read() ?? { chosenTheme: null, bht: DEFAULT_BHT };
  return { theme: chosenTheme ?? systemTheme(), chosenTheme, speed: null, bht };
});

function showTheme({ theme }: Preferences): void {
  document.documentElement.dataset.theme = theme;
}

// This is the first listener, so any later one already finds the new theme's tokens on the root.
usePreferences.subscribe(showTheme);
showTheme(usePreferences.getState());
usePreferences.subscribe(({ chosenTheme, bht }) => storage.write({ chosenTheme, bht }));

systemIsDark.addEventListener('change', () => {
  usePreferences.setState(({ chosenTheme }) => ({ theme: chosenTheme ?? systemTheme() }));
});

export function chooseTheme(theme: Theme): void {
  usePreferences.setState({ theme, chosenTheme: theme });
}

export function setSpeed(speed: number | null): void {
  usePreferences.setState({ speed });
}

/** The worker starts an empty table with the new settings. */
export function setBhtSettings(changes: Partial<BhtSettings>): void {
  usePreferences.setState(({ bht }) => ({ bht: { ...bht, ...changes } }));
}
