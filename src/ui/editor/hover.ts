import type { Block } from '../../assembler/language/explain.ts';
import { endOf } from '../../assembler/language/words.ts';
import { hex } from '../../isa/hex.ts';
import { isFloatRegister } from '../../isa/registers.ts';
import { useMachine } from '../stores/machine.ts';
import { whenChecked } from './diagnostics.ts';
import { askLanguage } from './language-client.ts';
import { codeBlock, plainText } from './markdown.ts';
import { fileOf } from './models.ts';
import { LANGUAGE, languages, Range } from './monaco.ts';

function floatReadings(registers: Int32Array, slot: number): string[] {
  const single = `float ${Number(new Float32Array(registers.buffer)[slot].toPrecision(7))}`;
  const startsPair = slot % 2 === 0;
  return startsPair ? [single, `double ${new Float64Array(registers.buffer)[slot / 2]}`] : [single];
}

function liveValue(slot: number): Block[] {
  const { program, registers, sourceMap } = useMachine.getState();
  if (!program) return [];
  const value = registers[slot];
  const readings = isFloatRegister(slot) ? floatReadings(registers, slot) : [`${value}`];
  const label = isFloatRegister(slot) ? undefined : sourceMap?.labelAt(value >>> 0);
  return [{ kind: 'table', text: [hex(value), ...readings, ...(label ? [label] : [])].join(' = ') }];
}

function markdownOf({ kind, text }: Block): string {
  if (kind === 'text') return plainText(text);
  return codeBlock(text, kind === 'code' ? LANGUAGE : 'plaintext');
}

export function registerHover(): void {
  languages.registerHoverProvider(LANGUAGE, {
    async provideHover(model, { lineNumber: line, column }) {
      await whenChecked();
      const explanation = await askLanguage({ type: 'explain', place: { file: fileOf(model), line, column } });
      if (!explanation) return null;
      const { word, blocks, register } = explanation;
      const shown = register === undefined ? blocks : [...blocks, ...liveValue(register)];
      return {
        range: new Range(line, word.column, line, endOf(word)),
        contents: shown.map((block) => ({ value: markdownOf(block) })),
      };
    },
  });
}
