import type { Controller } from '../debugger/controller.ts';
import type { Job } from '../debugger/history/replay.ts';
import { Monitor } from '../debugger/monitor/monitor.ts';
import type { MonitorReply } from './protocol.ts';

/** The monitor for the page. Its files are those of the Files panel. */
export class MonitorService {
  readonly monitor: Monitor;
  private underWay: Job[] = [];

  constructor(private readonly controller: Controller) {
    const { folder } = controller;
    this.monitor = new Monitor(controller, {
      files: { read: (name) => folder.get(name), write: (name, bytes) => folder.put(name, bytes) },
    });
  }

  start(line: string, reply: (answer: MonitorReply) => void): void {
    const { controller, monitor } = this;
    function* answer(): Job {
      const before = controller.stopSettings;
      const job = monitor.execute(line);
      const first = job.next();
      const { addresses, watchpoints } = controller.stopSettings;
      const stops = controller.stopSettings === before ? undefined : { addresses, watchpoints };
      reply({ ...(first.done ? first.value : yield* job), stops });
    }
    this.underWay.push(answer());
    this.carryOn();
  }

  /** To be called whenever the controller has been advanced. */
  carryOn(): void {
    this.underWay = this.underWay.filter((job) => !job.next().done);
  }
}
