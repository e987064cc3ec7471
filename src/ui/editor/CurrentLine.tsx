import { useEffect, useMemo } from 'react';
import { followLines } from '../../debugger/replay-to-here/counterparts.ts';
import type { SourceFile } from '../../program/program.ts';
import { useAssembly } from '../stores/assembly.ts';
import { useEditorLink } from '../stores/editor-link.ts';
import { useMachine } from '../stores/machine.ts';
import { usePipelineClock } from '../stores/pipeline-clock.ts';
import { selectIsOutdated, selectIsStale, useProject } from '../stores/project.ts';
import { fileOf } from './models.ts';
import { editor, Range } from './monaco.ts';
import { selectPlace } from './place.ts';
import { useDecorations } from './use-decorations.ts';

/** Where a line of the run's older text now is, which is where Replay to here would stop. */
function useOlderLine(model: editor.ITextModel, line: number | undefined): number | undefined {
  const textIn = (files: readonly SourceFile[] = []) => files.find(({ name }) => name === fileOf(model))?.text;
  const older = useMachine(({ program, steps }) => (steps > 0 ? textIn(program?.sources) : undefined));
  const current = useAssembly(({ source }) => textIn(source?.used));
  return useMemo(
    () => (line && older && current ? followLines(older, current).get(line) : undefined),
    [line, older, current],
  );
}

/** Marks where the machine is, as long as the text is that of its program, and follows it from stop to stop. */
export function CurrentLine({ view, model }: { view: editor.ICodeEditor; model: editor.ITextModel }) {
  const place = useMachine(selectPlace);
  const run = useMachine((machine) => machine.run);
  const isOutdated = useProject(selectIsOutdated);
  // Five lines are under way in a pipeline, and those have marks of their own.
  const hasStages =
    usePipelineClock(({ shown }) => shown?.marks !== undefined) && run.status !== 'faulted' && !isOutdated;
  const line = place?.file === fileOf(model) && !hasStages ? place.line : undefined;

  const olderLine = useOlderLine(model, isOutdated ? line : undefined);
  const olderOptions = {
    isWholeLine: true,
    className: 'older-line',
    linesDecorationsClassName: 'next-line-sign older-line-sign',
  };
  useDecorations(model, olderLine ? [{ range: new Range(olderLine, 1, olderLine, 1), options: olderOptions }] : []);

  const name = run.status === 'faulted' ? 'faulting-line' : 'next-line';
  const options = { isWholeLine: true, className: name, linesDecorationsClassName: `${name}-sign` };
  useDecorations(model, line && !isOutdated ? [{ range: new Range(line, 1, line, 1), options }] : []);

  const explainedPc = useEditorLink((link) => link.explained);
  const explainedPlace = useMachine(({ sourceMap }) =>
    explainedPc === undefined ? undefined : sourceMap?.lineAt(explainedPc),
  );
  const explained = explainedPlace?.file === fileOf(model) && !isOutdated ? explainedPlace.line : undefined;
  const explainedOptions = { isWholeLine: true, className: 'explained-line' };
  useDecorations(model, explained ? [{ range: new Range(explained, 1, explained, 1), options: explainedOptions }] : []);

  useEffect(() => {
    // Every Run after an edit passes through the start, and should not take the reader away from the edit.
    const isAtStart = run.status === 'paused' && run.reason === 'start';
    if (!line || isAtStart || selectIsStale(useProject.getState())) return;
    view.revealLineInCenterIfOutsideViewport(line, editor.ScrollType.Immediate);
  }, [view, line, run]);

  useEffect(() => {
    if (explained) view.revealLineInCenterIfOutsideViewport(explained, editor.ScrollType.Immediate);
  }, [view, explained]);

  return null;
}
