import { MNEMONICS } from '../../assembler/language/vocabulary.ts';
import { endOf, type Word, wordsOf } from '../../assembler/language/words.ts';
import { LANGUAGE, languages } from './monaco.ts';

/** Nothing in MIPS source runs on from one line to the next. */
const STATELESS: languages.IState = { clone: () => STATELESS, equals: () => true };

function scopeOf({ kind, text }: Word): string {
  if (kind !== 'operation') return kind;
  return MNEMONICS.has(text.toLowerCase()) ? 'instruction' : 'name';
}

export function registerHighlighting(): void {
  languages.register({ id: LANGUAGE });
  languages.setLanguageConfiguration(LANGUAGE, { comments: { lineComment: '#' }, wordPattern: /[\w.$%]+/g });
  languages.setTokensProvider(LANGUAGE, {
    getInitialState: () => STATELESS,
    tokenize: (line) => ({
      endState: STATELESS,
      // A token lasts until the next one starts, so each takes in the space before it.
      tokens: wordsOf(line).map((word, index, words) => ({
        startIndex: index === 0 ? 0 : endOf(words[index - 1]) - 1,
        scopes: scopeOf(word),
      })),
    }),
  });
}
