import { expect, test } from 'vitest';
import { session } from '../../../tests/programs.ts';

function answered(service, answer, setup = 'nop') {
  const source = `.data / m: .asciiz "Say: " / .text / la $a0, m / ${setup} / li $v0, ${service} / syscall`;
  const debug = session(source, { host: { isInteractive: true } });
  debug.send({ type: 'run' });
  const { dialog } = debug.controller.state;
  debug.send({ type: 'answerDialog', answer });
  expect(debug.controller.state.status).toBe('exited');
  return { debug, dialog };
}

const ok = (text) => ({ button: 'ok', text });

test.for([
  [50, { button: 'no' }, { a0: 1 }],
  [50, { button: 'close' }, { a0: -1 }],
  [51, ok('-12'), { a0: -12, a1: 0 }],
  [51, ok(' 12'), { a0: 0, a1: -1 }],
  [51, { button: 'cancel' }, { a0: 0, a1: -2 }],
  [51, ok(''), { a0: 0, a1: -3 }],
  [52, ok('1.5'), { f0: 0x3fc00000, a1: 0 }],
  [53, ok('1.5'), { f0: 0, f1: 0x3ff80000, a1: 0 }],
])('syscall %d answered %j gives %j', ([service, answer, registers]) => {
  const { debug } = answered(service, answer);
  for (const [name, value] of Object.entries(registers)) expect(debug.register(name), name).toBe(value);
});

test.for([
  ['ab', 0, 0x000a6261],
  ['abcd', -4, 0x00636261],
  ['', -3, 0],
])('the string %j has status %d', ([text, status, word]) => {
  const { debug } = answered(54, ok(text), 'move $a1, $gp / li $a2, 4');
  expect([debug.register('a1'), debug.machine.memory.peek(0x10008000)]).toEqual([status, word]);
});

test.for([
  [55, 'li $a1, 2', { icon: 'warning', message: 'Say: ' }],
  [56, 'li $a1, -2', { message: 'Say: -2' }],
  [57, 'nop', { message: 'Say: 0.0' }],
  [58, 'nop', { message: 'Say: 0.0' }],
  [59, 'la $a1, m', { message: 'Say: Say: ' }],
])('syscall %d shows its message', ([service, setup, shown]) => {
  expect(answered(service, ok(), setup).dialog).toMatchObject({ kind: 'message', ...shown });
});
