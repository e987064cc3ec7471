import type { Bus, Device } from './device.ts';
import { INTERRUPT_ENABLE, READY } from './keyboard.ts';

export const DISPLAY_LINE = 9;
export const GRID = { columns: 80, rows: 24 };

const CONTROL = 8;
const DATA = 12;
const MOVE_CURSOR = 7;
const CLEAR = 12;
const NEW_LINE = 10;
const MAX_TEXT = 4000;

export interface Screen {
  /** With a cursor, this is the grid, row after row. */
  text: string;
  /** From the first time that the program moves it. */
  cursor?: number;
}

export interface DisplayState {
  screen: Screen;
  /** The word that is on its way. */
  sending?: number;
}

function afterReceiving({ text, cursor }: Screen, word: number): Screen {
  const { columns, rows } = GRID;
  const blank = () => ' '.repeat(columns * rows);
  const code = word & 0xff;
  if (code === CLEAR) return cursor === undefined ? { text: '' } : { text: blank(), cursor: 0 };
  if (code === MOVE_CURSOR) {
    const column = Math.min(columns - 1, word >>> 20);
    const row = Math.min(rows - 1, (word >>> 8) & 0xfff);
    return { text: cursor === undefined ? blank() : text, cursor: row * columns + column };
  }
  const character = String.fromCharCode(code);
  if (cursor === undefined) return { text: (text + character).slice(-MAX_TEXT) };
  if (code === NEW_LINE) return { text, cursor: (cursor - (cursor % columns) + columns) % text.length };
  return { text: text.slice(0, cursor) + character + text.slice(cursor + 1), cursor: (cursor + 1) % text.length };
}

function showReady(bus: Bus<DisplayState>): void {
  bus.write(CONTROL, (bus.read(CONTROL) & ~READY) | (bus.state.sending === undefined ? READY : 0));
}

function deliver(bus: Bus<DisplayState>): void {
  const { screen, sending } = bus.state;
  if (sending === undefined) return;
  bus.state = { screen: afterReceiving(screen, sending) };
  const code = sending & 0xff;
  if (code !== CLEAR && code !== MOVE_CURSOR) bus.print(String.fromCharCode(code));
  showReady(bus);
}

/** MARS's text display. What it shows also goes to the console. */
export const display = (delay: number): Device<DisplayState> => ({
  name: 'display',
  registers: [
    { name: 'control', offset: CONTROL, size: 4 },
    { name: 'data', offset: DATA, size: 4 },
  ],
  initialState: { screen: { text: '' } },
  connect(bus) {
    bus.state = { screen: bus.state.screen };
    showReady(bus);
  },
  onStore(bus, { register, value }) {
    if (register === 'data' && bus.state.sending === undefined) {
      bus.state = { ...bus.state, sending: value };
      bus.setTimer('character', delay);
    }
    showReady(bus);
  },
  onTimer(bus) {
    deliver(bus);
    if (bus.read(CONTROL) & INTERRUPT_ENABLE) bus.interrupt(DISPLAY_LINE);
  },
  onEnd: deliver,
});
