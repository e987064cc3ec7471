import { definitionOf } from '../../assembler/language/definitions.ts';
import { wordAt, wordsOf } from '../../assembler/language/words.ts';
import { LANGUAGE, languages, Range } from './monaco.ts';

/** F12 or Ctrl+click on a label, constant or macro goes to where it is defined. */
export function registerDefinition(): void {
  languages.registerDefinitionProvider(LANGUAGE, {
    provideDefinition(model, { lineNumber, column }) {
      const word = wordAt(wordsOf(model.getLineContent(lineNumber)), column);
      const found = word && definitionOf(word, lineNumber, model.getLinesContent());
      if (!found) return null;
      return {
        uri: model.uri,
        range: new Range(found.line, found.column, found.line, found.column + found.name.length),
      };
    },
  });
}
