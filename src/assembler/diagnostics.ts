import type { SourceLocation } from './program.ts';

/** What the assembler found, as a code with the values involved. */
export type Problem = { code: 'unknown-mnemonic'; name: string };

export type Diagnostic = Problem & { severity: 'error' | 'warning'; location: SourceLocation };
