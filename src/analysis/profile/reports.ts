import type { Functions } from '../functions.ts';
import { codeLines, sumOver } from '../source-lines.ts';
import type { Profile } from './profile.ts';

export interface ProfileReport {
  instructions: number;
  /** The costliest first. `self` counts the instructions of its own code, and `total` also those of what it called. */
  functions: { name: string; entry: number; calls: number; self: number; total: number }[];
  /** By the instruction table's classes, the commonest first. */
  mix: { kind: string; count: number }[];
  /** How often each line began to run, and its instructions in all. */
  lines: { file: string; line: number; pc: number; count: number; instructions: number }[];
}

export function profileReport(profile: Profile, functions: Functions): ProfileReport {
  const { code, executed } = profile;
  const mix = new Map<string, number>();
  executed.forEach((count, index) => {
    if (count === 0) return;
    const kind = code.instructionAt(index)?.instruction.class ?? 'other';
    mix.set(kind, (mix.get(kind) ?? 0) + count);
  });
  const costs = profile.functionCosts();
  const uncalled = functions
    .entries()
    // A library brings hundreds of functions that nothing calls.
    .filter((entry) => functions.hasSource(entry) && !costs.some((cost) => cost.entry === entry));
  const all = [...costs, ...uncalled.map((entry) => ({ entry, calls: 0, self: 0, total: 0 }))];
  return {
    instructions: profile.steps,
    functions: all
      .map((cost) => ({ name: functions.nameOf(cost.entry), ...cost }))
      .sort((one, other) => other.total - one.total),
    mix: [...mix].map(([kind, count]) => ({ kind, count })).sort((one, other) => other.count - one.count),
    lines: codeLines(code.program).map(({ words, ...line }) => ({
      ...line,
      count: executed[words[0]],
      instructions: sumOver(words, executed),
    })),
  };
}
