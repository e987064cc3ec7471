import { statementOf, type Word, wordsOf } from './words.ts';

export interface Definition {
  kind: 'label' | 'constant' | 'macro';
  name: string;
  line: number;
  column: number;
}

const DEFINING_DIRECTIVES = new Map<string, Definition['kind']>([
  ['.eqv', 'constant'],
  ['.macro', 'macro'],
  ['.extern', 'label'],
]);

/** The names that a file defines. They are read from its text, so they are known while it has errors too. */
export function definitionsIn(lines: readonly string[]): Definition[] {
  const definitions: Definition[] = [];
  lines.forEach((text, index) => {
    const define = (kind: Definition['kind'], word: Word) =>
      definitions.push({ kind, name: word.text, line: index + 1, column: word.column });
    const words = wordsOf(text);
    for (const word of words) if (word.kind === 'label') define('label', word);
    const [directive, name] = statementOf(words);
    if (name?.text === '=') define('constant', directive);
    const kind = DEFINING_DIRECTIVES.get(directive?.text.toLowerCase());
    if (kind && name?.kind === 'name') define(kind, name);
  });
  return definitions;
}

/** What a word on `line` stands for. Macros may each have a label of one name, so the nearest wins. */
export function definitionOf(word: Word, line: number, lines: readonly string[]): Definition | undefined {
  const canMean = ({ kind, name }: Definition) =>
    name === word.text && (word.kind === 'operation' ? kind !== 'label' : word.kind !== 'string');
  const distance = (definition: Definition) => Math.abs(definition.line - line);
  return definitionsIn(lines)
    .filter(canMean)
    .sort((a, b) => distance(a) - distance(b))[0];
}
