import { create } from 'zustand';

/** What the status bar offers to take back. */
export interface UndoOffer {
  text: string;
  undo(): unknown;
}

export const useUndo = create<{ offer: UndoOffer | undefined }>(() => ({ offer: undefined }));

export const dismissUndo = () => useUndo.setState({ offer: undefined });

/** Returns what withdraws this offer, if it is still the latest. */
export function offerUndo(offer: UndoOffer): () => void {
  useUndo.setState({ offer });
  return () => useUndo.getState().offer === offer && dismissUndo();
}
