import { Bht, bhtAutomaton } from '../../analysis/bht.ts';
import type { BhtSettings } from '../../analysis/bht-types.ts';
import { CodeIndex } from '../../analysis/code-index.ts';
import { Functions } from '../../analysis/functions.ts';
import { Op } from '../../isa/op.ts';
import { type Effect, type HostAnswer, type HostRequest, isAnswerTo } from '../../machine/host.ts';
import type { MachineOptions } from '../../machine/machine.ts';
import type { Program } from '../../program/program.ts';
import { SourceMap } from '../../program/source-map.ts';
import { type Checkpoint, checkpointParts } from '../history/checkpoint.ts';
import { CheckpointTimer } from '../history/checkpoint-timer.ts';
import { Checkpoints } from '../history/checkpoints.ts';
import { HistorySearch } from '../history/history-search.ts';
import { Journal } from '../history/journal.ts';
import { Marks } from '../history/marks.ts';
import { type Interruption, type Job, Replay } from '../history/replay.ts';
import type { Host } from '../host/host.ts';
import { HostIo } from '../host/host-io.ts';
import { decodeConsoleBytes } from '../host/input-queue.ts';
import type { VirtualFolder } from '../host/virtual-folder.ts';
import { ConsoleLog } from './console-log.ts';
import { applyEdit, type Edit } from './edits.ts';
import type { RunOptions } from './run-options.ts';

export interface LiveRunOptions extends RunOptions {
  host: Host;
  folder: VirtualFolder;
  args: readonly string[];
  /** Without settings, no table is kept. */
  bht: BhtSettings | undefined;
}

/** How much of the console a run keeps if it never goes back. */
const CONSOLE_TAIL = 1000;

/** One run of a program, as the user sees it: a replay up to the journal's frontier, and live beyond it. */
export class LiveRun extends Replay {
  readonly sourceMap: SourceMap;
  readonly functions: Functions;
  readonly console: ConsoleLog;
  readonly io: HostIo;
  readonly marks = new Marks();
  readonly checkpoints: Checkpoints<Checkpoint>;
  readonly history: HistorySearch;
  bht: Bht | undefined;
  private codeIndex: CodeIndex | undefined;
  private isLive = true;
  private readonly timer: CheckpointTimer;

  constructor(
    program: Program,
    readonly options: LiveRunOptions,
  ) {
    const { args, bht, tracksCalls, tracksAccesses, tier, trace, devices } = options;
    const predictor = bht && bhtAutomaton(bht);
    super(program, new Journal(options.host.store), {
      args,
      predictor,
      tracksCalls,
      tracksAccesses,
      tier,
      trace,
      devices,
      onEffect: (effect) => this.perform(effect),
    });
    const { branchTable, probes } = this.machine;
    this.sourceMap = new SourceMap(program);
    this.functions = new Functions(this.sourceMap);
    this.console = new ConsoleLog(options.goesBack ? undefined : CONSOLE_TAIL);
    this.io = new HostIo(options.host, options.goesBack);
    this.bht = bht && branchTable && new Bht(branchTable, bht);
    this.checkpoints = new Checkpoints(options.historyBytes, checkpointParts);
    this.timer = new CheckpointTimer(options.checkpointMilliseconds);
    this.history = new HistorySearch(this.checkpoints, () => this.newReplay({ tracksCalls }));
    if (this.hasHistory) this.checkpoints.add(this.checkpoint());
    probes.addExceptionListener((_, step) => this.marks.add('fault', step + 1));
  }

  get code(): CodeIndex {
    this.codeIndex ??= new CodeIndex(this.program);
    return this.codeIndex;
  }

  get hasHistory(): boolean {
    return this.options.historyBytes > 0;
  }

  get isInThePast(): boolean {
    return this.machine.steps < this.journal.frontier;
  }

  /** Another machine, at the start of this run. */
  newReplay(options: Pick<MachineOptions, 'tracksCalls' | 'trace'>): Replay {
    const { args, tier, devices } = this.options;
    return new Replay(this.program, this.journal, { args, tier, devices, ...options });
  }

  override runTo(until: number): Interruption | undefined {
    const { machine, journal, checkpoints } = this;
    this.isLive = !this.isInThePast;
    const from = machine.steps;
    const startedAt = performance.now();
    let interruption: Interruption | undefined;
    try {
      interruption = super.runTo(this.isLive ? until : Math.min(until, journal.frontier));
    } finally {
      this.options.host.flush();
    }
    journal.frontier = Math.max(journal.frontier, machine.steps);
    if (this.hasHistory) {
      const latest = checkpoints.atOrBefore(machine.steps).step;
      this.timer.afterSlice(startedAt, from, machine.steps, latest, () => checkpoints.add(this.checkpoint()));
    }
    return interruption;
  }

  /** Goes to any step up to the frontier. */
  *seek(step: number): Job {
    const checkpoint = this.checkpoints.atOrBefore(step);
    if (step < this.machine.steps || checkpoint.step > this.machine.steps) this.restore(checkpoint);
    yield* this.playTo(step);
  }

  /** In the past, it starts a new future, which reads again the input that the old one read. */
  edit(edit: Edit): void {
    const { machine, journal } = this;
    const isSignal = edit.type === 'deviceInput' || edit.type === 'raiseInterrupt';
    if (isSignal) this.finishWait();
    applyEdit(machine, edit);
    if (!this.hasHistory) return;
    if (this.isInThePast) this.dropFuture();
    journal.edits.push({ step: machine.steps, edit });
    this.marks.add(isSignal ? 'input' : 'edit', machine.steps);
  }

  dropFuture(): void {
    const { steps } = this.machine;
    const inputPosition = this.journal.cut(steps);
    if (inputPosition !== undefined) this.io.input.position = inputPosition;
    this.checkpoints.dropAfter(steps);
    this.marks.dropAfter(steps);
  }

  /** Goes back to the start with an empty table. The checkpoints held the old one, so a replay makes them anew. */
  restartWithBht(settings: BhtSettings): void {
    const table = this.machine.branchTable;
    if (!table) return;
    this.restore(this.checkpoints.atOrBefore(0));
    this.machine.configurePredictor(bhtAutomaton(settings));
    this.bht = new Bht(table, settings);
    this.checkpoints.dropAfter(-1);
    this.checkpoints.add(this.checkpoint());
  }

  checkpoint(): Checkpoint {
    const { machine, console, options } = this;
    return {
      step: machine.steps,
      machine: machine.snapshot(),
      console: console.snapshot(),
      folder: options.folder.snapshot(),
    };
  }

  protected override serve(request: HostRequest): Interruption | undefined {
    const { machine, journal, io } = this;
    const step = machine.steps;
    const inputPosition = io.input.position;
    const answer = this.isLive ? io.answer(request, step) : journal.answerTo(request, step);
    if (answer === undefined) {
      machine.withdrawRequest();
      return io.waitingFor(request);
    }
    if (this.isLive && this.hasHistory) journal.record(request, step, answer, inputPosition);
    if (io.input.position !== inputPosition || request.type === 'dialog') this.marks.add('input', step + 1);
    this.echo(request, answer);
    machine.answer(answer);
    if (this.isLive && isAnswerTo('clockSleep', request, answer)) return this.sleep(answer.waited);
    return this.isLive && request.type === 'sleep' ? this.sleep(request.milliseconds) : undefined;
  }

  private sleep(milliseconds: number): Interruption | undefined {
    return this.options.host.passTime(milliseconds) ? undefined : { sleep: milliseconds };
  }

  /** Input comes after the time that a `wait` has idled, or its interrupt would return to that same `wait`. */
  private finishWait(): void {
    const { machine, io } = this;
    const isAtWait = machine.decodedAt(machine.pc)?.instruction.op === Op.Wait;
    if (isAtWait && !this.isInThePast && io.cutIdleShort(machine.steps)) this.runTo(machine.steps + 1);
  }

  private restore(checkpoint: Checkpoint): void {
    this.restoreMachine(checkpoint.machine);
    this.console.restore(checkpoint.console);
    this.options.folder.restore(checkpoint.folder);
    this.timer.restart();
  }

  private echo(request: HostRequest, answer: HostAnswer): void {
    if (request.type === 'readBytes' && answer instanceof Uint8Array)
      this.console.add('input', decodeConsoleBytes(answer));
    if (typeof answer !== 'string') return;
    this.console.add('input', this.io.takesOneKey(request) ? answer : `${answer}\n`);
  }

  private perform(effect: Effect): void {
    const { host, folder } = this.options;
    if (effect.type === 'print') this.console.add('output', effect.text);
    if (effect.type === 'writeStream') this.console.add(effect.stream, decodeConsoleBytes(effect.bytes));
    if (host.usesFolder) folder.perform(effect);
    if (!this.isLive) return;
    if (effect.type === 'print' || effect.type === 'writeStream') this.marks.add('output', this.machine.steps + 1);
    if (!this.io.recorded) host.perform(effect);
  }
}
