import * as z from 'zod/mini';

interface SavedState<T> {
  /** `undefined` if nothing is saved, or if it is damaged or of another format version. */
  read(): T | undefined;
  /** `false` if the browser refuses, because its storage is full or switched off. */
  write(state: T): boolean;
}

/** A value in `localStorage`, which writes at once, so that even the last key press survives a reload. */
export function savedState<T>(name: string, version: number, schema: z.ZodMiniType<T>): SavedState<T> {
  const key = `phobos.${name}`;
  const envelope = z.object({ version: z.literal(version), state: z.unknown() });
  return {
    read() {
      try {
        return schema.parse(envelope.parse(JSON.parse(localStorage.getItem(key) ?? '')).state);
      } catch {
        return undefined;
      }
    },
    write(state) {
      try {
        localStorage.setItem(key, JSON.stringify({ version, state }));
        return true;
      } catch {
        return false;
      }
    },
  };
}
