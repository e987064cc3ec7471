import { expect, test } from 'vitest';
import { machineState, session } from '../../../tests/programs.ts';
import { randomProgram } from '../../../tests/random-programs.ts';

function replayed(source, recording, options) {
  const other = session(source, options);
  other.breakAt(1, 2, 3);
  other.send({ type: 'playRecording', recording: structuredClone(recording) });
  return other;
}

test.for([1, 2, 3, 4, 5, 6])(
  'a recording brings another run to the same state, with its input, time, chance and edits: %d',
  (seed) => {
    const { source, settings } = randomProgram(seed, { syscalls: true });
    let now = 0;
    const debug = session(source, { settings, host: { time: () => (now += 3) } });
    debug.send({ type: 'input', text: '7\n'.repeat(3000) });
    debug.send({ type: 'run', maxSteps: 900 });
    debug.send({ type: 'setRegister', register: 9, value: 123 });
    debug.send({ type: 'run', maxSteps: 4000 });
    debug.send({ type: 'seek', step: 3000 });
    const other = replayed(source, debug.send({ type: 'getRecording' }), { settings });
    expect(machineState(other.machine)).toEqual(machineState(debug.machine));
    expect(other.console).toBe(debug.console);
  },
);

test('dialogs, short reads and keys that end a wait are played back, and nothing sleeps', () => {
  const source = `li $a0, 0x10010000 / li $v0, 51 / syscall / move $s0, $a0 / li $a0, 0 / move $a1, $gp / li $a2, 9 / li $v0, 14 / syscall
    li $t0, 2 / sw $t0, 0xffff0000 / wait / li $a0, 100000 / li $v0, 32 / syscall / nop / .ktext 0x80000180 / lw $s1, 0xffff0004 / eret`;
  const options = { host: { isInteractive: true } };
  const debug = session(source, options);
  const soon = (...commands) => {
    debug.controller.batch(commands);
    debug.controller.advance(1000);
  };
  soon({ type: 'run' });
  soon({ type: 'answerDialog', answer: { button: 'ok', text: '12' } });
  soon({ type: 'input', text: 'ab' });
  soon({ type: 'input', text: 'later' }, { type: 'deviceInput', device: 'keyboard', value: 65 });
  while (debug.line !== 16) soon();
  const other = replayed(source, debug.controller.execute({ type: 'getRecording' }), options);
  expect([other.register('s0'), other.register('s1')]).toEqual([12, 65]);
  expect(machineState(other.machine)).toEqual(machineState(debug.machine));
});

test.for([
  ['input that is missing', []],
  ['an edit that cannot be made', [{ step: 1, edit: { type: 'setMemory', address: 0, size: 4, value: 1 } }]],
])('a recording that does not fit stops early, at %s', ([, edits]) => {
  const recording = { step: 99, input: new Uint8Array(0), inputHasEnded: false, answers: [], dialogs: [], edits };
  const { machine, controller } = replayed('li $v0, 5 / syscall / x: j x', recording);
  expect([machine.steps, controller.state.status]).toEqual([1, 'paused']);
});
