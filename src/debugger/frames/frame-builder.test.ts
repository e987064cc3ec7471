import { expect, test } from 'vitest';
import { session } from '../../../tests/programs.ts';
import { DEFAULT_BHT } from '../../analysis/bht-types.ts';
import { DEFAULT_PIPELINE } from '../../analysis/pipeline/settings.ts';
import { Reg } from '../../isa/registers.ts';
import { FrameBuilder } from './frame-builder.ts';

const DATA = 0x10008000;
const SOURCE = 'li $t0, 2 / x: sw $t0, 4($gp) / addi $t0, $t0, -1 / bnez $t0, x / li $v0, 1 / syscall';

function watching(subscriptions) {
  const debug = session(SOURCE, { bht: DEFAULT_BHT });
  const frames = new FrameBuilder(debug.controller);
  for (const [name, subscription] of Object.entries(subscriptions)) frames.subscribe(name, subscription);
  const after = (command) => {
    debug.send(command);
    return frames.next();
  };
  return { debug, frames, after, first: frames.next() };
}

test('the first frame has everything, and each later one only what changed', () => {
  const { frames, after, first } = watching({ memory: { topic: 'memory', address: DATA, length: 12 } });
  expect(first).toMatchObject({ steps: 0, program: {}, memory: [{ address: DATA, words: [0, 0, 0] }] });
  expect(frames.next()).toBeUndefined();
  const [one, two] = [after({ type: 'step' }), after({ type: 'step' })];
  expect(one.registers).toEqual(
    expect.arrayContaining([
      [8, 2],
      [Reg.Pc, 0x400004],
    ]),
  );
  expect([one.memory, one.program, two.memory]).toEqual([undefined, undefined, [{ address: DATA + 4, words: [2] }]]);
  frames.subscribe('memory', null);
  const last = after({ type: 'run' });
  expect([last.memory, last.console]).toMatchObject([undefined, { replace: false, spans: [{ text: '0' }] }]);
});

test('going back blanks the branches and the output that have not happened yet', () => {
  const { after } = watching({ sites: { topic: 'branchSites' }, table: { topic: 'bht' } });
  const site = { address: 0x40000c, executed: 2, taken: 1, correct: 0 };
  expect(after({ type: 'run' }).branchSites).toMatchObject([site]);
  const back = after({ type: 'seek', step: 0 });
  expect(back.branchSites).toEqual([{ ...site, executed: 0, taken: 0 }]);
  expect(back.bht.rows.map(([row]) => row)).toContain(3);
  expect(back.console).toEqual({ replace: true, spans: [] });
});

test('the bitmap is sent by itself, and only when a pixel has changed', () => {
  const { debug, frames } = watching({ bitmap: { topic: 'bitmap', address: DATA, words: 2 } });
  debug.send({ type: 'step' });
  expect(frames.nextBitmap()).toBeUndefined();
  debug.send({ type: 'step' });
  expect(frames.nextBitmap()).toEqual({ bitmap: Int32Array.of(0, 2) });
});

test("the folder's list is sent when it changes", () => {
  const { after } = watching({});
  after({ type: 'putFile', name: 'b.txt', bytes: new Uint8Array(2) });
  expect(after({ type: 'putFile', name: 'C:\\labs\\a.txt', bytes: new Uint8Array(1) }).folder).toEqual([
    { name: 'a.txt', size: 1 },
    { name: 'b.txt', size: 2 },
  ]);
  expect(after({ type: 'removeFile', name: 'a.txt' }).folder).toEqual([{ name: 'b.txt', size: 2 }]);
  expect(after({ type: 'emptyFolder' }).folder).toEqual([]);
});

test('panels that want the same view share one, and others get their own', () => {
  const wanting = (forwarding) => ({ topic: 'view', view: 'pipeline', args: [{ ...DEFAULT_PIPELINE, forwarding }] });
  const { first } = watching({ stages: wanting(true), cycles: wanting(true), other: wanting(false) });
  const { stages, cycles, other } = Object.fromEntries(first.views);
  expect(stages.tick).toBe(1);
  expect(cycles).toBe(stages);
  expect(other).not.toBe(stages);
});
