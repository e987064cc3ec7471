import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { build, machineState, register, session } from '../../../tests/programs.ts';
import { randomProgram, randomSource } from '../../../tests/random-programs.ts';
import { bhtAutomaton } from '../../analysis/bht.ts';
import { Machine } from '../machine.ts';
import { TRACE_WORDS, TraceKind, TraceWord } from '../trace-buffer.ts';

const COUNTING = 'top: addi $t0, $t0, 1 / sw $t0, ($gp) / j top';

afterEach(() => vi.unstubAllGlobals());

function collectInto(records) {
  return ({ words, length, firstStep }) => {
    for (let at = 0; at < length; at += TRACE_WORDS) {
      records.push(
        [
          words[at + TraceWord.Kind],
          words[at + TraceWord.Pc],
          words[at + TraceWord.Value],
          firstStep + words[at + TraceWord.Step],
        ].join(),
      );
    }
  };
}

test('random programs, cut at random steps, leave the same state and trace in both tiers', () => {
  const totals = { steps: 0, compiled: 0 };
  const compare = (seed) => {
    const { source, settings } = randomProgram(seed);
    const program = build(source, settings);
    const { below, pick } = randomSource(seed + 1);
    const either = () => below(2) === 0;
    const predictor = bhtAutomaton({
      entries: pick([1, 16, 1024]),
      history: 1 + below(3),
      initial: pick(['taken', 'not-taken']),
    });
    const options = { predictor: either() ? predictor : undefined, tracksCalls: either(), tracksAccesses: either() };
    const isTraced = below(3) === 0;
    const [reference, compiled] = ['interpreter', 'compiler'].map((tier) => {
      const events = [];
      const machine = new Machine(program, {
        ...options,
        tier,
        trace: isTraced ? { accesses: true, onBatch: collectInto(events) } : undefined,
      });
      return { machine, events };
    });
    const observe = (address, timer) => {
      for (const { machine, events } of [reference, compiled]) {
        const note = (what) => () => events.unshift(`${what} ${machine.steps} ${register(machine, 't0')}`);
        machine.probes.add({ address, before: note('probe') });
        machine.memory.watch({ address: 0x10010010, length: 4, onAccess: note('watch') });
        machine.clock.register('test', note('timer'));
        machine.clock.set('test', 'once', timer);
      }
    };
    for (let cut = 0, until = 0; cut < 8; cut++) {
      if (cut === 5) observe(pick(program.statements).address, below(3000));
      until += 1 + below(pick([10, 300, 6000]));
      reference.machine.run(until);
      compiled.machine.run(until);
      expect(machineState(compiled.machine)).toEqual(machineState(reference.machine));
      expect(compiled.events.splice(0).join(' ')).toBe(reference.events.splice(0).join(' '));
    }
    totals.steps += compiled.machine.steps;
    totals.compiled += compiled.machine.compiledSteps;
  };
  fc.assert(fc.property(fc.nat(), compare), { seed: 5, numRuns: Number(process.env.RUNS ?? 80), endOnFailure: true });
  expect(totals.compiled / totals.steps).toBeGreaterThan(0.4);
});

/** With a call stack, as in the page, there is no WebAssembly interpreter, and compiling is paid in advance. */
const WITH_CALLS = { tracksCalls: true };

test('only hot code is compiled', () => {
  const machine = new Machine(build(COUNTING), WITH_CALLS);
  machine.run(3_000_000);
  expect(machine.compiledSteps).toBe(0);
  machine.run(6_000_000);
  const before = machine.compiledSteps;
  machine.run(30_000_001);
  expect([register(machine, 't0'), machine.memory.peek(0x10008000)]).toEqual([10_000_001, 10_000_000]);
  expect(machine.compiledSteps - before).toBeGreaterThan(20_900_000);
});

test('a breakpoint, a watchpoint and a rewrite reach code that is compiled already', () => {
  const debug = session(COUNTING, { settings: { selfModifyingCode: true } });
  const runTo = (maxSteps) => debug.send({ type: 'run', maxSteps }) ?? debug.machine.steps;
  runTo(3_000_000);
  debug.breakAt(3);
  expect(runTo(4_000_000)).toBe(3_000_002);
  debug.breakAt();
  runTo(6_000_000);
  debug.send({ type: 'setStops', watchpoints: [{ target: 'word[$gp]', on: 'write' }] });
  expect(runTo(7_000_000)).toBe(6_000_002);
  debug.send({ type: 'setStops', watchpoints: [] });
  runTo(9_000_000);
  debug.send({ type: 'setMemory', address: 0x00400000, size: 1, value: 2 });
  runTo(12_000_000);
  expect(debug.register('t0')).toBe(5_000_000);
});

test('code that is too large for one function, and is reached by jr, is compiled too', () => {
  const functions = Array.from({ length: 40 }, (_, index) => `f${index}: ${'addiu $t0, $t0, 1 / '.repeat(98)} jr $ra`);
  const calls = functions.map((_, index) => `la $t9, f${index} / jalr $t9`);
  const machine = new Machine(build(`top: ${calls.join(' / ')} / j top / ${functions.join(' / ')}`), WITH_CALLS);
  const stepsPerPass = 40 * (3 + 99) + 1;
  machine.run(10_000 * stepsPerPass);
  expect([register(machine, 't0'), machine.pc]).toEqual([10_000 * 40 * 98, 0x00400000]);
  expect(machine.compiledSteps / machine.steps).toBeGreaterThan(0.7);
});

test.for(['Memory', 'Module'])('the interpreter carries on where WebAssembly.%s is not allowed', (name) => {
  vi.stubGlobal('WebAssembly', Object.create(WebAssembly, { [name]: { value: undefined } }));
  const machine = new Machine(build(COUNTING));
  machine.run(4_200_000);
  expect([register(machine, 't0'), machine.compiledSteps, machine.stepsInterpretedInWasm]).toEqual([1_400_000, 0, 0]);
});

test('the trace lists branches, jumps, accesses and exceptions, each with its step', () => {
  const records = [];
  const source = 'beq $t0, $t0, x / x: bne $t0, $t0, x / sw $t0, 0($gp) / break / .ktext 0x80000180 / lb $t0, 1($gp)';
  new Machine(build(source), { trace: { accesses: true, onBatch: collectInto(records) } }).run(9);
  const expected = [
    [TraceKind.Taken, 0x400000, 0x400004, 0],
    [TraceKind.NotTaken, 0x400004, 0x400004, 1],
    [TraceKind.Store, 0x400008, 0x10008000, 2],
    [TraceKind.Redirect, 0x40000c, 0x80000180 | 0, 4],
    [TraceKind.Load, 0x80000180 | 0, 0x10008001, 4],
  ];
  expect(records).toEqual(expected.map((record) => record.join()));
});

test('a gap of one instruction, which had not run when its loop was compiled, is compiled later', () => {
  const source = `top: addiu $t0, $t0, 1 / ${'nop / '.repeat(420)} srl $t1, $t0, 12 / bnez $t1, gap / j top / gap: j top`;
  const machine = new Machine(build(source));
  machine.run(300_000_000);
  const before = machine.steps - machine.compiledSteps;
  machine.run(400_000_000);
  expect(machine.steps - machine.compiledSteps - before).toBeLessThan(50_000);
});
