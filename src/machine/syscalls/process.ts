import { segmentAt } from '../../isa/memory-layout.ts';
import { Reg } from '../../isa/registers.ts';
import { Slot } from '../cpu/register-file.ts';
import type { Note } from '../host.ts';
import { ask, failure, type Services } from './service.ts';

function noteIn(r: Int32Array): Note {
  const midiValue = (value: number, otherwise: number) => (value >= 0 && value <= 127 ? value : otherwise);
  return {
    pitch: midiValue(r[Reg.A0], 60),
    milliseconds: r[Reg.A1] < 0 ? 1000 : r[Reg.A1],
    instrument: midiValue(r[Reg.A2], 0),
    volume: midiValue(r[Reg.A3], 100),
  };
}

const sleep = (milliseconds: number) => ask({ type: 'sleep', milliseconds: Math.max(0, milliseconds) }, () => {});

/** The heap, exits, time and sound. */
export const PROCESS_SERVICES: Services = {
  9: ({ program: { layout } }, r) => {
    const bytes = r[Reg.A0];
    if (bytes < 0) throw failure(r, { problem: 'negative-size', bytes });
    const start = r[Slot.HeapPointer];
    const end = start + Math.ceil(bytes / 4) * 4;
    if (end >= (segmentAt(layout, layout.heapBase)?.end ?? 0)) throw failure(r, { problem: 'out-of-heap', bytes });
    r[Slot.HeapPointer] = end;
    r[Reg.V0] = start;
  },
  10: (system) => system.exit(0),
  17: (system, r) => system.exit(r[Reg.A0]),
  30: (_, r) =>
    ask({ type: 'time' }, (milliseconds) => {
      r[Reg.A0] = milliseconds;
      r[Reg.A1] = Math.floor(milliseconds / 2 ** 32);
    }),
  31: (system, r) => system.emit({ type: 'note', ...noteIn(r) }),
  32: (_, r) => sleep(r[Reg.A0]),
  33: (system, r) => {
    const note = noteIn(r);
    system.emit({ type: 'note', ...note });
    return sleep(note.milliseconds);
  },
};
