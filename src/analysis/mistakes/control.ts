// Calls, returns and frames.

import { isAlwaysTaken } from '../../isa/branch-condition.ts';
import { Op } from '../../isa/op.ts';
import { Reg, registerName } from '../../isa/registers.ts';
import { type Decoded, effectiveAddress } from '../../machine/cpu/predecode.ts';
import type { Facts } from '../checks/facts.ts';
import type { Moment } from '../checks/warning.ts';
import { changeMnemonic, insertLines, rewrite } from './fixes.ts';
import { EXIT, Occasion, PRINT_INTEGER, type Report, type RunMistake } from './rule.ts';

const SHOW = `show: li $a0, 1 / ${PRINT_INTEGER}`;
const RETURNS_BY = 'End it with jr $ra.';

const noReturn: RunMistake = {
  id: 'function-without-return',
  check: 'control-flow',
  isFatal: true,
  title: 'A function with no return',
  explanation:
    'A function does not end by itself. Without jr $ra, the processor just goes on with the next line: into the next function, or off the end of the program.',
  example: `main: jal show / ${EXIT} / ${SHOW}`,
  lookAlike: `main: jal show / ${EXIT} / ${SHOW} / jr $ra`,
  watch({ context, calls, ranOnFrom }) {
    const { functions, sourceMap, machine } = context;
    const report = (last: Moment, where: string): Report =>
      calls.current && {
        at: last,
        message: `${functions.nameOf(calls.current.target)} has no return after this line, so it runs ${where}.`,
        advice: RETURNS_BY,
        fix: insertLines(sourceMap, last.pc, ['jr $ra']),
      };
    /** One function may prepare the arguments of the next and fall into it, or be the first pass of a recursion. */
    function isMeant(from: Moment, entry: number): boolean {
      const body = functions.bodyOf(entry);
      const setsArgument = machine
        .decodedAt(from.pc)
        ?.writes.some((slot) => slot >= Reg.A0 && slot < Reg.A0 + functions.arityOf(entry));
      return (
        setsArgument ||
        body.size <= functions.linkDistance / 4 ||
        functions.callersOf(entry).every((call) => body.has(call))
      );
    }
    return {
      when: ({ startsFunction, decoded }) => startsFunction || decoded.address === machine.program.entry,
      only: Occasion.RunInto,
      before({ decoded: { address }, startsFunction }) {
        const from = ranOnFrom();
        const { current } = calls;
        if (!from || !current || current.target === address || context.r[Reg.Ra] !== current.onEntry[Reg.Ra])
          return undefined;
        return !(startsFunction && isMeant(from, address)) && report(from, `on into ${functions.nameOf(address)}`);
      },
      exit(how) {
        const { current } = calls;
        if (how !== 'end-of-code' || !current || current.enteredAt === machine.steps) return undefined;
        // With nothing after it but the function itself, a call is only a jump.
        const isOnlyJump = current.call.pc + functions.linkDistance === current.target && !machine.setup;
        return !isOnlyJump && report(context.now, 'off the end of the program');
      },
    };
  },
};

const jumpForCall: RunMistake = {
  id: 'j-for-jal',
  check: 'control-flow',
  isFatal: true,
  title: 'j where jal is meant',
  explanation:
    'jal puts the address of the next line into $ra, and jr $ra goes back there. j does not set $ra, so a function that is reached by j cannot come back.',
  example: `main: j show / ${EXIT} / ${SHOW} / jr $ra`,
  lookAlike: `main: jal show / ${EXIT} / ${SHOW} / jr $ra`,
  watch({ context, calls }) {
    const { functions, sourceMap, machine } = context;
    /** The latest jump of each depth that has a line after it which only a return could reach. */
    const jumps: ((Moment & { owner: number; target: number }) | undefined)[] = [];
    function skipsLine({ instruction, reads, address, immediate }: Decoded): boolean {
      const next = address + functions.linkDistance;
      const isJump =
        instruction.op === Op.J || (instruction.class === 'branch' && isAlwaysTaken(instruction.op, reads));
      if (!isJump || !sourceMap.statementAt(next)?.word || sourceMap.labelAt(next)) return false;
      return machine.decodedAt(next)?.instruction.class !== 'jump' && immediate >>> 0 !== machine.program.entry;
    }
    if (!functions.instructions.some(skipsLine)) return {};
    const expectsReturn = ({ decoded, text }: Facts) =>
      (decoded.instruction.op === Op.J || /^b\s/.test(text)) && skipsLine(decoded);
    return {
      when: (facts) => expectsReturn(facts) || (facts.decoded.instruction.op === Op.Jr && facts.decoded.a === Reg.Ra),
      before({ decoded: { instruction, immediate } }) {
        const { depth, owner } = calls;
        if (instruction.op !== Op.Jr) {
          jumps[depth] = { pc: context.now.pc, step: context.now.step, owner, target: immediate >>> 0 };
          return undefined;
        }
        const jump = depth < jumps.length ? jumps[depth] : undefined;
        // Inside a function it may be a jump to its own last lines, and is a call only if the target is a function.
        if (jump?.owner !== owner || (depth > 0 && !functions.startsAt(jump.target))) return undefined;
        if (functions.bodyOf(jump.target).has(jump.pc) || context.r[Reg.Ra] >>> 0 === jump.pc + functions.linkDistance)
          return undefined;
        return {
          at: jump,
          message: `${functions.nameOf(jump.target)} is reached by a plain jump, so its jr $ra does not come back to the next line.`,
          advice: 'Call it with jal.',
          fix: changeMnemonic(sourceMap, jump.pc, 'jal'),
          cause: { ...context.now },
          because: 'It returns',
        };
      },
    };
  },
};

const framed = (open: number, slot: number) =>
  `main: jal outer / ${EXIT} / outer: addi $sp, $sp, ${open} / sw $ra, 4($sp) / sw $zero, 0($sp) / jal inner / lw $ra, ${slot}($sp) / addi $sp, $sp, ${-open} / jr $ra / inner: jr $ra`;

const wrongSlot: RunMistake = {
  id: 'ra-from-wrong-slot',
  check: 'control-flow',
  isFatal: true,
  title: '$ra is loaded from the wrong place',
  explanation:
    'A function must load $ra from the very address at which it saved it. That takes the same offset, and the same $sp: pop all that was pushed in between, and move $sp back only after the load.',
  example: framed(-8, 0),
  lookAlike: framed(-8, 4),
  watch({ context, calls }) {
    const { r, machine, sourceMap } = context;
    /** For each depth. The records are used again, since every call has one. */
    const saves: ((Moment & { owner: number; address: number; offset: number; value: number }) | undefined)[] = [];
    return {
      when: ({ decoded: { instruction, b, d } }) =>
        (instruction.op === Op.Sw && b === Reg.Ra) || (instruction.op === Op.Lw && d === Reg.Ra),
      before({ decoded }) {
        const { depth, owner } = calls;
        const address = effectiveAddress(decoded, r);
        const offset = decoded.immediate;
        saves[depth] ??= { pc: 0, step: 0, owner: -1, address: 0, offset: 0, value: 0 };
        const save = saves[depth];
        const isSaving = decoded.instruction.op === Op.Sw;
        if (isSaving && save.owner !== owner) {
          save.pc = context.now.pc;
          save.step = context.now.step;
          save.owner = owner;
          save.address = address;
          save.offset = offset;
          save.value = r[Reg.Ra];
        }
        if (isSaving || save.owner !== owner || save.address === address) return undefined;
        const loaded = machine.memory.peek(address - (address % 4)) ?? 0;
        const isAfterCall = machine.decodedAt((loaded >>> 0) - context.functions.linkDistance)?.writes.includes(Reg.Ra);
        if (loaded === save.value || (isAfterCall && calls.current?.onEntry[Reg.Ra] === loaded)) return undefined;
        const base = registerName(decoded.a);
        const moved = address - offset - (save.address - save.offset);
        const found = { cause: save, because: '$ra was saved' };
        if (moved !== 0)
          return {
            ...found,
            message: `$ra is loaded from the wrong place: ${base} is ${Math.abs(moved)} bytes ${moved < 0 ? 'lower' : 'higher'} than when $ra was saved.`,
            advice:
              moved < 0
                ? 'Pop all that was pushed, here and in the functions that this one calls.'
                : `Load $ra before ${base} is moved back.`,
          };
        return {
          ...found,
          message: `$ra is loaded from ${offset}(${base}), but it was saved at ${save.offset}(${base}).`,
          advice: 'Load it from the same offset.',
          fix: rewrite(sourceMap, decoded.address, /-?\w*(?=\s*\()/, String(save.offset)),
        };
      },
    };
  },
};

const frameUpward: RunMistake = {
  id: 'frame-in-wrong-direction',
  check: 'control-flow',
  isFatal: true,
  title: 'A frame made in the wrong direction',
  explanation:
    "The stack grows downward. To make room, subtract from $sp, and to give it back, add. What lies above $sp is the caller's, so a frame made by adding overwrites it.",
  example: framed(8, 4),
  lookAlike: framed(-8, 4),
  watch({ context, calls }) {
    const { r, machine } = context;
    let seenIn = -1;
    let raise: (Moment & { owner: number; bytes: number }) | undefined;
    return {
      when: ({ decoded }) =>
        decoded.writes.includes(Reg.Sp) || (decoded.a === Reg.Sp && decoded.instruction.accessSize !== undefined),
      only: Occasion.AboveFrame,
      before({ decoded: { instruction, a, immediate } }) {
        const { owner, current } = calls;
        if (raise === undefined && seenIn >= owner) return undefined;
        const pending = raise?.owner === owner && raise;
        const isFirst = seenIn < owner;
        seenIn = Math.max(seenIn, owner);
        raise = undefined;
        if (pending && instruction.class === 'store')
          return {
            at: pending,
            message: `This moves $sp up by ${pending.bytes}, but the stack grows downward, so what is stored next is outside the frame.`,
            advice: `Add -${pending.bytes} to make the frame, and ${pending.bytes} to remove it.`,
          };
        const isAtEntry = r[Reg.Sp] === (current?.onEntry[Reg.Sp] ?? machine.program.layout.stackPointer);
        const isRaise = (instruction.op === Op.Addi || instruction.op === Op.Addiu) && a === Reg.Sp && immediate > 0;
        if (isFirst && isAtEntry && isRaise) raise = { ...context.now, owner, bytes: immediate };
        return undefined;
      },
    };
  },
};

const frameOf = (bytes: number) =>
  `main: jal keep / ${EXIT} / keep: addi $sp, $sp, -${bytes} / sw $ra, 4($sp) / sw $s0, 0($sp) / addi $sp, $sp, ${bytes} / jr $ra`;

const smallFrame: RunMistake = {
  id: 'frame-too-small',
  check: 'control-flow',
  title: 'A frame that is too small',
  explanation:
    "A frame of 8 bytes has two words, at 0($sp) and 4($sp). An offset as large as the frame is already in the caller's frame, and overwrites what that has saved.",
  example: frameOf(4),
  lookAlike: frameOf(8),
  watch: ({ context: { r }, calls }) => ({
    when: ({ decoded: { instruction, a, b } }) =>
      instruction.op === Op.Sw && a === Reg.Sp && (b === Reg.Ra || (b >= 16 && b <= 23)),
    once: true,
    only: Occasion.AboveFrame,
    before({ decoded: { b, immediate } }) {
      const size = (calls.current?.onEntry[Reg.Sp] ?? 0) - r[Reg.Sp];
      // Other values may go above the frame as results or arguments, but a saved register never does.
      if (!calls.current || size <= 0 || immediate < size || r[b] !== calls.current.onEntry[b]) return undefined;
      return {
        message: `The frame has ${size} bytes, so ${immediate}($sp) is outside it, in the caller's.`,
        advice: `Make the frame at least ${immediate + 4} bytes, where it is made and where it is removed.`,
      };
    },
  }),
};

const MIN_RUNAWAY_DEPTH = 50;

export const recursionWording = (name: string) => ({
  message: `${name} keeps being called, and never gets to a base case that returns.`,
  advice: 'Test for the base case before this call, and give the call an argument that is nearer to it.',
});

const countingDown = (test: string) =>
  `main: li $a0, 3 / jal down / ${EXIT} / down: ${test}addi $sp, $sp, -16384 / sw $ra, ($sp) / addi $a0, $a0, -1 / jal down / lw $ra, ($sp) / addi $sp, $sp, 16384 / done: jr $ra`;

const runawayRecursion: RunMistake = {
  id: 'runaway-recursion',
  check: 'control-flow',
  title: 'Recursion with no base case',
  explanation:
    'Each call takes room on the stack until it returns. A function that calls itself needs a base case, in which it returns with no further call, and each call must get nearer to that case. Otherwise the stack runs out.',
  example: countingDown(''),
  lookAlike: countingDown('blez $a0, done / '),
  watch: ({ context: { machine, functions }, calls }) => ({
    fault(fault, { decoded }) {
      const { current, depth } = calls;
      const isOfStack =
        fault.code === 'address' && fault.problem === 'unmapped' && (decoded.a === Reg.Sp || decoded.a === Reg.Fp);
      const isRepeated = [2, 3, 4].some((back) => machine.callStack?.frame(depth - back)?.target === current?.target);
      return (
        isOfStack &&
        current &&
        depth >= MIN_RUNAWAY_DEPTH &&
        isRepeated && { at: current.call, ...recursionWording(functions.nameOf(current.target)) }
      );
    },
  }),
};

export const CONTROL_MISTAKES = [noReturn, jumpForCall, wrongSlot, frameUpward, smallFrame, runawayRecursion];
