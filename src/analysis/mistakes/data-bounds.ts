// Something goes past the end of a label's data.

import { Op } from '../../isa/op.ts';
import { Reg, registerName } from '../../isa/registers.ts';
import { effectiveAddress } from '../../machine/cpu/predecode.ts';
import { ELEMENT_SIZES } from '../../program/data-map.ts';
import { adviceOnOverrun } from '../checks/label-bounds.ts';
import { changeDirective } from './fixes.ts';
import { Occasion, PRINT_STRING, type RunMistake } from './rule.ts';

const sum = (last: string) =>
  `.data / list: .word 4, 8 / count: .word 2 / .text / lw $t1, count / la $t0, list / next: lw $a0, ($t0) / addi $t0, $t0, 4 / addi $t1, $t1, -1 / ${last} $t1, next`;

const readPastEnd: RunMistake = {
  id: 'read-past-end',
  check: 'data-bounds',
  title: 'A read past the end of an array',
  explanation:
    'Nothing stops a load at the end of an array: it just gets whatever lies next in memory. An array of n elements has the indexes 0 to n - 1, so a loop that runs once too often reads something else.',
  example: sum('bgez'),
  lookAlike: sum('bgtz'),
  watch: ({ context, bounds, makers }) => ({
    when: ({ decoded }) =>
      decoded.instruction.class === 'load' && decoded.instruction.op !== Op.Lwl && decoded.instruction.op !== Op.Lwr,
    once: true,
    only: Occasion.PastLabel,
    before(facts) {
      const { decoded } = facts;
      const label = facts.dataLabel ?? bounds.labelOf(decoded.a);
      const address = effectiveAddress(decoded, context.r);
      if (!label || address < label.address + label.size || label.size === 0) return undefined;
      // From a single variable, a fixed offset or a walk through those that follow is meant.
      const [part] = context.variables.partsOf(label);
      const isFixed = facts.dataLabel ? !facts.text.includes('(') : makers.of(decoded.a)?.facts.dataLabel;
      const isInNext = context.variables.placeOf(address)?.part?.type === part.type;
      if ((part.count === 1 && (isFixed || isInNext)) || bounds.continuesInto(label, address)) return undefined;
      const slot = bounds.addressRegisterOf(facts);
      const size =
        part.type === 'char' || part.count === 1
          ? `${label.size} bytes`
          : `${label.size / ELEMENT_SIZES[part.type]} elements`;
      return {
        message: `This load from ${bounds.nameOf(label, address)} is past the end of ${label.name}, which has ${size}.`,
        advice:
          label.runs?.at(-1)?.type === 'ascii'
            ? 'Write .asciiz, so that a zero byte ends the string.'
            : part.type === 'char'
              ? `A string ends at its zero byte, which is 0 and not '0'.`
              : adviceOnOverrun(label),
        cause: slot === undefined ? undefined : context.writerOf(slot),
        because: `${registerName(slot ?? 0)} was last set`,
      };
    },
  }),
};

const twoStrings = (directive: string) =>
  `.data / first: ${directive} "one" / second: .asciiz "two" / .text / la $a0, first / ${PRINT_STRING}`;

const unterminated: RunMistake = {
  id: 'string-without-end',
  check: 'data-bounds',
  title: 'A string with no zero byte',
  explanation:
    'Syscall 4 prints until it meets a zero byte. .asciiz puts one after the text, and .ascii does not. A string that you build yourself needs one too, and room for it.',
  example: twoStrings('.ascii'),
  lookAlike: twoStrings('.asciiz'),
  watch: ({ context: { r, machine, variables, sourceMap } }) => ({
    syscall(service) {
      const label = service === 4 ? variables.symbolAt(r[Reg.A0] >>> 0) : undefined;
      if (!label) return undefined;
      const end = label.address + label.size;
      for (let address = r[Reg.A0] >>> 0; address <= end; address++)
        if (!machine.memory.peek(address, 1)) return undefined;
      // A string may be spelt out in single bytes, each with a label.
      if (label.size === 1 && variables.symbolAt(end)?.runs?.[0].size === 1) return undefined;
      const isAscii = label.runs?.at(-1)?.type === 'ascii';
      return {
        message: `${label.name} has no zero byte at its end, so the printing runs on into ${variables.symbolAt(end)?.name ?? 'what follows it'}.`,
        advice: isAscii ? 'Write .asciiz in place of .ascii.' : 'End it with a zero byte, as .asciiz does.',
        fix: isAscii && label.runs?.length === 1 ? changeDirective(sourceMap, label, '.ascii', '.asciiz') : undefined,
      };
    },
  }),
};

const allocating = (bytes: number) => `.data / big: .space ${bytes} / .text / li $a0, 4 / li $v0, 9 / syscall`;

const heapOverData: RunMistake = {
  id: 'heap-over-data',
  check: 'data-bounds',
  title: 'The heap overlaps the data',
  explanation:
    'As in MARS, the heap starts 192 KB after the start of .data, however much data there is. With more data than that, syscall 9 hands out memory that a label already owns.',
  example: allocating(300000),
  lookAlike: allocating(3000),
  watch: ({ context: { r, variables } }) => ({
    afterSyscall(service) {
      const label = service === 9 && r[Reg.A0] > 0 && variables.symbolAt(r[Reg.V0] >>> 0);
      return (
        label && {
          message: `This block of the heap lies inside ${label.name}, since the data reaches past the start of the heap.`,
          advice: `Make ${label.name} smaller, or get its room from syscall 9 too.`,
        }
      );
    },
  }),
};

export const BOUNDS_MISTAKES = [readPastEnd, unterminated, heapOverData];
