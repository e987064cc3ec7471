import type { Note } from '../../machine/host.ts';

const MAX_VOICES = 32;
const ATTACK_SECONDS = 0.01;
const RELEASE_SECONDS = 0.05;
/** Leaves room for chords. */
const FULL_VOLUME = 0.2;

/** General MIDI has sixteen families of eight instruments. Those of the first two and a few others die away. */
const FAMILIES: { wave: OscillatorType; fades?: boolean }[] = [
  { wave: 'triangle', fades: true }, // piano
  { wave: 'sine', fades: true }, // tuned percussion
  { wave: 'square' }, // organ
  { wave: 'sawtooth', fades: true }, // guitar
  { wave: 'triangle', fades: true }, // bass
  { wave: 'sawtooth' }, // strings
  { wave: 'sawtooth' }, // ensemble
  { wave: 'sawtooth' }, // brass
  { wave: 'square' }, // reed
  { wave: 'sine' }, // pipe
];

let context: AudioContext | undefined;
let voices = 0;

export function playNote({ pitch, milliseconds, instrument, volume }: Note): void {
  if (typeof AudioContext === 'undefined' || voices >= MAX_VOICES || volume === 0) return;
  context ??= new AudioContext();
  const { wave, fades } = FAMILIES[Math.floor(instrument / 8)] ?? { wave: 'square' };
  const start = context.currentTime;
  const end = start + Math.max(ATTACK_SECONDS, milliseconds / 1000);
  const peak = (FULL_VOLUME * volume) / 127;

  const envelope = new GainNode(context, { gain: 0 });
  envelope.gain.setValueAtTime(0, start).linearRampToValueAtTime(peak, start + ATTACK_SECONDS);
  envelope.gain
    .exponentialRampToValueAtTime(fades ? peak / 8 : peak, end)
    .linearRampToValueAtTime(0, end + RELEASE_SECONDS);

  const oscillator = new OscillatorNode(context, { type: wave, frequency: 440 * 2 ** ((pitch - 69) / 12) });
  oscillator.connect(envelope).connect(context.destination);
  oscillator.onended = () => voices--;
  voices++;
  oscillator.start(start);
  oscillator.stop(end + RELEASE_SECONDS);
}
