import type { Diagnostic } from '../../assembler/diagnostics.ts';
import { describeDiagnostic } from '../../assembler/messages.ts';
import { isFinished, useMachine } from '../stores/machine.ts';
import { type Notice, showError, showNotice } from '../stores/notice.ts';
import { usePreferences } from '../stores/preferences.ts';
import { loadCommand, selectIsStale, useProject } from '../stores/project.ts';
import { send, tell } from './client.ts';

let latestAction: Promise<unknown> = Promise.resolve();

/** Actions take turns, so that a Step right after Open finds the new program loaded. */
function inTurn(action: () => Promise<unknown>): void {
  latestAction = latestAction.then(action).catch(showError);
}

function errorNotice(diagnostics: Diagnostic[]): Notice {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const [first, ...others] = errors.length > 0 ? errors : diagnostics;
  const { message, hint } = describeDiagnostic(first);
  const more = others.length > 0 && `(${others.length} more ${others.length === 1 ? 'error' : 'errors'})`;
  return { tone: 'error', text: [message, hint, more].filter(Boolean).join(' '), source: first.location };
}

/** Assembles the visible text. After errors the machine stays as it was, and the answer is `false`. */
async function load(success: string | null): Promise<boolean> {
  const { files, activeFile, settings } = useProject.getState();
  const inputs = { files, activeFile, settings };
  const [{ loaded, diagnostics }] = await send(loadCommand(inputs));
  if (!loaded) {
    showNotice(errorNotice(diagnostics));
    return false;
  }
  useProject.setState({ loaded: inputs });
  showNotice(success === null ? null : { tone: 'info', text: success });
  return true;
}

/** Sends a command to the program in the editor, which is assembled first if it is not the loaded one. */
function controlVisibleProgram(type: 'run' | 'step' | 'reset'): void {
  inTurn(async () => {
    if (selectIsStale(useProject.getState())) {
      if (await load('The text changed, so it was assembled again and the program restarted.')) await send({ type });
    } else if (type === 'run' && isFinished(useMachine.getState().run)) {
      showNotice({ tone: 'info', text: 'Started again from the beginning.' });
      await send({ type: 'reset' }, { type });
    } else {
      showNotice(null);
      await send({ type });
    }
  });
}

export const run = () => controlVisibleProgram('run');
export const step = () => controlVisibleProgram('step');
export const reset = () => controlVisibleProgram('reset');
export const pause = () => inTurn(() => send({ type: 'pause' }));

/** Loads the project's text, and shows `success` if it has no errors. */
export function assemble(success: string | null = null): void {
  inTurn(() => load(success));
}

/** Gives the worker the speed, BHT settings and breakpoints, now and whenever they change. */
export function syncSettings(): void {
  const { speed, bht } = usePreferences.getState();
  const { breakpoints } = useProject.getState();
  tell({ type: 'setSpeed', speed }, { type: 'setStops', breakpoints }, { type: 'configureBht', settings: bht });
  usePreferences.subscribe((now, before) => {
    if (now.speed !== before.speed) tell({ type: 'setSpeed', speed: now.speed });
    if (now.bht !== before.bht) tell({ type: 'configureBht', settings: now.bht });
  });
  useProject.subscribe((now, before) => {
    if (now.breakpoints !== before.breakpoints) tell({ type: 'setStops', breakpoints: now.breakpoints });
  });
}
