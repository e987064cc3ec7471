import { Bht, bhtAutomaton } from '../analysis/bht.ts';
import type { BhtSettings } from '../analysis/bht-types.ts';
import type { Program } from '../assembler/program.ts';
import { SourceMap } from '../assembler/source-map.ts';
import type { DialogAnswer, Effect, HostAnswer, HostRequest } from '../machine/host.ts';
import { Machine, type MachineSnapshot } from '../machine/machine.ts';
import { ConsoleLog, type ConsoleSnapshot } from './console-log.ts';
import type { Host } from './host.ts';
import { decodeConsoleBytes, InputQueue } from './input-queue.ts';
import type { RunState } from './run-state.ts';

export interface Checkpoint {
  machine: MachineSnapshot;
  console: ConsoleSnapshot;
}

export interface ExecutionOptions {
  host: Host;
  args: readonly string[];
  /** Without settings, no table is kept. */
  bht: BhtSettings | undefined;
}

/** Why `runTo` came back early, if neither the program's end nor a probe was the reason. */
export type Interruption = Extract<RunState, { status: 'waiting' }> | { sleep: number };

/** One run of a program: its machine and console, and the log of answers that makes any part of it repeatable. */
export class Execution {
  readonly machine: Machine;
  readonly sourceMap: SourceMap;
  readonly console = new ConsoleLog();
  readonly input = new InputQueue();
  bht: Bht | undefined;
  /** What the user said to the dialog on show, until the program takes it. */
  dialogAnswer: DialogAnswer | undefined;
  /** The host's answers, by the step that asked. */
  private readonly answers = new Map<number, HostAnswer>();
  /** The furthest step that has run. Before it, the run is a replay. */
  private frontier = 0;

  constructor(
    readonly program: Program,
    readonly options: ExecutionOptions,
  ) {
    const { args, bht } = options;
    this.sourceMap = new SourceMap(program);
    this.machine = new Machine(program, {
      args,
      predictor: bht && bhtAutomaton(bht),
      onEffect: (effect) => this.perform(effect),
    });
    if (bht) this.configureBht(bht);
  }

  configureBht(settings: BhtSettings): void {
    const table = this.machine.branchTable;
    table?.configure(bhtAutomaton(settings));
    this.bht = table && new Bht(table, settings);
  }

  /** Runs until `steps` reaches `until`, the program ends, a probe stops it, or it has to wait. */
  runTo(until: number): Interruption | undefined {
    const { machine } = this;
    for (;;) {
      machine.run(until);
      const { request } = machine;
      const isLive = machine.steps >= this.frontier;
      if (request) {
        const answer = isLive ? this.askHost(request) : (this.answers.get(machine.steps) ?? null);
        if (answer === undefined) {
          machine.withdrawRequest();
          this.frontier = machine.steps;
          return this.waitingFor(request);
        }
        if (isLive && answer !== null) this.answers.set(machine.steps, answer);
        this.echo(request, answer);
        machine.answer(answer);
      }
      this.frontier = Math.max(this.frontier, machine.steps);
      if (isLive && request?.type === 'sleep') return { sleep: request.milliseconds };
      if (!request || machine.stopRequested) return undefined;
    }
  }

  checkpoint(): Checkpoint {
    return { machine: this.machine.snapshot(), console: this.console.snapshot() };
  }

  restore(checkpoint: Checkpoint): void {
    this.machine.restore(checkpoint.machine);
    this.console.restore(checkpoint.console);
  }

  private waitingFor(request: HostRequest): Interruption {
    if (request.type === 'dialog') return { status: 'waiting', wants: 'dialog', dialog: request.dialog };
    return { status: 'waiting', wants: request.type === 'readKey' && this.options.host.isInteractive ? 'key' : 'line' };
  }

  private askHost(request: HostRequest): HostAnswer | undefined {
    const { host } = this.options;
    switch (request.type) {
      case 'readLine':
        return this.input.takeLine();
      case 'readKey':
        return host.isInteractive ? this.input.takeKey() : this.input.takeLine();
      case 'readBytes':
        return this.input.takeBytes(request.count);
      case 'time':
        return host.time();
      case 'seed':
        return host.seed();
      case 'sleep':
        return null;
      case 'openFile':
        return host.openFile(request.path, request.mode);
      case 'dialog': {
        const answer = this.dialogAnswer;
        this.dialogAnswer = undefined;
        return host.isInteractive ? answer : { button: 'unavailable' };
      }
    }
  }

  private echo({ type }: HostRequest, answer: HostAnswer): void {
    if (type === 'readBytes' && answer instanceof Uint8Array) this.console.add('input', decodeConsoleBytes(answer));
    if (typeof answer !== 'string') return;
    const isOneKey = type === 'readKey' && this.options.host.isInteractive;
    this.console.add('input', isOneKey ? answer : `${answer}\n`);
  }

  private perform(effect: Effect): void {
    if (effect.type === 'print') this.console.add('output', effect.text);
    if (effect.type === 'writeStream') this.console.add(effect.stream, decodeConsoleBytes(effect.bytes));
    if (this.machine.steps >= this.frontier) this.options.host.perform(effect);
  }
}
