import { create } from 'zustand';

export const useUpdate = create<{ isWaiting: boolean }>(() => ({ isWaiting: false }));

/** Keeps a copy of the whole app. A new version waits until no tab uses the old one, so it never interrupts anything. */
export async function keepOfflineCopy(): Promise<void> {
  const registration = await navigator.serviceWorker?.register('./sw.js');
  const look = () => useUpdate.setState({ isWaiting: Boolean(registration?.waiting && registration.active) });
  registration?.addEventListener('updatefound', () => registration.installing?.addEventListener('statechange', look));
  registration?.installing?.addEventListener('statechange', look);
  look();
}
