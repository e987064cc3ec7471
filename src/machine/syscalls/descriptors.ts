// Open files, as the services of both MARS and Linux use them.
import type { OpenFile, System } from './service.ts';

const STREAMS: Record<number, 'output' | 'error' | undefined> = { 1: 'output', 2: 'error' };
const FIRST_DESCRIPTOR = 3;
const LAST_DESCRIPTOR = 31;
/** The most that one run writes to files. Past it, a write fails as on a full disk. */
const MAX_WRITTEN_BYTES = 256 << 20;

export function freeDescriptor({ system }: System): number | undefined {
  let descriptor = FIRST_DESCRIPTOR;
  while (system.files.has(descriptor)) descriptor++;
  return descriptor > LAST_DESCRIPTOR ? undefined : descriptor;
}

/** `contents` is the host's answer. Nothing, if the file cannot be opened. */
export function openDescriptor(
  machine: System,
  { path, mode }: Pick<OpenFile, 'path' | 'mode'>,
  contents: Uint8Array | null,
): number | undefined {
  const descriptor = freeDescriptor(machine);
  if (!contents || descriptor === undefined) return undefined;
  if (mode !== 'read') machine.emit({ type: 'createFile', path, truncate: mode === 'write' });
  machine.system.files.set(descriptor, { path, mode, contents, position: 0 });
  return descriptor;
}

/** Returns how many bytes it gave to `deliver`, or nothing if the file is not open for reading. */
export function readDescriptor(
  { system }: System,
  descriptor: number,
  count: number,
  deliver: (bytes: Uint8Array) => void,
): number | undefined {
  const file = system.files.get(descriptor);
  if (file?.mode !== 'read') return undefined;
  const bytes = file.contents.subarray(file.position, file.position + count);
  deliver(bytes);
  system.files.set(descriptor, { ...file, position: file.position + bytes.length });
  return bytes.length;
}

export function isWritable({ system }: System, descriptor: number): boolean {
  return descriptor in STREAMS || (system.files.get(descriptor)?.mode ?? 'read') !== 'read';
}

/** For a descriptor that is writable. Returns whether there was room. */
export function writeDescriptor(machine: System, descriptor: number, bytes: Uint8Array): boolean {
  const { system } = machine;
  const stream = STREAMS[descriptor];
  const file = system.files.get(descriptor);
  if (stream) machine.emit({ type: 'writeStream', stream, bytes });
  if (!file) return true;
  if (system.written + bytes.length > MAX_WRITTEN_BYTES) return false;
  system.written += bytes.length;
  system.files.set(descriptor, { ...file, position: file.position + bytes.length });
  machine.emit({ type: 'appendFile', path: file.path, bytes });
  return true;
}
