import { afterEach, expect, test, vi } from 'vitest';
import { build, machineState, register } from '../../../tests/programs.ts';
import { randomSource } from '../../../tests/random-programs.ts';
import { tangle } from '../../../tests/tangled-programs.ts';
import { bhtAutomaton } from '../../analysis/bht.ts';
import { DEFAULT_BHT } from '../../analysis/bht-types.ts';
import { findRegister } from '../../isa/registers.ts';
import { Machine } from '../machine.ts';

afterEach(() => vi.unstubAllGlobals());

/** Returns the share of the instructions that ran as compiled code. */
function expectSameInBothTiers(program, options, cuts) {
  const [reference, compiled] = ['interpreter', options.tier].map((tier) => new Machine(program, { ...options, tier }));
  for (const until of cuts) {
    reference.run(until);
    compiled.run(until);
    expect(machineState(compiled)).toEqual(machineState(reference));
  }
  return compiled.compiledSteps / compiled.steps;
}

test.for([1, 2, 3, 4, 5, 6, 7, 8])('tangled program %i leaves the same state in both tiers', (seed) => {
  // A fragment's accesses go through the page tables as a compiled program's do, with no guess at the segment.
  const settings = { delayedBranching: seed % 2 === 0, bigEndian: seed % 3 === 0, fragment: seed % 4 > 1 };
  const program = build(tangle(seed, seed > 4 ? 150 : 20), settings);
  const share = expectSameInBothTiers(program, { tier: 'compiler', tracksCalls: seed === 3 }, [777, 20_001, 60_000]);
  expect(share).toBeGreaterThan(0.3);
});

test('so does one that is compiled piece by piece, as it gets hot', () => {
  const share = expectSameInBothTiers(
    build(tangle(9, 90)),
    { tier: 'auto', tracksCalls: true },
    [8_000_003, 8_300_001, 12_000_000],
  );
  // Of the last third, since spread-out code is compiled only once a run has proved long.
  expect(3 * share).toBeGreaterThan(0.5);
});

test('so does one on a host without tail calls', () => {
  vi.stubGlobal('WebAssembly', Object.create(WebAssembly, { validate: { value: () => false } }));
  expect(expectSameInBothTiers(build(tangle(10, 150)), { tier: 'compiler' }, [5001, 60_000])).toBeGreaterThan(0.3);
});

test("recursion may go far deeper than the host's stack", () => {
  const sum = `li $a0, 200000 / jal sum / li $v0, 10 / syscall /
    sum: beqz $a0, out / addiu $sp, $sp, -8 / sw $ra, 0($sp) / sw $a0, 4($sp) / addiu $a0, $a0, -1 / jal sum /
    lw $a0, 4($sp) / lw $ra, 0($sp) / addiu $sp, $sp, 8 / addu $v1, $v1, $a0 / out: jr $ra`;
  const machine = new Machine(build(sum.replaceAll('/\n', '\n')), { tier: 'compiler' });
  machine.run(Number.POSITIVE_INFINITY);
  expect(register(machine, 'v1')).toBe(((200_000 * 200_001) / 2) | 0);
  expect(machine.compiledSteps / machine.steps).toBeGreaterThan(0.9);
});

test('a breakpoint on a shared way to a jr reaches its copies', () => {
  const program = build(tangle(11, 150));
  const { address } = program.symbols.find(({ name }) => name === 'shared');
  const [expected, counted] = ['interpreter', 'compiler'].map((tier) => {
    const machine = new Machine(program, { tier });
    let count = 0;
    machine.run(30_000);
    machine.probes.add({ address: address + 4, before: () => count++ });
    machine.run(40_000);
    return count;
  });
  expect(expected).toBeGreaterThan(0);
  expect(counted).toBe(expected);
});

test('code that keeps changing outlives its table', () => {
  const source = 'la $t8, x / top: lw $t9, ($t8) / xori $t9, $t9, 3 / sw $t9, ($t8) / x: addiu $t0, $t0, 1 / j top';
  const machine = new Machine(build(source, { selfModifyingCode: true }), { tier: 'compiler' });
  machine.run(2 + 5 * 1000);
  expect(register(machine, 't0')).toBe(500 * (2 + 1));
});

/** A loop of calls of short functions. Some can be inlined, and the others differ from those by one instruction. */
function leaves(seed) {
  const { below, pick } = randomSource(seed);
  const r = () => pick(['$t0', '$t1', '$a0', '$v0']);
  const work = () =>
    pick([
      () => `addu ${r()}, ${r()}, $s5`,
      () => `${pick(['lw', 'sw'])} ${r()}, ${4 * below(16)}($s6)`,
      () => `${pick(['lbu', 'sb'])} ${r()}, ${below(64)}($s6)`,
    ])();
  const sometimes = (branch) => `andi $t8, $s5, ${1 << below(8)} / ${branch}`;
  const part = (index) =>
    pick([
      work,
      work,
      () => sometimes(`${pick(['beqz $t8,', 'bnel $t8, $zero,'])} out${index}`),
      () => sometimes(`bnez $t8, out${index} / nop / jr $ra`),
      () => pick(['addiu $ra, $ra, 0', `j f${Math.min(index + 1, 8)}`]),
    ])();
  const functions = Array.from({ length: 8 }, (_, index) => {
    const body = Array.from({ length: 1 + below(4) }, () => `${part(index)} / ${work()}`);
    return `f${index}: ${body.join(' / ')} / out${index}: jr $ra / ${work()}`;
  });
  const call = () => `${pick(['jal', 'jal', 'bal', 'bltzal $s5,'])} f${below(8)} / ${work()}`;
  return [
    'li $s7, 0x10011fc0 / li $s4, 69069 / li $s3, 0x10011fc0 / addiu $sp, $sp, -256',
    // The pointer wanders over a page's edge, and now and then into the stack.
    'top: mul $s5, $s5, $s4 / addiu $s5, $s5, 1 / rotr $s5, $s5, 9 / andi $t9, $s5, 0x3c / andi $t8, $s5, 0x3f00',
    'move $s7, $s3 / movz $s7, $sp, $t8 / addu $s6, $s7, $t9',
    ...Array.from({ length: 1 + below(6) }, call),
    'j top / nop',
    ...functions,
    'f8: jr $ra / nop',
  ].join(' / ');
}

test.for([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])('calls of short functions, with seed %i, do the same', (seed) => {
  const program = build(leaves(seed), { delayedBranching: seed % 2 === 0 });
  const asInThePage = { tracksCalls: true, tracksAccesses: true, predictor: bhtAutomaton(DEFAULT_BHT) };
  const cuts = Array.from({ length: 25 }, (_, index) => 1 + 401 * index + index ** 2);
  const share = expectSameInBothTiers(program, { tier: 'compiler', ...(seed % 3 > 0 && asInThePage) }, cuts);
  expect(share).toBeGreaterThan(0.5);
});

/** The loop is compiled after `add` has run once, and so has a copy of it. */
function withInlinedCall() {
  const loop = 'top: jal add / addiu $t1, $t1, 1 / j top / add: addiu $t0, $t0, 1 / lw $t2, ($s0) / jr $ra';
  const program = build(`move $s0, $gp / jal add / la $t9, top / jr $t9 / ${loop}`, { selfModifyingCode: true });
  const machine = new Machine(program, { tier: 'compiler' });
  machine.run(8 + 6 * 999);
  return { machine, add: program.symbols.find(({ name }) => name === 'add').address };
}

test('a breakpoint and a rewrite reach a function that was inlined', () => {
  const [stopped, rewritten] = [withInlinedCall(), withInlinedCall()];
  let count = 0;
  stopped.machine.probes.add({ address: stopped.add + 4, before: () => count++ });
  rewritten.machine.memory.poke(rewritten.add, 1, 3);
  for (const { machine } of [stopped, rewritten]) machine.run(machine.steps + 6 * 1000);
  expect([count, register(rewritten.machine, 't0')]).toEqual([1000, 4000]);
});

test('an inlined load that comes to use another segment is compiled anew', () => {
  const { machine } = withInlinedCall();
  machine.registers.words[findRegister('s0')] = register(machine, 'sp');
  machine.run(20_000);
  const before = machine.steps - machine.compiledSteps;
  machine.run(30_000);
  expect(machine.steps - machine.compiledSteps - before).toBeLessThan(50);
});
