import type { Diagnostic } from './diagnostics.ts';

/** A diagnostic in words, for the page and the terminal to lay out. */
export function describeDiagnostic(diagnostic: Diagnostic): { message: string; hint?: string } {
  return { message: `"${diagnostic.name}" is not an instruction.` };
}
