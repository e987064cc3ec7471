import { expect, test } from 'vitest';
import { build } from '../../tests/programs.ts';
import { Simulator } from './index.ts';

const SUM =
  '.data / sum: .word 0 / .text / li $t0, 4 / loop: add $t1, $t1, $t0 / sw $t1, sum / addi $t0, $t0, -1 / bnez $t0, loop';

test('steps, runs and is inspected', () => {
  const simulator = new Simulator(build(SUM));
  simulator.step();
  simulator.setRegister('t1', 100);
  expect(simulator.run(3)).toEqual({ status: 'paused', reason: 'limit' });
  expect([simulator.steps, simulator.register('$t0'), simulator.memory('sum')]).toEqual([4, 4, 104]);
  expect(simulator.run().status).toBe('exited');
  expect(simulator.memory('sum', 1)).toBe(110);
  expect(() => simulator.register('$t10')).toThrow('no register');
  expect(() => simulator.memory('total')).toThrow('no label');
  expect(() => simulator.memory(0)).toThrow('unmapped');
});

test('a probe can stop the run, and a watch sees stores', () => {
  const simulator = new Simulator(build(SUM));
  const sums = [];
  simulator.watch({ address: simulator.address('sum'), length: 4, onAccess: ({ value }) => sums.push(value) });
  simulator.probe({
    address: simulator.address('loop'),
    before: () => simulator.register('t0') === 1 && simulator.stop(),
  });
  expect(simulator.run().reason).toBe('breakpoint');
  expect(sums).toEqual([4, 7, 9]);
});

test('waits for input, and sleeps without waiting', () => {
  const simulator = new Simulator(
    build('li $v0, 5 / syscall / move $a0, $v0 / li $v0, 32 / syscall / li $v0, 1 / syscall'),
  );
  expect(simulator.run().status).toBe('waiting');
  simulator.input('86400000\n');
  simulator.run();
  expect(simulator.output).toBe('86400000');
});

test('files are read from and written to memory, and a failed open holds nothing', () => {
  const open = (name, flags) => `la $a0, ${name} / li $a1, ${flags} / li $v0, 13 / syscall / move $a0, $v0`;
  const transfer = (service) => `move $a1, $gp / li $a2, 2 / li $v0, ${service} / syscall`;
  const names = '.data / in: .asciiz "C:/labs/in.txt" / out: .asciiz "out.txt" / .text';
  const source = [names, open('out', 0), open('in', 0), transfer(14), open('out', 1), transfer(15), transfer(15)];
  const simulator = new Simulator(build(source.join(' / ')), { files: { 'in.txt': Uint8Array.of(7, 8, 9) } });
  simulator.run();
  expect([...simulator.file('out.txt')]).toEqual([7, 8, 7, 8]);
});

test('a key interrupts, and a warm reset keeps memory but not registers', () => {
  const source = `.data / key: .word 0 / .text / lw $s0, key / li $t0, 2 / sw $t0, 0xffff0000 / x: j x
    .ktext 0x80000180 / lw $t1, 0xffff0004 / sw $t1, key / eret`;
  const simulator = new Simulator(build(source));
  simulator.run(20);
  simulator.deviceInput('keyboard', 65);
  simulator.run(20);
  simulator.setMemory(simulator.address('key') + 1, 1, 1);
  expect([simulator.memory('key'), simulator.register('t1'), simulator.cycles]).toEqual([0x141, 65, 40]);
  simulator.warmReset();
  simulator.run(2);
  expect([simulator.register('s0'), simulator.register('t1')]).toEqual([0x141, 0]);
});

test('rdhwr reads Count, and refuses a register that the processor lacks', () => {
  const simulator = new Simulator(build('rdhwr $t0, $2 / nop / nop / rdhwr $t1, $2 / rdhwr $t2, $7'));
  expect(simulator.run()).toMatchObject({ status: 'faulted', fault: { code: 'reserved-instruction' } });
  expect(simulator.register('t1') - simulator.register('t0')).toBe(3);
});
