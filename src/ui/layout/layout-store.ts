import * as z from 'zod/mini';
import { create } from 'zustand';
import { usePreferences } from '../stores/preferences.ts';
import { savedState } from '../stores/saved-state.ts';
import { ARRANGEMENTS, type Arrangement, type LayoutName } from './arrangement.ts';
import { readArrangement } from './arrangement-format.ts';

const storage = savedState('layout', 1, z.unknown());

interface LayoutState {
  /** As it is on a wide screen, with what the user has changed since. */
  arrangement: Arrangement;
  /** Goes up when the workspace is to take on `arrangement`. */
  edition: number;
}

export const useLayout = create<LayoutState>(() => ({
  arrangement: readArrangement(storage.read()) ?? ARRANGEMENTS.Write,
  edition: 0,
}));

useLayout.subscribe(({ arrangement }) => usePreferences.getState().isPresenting || storage.write(arrangement));

export function arrange(arrangement: Arrangement): void {
  useLayout.setState(({ edition }) => ({ arrangement, edition: edition + 1 }));
}

export const chooseLayout = (name: LayoutName) => arrange(ARRANGEMENTS[name]);
