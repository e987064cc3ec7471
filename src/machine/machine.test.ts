import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { build, ran, register } from '../../tests/programs.ts';
import { SYSCALL_HELP } from '../isa/syscalls.ts';
import { describeFault } from './fault-messages.ts';
import { Machine } from './machine.ts';
import { SERVICES } from './syscalls/syscall.ts';

const TEXT = 0x00400000;
const HANDLER = '.ktext 0x80000180 / mfc0 $s0, $13 / mfc0 $s1, $14';
const COUNTING =
  '.data / n: .word 0 / .text / la $s0, n / top: lw $t0, ($s0) / addi $t0, $t0, 1 / sw $t0, ($s0) / j top';

describe("MARS's departures from MIPS32 are corrected", () => {
  test('a linking branch links when it is not taken', () => {
    expect(register(ran('li $t0, -1 / bgezal $t0, x / x: nop'), 'ra')).toBe(TEXT + 8);
  });

  test('lwl and lwr work in kernel data', () => {
    const machine = ran(
      '.kdata / w: .word 0x44332211, 0x88776655 / .text / la $s0, w / lwl $t0, 1($s0) / lwr $t1, 1($s0)',
    );
    expect([register(machine, 't0'), register(machine, 't1')]).toEqual([0x22110000, 0x00443322]);
  });

  test.for([
    ['cvt.w.d', 'NaN', 0x7fffffff],
    ['cvt.w.d', '-3e9', 0x7fffffff],
    ['trunc.w.d', '-2147483648.5', -0x80000000],
  ])('%s of %s', ([mnemonic, value, result]) => {
    expect(register(ran(`.data / d: .double ${value} / .text / l.d $f2, d / ${mnemonic} $f0, $f2`), 'f0')).toBe(result);
  });

  test('an exception in a delay slot names the jump and sets BD', () => {
    const machine = ran(`j x / break / x: nop / ${HANDLER}`, { delayedBranching: true });
    expect([register(machine, 's0') >>> 0, register(machine, 's1')]).toEqual([0x80000024, TEXT]);
  });

  test('a jump outside text reaches the handler', () => {
    expect(register(ran(`jr $zero / ${HANDLER}`), 's0')).toBe(4 << 2);
  });

  test('an exception inside the handler keeps EPC', () => {
    const machine = ran('nop / break / .ktext 0x80000180 / bnez $s0, out / li $s0, 1 / break / out: nop');
    expect(register(machine, 'epc')).toBe(TEXT + 4);
  });

  test('pending bits of Cause are kept', () => {
    expect(register(ran(`li $t0, 0x300 / mtc0 $t0, $13 / break / ${HANDLER}`), 's0')).toBe(0x324);
  });

  test('an odd double register enters the handler properly', () => {
    const machine = ran(`nop / add.d $f1, $f2, $f4 / ${HANDLER}`);
    expect([register(machine, 's0'), register(machine, 's1')]).toEqual([10 << 2, TEXT + 4]);
  });

  test('stored code keeps its negative offset, and a byte store changes one byte', () => {
    const source = `.data / .word 42 / p: .word 0 / .text / la $s0, p / lw $t0, model / sw $t0, site / site: nop
      sb $zero, last / last: li $t3, 0x1234 / j end / model: lw $t2, -4($s0) / end: nop`;
    const machine = ran(source, { selfModifyingCode: true });
    expect([register(machine, 't2'), register(machine, 't3')]).toEqual([42, 0x1200]);
  });

  test("the stack's last bytes can be read", () => {
    expect(ran('lb $t0, 0x7ffffffd').ending.status).toBe('exited');
  });

  test('the count is exact when a program runs off its end', () => {
    expect(ran('nop / nop').userTextSteps).toBe(2);
  });
});

test('products and quotients agree with 64-bit arithmetic', () => {
  const machine = new Machine(build('mult $t0, $t1 / maddu $t0, $t1 / msub $t1, $t1 / divu $t0, $t1'));
  const start = machine.snapshot();
  const hiLo = () =>
    BigInt.asUintN(64, (BigInt(register(machine, 'hi')) << 32n) + BigInt(register(machine, 'lo') >>> 0));
  const property = fc.property(fc.integer(), fc.integer(), (left, right) => {
    fc.pre(right !== 0);
    machine.restore(start);
    machine.registers.words.set([left, right], 8);
    const [a, b, ua, ub] = [left, right, left >>> 0, right >>> 0].map(BigInt);
    machine.run(3);
    expect(hiLo()).toBe(BigInt.asUintN(64, a * b + ua * ub - b * b));
    machine.run(4);
    expect(hiLo()).toBe(((ua % ub) << 32n) + ua / ub);
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});

test.for([
  ['li $t0, 0 / jr $t0', 4, 'Cannot run code at 0x00000000'],
  ['nop / lw $t0, 0($zero)', 4, "load a word at 0x00000000: the address is outside the program's memory"],
  ['sh $t0, 1($sp)', 0, 'store a half word at 0x7fffeffd: the address is not a multiple of 2'],
  ['x: sw $t0, x', 4, 'text segment'],
  ['li $t0, 0x7fffffff / addi $t0, $t0, 1', 8, '2147483647 + 1'],
  ['li $v0, 99 / syscall', 4, 'no syscall 99'],
  ['li $a0, 0x7fffffff / li $v0, 9 / syscall', 12, 'heap is full'],
])('%s is a fault that says where and why', ([source, offset, text]) => {
  const { fault } = ran(source).ending;
  expect(fault.pc).toBe(TEXT + offset);
  expect(describeFault(fault)).toContain(text);
});

test('every service has help, and all help has a service', () => {
  expect(SYSCALL_HELP.map(({ number }) => String(number))).toEqual(Object.keys(SERVICES));
});

describe('observing a run', () => {
  test('a probe on code that has already run sees each pass, until it is removed', () => {
    const machine = new Machine(build(COUNTING));
    machine.run(10);
    const seen = [];
    const note = () => seen.push(register(machine, 't0'));
    const remove = machine.probes.add({ address: TEXT + 12, before: note, after: note });
    machine.run(18);
    remove();
    machine.run(100);
    expect(seen).toEqual([2, 3, 3, 4]);
  });

  test('a probe that stops the run is not called again for the same instruction', () => {
    const machine = new Machine(build('nop / nop / nop'));
    const seen = [];
    machine.probes.add({ before: (pc) => seen.push(pc - TEXT) === 2 && machine.stop() });
    machine.run(10);
    expect(machine.steps).toBe(1);
    machine.run(10);
    expect(seen).toEqual([0, 4, 8]);
  });

  test("a watch sees the program's accesses, but not a debugger's", () => {
    const machine = new Machine(build(COUNTING));
    machine.run(6);
    const seen = [];
    machine.memory.watch({ address: 0x10010000, length: 1, onAccess: (access) => seen.push(access) });
    machine.memory.poke(0x10010000, 4, machine.memory.peek(0x10010000) + 10);
    machine.run(10);
    expect(seen).toMatchObject([
      { kind: 'load', value: 11 },
      { kind: 'store', previous: 11, value: 12 },
    ]);
  });

  test('timers fire in order, on their cycle', () => {
    const machine = new Machine(build(COUNTING));
    const fired = [];
    const { clock } = machine;
    clock.register('test', (name) => fired.push(`${name} ${machine.steps}`));
    clock.set('test', 'late', 700);
    clock.set('test', 'cancelled', 50);
    clock.set('test', 'repeating', 33, 400);
    clock.cancel('test', 'cancelled');
    machine.run(1000);
    expect(fired).toEqual(['repeating 33', 'repeating 433', 'late 700', 'repeating 833']);
    expect([clock.timeLeft('test', 'repeating'), clock.timeLeft('test', 'late')]).toEqual([233, undefined]);
  });
});

test('snapshots go both ways, and machines share nothing', () => {
  const program = build(COUNTING);
  const [machine, other] = [new Machine(program), new Machine(program)];
  const counter = () => machine.memory.peek(0x10010000);
  const early = machine.snapshot();
  machine.run(402);
  const late = machine.snapshot();
  machine.run(802);
  machine.restore(early);
  expect(counter()).toBe(0);
  machine.restore(late);
  expect([counter(), machine.steps, other.memory.peek(0x10010000)]).toEqual([100, 402, 0]);
});

test('restoring brings back overwritten code', () => {
  const machine = new Machine(build('site: li $t0, 7 / sw $zero, site / j site', { selfModifyingCode: true }));
  const start = machine.snapshot();
  machine.run(50);
  machine.restore(start);
  machine.run(1);
  expect(register(machine, 't0')).toBe(7);
});
