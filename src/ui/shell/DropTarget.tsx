import { useEffect, useState } from 'react';
import styles from './App.module.css';
import { openFiles } from './files.ts';

/** Lets a file be dropped anywhere on the page. Dragged tabs and text are left alone. */
export function DropTarget() {
  const [isOver, setIsOver] = useState(false);

  useEffect(() => {
    const listeners = new AbortController();
    function onFileDrag(type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void) {
      function listener(event: DragEvent) {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        event.stopPropagation();
        handle(event);
      }
      addEventListener(type, listener, { capture: true, signal: listeners.signal });
    }
    onFileDrag('dragover', () => setIsOver(true));
    onFileDrag('dragleave', (event) => setIsOver(event.relatedTarget !== null));
    onFileDrag('drop', (event) => {
      setIsOver(false);
      openFiles([...(event.dataTransfer?.files ?? [])]);
    });
    return () => listeners.abort();
  }, []);

  return isOver && <div className={styles.drop}>Drop files to open them</div>;
}
