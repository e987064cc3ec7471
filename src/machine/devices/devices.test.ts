// Expected values are worked out from the rules in docs/devices.md, which for MARS's devices are MARS's.
import { describe, expect, test } from 'vitest';
import { build, ran, register, session } from '../../../tests/programs.ts';
import { Machine } from '../machine.ts';
import { bitmapSettingsIn } from './bitmap.ts';

const IO = 'lui $s7, 0xffff';
const NOPS = (count) => Array(count).fill('nop').join(' / ');
/** Counts its entries in $s6. */
const HANDLER = '.ktext 0x80000180 / addiu $s6, $s6, 1 / mfc0 $s5, $13 / mfc0 $s4, $14 / eret';
const values = (machine, ...names) => names.map((name) => register(machine, name));
const entries = ({ interrupts }) => interrupts.state.log.map(({ line, step, latency }) => [line, step, latency]);

function withKeys(source, keys, settings) {
  const presses = Object.entries(keys).map(([cycle, key]) => ({ cycle: Number(cycle), code: key.charCodeAt(0) }));
  const machine = new Machine({ ...build(source, settings), keys: presses });
  machine.run(1000);
  return machine;
}

describe('the keyboard', () => {
  test('keeps the latest key until a load takes it', () => {
    const reads = 'lw $t0, ($s7) / nop / nop / lw $t1, ($s7) / lw $t2, 4($s7) / lw $t3, ($s7)';
    expect(values(withKeys(`${IO} / ${reads}`, { 2: 'a', 3: 'b' }), 't0', 't1', 't2', 't3')).toEqual([0, 1, 98, 0]);
  });

  const enabled = (status) => `${IO} / li $t0, ${status} / mtc0 $t0, $12 / li $t0, 2 / sw $t0, ($s7) / ${NOPS(5)}`;

  test('interrupts before the next instruction, whatever the mask', () => {
    expect(values(withKeys(`${enabled(1)} / ${HANDLER}`, { 7: 'a' }), 's6', 's5', 's4')).toEqual([1, 0x100, 0x40001c]);
  });

  test.each([0, 3])('loses its interrupt with Status %i', (status) => {
    const machine = withKeys(`${enabled(status)} / li $t0, 1 / mtc0 $t0, $12 / nop / ${HANDLER}`, { 7: 'a' });
    expect([register(machine, 's6'), entries(machine)]).toEqual([0, [[8, 7, undefined]]]);
  });

  test('ends a run that has no handler', () => {
    expect(withKeys(enabled(1), { 7: 'a' }).ending.fault).toEqual({ code: 'interrupt', lines: [8], pc: 0x40001c });
  });

  test('waits for a delay slot', () => {
    const source = `${enabled(1)} / j on / li $t5, 1 / li $t5, 2 / on: nop / ${HANDLER}`;
    const machine = withKeys(source, { 11: 'a' }, { delayedBranching: true });
    expect([...values(machine, 't5', 's4'), ...entries(machine)]).toEqual([1, 0x400034, [8, 12, 1]]);
  });
});

describe('the display', () => {
  test('is ready at first, and busy for five instructions, in which a store is lost', () => {
    const send = "li $t0, 'a' / lw $t1, 8($s7) / sw $t0, 12($s7) / sw $s7, 12($s7)";
    const debug = session(`${IO} / ${send} / ${NOPS(3)} / lw $t2, 8($s7) / lw $t3, 8($s7)`);
    debug.send({ type: 'run' });
    expect([...values(debug.machine, 't1', 't2', 't3'), debug.console]).toEqual([1, 0, 1, 'a']);
  });

  test('clears, moves its cursor, and shows the last character at the end', () => {
    const sends = [120, 12, 121, 0x00200107, 122].map((word) => `${NOPS(5)} / li $t0, ${word} / sw $t0, 12($s7)`);
    const debug = session(`${IO} / ${sends.join(' / ')}`);
    debug.send({ type: 'run', maxSteps: 28 });
    expect(debug.view('screen').text).toBe('y');
    debug.send({ type: 'run' });
    expect(debug.view('screen').text.trimEnd()).toBe(`${' '.repeat(80 + 2)}z`);
  });

  test.each([
    ['', { devices: false }],
    ['# Base address for display: 0xffff0000 (memory map) / ', {}],
  ])('is plain memory after %j with %j', (header, settings) => {
    expect(register(ran(`${header}${IO} / li $t0, 5 / lw $t0, 8($s7)`, settings), 't0')).toBe(0);
  });
});

describe('the Digital Lab', () => {
  test('gives a key only to a scan of its row, and interrupts even with IE clear', () => {
    const scan = (row, into) => `li $t0, ${0x80 | row} / sb $t0, 0x12($s7) / lbu ${into}, 0x14($s7)`;
    const debug = session(
      `${IO} / mtc0 $zero, $12 / ${scan(1, '$t1')} / ${scan(2, '$t2')} / ${scan(6, '$t3')} / ${HANDLER}`,
    );
    debug.send({ type: 'run', maxSteps: 5 });
    debug.send({ type: 'deviceInput', device: 'keypad', value: 6 });
    debug.send({ type: 'run' });
    expect(values(debug.machine, 't1', 't2', 't3', 's5')).toEqual([0, 0x42, 0, 0x800]);
  });

  test('has a timer that counts only instructions in user text', () => {
    const machine = ran(
      `${IO} / li $t0, 1 / sb $t0, 0x13($s7) / ${NOPS(70)} / sb $zero, 0x13($s7) / ${NOPS(40)} / ${HANDLER}`,
    );
    expect(entries(machine)).toEqual([
      [10, 3 + 30, 0],
      [10, 3 + 30 + 4 + 30, 0],
    ]);
  });
});

describe('Count and Compare', () => {
  const CLEARING = '.ktext 0x80000180 / mfc0 $s3, $9 / mfc0 $s5, $13 / mtc0 $zero, $11 / mfc0 $s2, $13 / eret';
  const armed = (status, at = 10) => `li $t0, ${status} / mtc0 $t0, $12 / li $t0, ${at} / mtc0 $t0, $11`;

  test('interrupt when they meet, until Compare is written', () => {
    expect(values(ran(`${armed(0x8001)} / ${NOPS(20)} / ${CLEARING}`), 's3', 's5', 's2')).toEqual([10, 0x8000, 0]);
  });

  test.each([0x8000, 0x7f01, 0x8003])('stay pending under Status %i', (status) => {
    const machine = ran(
      `${armed(status)} / ${NOPS(10)} / mtc0 $zero, $13 / mfc0 $t1, $13 / li $t0, 0x8001 / mtc0 $t0, $12 / nop / ${CLEARING}`,
    );
    expect([register(machine, 't1'), entries(machine)]).toEqual([0x8000, [[15, 18, 8]]]);
  });

  test('follow a write to Count, across its wrap', () => {
    const machine = ran(`${armed(0x8001, 2)} / li $t0, -3 / mtc0 $t0, $9 / ${NOPS(9)} / ${CLEARING}`);
    expect([register(machine, 's3'), entries(machine)]).toEqual([2, [[15, 10, 0]]]);
  });

  test('are not there in Strict', () => {
    expect(
      values(ran(`${armed(0x8001)} / ${NOPS(20)} / mfc0 $t1, $9 / mfc0 $t2, $11`, { strict: true }), 't1', 't2'),
    ).toEqual([0, 0]);
  });

  test('end a wait, which is one instruction however long it takes', () => {
    const debug = session(`${armed(0x8001, 2_000_000_000)} / wait / li $t1, 1 / ${CLEARING}`);
    debug.send({ type: 'run' });
    expect([...values(debug.machine, 's3', 't1'), debug.machine.steps]).toEqual([2_000_000_000, 1, 5 + 1 + 5 + 1]);
  });

  test('end a wait without an interrupt while IE is clear', () => {
    const debug = session(`${armed(0x8000, 500)} / wait / mfc0 $t1, $9`);
    debug.send({ type: 'run' });
    expect(debug.register('t1')).toBe(501);
  });
});

test('a wait that nothing can end is an error, also with a handler', () => {
  const debug = session(`wait / ${HANDLER}`);
  debug.send({ type: 'run' });
  expect(debug.controller.state.fault.code).toBe('endless-wait');
});

test.each([{ strict: true }, {}])('wait is still a name for a label or macro with %j', (settings) => {
  expect(register(ran('b wait / li $t0, 1 / wait: nop', settings), 't0')).toBe(0);
  expect(register(ran('.macro wait / li $t0, 1 / .end_macro / wait', settings), 't0')).toBe(1);
});

test('the watchdog resets the processor unless it is fed, and memory stays', () => {
  const arm = 'li $t0, 10 / sw $t0, 0x28($s7) / li $t0, 0xfeed / li $t1, 50';
  const feed = 'feed: sw $t0, 0x2c($s7) / addi $t1, $t1, -1 / bnez $t1, feed';
  const source = `${IO} / lw $t2, 0x30($s7) / bnez $t2, end / ${arm} / sw $t0, ($gp) / ${feed} / hang: j hang / end: lw $t3, ($gp)`;
  const machine = ran(source, { clockRate: 2_000_000 });
  // The last feed is instruction 8 + 148, and 10 µs are 20 cycles.
  expect([...values(machine, 't0', 't2', 't3'), machine.steps]).toEqual([0, 1, 0xfeed, 156 + 20 + 4]);
});

test.each([
  [
    '# - Unit width in pixels: 8 / # - Unit height in pixels:\t4 / # Display width in pixels: 256 / # Display height in pixels: 128 / # Base Address for Display: 0x10008000 ($gp)',
    [8, 4, 256, 128, 0x10008000],
  ],
  ['# Bitmap: unit size 2x2, display 64 x 128 / # base address = heap', [2, 2, 64, 128, 0x10040000]],
  ['# Base address for display: 0x10010000 (static data)', [1, 1, 512, 256, 0x10010000]],
  ['# $a0 is the base address of the heap', undefined],
])('the bitmap settings in %j', (header, expected) => {
  const settings = bitmapSettingsIn(build(`${header} / nop`));
  expect(settings && Object.values(settings)).toEqual(expected);
});
