import { formatDouble, formatFloat, parseReal } from '../../formats/real.ts';
import { Reg } from '../../isa/registers.ts';
import type { Dialog, DialogAnswer } from '../host.ts';
import { ask, failure, type Service, type Services, type Suspension, type System } from './service.ts';
import { loadString, parseInteger, storeLine } from './strings.ts';

/** What goes into `$a1` after a prompt. */
enum Status {
  Good = 0,
  Unparsable = -1,
  Cancelled = -2,
  Empty = -3,
  CutShort = -4,
}

const ICONS = ['error', 'information', 'warning', 'question'] as const;

function show(r: Int32Array, dialog: Dialog, use: (answer: DialogAnswer) => void = () => {}): Suspension {
  return ask({ type: 'dialog', dialog }, (answer) => {
    if (answer.button === 'unavailable') throw failure(r, { problem: 'no-dialogs' });
    use(answer);
  });
}

/** `accept` gets the text, or nothing if there is none, and says how that went. */
function prompting(accept: (text: string | undefined, system: System, r: Int32Array) => Status): Service {
  return (system, r) =>
    show(r, { kind: 'prompt', message: loadString(system, r[Reg.A0]) }, (answer) => {
      const text = answer.button === 'ok' ? (answer.text ?? '') : undefined;
      const status = accept(text || undefined, system, r);
      if (text === undefined) r[Reg.A1] = Status.Cancelled;
      else r[Reg.A1] = text === '' ? Status.Empty : status;
    });
}

function promptingNumber(
  parse: (text: string) => number | undefined,
  store: (system: System, value: number) => void,
): Service {
  return prompting((text, system) => {
    const value = parse(text ?? '');
    store(system, value ?? 0);
    return value === undefined ? Status.Unparsable : Status.Good;
  });
}

function showingValue(value: (system: System, r: Int32Array) => string): Service {
  return (system, r) =>
    show(r, { kind: 'message', icon: 'information', message: loadString(system, r[Reg.A0]) + value(system, r) });
}

const parseTrimmedReal = (text: string) => parseReal(text.trim());

export const DIALOG_SERVICES: Services = {
  50: (system, r) =>
    show(r, { kind: 'confirm', message: loadString(system, r[Reg.A0]) }, ({ button }) => {
      r[Reg.A0] = ['yes', 'no', 'cancel'].indexOf(button);
    }),
  51: promptingNumber(parseInteger, ({ registers }, value) => {
    registers.words[Reg.A0] = value;
  }),
  52: promptingNumber(parseTrimmedReal, ({ registers }, value) => registers.setSingle(Reg.F0, value)),
  53: promptingNumber(parseTrimmedReal, ({ registers }, value) => registers.setDouble(Reg.F0, value)),
  54: prompting((text, system, r) => {
    if (text === undefined) return Status.Empty;
    return storeLine(system, r[Reg.A1], r[Reg.A2], text) ? Status.Good : Status.CutShort;
  }),
  55: (system, r) =>
    show(r, { kind: 'message', icon: ICONS[r[Reg.A1]] ?? 'none', message: loadString(system, r[Reg.A0]) }),
  56: showingValue((_, r) => String(r[Reg.A1])),
  57: showingValue(({ registers }) => formatFloat(registers.singles[Reg.F12])),
  58: showingValue(({ registers }) => formatDouble(registers.double(Reg.F12))),
  59: showingValue((system, r) => loadString(system, r[Reg.A1])),
};
