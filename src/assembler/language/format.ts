import { endOf, type Word, wordsOf } from './words.ts';

const OPERATION_COLUMN = 8;
const OPERAND_COLUMN = 14;
const COMMENT_COLUMN = 32;

const padTo = (text: string, column: number) => text.padEnd(Math.max(column, text.length + 1));

/** Words stay joined or apart as they were, since that can change the meaning; a comma gets one space, after it. */
function joinOperands(words: Word[]): string {
  const spaced = words.map((word, index) => {
    const previous = words[index - 1];
    const isApart = previous && word.text !== ',' && (previous.text === ',' || endOf(previous) < word.column);
    return isApart ? ` ${word.text}` : word.text;
  });
  return spaced.join('');
}

/** Puts a line's label, operation, operands and comment in columns. Only white space between words changes. */
export function formatLine(line: string): string {
  const words = wordsOf(line);
  // MARS reads these strings on into whatever follows them.
  if (words.some(({ kind, text }) => kind === 'string' && !/^(["']).*[^\\]\1$|^""$/.test(text))) return line;
  const comment = words.at(-1)?.kind === 'comment' ? words.pop()?.text.trimEnd() : undefined;
  if (words.length === 0) return line.trimEnd();

  let code = words[0].kind === 'label' ? joinOperands(words.splice(0, 2)).replace(' ', '') : '';
  const [operation, first] = words;
  const hasOperands = first && endOf(operation) < first.column && /^(operation|directive)$/.test(operation.kind);
  if (operation) code = padTo(code, OPERATION_COLUMN) + (hasOperands ? operation.text : joinOperands(words));
  if (hasOperands) code = padTo(code, OPERAND_COLUMN) + joinOperands(words.slice(1));
  return comment ? padTo(code, COMMENT_COLUMN) + comment : code;
}
