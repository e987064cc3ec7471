import { hex } from '../isa/hex.ts';
import type { Program, ProgramSymbol, SourceFile, SourceLocation, SourceRange, Statement } from './program.ts';

/** The line that a person thinks of as running: for code from a macro, the outermost call. */
export function callSite(location: SourceLocation): SourceRange {
  return location.via?.findLast(({ kind }) => kind === 'macro') ?? location;
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

/** The index of the last item at or below `address`, or -1. */
export function lastAtOrBelow(items: readonly { address: number }[], address: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle].address <= address) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Look-ups between a program's addresses, lines and labels. */
export class SourceMap {
  private readonly lines = new WeakMap<SourceFile, string[]>();
  private isAnyLocated: boolean | undefined;

  constructor(readonly program: Program) {}

  /** Whether any code has a line. */
  get hasLines(): boolean {
    this.isAnyLocated ??= this.program.statements.some(({ location }) => location);
    return this.isAnyLocated;
  }

  /** The position in `program.statements` of the word at `address`, or -1. */
  indexAt(address: number): number {
    const index = lastAtOrBelow(this.program.statements, address);
    return this.program.statements[index]?.address === address ? index : -1;
  }

  statementAt(address: number): Statement | undefined {
    return this.program.statements[this.indexAt(address)];
  }

  /** The line that an instruction belongs to, if that is known. */
  lineAt(address: number): SourceRange | undefined {
    const location = this.statementAt(address)?.location;
    return location && callSite(location);
  }

  /** The address, and for code also the label before it: `0x00400678 <main+8>`. */
  nameAddress(address: number): string {
    const symbol = this.indexAt(address) >= 0 ? this.symbolBefore(address) : undefined;
    if (symbol?.kind !== 'code') return hex(address);
    return `${hex(address)} <${symbol.name}${address > symbol.address ? `+${address - symbol.address}` : ''}>`;
  }

  /** `file:line`, or the address of code without source. */
  placeOf(address: number): string {
    const site = this.lineAt(address);
    return site ? `${site.file}:${site.line}` : this.nameAddress(address);
  }

  /** The words that a line produced, as a statement, a macro call or a line of a macro's body. */
  statementsOnLine(file: string, line: number): Statement[] {
    const isHere = (range: SourceRange) => range.line === line && range.file === file;
    return this.program.statements.filter(
      ({ location }) =>
        location && (isHere(location) || location.via?.some((step) => step.kind === 'macro' && isHere(step))),
    );
  }

  /** The last label at or below `address`. */
  symbolBefore(address: number): ProgramSymbol | undefined {
    return this.program.symbols[lastAtOrBelow(this.program.symbols, address)];
  }

  labelAt(address: number): string | undefined {
    const symbol = this.symbolBefore(address);
    return symbol?.address === address ? symbol.name : undefined;
  }

  /** The label of that name, a global one for preference. */
  symbolNamed(name: string): ProgramSymbol | undefined {
    const matches = this.program.symbols.filter((symbol) => symbol.name === name);
    return matches.find((symbol) => symbol.global) ?? matches[0];
  }

  /** A statement as it is written, without label or comment. */
  statementText(range: SourceRange): string {
    return this.lineText(range).slice(range.column - 1, range.column - 1 + range.length);
  }

  lineText({ file, line }: Pick<SourceRange, 'file' | 'line'>): string {
    const source = this.program.sources.find(({ name }) => name === file);
    if (!source) return '';
    const lines = this.lines.get(source) ?? splitLines(source.text);
    this.lines.set(source, lines);
    return lines[line - 1] ?? '';
  }
}
