import { type BhtSettings, bhtSettingsProblem } from '../analysis/bht-types.ts';
import { assemble } from '../assembler/assemble.ts';
import { findInclude } from '../assembler/find-include.ts';
import type { Program } from '../assembler/program.ts';
import { breakpointAddresses } from './breakpoints.ts';
import { type Answer, type Command, CommandError, type CommandOf, type LineBreakpoint } from './commands.ts';
import { dumpMemory } from './dump.ts';
import { applyEdit } from './edits.ts';
import { Execution } from './execution.ts';
import { DEFAULT_HOST, type Host } from './host.ts';
import { Pace } from './pace.ts';
import type { PauseReason, RunState } from './run-state.ts';
import { VirtualFolder } from './virtual-folder.ts';

export interface StateChange {
  previous: RunState;
  state: RunState;
}

export interface ControllerOptions {
  host?: Partial<Host>;
  /** Keep a branch history table, with these settings at first. */
  bht?: BhtSettings;
  /** A steady clock in milliseconds, for pacing. */
  now?(): number;
}

/** Where the current run or step is headed. */
interface Goal {
  until: number;
  reason: PauseReason;
}

/**
 * Owns the machine. Clients send it commands, and call `advance` for as long as the state is `running`:
 * the worker between messages, the command line in a plain loop.
 */
export class Controller {
  state: RunState = { status: 'empty' };
  execution: Execution | undefined;
  /** What the file syscalls reach, unless the host has files of its own. */
  readonly folder = new VirtualFolder();
  private readonly host: Host;
  private readonly now: () => number;
  private readonly pace = new Pace();
  private readonly listeners = new Set<(change: StateChange) => void>();
  private bht: BhtSettings | undefined;
  private breakpoints: LineBreakpoint[] = [];
  private removeProbes: (() => void)[] = [];
  private goal: Goal = { until: 0, reason: 'start' };
  /** A breakpoint does not stop the step from which the user moves on. */
  private resumedAt = -1;

  constructor({ host, bht, now = () => performance.now() }: ControllerOptions = {}) {
    this.host = {
      ...DEFAULT_HOST,
      openFile: (path, mode) => this.folder.open(path, mode),
      ...host,
      perform: (effect) => {
        if (!host?.openFile) this.folder.perform(effect);
        host?.perform?.(effect);
      },
    };
    this.bht = bht;
    this.now = now;
  }

  /** Returns a function that removes the listener. */
  onChange(listener: (change: StateChange) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Throws a `CommandError` if the command cannot be carried out. */
  execute<C extends Command>(command: C): Answer<C> {
    return this.dispatch(command) as Answer<C>;
  }

  /** Carries out commands in order, with nothing in between. */
  batch(commands: readonly Command[]): unknown[] {
    return commands.map((command) => this.execute(command));
  }

  /** Starts a program that is already assembled, paused. */
  start(program: Program, args: readonly string[] = []): Execution {
    this.execution = new Execution(program, { host: this.host, args, bht: this.bht });
    this.placeBreakpoints();
    this.setState({ status: 'paused', reason: 'start' });
    return this.execution;
  }

  /** Runs for about this long. Returns the milliseconds until there is more to do, or nothing if it has stopped. */
  advance(milliseconds: number): number | undefined {
    let now = this.now();
    const deadline = now + milliseconds;
    while (this.state.status === 'running') {
      const delay = this.pace.delay(now);
      if (delay > 0 || now > deadline) return delay;
      this.runBatch(this.pace.allowance(now), now);
      now = this.now();
    }
    return undefined;
  }

  private get loaded(): Execution {
    if (!this.execution) throw new CommandError('No program is loaded.');
    return this.execution;
  }

  private dispatch(command: Command): unknown {
    switch (command.type) {
      case 'load':
        return this.load(command);
      case 'reset':
        return void this.start(this.loaded.program, this.loaded.options.args);
      case 'run':
        return this.setOff({ until: command.maxSteps ?? Number.POSITIVE_INFINITY, reason: 'limit' });
      case 'step':
        this.setOff({ until: this.loaded.machine.steps + 1, reason: 'step' });
        return this.state.status === 'running' ? this.runBatch(1, this.now()) : undefined;
      case 'pause':
        return this.pause();
      case 'setSpeed':
        if (command.speed !== null && !(command.speed > 0)) throw new CommandError('The speed must be above 0.');
        return this.pace.setSpeed(command.speed, this.now());
      case 'setBreakpoints':
        this.breakpoints = command.breakpoints;
        return this.placeBreakpoints();
      case 'setRegister':
      case 'setMemory':
        applyEdit(this.loaded.machine, command);
        return this.hasEnded && !this.loaded.machine.ending ? this.pauseFor('pause') : undefined;
      case 'input':
        this.loaded.input.add(command.text);
        return this.stopWaiting();
      case 'endInput':
        this.loaded.input.end();
        return this.stopWaiting();
      case 'answerDialog':
        if (this.state.status !== 'waiting' || this.state.wants !== 'dialog') return undefined;
        this.loaded.dialogAnswer = command.answer;
        return this.stopWaiting();
      case 'dump':
        return this.dump(command);
      case 'putFile':
        return this.folder.put(command.name, command.bytes);
      case 'getFile':
        return this.folder.get(command.name);
      case 'removeFile':
        return this.folder.remove(command.name);
      case 'configureBht':
        return this.configureBht(command.settings);
    }
  }

  private load({ files, includes = [], settings, args }: CommandOf<'load'>): Answer<CommandOf<'load'>> {
    const readInclude = (path: string) => findInclude(includes, path) ?? this.host.readInclude(path);
    const { program, diagnostics } = assemble(files, { settings, readInclude });
    if (program) this.start(program, args);
    return { loaded: program !== undefined, diagnostics };
  }

  private dump({ range, format }: CommandOf<'dump'>): Uint8Array {
    const content = dumpMemory(this.loaded, range, format);
    if (!content) throw new CommandError('That memory holds nothing to dump.');
    return content;
  }

  private configureBht(settings: BhtSettings): void {
    const problem = bhtSettingsProblem(settings);
    if (problem) throw new CommandError(`In the branch history table, ${problem}.`);
    this.bht = settings;
    this.execution?.configureBht(settings);
  }

  private placeBreakpoints(): void {
    for (const remove of this.removeProbes) remove();
    if (!this.execution) return;
    const { machine, sourceMap } = this.execution;
    const before = () => {
      if (machine.steps !== this.resumedAt) machine.stop();
    };
    const addresses = this.breakpoints.flatMap((breakpoint) => breakpointAddresses(sourceMap, breakpoint));
    this.removeProbes = addresses.map((address) => machine.probes.add({ address, before }));
  }

  private get hasEnded(): boolean {
    return this.state.status === 'exited' || this.state.status === 'faulted';
  }

  private setOff(goal: Goal): void {
    const { machine } = this.loaded;
    if (this.hasEnded) return;
    const isFirstRun = this.state.status === 'paused' && this.state.reason === 'start' && goal.reason !== 'step';
    this.resumedAt = isFirstRun ? -1 : machine.steps;
    this.goal = goal;
    this.pace.start(this.now());
    this.setState({ status: 'running' });
  }

  private stopWaiting(): void {
    if (this.state.status !== 'waiting') return;
    this.setState({ status: 'running' });
  }

  private pause(): void {
    if (this.state.status === 'running' || this.state.status === 'waiting') this.pauseFor('pause');
  }

  private pauseFor(reason: PauseReason): void {
    this.setState({ status: 'paused', reason });
  }

  private runBatch(count: number, startedAt: number): void {
    const { machine } = this.loaded;
    const from = machine.steps;
    const interruption = this.loaded.runTo(Math.min(from + count, this.goal.until));
    const now = this.now();
    this.pace.record(machine.steps - from, now - startedAt);
    if (machine.ending) this.setState(machine.ending);
    else if (interruption && 'wants' in interruption) this.setState(interruption);
    else if (machine.stopRequested) this.pauseFor('breakpoint');
    else if (machine.steps >= this.goal.until) this.pauseFor(this.goal.reason);
    else if (interruption) this.pace.sleep(interruption.sleep, now);
  }

  private setState(state: RunState): void {
    const previous = this.state;
    this.state = state;
    for (const listener of this.listeners) listener({ previous, state });
  }
}
