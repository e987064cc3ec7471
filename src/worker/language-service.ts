import { assemble } from '../assembler/assemble.ts';
import type { Diagnostic } from '../assembler/diagnostics.ts';
import { type Explanation, explain, type Place } from '../assembler/language/explain.ts';
import type { SourceFile } from '../assembler/program.ts';
import { SourceMap, splitLines } from '../assembler/source-map.ts';

export type LanguageRequest =
  | { type: 'check'; files: SourceFile[] }
  /** About the files that were checked last. */
  | { type: 'explain'; place: Place };

export interface LanguageAnswers {
  check: Diagnostic[];
  explain: Explanation | undefined;
}

/** Assembles the text being edited, apart from the program that the simulator has loaded. */
export class LanguageService {
  private files: SourceFile[] = [];
  private map: SourceMap | undefined;

  answer(request: LanguageRequest): LanguageAnswers[LanguageRequest['type']] {
    if (request.type === 'explain') {
      const file = this.files.find(({ name }) => name === request.place.file);
      return file && explain(splitLines(file.text), request.place, this.map);
    }
    const { program, diagnostics } = assemble(request.files);
    this.files = request.files;
    this.map = program && new SourceMap(program);
    return diagnostics;
  }
}
