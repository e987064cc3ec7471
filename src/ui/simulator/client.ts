import { createContext, use, useEffect, useId } from 'react';
import type { Answer, Command } from '../../debugger/commands.ts';
import type { Finding, Inquiry } from '../../debugger/facts/inquire.ts';
import type { Frame, Subscription } from '../../debugger/frames/frame.ts';
import type { Monitor } from '../../debugger/monitor/monitor.ts';
import type { ViewArguments, ViewName, ViewValue } from '../../debugger/views/views.ts';
import type { MonitorReply, PageMessage, WorkerMessage } from '../../worker/protocol.ts';
import { applyFrame, PAGE_OWNER, useMachine } from '../stores/machine.ts';
import { showError, showNotice } from '../stores/notice.ts';
import { playNote } from './sound.ts';

type Answers<Commands extends Command[]> = { [Index in keyof Commands]: Answer<Commands[Index]> };

/** So many checks in a row without a word from the worker mean that it is dead. */
const MAX_SILENT_CHECKS = 5;
const CHECK_MILLISECONDS = 4000;
/** One that fails this often in a minute would only fail again. */
const MAX_RESTARTS = 3;
const POLL_MILLISECONDS = 10;
/** Of script. Styling and painting take about twice as long again. */
const SLOW_FRAME_MILLISECONDS = 5;

const unanswered = new Map<number, { resolve(answers: unknown[]): void; reject(error: Error): void }>();
const subscriptions = new Map<string, Subscription>();
const restartListeners: ((error: Error) => void)[] = [];
let restartTimes: number[] = [];
let nextId = 0;
let silentChecks = 0;
let worker: Worker | undefined;

function post(message: PageMessage): void {
  worker?.postMessage(message);
}

/** What no panel shows. */
function report({ failures = [], backgroundFailure, replayReport }: Frame): void {
  if (replayReport) showNotice({ tone: replayReport.hasArrived ? 'info' : 'error', text: replayReport.text });
  const failure = backgroundFailure ?? failures.find(([name]) => name.startsWith(`${PAGE_OWNER} `))?.[1];
  if (failure) showError(`Part of the page failed: ${failure} The run and its history are kept.`);
}

/** Asks for the next at the screen's refresh, or at the one after if this was slow, so that the page does not stutter. */
function show(frame: Frame): void {
  const startedAt = performance.now();
  let isSlow = false;
  const askForNext = () => post({ type: 'frameShown' });
  requestAnimationFrame(() => (isSlow ? requestAnimationFrame(askForNext) : askForNext()));
  applyFrame(frame);
  // React has queued its own work before this.
  queueMicrotask(() => {
    // A game's next picture must not wait.
    isSlow = !frame.bitmap && performance.now() - startedAt > SLOW_FRAME_MILLISECONDS;
  });
  report(frame);
}

function receive({ data }: MessageEvent<WorkerMessage>): void {
  silentChecks = 0;
  if (data.type === 'frame') {
    show(data.frame);
  } else if (data.type === 'note') {
    playNote(data.note);
  } else {
    const request = unanswered.get(data.id);
    unanswered.delete(data.id);
    if (data.type === 'answers') request?.resolve(data.answers);
    else request?.reject(new Error(data.message));
  }
}

function startWorker(): Worker {
  const started = new Worker(new URL('../../worker/simulator.worker.ts', import.meta.url), { type: 'module' });
  started.onmessage = receive;
  started.onerror = (event) => {
    event.preventDefault();
    restart(event.message ?? 'it could not be loaded');
  };
  return started;
}

function restart(reason: string): void {
  worker?.terminate();
  restartTimes = [...restartTimes.filter((time) => Date.now() - time < 60_000), Date.now()];
  worker = restartTimes.length > MAX_RESTARTS ? undefined : startWorker();
  silentChecks = 0;
  const error = new Error(
    `The simulator failed (${reason}). ${worker ? 'It was restarted' : 'Reload the page'}; your text is kept.`,
  );
  for (const request of unanswered.values()) request.reject(error);
  unanswered.clear();
  applyFrame({ run: { status: 'empty' } });
  for (const [name, subscription] of subscriptions) post({ type: 'subscribe', name, subscription });
  if (worker) for (const listener of restartListeners) listener(error);
  else showError(error);
}

/** A worker that hangs, or that the browser ends, sends no event. */
function checkForLife(): void {
  if (!worker || document.hidden) return;
  if (++silentChecks > MAX_SILENT_CHECKS) restart('it stopped answering');
  else send().catch(() => {});
}

export function startSimulator(): void {
  worker = startWorker();
  setInterval(checkForLife, CHECK_MILLISECONDS);
}

/** After a restart, the new worker has the subscriptions and nothing else. */
export function onRestart(listener: (error: Error) => void): void {
  restartListeners.push(listener);
}

function request(message: (id: number) => PageMessage): Promise<unknown[]> {
  const id = nextId++;
  return new Promise((resolve, reject) => {
    if (!worker) throw new Error('The simulator has failed. Reload the page; your text is kept.');
    unanswered.set(id, { resolve, reject });
    post(message(id));
  });
}

/** Carries out commands with nothing in between. If one is refused, rejects with a message for the user. */
export function send<Commands extends Command[]>(...commands: Commands): Promise<Answers<Commands>> {
  return request((id) => ({ type: 'commands', id, commands })) as Promise<Answers<Commands>>;
}

/** Settles once the page shows a machine that has come to rest after all the commands so far. */
export async function whenAtRest(): Promise<void> {
  do {
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  } while (!((await request((id) => ({ type: 'isShownAtRest', id })))[0] as boolean));
}

export async function askMonitor(line: string): Promise<MonitorReply> {
  return (await request((id) => ({ type: 'monitor', id, line })))[0] as MonitorReply;
}

export async function completeForMonitor(line: string): Promise<ReturnType<Monitor['complete']>> {
  return (await request((id) => ({ type: 'complete', id, line })))[0] as ReturnType<Monitor['complete']>;
}

export const inquire = (inquiry: Inquiry) => request((id) => ({ type: 'inquire', id, inquiry })) as Promise<Finding[]>;

export function subscribe(name: string, subscription: Subscription | null): void {
  if (subscription) subscriptions.set(name, subscription);
  else subscriptions.delete(name);
  post({ type: 'subscribe', name, subscription });
}

/** Sends commands whose answers do not matter. A refusal shows in the status bar. */
export function tell(...commands: Command[]): void {
  send(...commands).catch(showError);
}

/** Keeps part of `useMachine` up to date while the component is on show. `name` is unique to the component. */
export function useSubscription(name: string, subscription: Subscription | null): void {
  // Compared by value, so that callers can pass a literal.
  const json = JSON.stringify(subscription);
  useEffect(() => subscribe(name, JSON.parse(json)), [name, json]);
  useEffect(() => () => subscribe(name, null), [name]);
}

/** The id of the panel that a component is in, which is told when one of its views fails. */
export const ViewOwner = createContext(PAGE_OWNER);

/** A view of the machine, kept up to date while the component is on show. Nothing until it has arrived. */
export function useView<Name extends ViewName>(view: Name, ...args: ViewArguments<Name>): ViewValue<Name> | undefined {
  const name = `${use(ViewOwner)} ${view} ${useId()}`;
  useSubscription(name, { topic: 'view', view, args });
  return useMachine(({ views }) => views[name]) as ViewValue<Name> | undefined;
}
