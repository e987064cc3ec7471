import type { Program } from '../../assembler/program.ts';
import { callSite, type SourceMap } from '../../assembler/source-map.ts';
import type { SourceLine } from './settings.ts';

function nextLineWithCode({ statements }: Program, { file, line }: SourceLine): number {
  let next = Number.POSITIVE_INFINITY;
  for (const { location } of statements) {
    for (const range of [location, callSite(location)]) {
      if (range.file === file && range.line >= line) next = Math.min(next, range.line);
    }
  }
  return next;
}

/** Where a breakpoint stops: at the first word of its line, once for each time that a macro's line is expanded. */
export function breakpointAddresses(sourceMap: SourceMap, breakpoint: SourceLine): number[] {
  const hasCode = sourceMap.statementsOnLine(breakpoint.file, breakpoint.line).length > 0;
  const line = hasCode ? breakpoint.line : nextLineWithCode(sourceMap.program, breakpoint);
  const statements = sourceMap.statementsOnLine(breakpoint.file, line);
  const starts = statements.filter(({ address, location, part }, index) => {
    const isWrittenHere = location.file === breakpoint.file && location.line === line;
    return isWrittenHere ? part === 0 : statements[index - 1]?.address !== address - 4;
  });
  return starts.map(({ address }) => address);
}

/** Whether this is the first word of a line, as the editor marks lines: a macro's call counts as one. */
export function startsLine(sourceMap: SourceMap, address: number): boolean {
  const [previous, own] = [address - 4, address].map((word) => sourceMap.statementAt(word)?.location);
  if (!previous || !own) return true;
  const [before, here] = [callSite(previous), callSite(own)];
  return before.line !== here.line || before.file !== here.file;
}
