import type { DialogAnswer, HostAnswer, HostRequest } from '../machine/host.ts';
import type { Host } from './host.ts';
import { InputQueue } from './input-queue.ts';
import type { RunState } from './run-state.ts';

/** Answers a live run's requests, from the host and from what the user has typed. */
export class World {
  readonly input = new InputQueue();
  /** What the user said to the dialog on show, until the program takes it. */
  dialogAnswer: DialogAnswer | undefined;

  constructor(private readonly host: Host) {}

  /** Nothing, if the program has to wait. */
  answer(request: HostRequest, steps: number): HostAnswer | undefined {
    const { host, input } = this;
    switch (request.type) {
      case 'readLine':
        return input.takeLine();
      case 'readKey':
        return host.isInteractive ? input.takeKey() : input.takeLine();
      case 'readBytes':
        return input.takeBytes(request.count);
      case 'time':
        return host.time(steps);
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

  waitingFor(request: HostRequest): Extract<RunState, { status: 'waiting' }> {
    if (request.type === 'dialog') return { status: 'waiting', wants: 'dialog', dialog: request.dialog };
    return { status: 'waiting', wants: request.type === 'readKey' && this.host.isInteractive ? 'key' : 'line' };
  }
}
