import { Op } from '../isa/op.ts';
import { isFlagSet } from './cpu/float.ts';
import type { Processor } from './cpu/interpreter.ts';
import { type Decoded, isTransfer } from './cpu/predecode.ts';
import { type TraceBuffer, TraceKind } from './trace-buffer.ts';

/** Where a branch goes does not always tell, as it may go to the instruction after it. */
function isTaken({ instruction, a, b }: Decoded, r: Int32Array): boolean {
  // biome-ignore format: a line for each instruction reads as a table
  switch (instruction.op) {
    case Op.Beq: return r[a] === r[b];
    case Op.Bne: return r[a] !== r[b];
    case Op.Bgez: case Op.Bgezal: return r[a] >= 0;
    case Op.Bltz: case Op.Bltzal: return r[a] < 0;
    case Op.Bgtz: return r[a] > 0;
    case Op.Blez: return r[a] <= 0;
    case Op.Bc1t: return isFlagSet(r, b);
    case Op.Bc1f: return !isFlagSet(r, b);
    default: return true;
  }
}

/** Writes the trace of the instructions that run one at a time. Compiled code writes its own. */
export class Tracer {
  constructor(
    private readonly machine: Processor & { steps: number },
    private readonly trace: TraceBuffer,
  ) {}

  /** An access that faults leaves no record. */
  around(decoded: Decoded, execute: () => void): void {
    const { trace, machine } = this;
    const { registers, steps } = machine;
    const r = registers.words;
    const { instruction, address, a, immediate } = decoded;
    const accessed = r[a] + immediate;
    if (isTransfer(decoded)) {
      const target = instruction.op === Op.Jr || instruction.op === Op.Jalr ? r[a] : immediate;
      trace.add(isTaken(decoded, r) ? TraceKind.Taken : TraceKind.NotTaken, address, target, steps);
    }
    execute();
    if (instruction.op === Op.Eret) trace.add(TraceKind.Redirect, address, registers.pc, steps + 1);
    if (trace.hasAccesses && instruction.accessSize) {
      trace.add(instruction.class === 'load' ? TraceKind.Load : TraceKind.Store, address, accessed, steps);
    }
  }
}
