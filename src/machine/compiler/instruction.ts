import { compileFloat } from './float.ts';
import { compileInteger } from './integer.ts';
import { compileLoadStore } from './load-store.ts';
import type { Site } from './site.ts';
import type { Code } from './wasm.ts';

/** One that is no branch or jump. */
export function compileInstruction(site: Site): Code {
  const kind = site.decoded.instruction.class;
  if (kind === 'load' || kind === 'store') return compileLoadStore(site);
  return kind === 'float' ? compileFloat(site) : compileInteger(site);
}
