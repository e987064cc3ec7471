// Modules of compiled functions, which share one memory and one table.
import { bytesOf, type Code, END, get, i32, name, operator, sized, Type, unsigned } from './wasm.ts';

/** A function of three integers that gives one. Its body must not run off its end. */
export interface FunctionCode {
  /** Those after the parameters. */
  locals: readonly Type[];
  body: Code;
}

/** The last operand is the place in the table. */
export const callsInTable = { call: operator(0x11, 0, 0), tailCall: operator(0x13, 0, 0) };

/** Of the function with this number in the same module. */
export const callDirectly = (number: number, operands: Code): Code => [operands, 0x10, unsigned(number)];

const UNREACHABLE = 0x00;

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const section = (id: number, items: readonly Code[]): Code => [id, sized(list(items))];

function moduleBytes(functions: readonly FunctionCode[], place: number) {
  const codeOf = ({ locals, body }: FunctionCode) =>
    sized([list(locals.map((type) => [1, type])), body, UNREACHABLE, END]);
  return bytesOf([
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, [[0x60, 3, Type.I32, Type.I32, Type.I32, 1, Type.I32]]), // their type
    section(2, [
      [name('machine'), name('memory'), 0x02, 0, 0],
      [name('machine'), name('table'), 0x01, 0x70, 0, 0],
    ]),
    section(
      3,
      functions.map(() => 0),
    ),
    section(9, [[0, i32.const(place), END, list(functions.map((_, number) => unsigned(number)))]]), // their places
    section(10, functions.map(codeOf)),
  ]);
}

/** Puts the functions into the table, from `place` on. */
export function compileModule(
  functions: readonly FunctionCode[],
  memory: WebAssembly.Memory,
  table: WebAssembly.Table,
  place: number,
): void {
  new WebAssembly.Instance(new WebAssembly.Module(moduleBytes(functions, place)), { machine: { memory, table } });
}

const tailCallSupport = new WeakMap<object, boolean>();

/** Safari has them since version 18.2. */
export function hasTailCalls(): boolean {
  let isSupported = tailCallSupport.get(WebAssembly);
  if (isSupported === undefined) {
    const body = callsInTable.tailCall([get(0), get(0), get(0), get(0)]);
    isSupported = WebAssembly.validate(moduleBytes([{ locals: [], body }], 0));
    tailCallSupport.set(WebAssembly, isSupported);
  }
  return isSupported;
}
