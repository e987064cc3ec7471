import { lastAtOrBefore } from '../history/by-step.ts';

export interface LoggedMessage {
  step: number;
  pc: number;
  text: string;
}

const MAX_LOGGED_MESSAGES = 200;

/** The latest messages of breakpoints that log. To pass them again writes them again. */
export class MessageLog {
  private messages: LoggedMessage[] = [];

  add(message: LoggedMessage): void {
    this.dropAfter(message.step - 1);
    this.messages.push(message);
    if (this.messages.length > 2 * MAX_LOGGED_MESSAGES) this.messages = this.messages.slice(-MAX_LOGGED_MESSAGES);
  }

  dropAfter(step: number): void {
    this.messages.length = lastAtOrBefore(this.messages, step) + 1;
  }

  upTo(step: number): LoggedMessage[] {
    return this.messages.slice(0, lastAtOrBefore(this.messages, step) + 1).slice(-MAX_LOGGED_MESSAGES);
  }
}
