import { assemble } from '../src/assembler/assemble.ts';
import { Controller } from '../src/debugger/controller.ts';
import { findRegister } from '../src/isa/registers.ts';
import { Machine } from '../src/machine/machine.ts';

/** In tests, ` / ` separates lines. */
export const lines = (source) => source.replaceAll(' / ', '\n');

export function build(source, settings = {}) {
  const { program, diagnostics } = assemble([{ name: 'main.asm', text: lines(source) }], { settings });
  if (!program) throw new Error(`The test's program does not assemble: ${JSON.stringify(diagnostics)}`);
  return program;
}

export const register = (machine, name) => machine.registers.words[findRegister(name)];

/** A machine that has run this source, which needs no host. */
export function ran(source, settings = {}) {
  const machine = new Machine(build(source, settings));
  machine.run(100_000);
  return machine;
}

/** A controller with this source loaded, and short ways to drive it. */
export function session(source, { settings = {}, ...options } = {}) {
  const controller = new Controller(options);
  controller.start(build(source, settings));
  const send = (command) => {
    const answer = controller.execute(command);
    while (controller.advance(1000) !== undefined);
    return answer;
  };
  return {
    controller,
    send,
    breakAt: (...numbers) =>
      send({ type: 'setBreakpoints', breakpoints: numbers.map((line) => ({ file: 'main.asm', line })) }),
    register: (name) => register(controller.execution.machine, name),
    get machine() {
      return controller.execution.machine;
    },
    get line() {
      return controller.execution.sourceMap.statementAt(this.machine.pc)?.location.line;
    },
    get console() {
      const spans = controller.execution.console.tail();
      return spans.map(({ text }) => text).join('');
    },
  };
}
