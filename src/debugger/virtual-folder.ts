import type { Effect, FileMode } from '../machine/host.ts';
import { CommandError } from './commands.ts';
import { MAX_DATA_FILE_BYTES } from './host.ts';

export const MAX_FOLDER_FILES = 1000;

/** Bytes with room to grow, since programs write a few at a time. */
interface StoredFile {
  buffer: Uint8Array;
  size: number;
}

/** The folder is flat, so that the path in a handout, such as `C:\labs\in.txt`, finds the uploaded `in.txt`. */
const nameOf = (path: string) => path.split(/[\\/]/).at(-1) ?? '';

/** Files in memory, for the file syscalls. */
export class VirtualFolder {
  /** Goes up with every change. */
  edition = 0;
  private readonly files = new Map<string, StoredFile>();

  list(): { name: string; size: number }[] {
    const files = [...this.files].map(([name, { size }]) => ({ name, size }));
    return files.sort((left, right) => left.name.localeCompare(right.name));
  }

  put(path: string, bytes: Uint8Array): void {
    if (bytes.length > MAX_DATA_FILE_BYTES) {
      throw new CommandError(`${path} is larger than the limit of ${MAX_DATA_FILE_BYTES >> 20} MB.`);
    }
    if (!this.hasRoomFor(path)) throw new CommandError(`The folder holds at most ${MAX_FOLDER_FILES} named files.`);
    this.files.set(nameOf(path), { buffer: bytes.slice(), size: bytes.length });
    this.edition++;
  }

  get(path: string): Uint8Array {
    const bytes = this.open(path, 'read');
    if (!bytes) throw new CommandError(`The folder has no file ${path}.`);
    return bytes;
  }

  remove(path: string): void {
    if (this.files.delete(nameOf(path))) this.edition++;
  }

  open(path: string, mode: FileMode): Uint8Array | null {
    if (mode !== 'read') return this.hasRoomFor(path) ? new Uint8Array(0) : null;
    const file = this.files.get(nameOf(path));
    return file ? file.buffer.slice(0, file.size) : null;
  }

  perform(effect: Effect): void {
    if (effect.type !== 'createFile' && effect.type !== 'appendFile') return;
    const name = nameOf(effect.path);
    const file = this.files.get(name) ?? { buffer: new Uint8Array(0), size: 0 };
    if (effect.type === 'appendFile') append(file, effect.bytes);
    else if (effect.truncate) file.size = 0;
    this.files.set(name, file);
    this.edition++;
  }

  private hasRoomFor(path: string): boolean {
    return nameOf(path) !== '' && (this.files.has(nameOf(path)) || this.files.size < MAX_FOLDER_FILES);
  }
}

function append(file: StoredFile, bytes: Uint8Array): void {
  const size = file.size + bytes.length;
  if (size > file.buffer.length) {
    const grown = new Uint8Array(Math.max(size, 2 * file.size));
    grown.set(file.buffer.subarray(0, file.size));
    file.buffer = grown;
  }
  file.buffer.set(bytes, file.size);
  file.size = size;
}
