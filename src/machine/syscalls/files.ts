import { Reg } from '../../isa/registers.ts';
import type { FileMode } from '../host.ts';
import { ask, type Service, type Services, type System } from './service.ts';
import { loadBytes, loadString, storeBytes } from './strings.ts';

const MODES: Record<number, FileMode | undefined> = { 0: 'read', 1: 'write', 9: 'append' };
const STREAMS: Record<number, 'output' | 'error' | undefined> = { 1: 'output', 2: 'error' };
const FIRST_DESCRIPTOR = 3;
const LAST_DESCRIPTOR = 31;
const FAILED = -1;
/** The most that one run writes to files. Past it, a write fails as on a full disk. */
const MAX_WRITTEN_BYTES = 256 << 20;

function refuse(r: Int32Array): void {
  r[Reg.V0] = FAILED;
}

const open: Service = (system, r) => {
  const { files } = system.system;
  const path = loadString(system, r[Reg.A0]);
  const mode = MODES[r[Reg.A1]];
  let descriptor = FIRST_DESCRIPTOR;
  while (files.has(descriptor)) descriptor++;
  const isOpen = [...files.values()].some((file) => file.path === path);
  if (!mode || isOpen || descriptor > LAST_DESCRIPTOR) return refuse(r);
  return ask({ type: 'openFile', path, mode }, (unread) => {
    if (!unread) return refuse(r);
    if (mode !== 'read') system.emit({ type: 'createFile', path, truncate: mode === 'write' });
    files.set(descriptor, { path, mode, unread });
    r[Reg.V0] = descriptor;
  });
};

function deliver(system: System, r: Int32Array, bytes: Uint8Array): void {
  storeBytes(system, r[Reg.A1], bytes);
  r[Reg.V0] = bytes.length;
}

const read: Service = (system, r) => {
  const descriptor = r[Reg.A0];
  const count = r[Reg.A2];
  if (count < 0) return refuse(r);
  if (descriptor === 0) return ask({ type: 'readBytes', count }, (bytes) => deliver(system, r, bytes));
  const file = system.system.files.get(descriptor);
  if (file?.mode !== 'read') return refuse(r);
  deliver(system, r, file.unread.subarray(0, count));
  system.system.files.set(descriptor, { ...file, unread: file.unread.subarray(count) });
};

const write: Service = (system, r) => {
  const stream = STREAMS[r[Reg.A0]];
  const file = system.system.files.get(r[Reg.A0]);
  const path = file?.mode === 'read' ? undefined : file?.path;
  if (r[Reg.A2] < 0 || (!stream && path === undefined)) return refuse(r);
  const bytes = loadBytes(system, r[Reg.A1], r[Reg.A2]);
  if (!stream && system.system.written + bytes.length > MAX_WRITTEN_BYTES) return refuse(r);
  if (!stream) system.system.written += bytes.length;
  if (stream) system.emit({ type: 'writeStream', stream, bytes });
  if (path !== undefined) system.emit({ type: 'appendFile', path, bytes });
  r[Reg.V0] = bytes.length;
};

export const FILE_SERVICES: Services = {
  13: open,
  14: read,
  15: write,
  16: ({ system }, r) => {
    system.files.delete(r[Reg.A0]);
  },
};
