import { formatLine } from '../../assembler/language/format.ts';
import { rangeOf } from './models.ts';
import { editor, KeyCode, KeyMod, LANGUAGE, languages } from './monaco.ts';

/** Edits within lines only, so that breakpoints stay where they are. */
export function registerFormatting(): void {
  // Monaco's own key differs on Linux, where it also opens the browser's tools.
  editor.addKeybindingRule({
    keybinding: KeyMod.Shift | KeyMod.Alt | KeyCode.KeyF,
    command: 'editor.action.formatDocument',
  });
  languages.registerDocumentFormattingEditProvider(LANGUAGE, {
    provideDocumentFormattingEdits: (model) =>
      model.getLinesContent().flatMap((line, index) => {
        const text = formatLine(line);
        return text === line ? [] : { range: rangeOf({ line: index + 1, column: 1, length: line.length }), text };
      }),
  });
}
