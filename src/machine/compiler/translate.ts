import { BRANCH_CONDITIONS, isAlwaysTaken, testsFlag } from '../../isa/branch-condition.ts';
import { Op } from '../../isa/op.ts';
import { Reg } from '../../isa/registers.ts';
import { Transfer } from '../call-stack.ts';
import { type Decoded, isCall } from '../cpu/predecode.ts';
import { Slot } from '../cpu/register-file.ts';
import { transferTraceKind } from '../trace-buffer.ts';
import { type AccessGroup, groupAccesses } from './access-groups.ts';
import { type Block, directTarget, entersCallee, instructionsOf } from './block.ts';
import { lastAccesses, predict, slotsNotedBy, traceEvent, trackCall, trackInlinedReturn } from './bookkeeping.ts';
import { ENTRY_BITS, type EntryTable, NEEDS_LOCALS } from './entry-table.ts';
import { type FlowNode, flowOf } from './flow.ts';
import { deferredSlots, heldByLoop, overwrittenAfter } from './held-registers.ts';
import { compileInstruction } from './instruction.ts';
import { isFlagSet } from './integer.ts';
import { callEntry, entryAt, jumpToEntry, LOCAL_TYPES, Local, spend, stop } from './linkage.ts';
import { callDirectly, type FunctionCode } from './module.ts';
import { NO_SLOTS, RegisterLocals, type RegisterSet, registerSetOf } from './register-locals.ts';
import type { Site, Target } from './site.ts';
import { Structure } from './structure.ts';
import { bytesOf, type Code, differs, get, i32, leave, set, Type, tee, when } from './wasm.ts';
import type { WindowGuesses } from './window-guesses.ts';

const NO_ACCESSES: ReadonlySet<Decoded> = new Set();

const lengthOf = ({ address, end }: Block) => (end - address) / 4;
const hasLessFuel = (needed: number) => i32.lt(get(Local.Fuel), i32.const(needed));

function compilePlain(site: Site): Code {
  const { registers, decoded } = site;
  const operands = registers.hold(registerSetOf(decoded.reads));
  const code = compileInstruction(site);
  registers.held |= registerSetOf(decoded.writes);
  return [operands, code];
}

const CHECKED = new Set([Op.Add, Op.Addi, Op.Sub, Op.Rdhwr, Op.Sc]);

function mayBail(decoded: Decoded, group: AccessGroup | undefined): boolean {
  const { op, class: kind } = decoded.instruction;
  if (CHECKED.has(op)) return true;
  return group ? group.leader === decoded : kind !== 'alu' && kind !== 'multiply';
}

/** Nothing for one that is always taken. */
function conditionOf(site: Site): Code | undefined {
  const { instruction, a, b } = site.decoded;
  const condition = BRANCH_CONDITIONS.get(instruction.op);
  if (!condition || isAlwaysTaken(instruction.op, site.decoded.reads)) return undefined;
  if (testsFlag(instruction.op)) return i32[condition](isFlagSet(site, b), i32.const(0));
  return i32[condition](site.registers.read(a), site.registers.read(b));
}

function transferKind(decoded: Decoded, returnAddress: number): Transfer {
  if (decoded.instruction.op === Op.Jr) return decoded.a === Reg.Ra ? Transfer.Return : Transfer.Indirect;
  return entersCallee(decoded, returnAddress) ? Transfer.Call : Transfer.None;
}

/**
 * Makes a function that runs blocks. Fuel is looked at only on the way in, backward, and after a call, and must then
 * cover the longest way to the next look. What is left over is the interpreter's, so a run stops on the exact instruction.
 */
export class Translation {
  private readonly flow: FlowNode[];
  private readonly entryNodes: Map<number, FlowNode>;
  private readonly registers: RegisterLocals;
  private readonly structure: Structure;
  /** For each block, the fuel that it takes to start there, and the registers that are in locals on every way there. */
  private readonly fuelNeeded: number[] = [];
  private readonly held: (RegisterSet | undefined)[];
  private readonly deferred: (readonly number[])[];
  /** Of the block that is being compiled. */
  private groups = new Map<Decoded, AccessGroup>();
  private noted = NO_ACCESSES;

  /** The function has `number` in its module, and `place` in the table. */
  constructor(
    private readonly target: Target,
    blocks: Block[],
    private readonly entries: EntryTable,
    private readonly windows: WindowGuesses,
    private readonly number: number,
    private readonly place: number,
  ) {
    const flow = flowOf(blocks);
    this.flow = flow;
    this.entryNodes = new Map(flow.filter(isEntry).map((node) => [node.block.address, node]));
    this.registers = new RegisterLocals(target.registers.words.byteOffset);
    this.structure = new Structure(flow, isEntry);
    this.held = flow.map((node) =>
      node.loopEnd !== undefined ? heldByLoop(flow, node) : isEntry(node) ? 0 : undefined,
    );
    this.deferred = deferredSlots(flow, (decoded) => slotsNotedBy(decoded, target, this.registers));
    for (const { block, index, successors } of flow.toReversed()) {
      const later = successors.map((next) => (next.index > index ? this.fuelNeeded[next.index] : 0));
      this.fuelNeeded[index] = lengthOf(block) + Math.max(0, ...later);
    }
  }

  /** Each address at which it can be entered, with its id. */
  get ways(): [address: number, id: number][] {
    return this.flow
      .filter(isEntry)
      .map((node) => [node.block.address, (this.place << ENTRY_BITS) + this.numberOf(node)]);
  }

  compile(): FunctionCode {
    const { registers, held } = this;
    const entries = this.flow.filter(isEntry);
    const loopRegisters = entries.reduce((all, { index }) => all | (held[index] ?? 0), 0);
    const intoLoop = [
      registers.hold(loopRegisters),
      registers.deferInstead([...new Set(entries.flatMap(({ index }) => this.deferred[index]))]),
      set(Local.Block, i32.sub(get(Local.Block), i32.const(NEEDS_LOCALS))),
    ];
    const start = [
      when(hasLessFuel(Math.max(...entries.map(({ index }) => this.fuelNeeded[index]))), stop()),
      !entries.some((node) => this.needsLocals(node))
        ? []
        : when(i32.ge(get(Local.Block), i32.const(NEEDS_LOCALS)), intoLoop),
    ];
    const body = this.structure.layOut((node) => this.compileBlock(node), start);
    return { locals: [...LOCAL_TYPES, ...Array<Type>(registers.localCount).fill(Type.I32)], body: bytesOf(body) };
  }

  private needsLocals({ index }: FlowNode): boolean {
    return Boolean(this.held[index]) || this.deferred[index].length > 0;
  }

  private numberOf(node: FlowNode): number {
    return this.needsLocals(node) ? node.index + NEEDS_LOCALS : node.index;
  }

  /** Makes the register file whole, for whatever comes next at this address. */
  private setPc(address: Code): Code {
    return [this.registers.deferInstead(NO_SLOTS), this.registers.write(Reg.Pc, address)];
  }

  private siteOf(decoded: Decoded, position: number, beforeBailing: Code = []): Site {
    const { target, registers, windows } = this;
    const isNoted = this.noted.has(decoded);
    const bail = () => [beforeBailing, this.setPc(i32.const(decoded.address)), stop(position)];
    const immediate = i32.const(decoded.immediate);
    return { target, registers, windows, decoded, immediate, position, group: this.groups.get(decoded), isNoted, bail };
  }

  private compileBlock(node: FlowNode): Code {
    const { registers } = this;
    const { block } = node;
    const { straight, transfer } = block;
    registers.deferred = this.deferred[node.index];
    registers.held = (this.held[node.index] ?? 0) | registerSetOf(registers.deferred);
    this.groups = groupAccesses(instructionsOf(block), this.target.memory.doubleAlignment);
    const mayLeave = (decoded: Decoded) => mayBail(decoded, this.groups.get(decoded));
    if (this.target.tracksAccesses) this.noted = lastAccesses(block, mayLeave);
    const overwritten = overwrittenAfter(straight, mayLeave);
    const code = straight.map((decoded, position) => {
      registers.overwritten = overwritten[position];
      return compilePlain(this.siteOf(decoded, position));
    });
    if (!transfer) return [code, spend(lengthOf(block)), this.goTo(node, node.next, block.end)];
    const site = this.siteOf(transfer, straight.length);
    const operands = registers.hold(registerSetOf(transfer.reads));
    const condition = conditionOf(site);
    const { held } = registers;
    const taken = this.edge(node, site, true);
    registers.held = held;
    return [code, operands, condition ? [when(condition, taken), this.edge(node, site, false)] : taken];
  }

  /** All that follows once it is known which way a block's branch or jump goes. */
  private edge(node: FlowNode, site: Site, taken: boolean): Code {
    const { registers } = this;
    const { block } = node;
    const { decoded, position } = site;
    // An inlined return is known to go back to its caller.
    const direct = directTarget(decoded) ?? node.taken?.block.address;
    const aim = direct === undefined ? get(Local.Target) : i32.const(direct);
    const destination = taken ? aim : i32.const(block.end);
    const kind = taken ? transferKind(decoded, block.end) : Transfer.None;
    const tracked = this.target.callStack ? kind : Transfer.None;
    const enterSlot = [
      registers.write(Slot.InDelaySlot, i32.const(1)),
      registers.write(Slot.AfterSlot, destination),
      registers.write(Slot.PendingTransfer, i32.const(tracked)),
    ];
    const skipsSlot = block.slot !== undefined && decoded.instruction.isLikely && !taken;
    const beforeSlot = [
      direct === undefined ? set(Local.Target, registers.read(decoded.a)) : [],
      isCall(decoded) ? registers.write(decoded.d, i32.const(block.end)) : [],
      registers.write(Slot.LastJump, i32.const(decoded.address)),
      decoded.instruction.class === 'branch' ? predict(site, taken) : [],
      traceEvent(site, transferTraceKind(decoded, taken), aim),
    ];
    registers.held |= registerSetOf(decoded.writes);
    return [
      beforeSlot,
      block.slot && !skipsSlot ? compilePlain(this.siteOf(block.slot, position + 1, enterSlot)) : [],
      spend(lengthOf(block) - (skipsSlot ? 1 : 0)),
      node.isCopy && tracked === Transfer.Return
        ? trackInlinedReturn(site)
        : trackCall(site, tracked, destination, block.end),
      taken ? this.follow(node, kind, direct) : this.goTo(node, node.next, block.end),
    ];
  }

  /** Without an address, it is in `Local.Target`. */
  private follow(from: FlowNode, kind: Transfer, address: number | undefined): Code {
    if (kind === Transfer.Call && !from.taken) return this.call(from, address);
    if (address !== undefined) return this.goTo(from, from.taken, address);
    if (kind === Transfer.Return) return [this.setPc(get(Local.Target)), leave(get(Local.Fuel))];
    const [before, id] = this.lookUp(undefined);
    const ownBlock = i32.sub(tee(Local.Address, id), i32.const(this.place << ENTRY_BITS));
    const isOwn = i32.ltU(tee(Local.Block, ownBlock), i32.const(1 << ENTRY_BITS));
    return [before, this.structure.startAgainIf(isOwn), jumpToEntry(get(Local.Address))];
  }

  /** What sets the PC, and then the id of the entry there. */
  private lookUp(address: number | undefined): [before: Code, id: Code] {
    const offset = address === undefined ? undefined : this.entries.offsetOf(address);
    const pc = address === undefined ? get(Local.Target) : i32.const(address);
    if (offset !== undefined) return [this.setPc(pc), i32.load(offset)];
    const [check, id] = entryAt(this.entries, pc);
    return [[this.setPc(pc), check], id];
  }

  private call(from: FlowNode, address: number | undefined): Code {
    const { end } = from.block;
    const [before, id] = this.lookUp(address);
    const own = address === undefined ? undefined : this.entryNodes.get(address);
    const ownArguments = own && [
      i32.const(this.numberOf(own)),
      get(Local.Fuel),
      i32.sub(get(Local.Room), i32.const(1)),
    ];
    const back = from.next;
    const unwind = leave(get(Local.Fuel));
    this.registers.held = 0;
    return [
      before,
      when(i32.lt(get(Local.Room), i32.const(1)), unwind),
      ownArguments ? set(Local.Fuel, callDirectly(this.number, ownArguments)) : callEntry(id),
      when(hasLessFuel(back ? this.fuelNeeded[back.index] : 0), unwind),
      when(differs(this.registers.read(Reg.Pc), i32.const(end)), unwind),
      back ? this.jump(from, back) : this.goTo(from, back, end),
    ];
  }

  /** `to` is the block at the address, if this function has it. */
  private goTo(from: FlowNode, to: FlowNode | undefined, address: number): Code {
    if (!to) {
      const [before, id] = this.lookUp(address);
      return [before, jumpToEntry(id)];
    }
    const fuelCheck = when(hasLessFuel(this.fuelNeeded[to.index]), [this.setPc(i32.const(address)), stop()]);
    return [to.index <= from.index ? fuelCheck : [], this.jump(from, to)];
  }

  private jump(from: FlowNode, to: FlowNode): Code {
    const { registers, held } = this;
    const handOver = registers.deferInstead(this.deferred[to.index]);
    if (to.loopEnd !== undefined) return [handOver, registers.hold(held[to.index] ?? 0), this.structure.jump(from, to)];
    held[to.index] = (held[to.index] ?? registers.held) & registers.held;
    return [handOver, this.structure.jump(from, to)];
  }
}

/** The head of a loop is where the interpreter gets back in. */
const isEntry = ({ block, loopEnd }: FlowNode) => block.isEntry || loopEnd !== undefined;
