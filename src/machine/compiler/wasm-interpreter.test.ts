import { expect, onTestFinished, test } from 'vitest';
import { build, machineState } from '../../../tests/programs.ts';
import { randomProgram, randomSource } from '../../../tests/random-programs.ts';
import { tangle } from '../../../tests/tangled-programs.ts';
import { Machine } from '../machine.ts';
import { FROM_SAVINGS } from './policy.ts';

/** What takes millions of instructions then takes some hundreds. */
function hurry() {
  const usual = { ...FROM_SAVINGS };
  Object.assign(FROM_SAVINGS, {
    advance: 1e9,
    warmUp: 300,
    sampleInterval: 40,
    heatPerInstruction: 4,
    firstPause: 200,
  });
  onTestFinished(() => void Object.assign(FROM_SAVINGS, usual));
}

/** Compares it with the first interpreter at random steps, and halfway adds a breakpoint. Returns the machine. */
function expectSame(program, tier, seed, longestCut) {
  const { below, pick } = randomSource(seed);
  const machines = ['interpreter', tier].map((one) => new Machine(program, { tier: one }));
  const hits = [[], []];
  // So that there is code for the immediate of each comparison.
  for (const { address } of program.statements) machines[1].decodedAt(address);
  for (let cut = 0, until = 0; cut < 8; cut++) {
    const { address } = pick(program.statements);
    until += 1 + below(pick([10, 300, longestCut]));
    machines.forEach((machine, index) => {
      if (cut === 5) machine.probes.add({ address, before: () => hits[index].push(machine.steps) });
      machine.run(until);
    });
    expect(machineState(machines[1])).toEqual(machineState(machines[0]));
    expect(hits[1]).toEqual(hits[0]);
  }
  return machines[1];
}

const seeds = (count) => Array.from({ length: Number(process.env.RUNS ?? count) }, (_, seed) => seed);
const total = (machines, key) => machines.reduce((sum, machine) => sum + machine[key], 0);

test('random programs leave the same state as in the first interpreter', () => {
  const machines = seeds(40).map((seed) => {
    const { source, settings } = randomProgram(seed);
    const { steps, stepsInterpretedInWasm } = expectSame(build(source, settings), 'wasm-interpreter', seed, 6000);
    return { steps, stepsInterpretedInWasm };
  });
  expect(total(machines, 'stepsInterpretedInWasm') / total(machines, 'steps')).toBeGreaterThan(0.3);
});

test('so do tangled ones, which go back and forth between it and compiled code', () => {
  hurry();
  const machines = seeds(12).map((seed) => {
    const settings = { delayedBranching: seed % 2 === 0, bigEndian: seed % 3 === 0, fragment: seed % 4 > 1 };
    const program = build(tangle(seed, seed % 5 > 1 ? 150 : 20), settings);
    const { steps, stepsInterpretedInWasm, compiledSteps } = expectSame(program, 'auto', seed, 40_000);
    return { steps, stepsInterpretedInWasm, compiledSteps };
  });
  for (const key of ['stepsInterpretedInWasm', 'compiledSteps'])
    expect(total(machines, key) / total(machines, 'steps')).toBeGreaterThan(0.1);
});

test('spread-out code is not compiled before the time for that has been saved', () => {
  const handlers = Array.from({ length: 300 }, (_, index) => `f${index}: ${'addiu $t0, $t0, 1 / '.repeat(30)} jr $ra`);
  const calls = handlers.map((_, index) => `la $t9, f${index} / jalr $t9`);
  const machine = new Machine(build(`top: ${calls.join(' / ')} / j top / ${handlers.join(' / ')}`));
  machine.run(10_000_000);
  // Six million instructions have paid for some 200 of its 10,000.
  expect(machine.compiledSteps).toBeLessThan(200_000);
  expect(machine.stepsInterpretedInWasm).toBeGreaterThan(5_000_000);
  machine.run(300_000_000);
  const before = machine.compiledSteps;
  machine.run(310_000_000);
  expect(machine.compiledSteps - before).toBeGreaterThan(9_000_000);
});

test('a run that was stopped in a delay slot goes back to WebAssembly at once', () => {
  const program = build('top: addiu $t0, $t0, 1 / nop / j top / nop', { delayedBranching: true });
  const machine = new Machine(program, { tier: 'wasm-interpreter' });
  // A pass has four instructions, so the first two stops are in the slot.
  for (const until of [1003, 1007, 20_000]) machine.run(until);
  expect(machine.steps - machine.stepsInterpretedInWasm).toBeLessThan(100);
});
