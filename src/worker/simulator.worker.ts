import type { PageMessage } from './protocol.ts';
import { SimulatorServer } from './simulator-server.ts';

let pending: (() => void) | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let isPosted = false;

function runPending(): void {
  const task = pending;
  pending = undefined;
  task?.();
}

// A message to oneself yields like a timer, but without a timer's least delay of 4 ms.
const channel = new MessageChannel();
channel.port1.onmessage = () => {
  isPosted = false;
  runPending();
};

const server = new SimulatorServer({
  post: (message) => self.postMessage(message),
  schedule(task, milliseconds) {
    pending = task;
    clearTimeout(timer);
    if (milliseconds > 0) {
      timer = setTimeout(runPending, Math.ceil(milliseconds));
    } else if (!isPosted) {
      isPosted = true;
      channel.port2.postMessage(null);
    }
  },
});

self.onmessage = ({ data }: MessageEvent<PageMessage>) => server.receive(data);
