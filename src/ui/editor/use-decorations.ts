import { useEffect, useRef } from 'react';
import type { editor } from './monaco.ts';

/** Keeps these decorations in the model while the component is on show. */
export function useDecorations(model: editor.ITextModel, decorations: editor.IModelDeltaDecoration[]): void {
  const drawn = useRef<string[]>([]);
  // Compared by value, since most frames of a run change nothing here.
  const json = JSON.stringify(decorations);
  useEffect(() => {
    if (!model.isDisposed()) drawn.current = model.deltaDecorations(drawn.current, JSON.parse(json));
  }, [model, json]);
  useEffect(
    () => () => {
      if (!model.isDisposed()) model.deltaDecorations(drawn.current, []);
    },
    [model],
  );
}
