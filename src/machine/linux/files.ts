import type { FileMode } from '../host.ts';
import {
  freeDescriptor,
  isWritable,
  openDescriptor,
  readDescriptor,
  writeDescriptor,
} from '../syscalls/descriptors.ts';
import { failure, type System } from '../syscalls/service.ts';
import { loadBytes, loadString, storeBytes } from '../syscalls/strings.ts';
import { askHost, type Call, type Calls, ERROR, fifthArgument, storeWords, wide } from './call.ts';

const OPEN = { accessMode: 3, writeOnly: 1, readAndWrite: 2, append: 8 };
const MODE = { terminal: 0o020620, pipe: 0o010600, file: 0o100644 };
const BLOCK_SIZE = 4096;
const TCGETS = 0x540d;
const LAST_STREAM = 2;
const MAX_BUFFERS = 1024;

interface Buffer {
  address: number;
  length: number;
}

function open(machine: System, pathAddress: number, flags: number) {
  const access = flags & OPEN.accessMode;
  if (access === OPEN.readAndWrite) {
    throw failure(machine.registers.words, { problem: 'unsupported', name: 'open for both reading and writing' });
  }
  const writing: FileMode = flags & OPEN.append ? 'append' : 'write';
  const file = {
    path: loadString(machine, pathAddress),
    mode: access === OPEN.writeOnly ? writing : ('read' as const),
  };
  if (freeDescriptor(machine) === undefined) return ERROR.tooManyFiles;
  return askHost(
    machine,
    { type: 'openFile', ...file },
    (contents) => openDescriptor(machine, file, contents) ?? ERROR.noSuchFile,
  );
}

function read(machine: System, descriptor: number, buffers: Buffer[]) {
  const count = buffers.reduce((sum, { length }) => sum + length, 0);
  function deliver(bytes: Uint8Array): number {
    let done = 0;
    for (const { address, length } of buffers) {
      storeBytes(machine, address, bytes.subarray(done, done + length));
      done += length;
    }
    return bytes.length;
  }
  if (descriptor === 0) return askHost(machine, { type: 'readBytes', count }, deliver);
  return readDescriptor(machine, descriptor, count, deliver) ?? ERROR.badDescriptor;
}

function write(machine: System, descriptor: number, buffers: Buffer[]): number {
  if (!isWritable(machine, descriptor)) return ERROR.badDescriptor;
  let written = 0;
  for (const { address, length } of buffers) {
    if (!writeDescriptor(machine, descriptor, loadBytes(machine, address, length))) return written || ERROR.noSpace;
    written += length;
  }
  return written;
}

function withBuffers(transfer: typeof read): Call {
  return (machine, [descriptor, list, count]) => {
    if (count > MAX_BUFFERS) return ERROR.invalid;
    const word = (index: number) => machine.memory.load(list + 4 * index, 4);
    const buffers = Array.from({ length: count }, (_, index) => ({
      address: word(2 * index),
      length: word(2 * index + 1),
    }));
    return transfer(machine, descriptor, buffers);
  };
}

/** A file that is being written can only be asked where it is. */
function seek({ system, registers }: System, descriptor: number, offset: number, whence: number): number {
  const file = system.files.get(descriptor);
  if (!file) return descriptor <= LAST_STREAM ? ERROR.cannotSeek : ERROR.badDescriptor;
  const position = offset + [0, file.position, file.mode === 'read' ? file.contents.length : file.position][whence];
  if (!(position >= 0)) return ERROR.invalid;
  if (file.mode !== 'read' && position !== file.position) {
    throw failure(registers.words, { problem: 'unsupported', name: 'lseek in a file that is being written' });
  }
  system.files.set(descriptor, { ...file, position });
  return position;
}

/** A C library asks so as to choose its buffering: by line for a terminal, and else by block. */
function status(machine: System, descriptor: number, store: (mode: number, size: number) => number) {
  const file = machine.system.files.get(descriptor);
  if (file) return store(MODE.file, file.mode === 'read' ? file.contents.length : file.position);
  if (descriptor > LAST_STREAM) return ERROR.badDescriptor;
  return askHost(machine, { type: 'isTerminal', descriptor }, (isTerminal) =>
    store(isTerminal ? MODE.terminal : MODE.pipe, 0),
  );
}

/** A structure of so many bytes, all zero but for the words at these offsets. */
function storeFields(machine: System, address: number, size: number, fields: Record<number, number[]>): 0 {
  storeWords(machine, address, Array(size / 4).fill(0));
  for (const [offset, words] of Object.entries(fields)) storeWords(machine, address + Number(offset), words);
  return 0;
}

export const FILE_CALLS: Calls = {
  open: (machine, [path, flags]) => open(machine, path, flags),
  openat: (machine, [, path, flags]) => open(machine, path, flags),
  creat: (machine, [path]) => open(machine, path, OPEN.writeOnly),
  close: ({ system }, [descriptor]) =>
    system.files.delete(descriptor) || descriptor <= LAST_STREAM ? 0 : ERROR.badDescriptor,
  read: (machine, [descriptor, address, length]) => read(machine, descriptor, [{ address, length }]),
  write: (machine, [descriptor, address, length]) => write(machine, descriptor, [{ address, length }]),
  readv: withBuffers(read),
  writev: withBuffers(write),
  lseek: (machine, [descriptor, offset, whence]) => seek(machine, descriptor, offset | 0, whence),
  _llseek(machine, [descriptor, high, low, result]) {
    const position = seek(machine, descriptor, (high | 0) * 2 ** 32 + low, fifthArgument(machine));
    return position < 0 ? position : storeWords(machine, result, wide(machine, position));
  },
  fstat64: (machine, [descriptor, address]) =>
    status(machine, descriptor, (mode, size) =>
      storeFields(machine, address, 104, { 24: [mode], 56: wide(machine, size), 88: [BLOCK_SIZE] }),
    ),
  statx(machine, [descriptor, path]) {
    if (loadString(machine, path) !== '') {
      throw failure(machine.registers.words, { problem: 'unsupported', name: 'statx of a path' });
    }
    const address = fifthArgument(machine);
    return status(machine, descriptor, (mode, size) => {
      storeFields(machine, address, 256, { 0: [0x7ff, BLOCK_SIZE], 40: wide(machine, size) });
      machine.memory.store(address + 28, 2, mode);
      return 0;
    });
  },
  ioctl(machine, [descriptor, request]) {
    if (request !== TCGETS || descriptor > LAST_STREAM) return ERROR.notATerminal;
    return askHost(machine, { type: 'isTerminal', descriptor }, (isTerminal) => (isTerminal ? 0 : ERROR.notATerminal));
  },
  readlink: () => ERROR.noSuchFile,
  readlinkat: () => ERROR.noSuchFile,
};
