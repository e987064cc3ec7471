// Syscalls that get the wrong service, length or file.

import { decodeLatin1 } from '../../formats/text.ts';
import { briefNumber } from '../../isa/hex.ts';
import { Op } from '../../isa/op.ts';
import { Reg, registerName } from '../../isa/registers.ts';
import type { Maker } from '../checks/makers.ts';
import type { Moment } from '../checks/warning.ts';
import { changeDirective } from './fixes.ts';
import { EXIT, PRINT_INTEGER, type Report, type RunMistake } from './rule.ts';

const MAX_NAME_LENGTH = 200;
const READ_INTEGER = 'li $v0, 5 / syscall / move $a0, $v0';

const resultAsService: RunMistake = {
  id: 'result-as-service',
  check: 'syscall-use',
  isFatal: true,
  title: 'A result taken for a service',
  explanation:
    '$v0 tells syscall what to do, and it is also where syscalls and functions leave their results. After either, put the number of the next service into $v0 again.',
  example: `${READ_INTEGER} / syscall`,
  lookAlike: `${READ_INTEGER} / ${PRINT_INTEGER}`,
  watch({ context, makers, calls }) {
    let lastSyscall = -1;
    /** The latest function to return with a value of its own in `$v0`, and when it wrote that. */
    const returned = { entry: 0, step: Number.NEGATIVE_INFINITY };
    const report = (maker: Maker | undefined, what: string): Report => ({
      message: `$v0 ${what}, which syscall takes for the number of a service.`,
      advice: 'Set $v0 first, as with li $v0, 1 to print an integer.',
      cause: maker,
      because: '$v0 got that value',
    });
    return {
      when: ({ decoded }) => decoded.instruction.op === Op.Jr && decoded.a === Reg.Ra,
      before() {
        const { current } = calls;
        const step = context.writtenAt(Reg.V0);
        if (!current || step < current.enteredAt || step < lastSyscall) return undefined;
        returned.entry = current.target;
        returned.step = step;
        return undefined;
      },
      syscall(service) {
        lastSyscall = context.now.step;
        const maker = makers.of(Reg.V0);
        if (returned.step === context.writtenAt(Reg.V0))
          return report(maker, `still holds ${service}, the result of ${context.functions.nameOf(returned.entry)}`);
        // A menu may use the number that was typed, but then moves it back into $v0.
        const isLeftOver =
          maker?.facts.decoded.instruction.op === Op.Syscall && context.writerOf(Reg.V0)?.step === maker.step;
        return isLeftOver && report(maker, `still holds ${service}, the result of syscall ${maker.address}`);
      },
      fault(fault) {
        const maker = makers.of(Reg.V0);
        const isWrittenOut = maker?.facts.decoded.reads.every((slot) => slot === Reg.Zero);
        if (fault.code !== 'syscall' || fault.problem !== 'unknown-service' || isWrittenOut) return undefined;
        return report(maker, maker ? `holds the result ${fault.service}` : 'was never set and holds 0');
      },
    };
  },
};

const reading = (length: number) =>
  `.data / name: .space 8 / .text / la $a0, name / li $a1, ${length} / li $v0, 8 / syscall`;
/** The registers with the buffer and its length. */
const BUFFERS: Record<number, [number, number] | undefined> = {
  8: [Reg.A0, Reg.A1],
  14: [Reg.A1, Reg.A2],
  15: [Reg.A1, Reg.A2],
  54: [Reg.A1, Reg.A2],
};

const shortBuffer: RunMistake = {
  id: 'buffer-too-short',
  check: 'syscall-use',
  title: 'A buffer shorter than its stated length',
  explanation:
    'A syscall cannot see how much room a label has. It trusts the length that you give, so longer input overwrites the data that follows. For a string, the length counts the zero byte at its end too.',
  example: reading(80),
  lookAlike: reading(8),
  watch: ({ context: { r, variables, sourceMap }, bounds }) => ({
    syscall(service) {
      const [pointer, count] = BUFFERS[service] ?? [];
      const label = pointer && bounds.labelOf(pointer);
      if (!label || !count || label.size === 0) return undefined;
      const end = label.address + label.size;
      const room = end - (r[pointer] >>> 0);
      if (r[count] <= room || room <= 0 || bounds.continuesInto(label, end)) return undefined;
      const next = variables.symbolAt(end)?.name ?? 'what follows it';
      const bytes = room === 1 ? '1 byte' : `${room} bytes`;
      const harm = service === 15 ? `So it also writes out ${next}.` : `Longer input overwrites ${next}.`;
      const larger = `.space ${label.size - room + r[count]}`;
      const isSpace = service !== 15 && label.runs?.length === 1 && label.runs[0].type === 'space';
      return {
        message: `Syscall ${service} is given a length of ${r[count]}, but ${label.name} has room for only ${bytes}. ${harm}`,
        advice:
          service === 15
            ? `Give the true length in ${registerName(count)}.`
            : `Declare ${label.name} with ${larger}, or give a smaller length in ${registerName(count)}.`,
        fix: isSpace ? changeDirective(sourceMap, label, `.space ${label.size}`, larger) : undefined,
      };
    },
  }),
};

const opening = (test: string) =>
  `.data / name: .asciiz "absent.txt" / .text / la $a0, name / li $a1, 0 / li $a2, 0 / li $v0, 13 / syscall / ${test}move $a0, $v0 / la $a1, name / li $a2, 4 / li $v0, 14 / syscall / done: ${EXIT}`;

const failedOpen: RunMistake = {
  id: 'open-failed',
  check: 'syscall-use',
  title: 'A file that did not open',
  explanation:
    'When syscall 13 cannot open a file, it puts -1 into $v0 and the program goes on. Every read and write through that -1 fails in silence. Test $v0 with bltz after the open.',
  example: opening(''),
  lookAlike: opening('bltz $v0, done / '),
  watch({ context }) {
    const { r, machine } = context;
    let failure: (Moment & { name: string }) | undefined;
    function nameAt(address: number): string {
      const bytes = Array.from({ length: MAX_NAME_LENGTH }, (_, index) => machine.memory.peek(address + index, 1) ?? 0);
      return decodeLatin1(Uint8Array.from(bytes)).split('\0')[0];
    }
    return {
      afterSyscall(service) {
        if (service === 13 && r[Reg.V0] < 0) failure = { ...context.now, name: nameAt(r[Reg.A0] >>> 0) };
        return undefined;
      },
      syscall: (service) =>
        (service === 14 || service === 15) &&
        r[Reg.A0] < 0 &&
        failure && {
          at: failure,
          message: `The file ${JSON.stringify(failure.name)} did not open, so $v0 is -1.`,
          advice: failure.name.endsWith('\n')
            ? 'Its name still has the line end that syscall 8 reads with it.'
            : 'Check its name and its folder, and test $v0 with bltz.',
          cause: { ...context.now },
          because: 'That -1 is used as a file',
        },
    };
  },
};

const usingFile = (source: string) =>
  `.data / text: .asciiz "Hi" / .text / ${source} / la $a1, text / li $a2, 2 / li $v0, 15 / syscall`;

const wrongDescriptor: RunMistake = {
  id: 'wrong-descriptor',
  check: 'syscall-use',
  title: 'A file that is not open for this',
  explanation:
    'Syscalls 14 and 15 take in $a0 the small number that syscall 13 left in $v0, and not the name of the file. A file opened with 0 in $a1 can only be read, and one opened with 1 or 9 only written.',
  example: usingFile('la $a0, text'),
  lookAlike: usingFile('li $a0, 1'),
  watch({ context }) {
    const { r } = context;
    const opens = new Map<number, Moment>();
    return {
      afterSyscall(service) {
        if (service === 13) opens.set(r[Reg.V0], { ...context.now });
        if (service === 16) opens.delete(r[Reg.A0]);
        if ((service !== 14 && service !== 15) || r[Reg.V0] >= 0 || r[Reg.A0] < 0) return undefined;
        const [verb, flag] = service === 14 ? ['reading', 0] : ['writing', 1];
        const cause = opens.get(r[Reg.A0]);
        if (cause)
          return {
            message: `Syscall ${service} fails, since the file is not open for ${verb}.`,
            advice: `Open it with ${flag} in $a1.`,
            cause,
            because: 'It was opened',
          };
        return {
          message: `Syscall ${service} fails, since ${briefNumber(r[Reg.A0])} in $a0 is no open file.`,
          advice: 'Keep what syscall 13 leaves in $v0, and pass that.',
        };
      },
    };
  },
};

const lostInput: RunMistake = {
  id: 'result-overwritten',
  check: 'syscall-use',
  title: '$v0 is overwritten before it is used',
  explanation:
    'Syscall 5 leaves the integer that was typed in $v0, and a function leaves its result there too. $v0 also chooses the next syscall, so move the value to another register before you set that.',
  example: 'li $v0, 5 / syscall / li $v0, 1 / move $a0, $v0 / syscall',
  lookAlike: `${READ_INTEGER} / ${PRINT_INTEGER}`,
  watch({ context, makers }) {
    let unread: Moment | undefined;
    return {
      when: ({ decoded: { reads, writes } }) => reads.includes(Reg.V0) || writes.includes(Reg.V0),
      isAwake: () => unread !== undefined,
      before({ decoded }) {
        const cause = unread !== undefined && !decoded.reads.includes(Reg.V0) && unread;
        unread = undefined;
        return (
          cause && {
            message: 'This overwrites the integer that was typed, before the program has used it.',
            advice: 'Syscall 5 leaves it in $v0. Move it from there first.',
            cause,
            because: 'It was read',
          }
        );
      },
      afterSyscall(service) {
        if (service === 5) unread = { ...context.now };
        return undefined;
      },
      syscall(service) {
        const maker = makers.of(Reg.V0);
        const isCopy =
          service === 1 &&
          maker &&
          maker.step === makers.of(Reg.A0)?.step &&
          maker.pc + 4 === context.writerOf(Reg.A0)?.pc;
        return (
          isCopy && {
            at: maker,
            message: '$v0 is set to the service before it is moved to $a0, so the number printed is 1.',
            advice: 'Put the move first.',
          }
        );
      },
    };
  },
};

export const SYSCALL_MISTAKES = [resultAsService, shortBuffer, failedOpen, wrongDescriptor, lostInput];
