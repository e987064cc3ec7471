import { expect, test } from 'vitest';
import { build, machineState } from '../../../tests/programs.ts';
import { Machine } from '../machine.ts';

const PREPARE = 'li $t0, 0x11223344 / sw $t0, ($gp) / lw $t1, ($gp) / li $t1, 0xaabbccdd';

test.for([false, true])('an open page gives what byte after byte does, with big-endian %s', (bigEndian) => {
  for (const op of ['lwl', 'lwr', 'swl', 'swr'])
    for (const offset of [0, 1, 2, 3]) {
      const program = build(`${PREPARE} / ${op} $t1, ${offset}($gp)`, { bigEndian });
      const [quick, watched] = [0, 1].map(() => new Machine(program, { tier: 'interpreter', tracksAccesses: true }));
      watched.memory.watch({ address: 0x10008000, length: 4, onAccess() {} });
      for (const machine of [quick, watched]) machine.run(100);
      expect(machineState(quick)).toEqual(machineState(watched));
      // Only the two that open the page.
      expect(quick.memory.checkedAccesses).toBe(2);
    }
});
