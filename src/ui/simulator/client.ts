import { useEffect, useId } from 'react';
import type { Answer, Command } from '../../debugger/commands.ts';
import type { Subscription } from '../../debugger/frame.ts';
import type { ViewArguments, ViewName, ViewValue } from '../../debugger/views/views.ts';
import type { PageMessage, WorkerMessage } from '../../worker/protocol.ts';
import { applyFrame, useMachine } from '../stores/machine.ts';
import { showError } from '../stores/notice.ts';
import { playNote } from './sound.ts';

type Answers<Commands extends Command[]> = { [Index in keyof Commands]: Answer<Commands[Index]> };

const worker = new Worker(new URL('../../worker/simulator.worker.ts', import.meta.url), { type: 'module' });
const unanswered = new Map<number, { resolve(answers: unknown[]): void; reject(error: Error): void }>();
let nextId = 0;

function post(message: PageMessage): void {
  worker.postMessage(message);
}

worker.addEventListener('message', ({ data }: MessageEvent<WorkerMessage>) => {
  if (data.type === 'frame') {
    requestAnimationFrame(() => post({ type: 'frameShown' }));
    applyFrame(data.frame);
    return;
  }
  if (data.type === 'note') return playNote(data.note);
  const request = unanswered.get(data.id);
  unanswered.delete(data.id);
  if (data.type === 'answers') request?.resolve(data.answers);
  else request?.reject(new Error(data.message));
});

worker.addEventListener('error', ({ message }) => {
  const error = new Error(`The simulator failed (${message ?? 'it could not be loaded'}). Reload the page.`);
  for (const request of unanswered.values()) request.reject(error);
  unanswered.clear();
  showError(error);
});

/** Carries out commands with nothing in between. If one is refused, rejects with a message for the user. */
export function send<Commands extends Command[]>(...commands: Commands): Promise<Answers<Commands>> {
  const id = nextId++;
  return new Promise((resolve, reject) => {
    unanswered.set(id, { resolve: (answers) => resolve(answers as Answers<Commands>), reject });
    post({ type: 'commands', id, commands });
  });
}

/** Sends commands whose answers do not matter. A refusal shows in the status bar. */
export function tell(...commands: Command[]): void {
  send(...commands).catch(showError);
}

/** Keeps part of `useMachine` up to date while the component is on show. `name` is unique to the component. */
export function useSubscription(name: string, subscription: Subscription | null): void {
  // Compared by value, so that callers can pass a literal.
  const json = JSON.stringify(subscription);
  useEffect(() => post({ type: 'subscribe', name, subscription: JSON.parse(json) }), [name, json]);
  useEffect(() => () => post({ type: 'subscribe', name, subscription: null }), [name]);
}

/** A view of the machine, kept up to date while the component is on show. Nothing until it has arrived. */
export function useView<Name extends ViewName>(view: Name, ...args: ViewArguments<Name>): ViewValue<Name> | undefined {
  const name = `${view} ${useId()}`;
  useSubscription(name, { topic: 'view', view, args });
  return useMachine(({ views }) => views[name]) as ViewValue<Name> | undefined;
}
