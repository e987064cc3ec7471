import { sourceRegister } from '../../isa/registers.ts';

/** `label` is a definition; `operation` is the first name of a statement, known or not; `name` is any later one. */
export type WordKind =
  'label' | 'operation' | 'directive' | 'register' | 'parameter' | 'number' | 'string' | 'name' | 'comment' | 'symbol';

export interface Word {
  kind: WordKind;
  text: string;
  /** Counts from 1. */
  column: number;
}

const SHAPES = {
  comment: /#.*/,
  string: /"(?:\\.|[^"])*"?|'(?:\\.|[^'])*'?/,
  parameter: /%[\w.$]*/,
  number: /0[xX]\w*|\.?\d[\d.]*(?:[eE][+-]?\d+)?\w*/,
  name: /[\p{L}_.$][\p{L}\w.$]*/u,
  symbol: /\S/,
};
const SHAPE_NAMES = Object.keys(SHAPES) as (keyof typeof SHAPES)[];
const WORD = new RegExp(SHAPE_NAMES.map((name) => `(${SHAPES[name].source})`).join('|'), 'gu');

function kindOfName(word: Word, next: Word | undefined, startsStatement: boolean): WordKind {
  if (sourceRegister(word.text) !== undefined) return 'register';
  if (!startsStatement) return 'name';
  if (next?.text === ':') return 'label';
  if (next?.text === '=') return 'name';
  return word.text.startsWith('.') ? 'directive' : 'operation';
}

/** The words of a line. Unlike the assembler's tokens they never fail, since the line may be half typed. */
export function wordsOf(line: string): Word[] {
  const words = [...line.matchAll(WORD)].map((match): Word => {
    const shape = SHAPE_NAMES[match.indexOf(match[0], 1) - 1];
    return { kind: shape, text: match[0], column: match.index + 1 };
  });
  words.forEach((word, index) => {
    if (word.kind !== 'name') return;
    const startsStatement = index === 0 || words[index - 2]?.kind === 'label';
    word.kind = kindOfName(word, words[index + 1], startsStatement);
  });
  return words;
}

/** The column just after a word. */
export function endOf(word: Word): number {
  return word.column + word.text.length;
}

/** The word under the cursor at `column`, or else the one that ends there. */
export function wordAt(words: Word[], column: number): Word | undefined {
  return words.findLast((word) => word.kind !== 'symbol' && word.column <= column && column <= endOf(word));
}

/** A line's operation and operands, without its labels, commas and comment. */
export function statementOf(words: Word[]): Word[] {
  const afterLabel = words.slice(2 * words.filter(({ kind }) => kind === 'label').length);
  return afterLabel.filter((word) => word.kind !== 'comment' && word.text !== ',');
}
