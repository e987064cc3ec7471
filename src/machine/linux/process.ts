import { segmentAt } from '../../isa/memory-layout.ts';
import { Slot } from '../cpu/register-file.ts';
import type { System } from '../syscalls/service.ts';
import { storeBytes } from '../syscalls/strings.ts';
import { askHost, type Call, type Calls, ERROR, storeWords, wide } from './call.ts';

const PROCESS_ID = 100;
const USER_ID = 1000;
const RLIMIT_STACK = 3;
const UNLIMITED = 0x7fffffff;
const CLOCK = { processTime: 2, threadTime: 3 };
const UNAME_FIELD_BYTES = 65;
const UNAME = ['Linux', 'phobos', '6.1.0', '#1', 'mips', ''];
const MAX_RANDOM_BYTES = 256;

function segmentBytes({ program: { layout } }: System, address: number): number {
  const { start = 0, end = 0 } = segmentAt(layout, address) ?? {};
  return end - start;
}

const exit: Call = (machine, [code]) => {
  machine.exit(code & 0xff);
  return 0;
};

/** No handler is ever called, so any signal ends the run. */
function kill(machine: System, signal: number): number {
  if (signal !== 0) machine.fail({ code: 'signal', signal });
  return 0;
}

/** The process's own time is counted in cycles. */
function readingClock(seconds: (machine: System, value: number) => number[]): Call {
  return (machine, [clock, address]) => {
    const store = (milliseconds: number) =>
      storeWords(
        machine,
        address,
        [Math.floor(milliseconds / 1000), Math.floor((milliseconds % 1000) * 1e6)].flatMap((part) =>
          seconds(machine, part),
        ),
      );
    const isOwnTime = clock === CLOCK.processTime || clock === CLOCK.threadTime;
    if (isOwnTime) return store((1000 * machine.clock.cycles) / machine.program.settings.clockRate);
    return askHost(machine, { type: 'time' }, store);
  };
}

/** `address` has seconds and nanoseconds, of `size` bytes each. */
function sleep(machine: System, address: number, size: 4 | 8) {
  const lowWord = size === 8 && machine.memory.byteFlip ? 4 : 0;
  const [seconds, nanoseconds] = [0, size].map((offset) => machine.memory.load(address + offset + lowWord, 4));
  return askHost(machine, { type: 'sleep', milliseconds: 1000 * seconds + nanoseconds / 1e6 }, () => 0);
}

const giving = (result: number, names: string): Calls =>
  Object.fromEntries(names.split(' ').map((name) => [name, () => result]));

export const PROCESS_CALLS: Calls = {
  exit,
  exit_group: exit,
  kill: (machine, [, signal]) => kill(machine, signal),
  tkill: (machine, [, signal]) => kill(machine, signal),
  tgkill: (machine, [, , signal]) => kill(machine, signal),
  set_thread_area({ registers }, [address]) {
    registers.words[Slot.ThreadPointer] = address;
    return 0;
  },
  ...giving(PROCESS_ID, 'getpid gettid set_tid_address'),
  ...giving(USER_ID, 'getuid geteuid getgid getegid'),
  ...giving(0, 'set_robust_list rt_sigaction rt_sigprocmask futex sched_yield'),
  // A C library tries these, and does without them.
  ...giving(ERROR.notImplemented, 'rseq prlimit64'),
  getrlimit(machine, [resource, address]) {
    const limit = resource === RLIMIT_STACK ? segmentBytes(machine, machine.program.layout.stackPointer) : UNLIMITED;
    return storeWords(machine, address, [limit, limit]);
  },
  sysinfo(machine, [address]) {
    const bytes = segmentBytes(machine, machine.program.layout.heapBase);
    const [uptimeAndLoads, unused, unit] = [[0, 0, 0, 0], Array(7).fill(0), 1];
    return storeWords(machine, address, [...uptimeAndLoads, bytes, bytes, ...unused, unit]);
  },
  uname(machine, [address]) {
    storeBytes(
      machine,
      address,
      new TextEncoder().encode(UNAME.map((text) => text.padEnd(UNAME_FIELD_BYTES, '\0')).join('')),
    );
    return 0;
  },
  getrandom: (machine, [address, wanted]) =>
    askHost(machine, { type: 'seed' }, (seed) => {
      let state = seed | 0;
      const bytes = Uint8Array.from({ length: Math.min(wanted, MAX_RANDOM_BYTES) }, () => {
        state = Math.imul(state, 1664525) + 1013904223;
        return state >>> 24;
      });
      storeBytes(machine, address, bytes);
      return bytes.length;
    }),
  time: (machine, [address]) =>
    askHost(machine, { type: 'time' }, (milliseconds) => {
      const seconds = Math.floor(milliseconds / 1000);
      if (address !== 0) storeWords(machine, address, [seconds]);
      return seconds;
    }),
  gettimeofday: (machine, [address]) =>
    askHost(machine, { type: 'time' }, (now) =>
      address === 0 ? 0 : storeWords(machine, address, [Math.floor(now / 1000), (now % 1000) * 1000]),
    ),
  clock_gettime: readingClock((_, value) => [value]),
  clock_gettime64: readingClock(wide),
  nanosleep: (machine, [address]) => sleep(machine, address, 4),
  clock_nanosleep: (machine, [, , address]) => sleep(machine, address, 4),
  clock_nanosleep_time64: (machine, [, , address]) => sleep(machine, address, 8),
};
