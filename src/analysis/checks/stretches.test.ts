import { expect, test } from 'vitest';
import { session } from '../../../tests/programs.ts';
import { randomProgram } from '../../../tests/random-programs.ts';
import { RUN_MISTAKES } from '../mistakes/registry.ts';
import { Checker } from './checker.ts';

/** Another probe on every instruction makes each run alone, with the checker looking before it and after it. */
function warningsOf(source, settings, isOneByOne) {
  const debug = session(source, { settings, historyBytes: 0, host: { time: () => 0, seed: () => 1 } });
  const { machine, sourceMap, functions } = debug.controller.liveRun;
  const found = [];
  const checker = new Checker(machine, sourceMap, functions, (warning) => found.push(warning));
  if (isOneByOne) machine.probes.add({});
  debug.controller.batch([{ type: 'input', text: '5\n'.repeat(500) }, { type: 'endInput' }]);
  for (const maxSteps of [701, 4000]) debug.send({ type: 'run', maxSteps });
  checker.finish();
  return found;
}

test.for(Array.from({ length: 20 }, (_, seed) => seed))('stretches give the same warnings, with seed %i', (seed) => {
  const { source, settings } = randomProgram(seed, { syscalls: seed % 2 === 0 });
  expect(warningsOf(source, settings, false)).toEqual(warningsOf(source, settings, true));
});

test('and for the example of each mistake', () => {
  for (const { example } of RUN_MISTAKES) expect(warningsOf(example, {}, false)).toEqual(warningsOf(example, {}, true));
});

test.for([
  ['read-past-end', 'addi $t2, $t2, 1 / lw $t3, ($t0) / addi $t0, $t0, 4', 2 + 4 * 3 + 1],
  ['data-overrun', 'addi $t2, $t2, 1 / sw $t2, ($t0) / addi $t0, $t0, 4', 2 + 4 * 3 + 1],
])('%s is found at its step in a late pass of a loop', ([name, body, step]) => {
  const source = `.data / list: .word 1, 2, 3 / other: .byte 1 / .text / la $t0, list / next: ${body} / b next`;
  const warning = warningsOf(source, {}, false).find(({ mistake, check }) => (mistake ?? check) === name);
  expect(warning.step).toBe(step);
});

test('a warning, and a value that was saved, keep their call while later calls are made', () => {
  const twice = 'li $t0, 1 / jal f / sw $t0, ($sp) / li $t0, 2 / jal f / move $t1, $t0 / lw $t0, ($sp)';
  const source = `${twice} / move $t2, $t0 / li $t0, 3 / jal f / li $v0, 10 / syscall / f: jr $ra`;
  const found = warningsOf(source, {}, false).map(({ check, step, cause }) => [check, step, cause.step]);
  // The calls are at steps 1 and 5, and each is followed by its return.
  expect(found).toEqual([
    ['caller-saved', 7, 5],
    ['caller-saved', 9, 1],
  ]);
});
