// How compiled functions call each other, and how they come back to the machine.
//
// Each takes a block's number, the fuel and the room for calls, and returns the fuel that is left. The PC is then in the
// register file. A program's call is a real call, after which the caller goes on only if the PC is its return address.
// A function that must stop returns the complement of the fuel, which no caller can go on with.
import { Reg } from '../../isa/registers.ts';
import { ENTRY_BITS, type EntryTable, Miss } from './entry-table.ts';
import { callsInTable, compileModule, type FunctionCode, hasTailCalls } from './module.ts';
import { addTo, branchIf, type Code, get, i32, leave, loop, set, Type, tee, when } from './wasm.ts';

/** The locals that every function has. The first three are its parameters. */
export enum Local {
  /** The number of the block to go to. */
  Block = 0,
  /** How many more instructions may run. */
  Fuel = 1,
  /** How many more calls may be nested. */
  Room = 2,
  Address = 3,
  Scratch = 4,
  /** Where a `jr` or `jalr` goes. */
  Target = 5,
  Wide = 6,
  Single = 7,
  Double = 8,
  FirstFree = 9,
}

export const LOCAL_TYPES = [Type.I32, Type.I32, Type.I32, Type.I64, Type.F32, Type.F64];

/** Far within any host's stack. At this depth all calls return, and the innermost is entered anew. */
const MAX_NESTED_CALLS = 1000;
/** Before it come the function of the id 0, and the dispatcher. */
export const FIRST_PLACE = 2;
const FIRST_TABLE_SIZE = 64;

export function spend(instructions: number): Code {
  return instructions === 0 ? [] : set(Local.Fuel, i32.sub(get(Local.Fuel), i32.const(instructions)));
}

/** Back to the machine, with so many instructions run whose fuel is not yet spent. */
export const stop = (unspent = 0) => leave(i32.sub(i32.const(unspent - 1), get(Local.Fuel)));

const argumentsFor = (id: Code, room: Code): Code => [
  i32.and(tee(Local.Scratch, id), i32.const((1 << ENTRY_BITS) - 1)),
  get(Local.Fuel),
  room,
  i32.shrU(get(Local.Scratch), i32.const(ENTRY_BITS)),
];

/** Runs the entry with this id, and takes over the fuel that it leaves. */
export const callEntry = (id: Code) =>
  set(Local.Fuel, callsInTable.call(argumentsFor(id, i32.sub(get(Local.Room), i32.const(1)))));

/** Without tail calls, it returns to the dispatcher, which finds the same entry. */
export const jumpToEntry = (id: Code) =>
  hasTailCalls() ? callsInTable.tailCall(argumentsFor(id, get(Local.Room))) : leave(get(Local.Fuel));

/** The id at an address that is known only now. For one outside the segment, it stops. */
export function entryAt({ ids, segment }: EntryTable, address: Code): [check: Code, id: Code] {
  // The rotation turns a misaligned address into a huge index.
  const index = i32.rotr(i32.sub(address, i32.const(segment.start)), i32.const(2));
  return [
    when(i32.geU(tee(Local.Scratch, index), i32.const(ids.length)), stop()),
    i32.load(ids.byteOffset, i32.shl(get(Local.Scratch), i32.const(2))),
  ];
}

/** The functions of one text segment, in a table through which they reach each other. */
export class Linker {
  /** Runs from the PC. Returns the complement of the fuel that is left. */
  readonly run: (block: 0, fuel: number) => number;
  private readonly table = new WebAssembly.Table({ element: 'anyfunc', initial: FIRST_TABLE_SIZE });
  private used = FIRST_PLACE;

  /** Without an `interpreter`, a run stops where there is no entry. */
  constructor(
    private readonly memory: WebAssembly.Memory,
    entries: EntryTable,
    registerFile: number,
    interpreter: FunctionCode = { locals: LOCAL_TYPES, body: stop() },
  ) {
    const pc = i32.load(registerFile + 4 * Reg.Pc);
    const noteMiss = [
      addTo(entries.offsetOfMiss(Miss.Count), i32.const(1)),
      i32.store(entries.offsetOfMiss(Miss.Address), pc),
    ];
    const again = Symbol('again');
    const [check, id] = entryAt(entries, pc);
    const dispatch = [
      set(Local.Room, i32.const(MAX_NESTED_CALLS)),
      loop(again, [check, callEntry(id), branchIf(again, i32.ge(get(Local.Fuel), i32.const(0)))]),
      leave(get(Local.Fuel)),
    ];
    const functions = [
      { locals: interpreter.locals, body: [noteMiss, interpreter.body] },
      { locals: LOCAL_TYPES, body: dispatch },
    ];
    compileModule(functions, memory, this.table, 0);
    this.run = this.table.get(1);
  }

  /** The place that the next function gets. */
  get nextPlace(): number {
    return this.used;
  }

  add(functions: readonly FunctionCode[]): void {
    const { table } = this;
    while (table.length < this.used + functions.length) table.grow(table.length);
    compileModule(functions, this.memory, table, this.used);
    this.used += functions.length;
  }
}
