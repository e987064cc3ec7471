// Devices that MARS does not have.
import type { Device } from './device.ts';

const SWITCHES = 0x24;
const TIMEOUT = 0x28;
const FEED = 0x2c;
const RESETS = 0x30;
/** A stray store is not taken for it. */
const FEED_WORD = 0xfeed;

/** Eight LEDs and eight switches. Its state, like its input, has a bit for each switch. */
export const BOARD: Device<number> = {
  name: 'board',
  registers: [
    { name: 'leds', offset: 0x20, size: 4 },
    { name: 'switches', offset: SWITCHES, size: 4 },
  ],
  initialState: 0,
  connect: (bus) => bus.write(SWITCHES, bus.state),
  onStore: (bus, { register }) => register === 'switches' && bus.write(SWITCHES, bus.state),
  onInput(bus, switches) {
    bus.state = switches;
    bus.write(SWITCHES, switches);
  },
};

/** Resets the machine unless it is fed in time. Its state is how often it has. */
export const WATCHDOG: Device<number> = {
  name: 'watchdog',
  registers: [
    { name: 'timeout', offset: TIMEOUT, size: 4 },
    { name: 'feed', offset: FEED, size: 4 },
    { name: 'resets', offset: RESETS, size: 4 },
  ],
  initialState: 0,
  connect: (bus) => bus.write(RESETS, bus.state),
  onStore(bus, { register, value }) {
    if (register !== 'feed' || value !== FEED_WORD) return;
    const microseconds = bus.read(TIMEOUT);
    if (microseconds === 0) bus.cancelTimer('reset');
    else bus.setTimer('reset', (microseconds * bus.clockRate) / 1e6);
  },
  onTimer(bus) {
    bus.state++;
    bus.reset();
  },
};
