import { endOf, statementOf, wordsOf } from '../../assembler/language/words.ts';
import { splitLines } from '../../assembler/source-map.ts';
import { setBreakpoints, toggleBreakpoint, useProject } from '../stores/project.ts';
import { fileOf } from './models.ts';
import { editor, KeyCode, KeyMod, Range } from './monaco.ts';

const BREAKPOINT: editor.IModelDecorationOptions = {
  glyphMarginClassName: 'breakpoint',
  stickiness: editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
};

/** A breakpoint holds on to its statement, not to the label or comment that shares the line. */
interface Anchor {
  range: Range;
  lineText: string;
}

function anchorAt(model: editor.ITextModel, line: number): Anchor {
  const lineText = model.getLineContent(line);
  const words = statementOf(wordsOf(lineText));
  const [start, end] = words.length > 0 ? [words[0].column, endOf(words[words.length - 1])] : [1, lineText.length + 1];
  return { range: new Range(line, start, line, end), lineText };
}

/** Retyping a statement on its own line keeps its breakpoint; taking the line away does not. */
function removes({ range }: editor.IModelContentChange, anchor: Anchor): boolean {
  return Range.spansMultipleLines(range) && Range.containsRange(range, anchor.range);
}

/** Where an edit wrote an anchor's line again, as moving a line, pasting over it and undoing its deletion do. */
function rewrittenLine(anchor: Anchor, changes: readonly editor.IModelContentChange[]): number | undefined {
  const wanted = anchor.lineText.trim();
  const found: number[] = [];
  let linesAdded = 0;
  for (const { range, text } of changes.toSorted((a, b) => a.rangeOffset - b.rangeOffset)) {
    const lines = splitLines(text);
    lines.forEach((line, index) => {
      if (wanted !== '' && line.trim() === wanted) found.push(range.startLineNumber + linesAdded + index);
    });
    linesAdded += lines.length - 1 - (range.endLineNumber - range.startLineNumber);
  }
  const distance = (line: number) => Math.abs(line - anchor.range.startLineNumber);
  return found.sort((a, b) => distance(a) - distance(b))[0];
}

function trackBreakpoints(model: editor.ITextModel): void {
  const file = fileOf(model);
  let anchors: Anchor[] = [];
  let decorations: string[] = [];
  const deleted: Anchor[] = [];

  const storedLines = () =>
    useProject
      .getState()
      .breakpoints.filter((breakpoint) => breakpoint.file === file)
      .map(({ line }) => line);

  const draw = () => {
    const lines = storedLines().filter((line) => line >= 1 && line <= model.getLineCount());
    anchors = lines.map((line) => anchorAt(model, line));
    const wanted = anchors.map(({ range }) => ({ range, options: BREAKPOINT }));
    decorations = model.deltaDecorations(decorations, wanted);
  };

  model.onDidChangeContent(({ changes, isUndoing }) => {
    const lines: number[] = [];
    const loose = isUndoing ? deleted.splice(0) : [];
    anchors.forEach((anchor, index) => {
      const range = model.getDecorationRange(decorations[index]);
      if (range && !changes.some((change) => removes(change, anchor))) lines.push(range.startLineNumber);
      else loose.push(anchor);
    });
    for (const anchor of loose) {
      const line = rewrittenLine(anchor, changes);
      if (line === undefined) deleted.push(anchor);
      else lines.push(line);
    }
    if (lines.join() === storedLines().join()) draw();
    else setBreakpoints(file, lines);
  });

  draw();
  const unsubscribe = useProject.subscribe((now, before) => {
    if (now.breakpoints !== before.breakpoints) draw();
  });
  model.onWillDispose(unsubscribe);
}

/** Draws the project's breakpoints in every model, and moves them with its edits. */
export function registerBreakpoints(): void {
  editor.onDidCreateModel(trackBreakpoints);
}

/** A click in the gutter, or Ctrl+B, sets or clears a breakpoint. */
export function addBreakpointControls(view: editor.IStandaloneCodeEditor): void {
  const toggle = (line: number | undefined) => {
    const model = view.getModel();
    if (model && line) toggleBreakpoint(fileOf(model), line);
  };
  view.addAction({
    id: 'toggle-breakpoint',
    label: 'Toggle Breakpoint',
    keybindings: [KeyMod.CtrlCmd | KeyCode.KeyB],
    contextMenuGroupId: 'navigation',
    run: () => toggle(view.getPosition()?.lineNumber),
  });

  const gutterLine = (target: editor.IMouseTarget) =>
    target.type === editor.MouseTargetType.GUTTER_GLYPH_MARGIN && !target.detail.isAfterLines
      ? target.position.lineNumber
      : undefined;
  view.onMouseDown(({ target, event }) => event.leftButton && toggle(gutterLine(target)));

  const preview = view.createDecorationsCollection();
  view.onMouseMove(({ target }) => {
    const line = gutterLine(target);
    const options = { glyphMarginClassName: 'breakpoint-preview' };
    preview.set(line ? [{ range: new Range(line, 1, line, 1), options }] : []);
  });
  view.onMouseLeave(() => preview.clear());
}
