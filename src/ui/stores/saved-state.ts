import * as z from 'zod/mini';
import { IS_EMBEDDED } from './embedding.ts';

interface SavedState<T> {
  /** `undefined` if nothing is saved, or if it is damaged or of another format version. */
  read(): T | undefined;
  /** The browser may refuse, which costs only a preference. */
  write(state: T | undefined): void;
}

/** A small value that outlasts a visit or, in `sessionStorage`, the reloads of one tab. */
export function savedState<T>(
  name: string,
  version: number,
  schema: z.ZodMiniType<T>,
  place: 'localStorage' | 'sessionStorage' = 'localStorage',
): SavedState<T> {
  const key = `phobos.${name}`;
  const envelope = z.object({ version: z.literal(version), state: z.unknown() });
  return {
    read: () => ifAllowed(() => schema.parse(envelope.parse(JSON.parse(window[place].getItem(key) ?? '')).state)),
    write: (state) => ifAllowed(() => window[place].setItem(key, JSON.stringify({ version, state }))),
  };
}

/** Nothing where storage is switched off, full, or not to be used. */
export function ifAllowed<Result>(access: () => Result): Result | undefined {
  try {
    return IS_EMBEDDED ? undefined : access();
  } catch {
    return undefined;
  }
}
