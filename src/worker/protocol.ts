import type { Command } from '../debugger/commands.ts';
import type { Frame, Subscription } from '../debugger/frame.ts';
import type { Note } from '../machine/host.ts';

export type PageMessage =
  /** Carried out in order, with nothing in between. A refused command ends the batch. */
  | { type: 'commands'; id: number; commands: Command[] }
  /** Adds or replaces the subscription of that name; `null` removes it. */
  | { type: 'subscribe'; name: string; subscription: Subscription | null }
  /** The page has drawn the last frame. The worker sends no other until then, so frames never queue up. */
  | { type: 'frameShown' };

export type WorkerMessage =
  | { type: 'answers'; id: number; answers: unknown[] }
  | { type: 'refused'; id: number; message: string }
  | { type: 'frame'; frame: Frame }
  /** Sent at once, since music cannot wait for a frame. */
  | { type: 'note'; note: Note };
