import { expect, test } from 'vitest';
import { build } from '../../../tests/programs.ts';
import { bhtAutomaton } from '../../analysis/bht.ts';
import { DEFAULT_BHT } from '../../analysis/bht-types.ts';
import { Machine } from '../machine.ts';
import { StoragePool } from './storage.ts';

const WRITES_EVERYWHERE = `.data / d: .word 7 / .text
  main: la $s0, d / again: lw $t0, ($s0) / sw $s0, 4($s0) / addi $s0, $s0, 512 / jal down / j again
  down: addi $sp, $sp, -64 / sw $ra, ($sp) / andi $t1, $s0, 0x1000 / beqz $t1, again / jr $ra
  .ktext 0x80000180 / k: sw $s0, 0x90000000 / j k`;

test('nothing of one program is left in the storage that the next one gets', () => {
  const pool = new StoragePool();
  const trace = { accesses: true, onBatch() {} };
  const options = { pool, trace, tracksCalls: true, tier: 'compiler', predictor: bhtAutomaton(DEFAULT_BHT) };
  const machine = new Machine(build(WRITES_EVERYWHERE), options);
  machine.run(20_000);
  machine.snapshot();
  machine.run(200_000);
  expect(machine.compiledSteps).toBeGreaterThan(0);
  machine.dispose(pool);
  const { storage } = machine.memory;
  expect(storage.words.findIndex((word) => word !== 0)).toBe(-1);
  expect(new Machine(build('nop'), { pool }).memory.storage).toBe(storage);
  expect(new Machine(build('nop'), { pool }).memory.storage === storage).toBe(false);
});
