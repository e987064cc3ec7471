import { type BhtSettings, bhtSettingsProblem, DEFAULT_BHT } from './bht-types.ts';

/** A spec that cannot be read. The message says what is allowed. */
export class SpecError extends Error {}

/** Reads `bht:entries=16,history=1,initial=not-taken`, in which every setting is optional. */
export function parsePredictorSpec(spec: string): BhtSettings {
  const refuse = (reason: string) =>
    new SpecError(`Bad predictor "${spec}": ${reason}. The form is bht:entries=16,history=1,initial=not-taken.`);
  const [kind, ...pairs] = spec.split(/[:,]/).filter(Boolean);
  if (kind !== 'bht') throw refuse('there is no such kind');
  const settings = { ...DEFAULT_BHT };
  for (const [name, value] of pairs.map((pair) => pair.split('='))) {
    if (name === 'entries' || name === 'history') settings[name] = Number(value);
    else if (name === 'initial') settings.initial = value as BhtSettings['initial'];
    else throw refuse(`there is no setting "${name}"`);
  }
  const problem = bhtSettingsProblem(settings);
  if (problem) throw refuse(problem);
  return settings;
}
