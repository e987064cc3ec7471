import type { Bht } from '../../analysis/bht.ts';
import type { BhtRow, BranchSite } from '../../analysis/bht-types.ts';
import { REGISTER_COUNT } from '../../isa/registers.ts';
import { Slot } from '../../machine/cpu/register-file.ts';
import { messageOf } from '../command-error.ts';
import type { Controller } from '../controller.ts';
import type { Inspector } from '../inspector.ts';
import { CONSOLE_LIMIT } from '../run/console-span.ts';
import type { LiveRun } from '../run/live-run.ts';
import { TraceRun } from '../trace/trace-run.ts';
import { computeTraceView } from '../trace/trace-views.ts';
import { computeView } from '../views/views.ts';
import type { AddressRange, Frame, Subscription } from './frame.ts';

/** The most memory that one subscription covers. */
const MAX_SUBSCRIBED_BYTES = 1 << 18;

/** Remembers what was sent under each key, to tell what is new. */
class Sent<Key, Value> {
  private texts = new Map<Key, string>();

  isNew(key: Key, value: Value): boolean {
    const text = JSON.stringify(value);
    const isNew = this.texts.get(key) !== text;
    this.texts.set(key, text);
    return isNew;
  }

  /** The entries that differ from those sent. A key that is gone comes once more, with the value `blank` gives. */
  changes(current: Map<Key, Value>, blank: (key: Key) => Value): [Key, Value][] {
    const gone = [...this.texts.keys()].filter((key) => !current.has(key));
    for (const key of gone) this.texts.delete(key);
    const changed = [...current].filter(([key, value]) => this.isNew(key, value));
    return [...changed, ...gone.map((key): [Key, Value] => [key, blank(key)])];
  }
}

/** What the page has of any run. That is all there is of a trace. */
class RunCopy<Run extends Inspector | TraceRun> {
  readonly values = new Sent<string, unknown>();
  readonly views = new Sent<string, unknown>();

  constructor(readonly run: Run) {}
}

/** What the page has of one execution. */
class PageCopy extends RunCopy<Inspector> {
  readonly sites = new Sent<number, BranchSite>();
  rows = new Sent<number, BhtRow>();
  bht: Bht | undefined;
  registers: Int32Array | undefined;
  bitmap: Int32Array | undefined;
  memory = new Map<number, number>();
  console = { edition: -1, total: 0 };
  textEdition = 0;
  readonly liveRun: LiveRun;

  constructor(inspector: Inspector) {
    super(inspector);
    this.liveRun = inspector.liveRun;
  }
}

/** Works out what changed between one frame and the next, for the things that panels subscribe to. */
export class FrameBuilder {
  private readonly subscriptions = new Map<string, Subscription>();
  private copy: PageCopy | undefined;
  private traceCopy: RunCopy<TraceRun> | undefined;
  private sentState: unknown;
  private sentReport: unknown;
  private sentFolderEdition = 0;

  constructor(private readonly controller: Controller) {}

  subscribe(name: string, subscription: Subscription | null): void {
    if (subscription) this.subscriptions.set(name, subscription);
    else this.subscriptions.delete(name);
  }

  /** Nothing, if nothing changed. In a hurry, no view waits for its model. */
  next(isHurried = false): Frame | undefined {
    const { inspector, traceRun, state, folder, replayReport } = this.controller;
    const frame: Frame = {};
    if (state !== this.sentState) frame.run = state;
    this.sentState = state;
    if (replayReport !== this.sentReport) frame.replayReport = replayReport;
    this.sentReport = replayReport;
    if (folder.edition !== this.sentFolderEdition) frame.folder = folder.list();
    this.sentFolderEdition = folder.edition;
    if (inspector) {
      if (this.copy?.run !== inspector) {
        this.copy = new PageCopy(inspector);
        frame.program = inspector.liveRun.program;
      }
      if (this.copy.textEdition !== inspector.textEdition) frame.revised = inspector.liveRun.program;
      this.copy.textEdition = inspector.textEdition;
      this.addChanges(frame, this.copy, isHurried);
    }
    if (this.traceCopy?.run !== traceRun) {
      this.traceCopy = traceRun && new RunCopy(traceRun);
      if (traceRun) frame.trace = traceRun.trace.info;
    }
    if (this.traceCopy) this.addProgress(frame, this.traceCopy, this.traceCopy.run.steps);
    return Object.keys(frame).length > 0 ? frame : undefined;
  }

  /** A frame with nothing else, which the page can show far more often than a whole one. */
  nextBitmap(): Frame | undefined {
    const { copy } = this;
    const bitmap = copy && copy.run === this.controller.inspector ? bitmapChange(copy, this.subscriptions) : undefined;
    return bitmap && { bitmap };
  }

  private addProgress(frame: Frame, copy: RunCopy<Inspector | TraceRun>, steps: number, isHurried = false): void {
    const { views, failures } = computeViews(copy.run, this.subscriptions, isHurried);
    const { failure } = copy.run;
    if (copy.values.isNew('failures', failures)) frame.failures = failures;
    addNews(frame, {
      steps: copy.values.isNew('steps', steps) ? steps : undefined,
      views: copy.views.changes(views, () => undefined),
      backgroundFailure: copy.values.isNew('background', failure) ? failure : undefined,
    });
  }

  private addChanges(frame: Frame, copy: PageCopy, isHurried: boolean): void {
    const subscriptions = [...this.subscriptions.values()];
    const wants = (topic: Subscription['topic']) => subscriptions.some((wanted) => wanted.topic === topic);
    const { machine, bht } = copy.liveRun;
    const accesses = latestAccesses(machine.registers.words);
    this.addProgress(frame, copy, machine.steps, isHurried);
    addNews(frame, {
      accesses: copy.values.isNew('accesses', accesses) ? accesses : undefined,
      registers: registerChanges(copy),
      memory: memoryChanges(
        copy,
        subscriptions.filter((wanted) => wanted.topic === 'memory'),
      ),
      bitmap: bitmapChange(copy, this.subscriptions),
      console: consoleChanges(copy),
      bht: bht && wants('bht') ? bhtChanges(copy, bht) : undefined,
      branchSites: bht && wants('branchSites') ? siteChanges(copy, bht) : undefined,
    });
  }
}

function addNews(frame: Frame, changes: Frame): void {
  const isNews = (value: unknown) => value !== undefined && !(Array.isArray(value) && value.length === 0);
  Object.assign(frame, Object.fromEntries(Object.entries(changes).filter(([, value]) => isNews(value))));
}

/** A view that throws fails alone. Panels that want the same one share it, and it crosses to the page once. */
function computeViews(run: Inspector | TraceRun, subscriptions: Map<string, Subscription>, isHurried: boolean) {
  const views = new Map<string, unknown>();
  const failures: NonNullable<Frame['failures']> = [];
  const computed = new Map<string, unknown>();
  run.models.beginFrame(isHurried);
  for (const [name, wanted] of subscriptions) {
    if (wanted.topic !== 'view') continue;
    try {
      const { view, args } = wanted;
      const key = JSON.stringify([view, args]);
      if (!computed.has(key))
        computed.set(key, run instanceof TraceRun ? computeTraceView(run, view, args) : computeView(run, view, args));
      views.set(name, computed.get(key));
    } catch (error) {
      failures.push([name, messageOf(error)]);
    }
  }
  run.models.endFrame();
  return { views, failures };
}

function latestAccesses(r: Int32Array): Frame['accesses'] {
  const range = (address: Slot, size: Slot) => (r[size] === 0 ? null : { address: r[address] >>> 0, length: r[size] });
  return { read: range(Slot.LoadAddress, Slot.LoadSize), write: range(Slot.StoreAddress, Slot.StoreSize) };
}

function registerChanges(copy: PageCopy): Frame['registers'] {
  const sent = copy.registers;
  copy.registers = copy.liveRun.machine.registers.words.slice(0, REGISTER_COUNT);
  return [...copy.registers.entries()].filter(([slot, value]) => sent?.[slot] !== value);
}

function memoryChanges(copy: PageCopy, ranges: AddressRange[]): Frame['memory'] {
  const current = new Map<number, number>();
  const runs: NonNullable<Frame['memory']> = [];
  for (const range of ranges) {
    const end = range.address + Math.min(range.length, MAX_SUBSCRIBED_BYTES);
    for (let address = range.address - (range.address % 4); address < end; address += 4) {
      const unsigned = copy.liveRun.machine.memory.peek(address);
      if (unsigned === undefined || current.has(address)) continue;
      const word = unsigned | 0;
      current.set(address, word);
      if (copy.memory.get(address) === word) continue;
      const run = runs.at(-1);
      if (run && run.address + 4 * run.words.length === address) run.words.push(word);
      else runs.push({ address, words: [word] });
    }
  }
  copy.memory = current;
  return runs;
}

function bitmapChange(copy: PageCopy, subscriptions: Map<string, Subscription>): Frame['bitmap'] {
  const wanted = [...subscriptions.values()].find((subscription) => subscription.topic === 'bitmap');
  const sent = copy.bitmap;
  copy.bitmap = wanted && copy.liveRun.machine.memory.peekWords(wanted.address, wanted.words);
  return sent && copy.bitmap && areEqual(sent, copy.bitmap) ? undefined : copy.bitmap;
}

function areEqual(one: Int32Array, other: Int32Array): boolean {
  if (one.length !== other.length) return false;
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false;
  return true;
}

function consoleChanges(copy: PageCopy): Frame['console'] {
  const log = copy.liveRun.console;
  const added = log.total - copy.console.total;
  const replace = log.edition !== copy.console.edition || added >= CONSOLE_LIMIT;
  copy.console = { edition: log.edition, total: log.total };
  return replace || added > 0 ? { replace, spans: replace ? log.tail() : log.tail(added) } : undefined;
}

function bhtChanges(copy: PageCopy, bht: Bht): Frame['bht'] {
  const isNewTable = copy.bht !== bht;
  if (isNewTable) copy.rows = new Sent();
  copy.bht = bht;
  const rows = copy.rows.changes(bht.usedRows(), () => bht.initialRow());
  const summary = { ...bht.totals(), latest: bht.latest() };
  const isNewSummary = copy.values.isNew('bht', summary);
  if (isNewTable) return { settings: bht.settings, rows: [...bht.rows().entries()], ...summary };
  return rows.length > 0 || isNewSummary ? { rows, ...summary } : undefined;
}

function siteChanges(copy: PageCopy, bht: Bht): Frame['branchSites'] {
  const sites = new Map(bht.sites().map((site) => [site.address, site]));
  const unrun = (address: number) => ({ address, executed: 0, taken: 0, correct: 0 });
  return copy.sites.changes(sites, unrun).map(([, site]) => site);
}
