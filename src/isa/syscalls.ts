import { Reg } from './registers.ts';

const SERVICES: [number: number, name: string, help: string][] = [
  [1, 'print integer', 'Print $a0 in signed decimal'],
  [2, 'print float', 'Print the float in $f12'],
  [3, 'print double', 'Print the double in $f12 and $f13'],
  [4, 'print string', 'Print the zero-terminated string at $a0'],
  [5, 'read integer', 'Read a line with a decimal integer into $v0'],
  [6, 'read float', 'Read a line with a number into $f0'],
  [7, 'read double', 'Read a line with a number into $f0 and $f1'],
  [8, 'read string', 'Read a line into the buffer at $a0, which has room for $a1 bytes'],
  [9, 'allocate', 'Take $a0 bytes from the heap; $v0 = their address'],
  [10, 'exit', 'End the program with exit code 0'],
  [11, 'print character', 'Print the low byte of $a0'],
  [12, 'read character', 'Read one character into $v0'],
  [13, 'open file', 'Open the path at $a0 to read ($a1 = 0), write (1) or append (9); $v0 = the descriptor or -1'],
  [14, 'read file', 'Read up to $a2 bytes from descriptor $a0 to $a1; $v0 = the count, 0 at the end, or -1'],
  [15, 'write file', 'Write $a2 bytes at $a1 to descriptor $a0; $v0 = the count or -1'],
  [16, 'close file', 'Close descriptor $a0'],
  [17, 'exit with code', 'End the program with exit code $a0'],
  [30, 'time', 'Milliseconds since 1970: the low word in $a0, the high word in $a1'],
  [31, 'play note', 'Start pitch $a0 for $a1 milliseconds on instrument $a2 at volume $a3'],
  [32, 'sleep', 'Wait for $a0 milliseconds'],
  [33, 'play note and wait', 'Play pitch $a0 for $a1 milliseconds on instrument $a2 at volume $a3, and wait'],
  [34, 'print hex', 'Print $a0 as 0x and eight hex digits'],
  [35, 'print binary', 'Print $a0 as 32 binary digits'],
  [36, 'print unsigned', 'Print $a0 in unsigned decimal'],
  [40, 'seed', 'Seed random generator $a0 with $a1'],
  [41, 'random integer', '$a0 = any integer, from generator $a0'],
  [42, 'random integer in range', '$a0 = an integer from 0 to $a1 - 1, from generator $a0'],
  [43, 'random float', '$f0 = a float from 0 up to 1, from generator $a0'],
  [44, 'random double', '$f0 = a double from 0 up to 1, from generator $a0'],
  [50, 'confirm dialog', 'Ask the question at $a0; $a0 = 0 for yes, 1 for no, 2 for cancel'],
  [51, 'integer dialog', 'Ask with the message at $a0; $a0 = the integer, $a1 = 0 if there is one'],
  [52, 'float dialog', 'Ask with the message at $a0; $f0 = the float, $a1 = 0 if there is one'],
  [53, 'double dialog', 'Ask with the message at $a0; $f0 = the double, $a1 = 0 if there is one'],
  [54, 'string dialog', 'Ask with the message at $a0, into the $a2 bytes at $a1; $a1 = 0 if it went well'],
  [55, 'message dialog', 'Show the message at $a0 as an error ($a1 = 0), note (1), warning (2) or question (3)'],
  [56, 'message dialog with integer', 'Show the message at $a0, then the integer $a1'],
  [57, 'message dialog with float', 'Show the message at $a0, then the float in $f12'],
  [58, 'message dialog with double', 'Show the message at $a0, then the double in $f12'],
  [59, 'message dialog with string', 'Show the message at $a0, then the string at $a1'],
];

/** The system services, by the number that goes in `$v0`. */
export const SYSCALL_HELP = SERVICES.map(([number, name, help]) => ({ number, name, help }));

const [V0, A0, A1, A2, A3, F0, F12] = [Reg.V0, Reg.A0, Reg.A1, Reg.A2, Reg.A3, Reg.F0, Reg.F12];

/** A random generator's number is left out: programs rarely set it, and any value does. */
const REGISTER_USE: [services: number[], reads: number[], writes: number[]][] = [
  [[1, 4, 11, 16, 17, 32, 34, 35, 36], [A0], []],
  [[2], [F12], []],
  [[3], [F12, F12 + 1], []],
  [[5, 12], [], [V0]],
  [[6, 43], [], [F0]],
  [[7, 44], [], [F0, F0 + 1]],
  [[8, 55, 56, 59], [A0, A1], []],
  [[9], [A0], [V0]],
  [[13], [A0, A1], [V0]],
  [[14, 15], [A0, A1, A2], [V0]],
  [[30], [], [A0, A1]],
  [[31, 33], [A0, A1, A2, A3], []],
  [[40], [A1], []],
  [[41], [], [A0]],
  [[42], [A1], [A0]],
  [[50], [A0], [A0]],
  [[51], [A0], [A0, A1]],
  [[52], [A0], [F0, A1]],
  [[53], [A0], [F0, F0 + 1, A1]],
  [[54], [A0, A1, A2], [A1]],
  [[57], [A0, F12], []],
  [[58], [A0, F12, F12 + 1], []],
];

const USE_BY_SERVICE = new Map(
  REGISTER_USE.flatMap(([services, reads, writes]) =>
    services.map((service) => [service, { reads: [V0, ...reads], writes }] as const),
  ),
);

export const FIRST_LINUX_CALL = 4000;
const LINUX_USE = { reads: [V0], writes: [V0, A3] };

/** The slots that a `syscall` reads and writes, given `$v0`. */
export function syscallRegisters(service: number): { reads: readonly number[]; writes: readonly number[] } {
  return USE_BY_SERVICE.get(service) ?? (service >= FIRST_LINUX_CALL ? LINUX_USE : { reads: [V0], writes: [] });
}
