import { type Completion, completionsAt } from '../../assembler/language/completions.ts';
import { codeBlock, plainText } from './markdown.ts';
import { LANGUAGE, languages, Range } from './monaco.ts';

const ICONS: Record<Completion['kind'], languages.CompletionItemKind> = {
  instruction: languages.CompletionItemKind.Function,
  directive: languages.CompletionItemKind.Keyword,
  register: languages.CompletionItemKind.Variable,
  label: languages.CompletionItemKind.Reference,
  constant: languages.CompletionItemKind.Constant,
  macro: languages.CompletionItemKind.Snippet,
};

export function registerCompletion(): void {
  languages.registerCompletionItemProvider(LANGUAGE, {
    provideCompletionItems(model, { lineNumber, column }) {
      const { from, completions } = completionsAt(model.getLinesContent(), lineNumber, column);
      const range = new Range(lineNumber, from, lineNumber, column);
      const suggestions = completions.map(({ kind, text, operands, help, forms }) => ({
        kind: ICONS[kind],
        label: { label: text, detail: operands, description: help },
        insertText: text,
        documentation: forms && { value: `${plainText(help)}\n\n${codeBlock(forms.join('\n'), LANGUAGE)}` },
        range,
      }));
      return { suggestions };
    },
  });
}
