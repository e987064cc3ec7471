import { describeSettings, oneOf, parseSettings, powerOfTwo, SpecError, type ValuesOf } from '../spec.ts';

const MAX_BLOCKS = 65_536;

/** Sizes are in bytes. The defaults are MARS's. */
export const CACHE_SETTINGS = {
  size: powerOfTwo(128, 4, 16 << 20),
  block: powerOfTwo(16, 4, 8192),
  ways: powerOfTwo(1, 1, 2048),
  replace: oneOf('lru', 'fifo', 'random'),
  write: oneOf('back', 'through'),
  allocate: oneOf('yes', 'no'),
};

export type CacheSettings = ValuesOf<typeof CACHE_SETTINGS>;

export const CACHE_NAMES = { instruction: 'Instruction cache', data: 'Data cache', second: 'Second level' };

export type CacheName = keyof typeof CACHE_NAMES;

/** A spec for each cache that there is. */
export type CacheSpecs = Partial<Record<CacheName, string>>;

/** Reads `size=128,block=16,ways=1`. Throws a `SpecError`. */
export function parseCacheSpec(spec: string): CacheSettings {
  const refuse = (reason: string) =>
    new SpecError(`Bad cache "${spec}": ${reason}. A cache takes ${describeSettings(CACHE_SETTINGS)}.`);
  const settings = parseSettings(spec, CACHE_SETTINGS, refuse);
  if (settings.block * settings.ways > settings.size) throw refuse('block times ways must not exceed size');
  if (settings.size / settings.block > MAX_BLOCKS) throw refuse(`it can have at most ${MAX_BLOCKS} blocks`);
  return settings;
}
