import type { SourceMap } from '../../assembler/source-map.ts';
import { hex } from '../../isa/hex.ts';
import type { Machine } from '../../machine/machine.ts';
import { formatNumber, formulaOf } from './compile.ts';

/** Text in which `{$t0}` stands for a value, and `{$t0:x}` for it in hex. */
export function compileMessage(template: string, sourceMap: SourceMap): (machine: Machine) => string {
  const parts = template.split(/\{([^{}]*)\}/).map((text, index) => {
    if (index % 2 === 0) return () => text;
    const isHex = text.endsWith(':x');
    const { type, evaluate } = formulaOf(isHex ? text.slice(0, -2) : text, sourceMap);
    return (machine: Machine) => (isHex ? hex(evaluate(machine)) : formatNumber(evaluate(machine), type));
  });
  return (machine) => parts.map((part) => part(machine)).join('');
}
