import { useEffect, useState } from 'react';
import { addFiles } from '../../store/start/files.ts';
import { viewState } from '../../store/view/view.ts';
import { store } from '../store.ts';
import { leaveReview } from '../workbench/leave-review.ts';
import { listDropped } from './folders.ts';

/** Takes files and folders dropped anywhere. Left to the browser, a drop would replace the page. */
export function FileDrop() {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        const isForDialog = store.get(viewState).dialog !== null;
        // A dialog's own file input takes its drop by itself.
        if (isForDialog && (event.target as Element).matches('input[type=file]')) return;
        event.preventDefault();
        if (!isForDialog) handle(event);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    on('dragover', () => setOver(true));
    on('dragleave', (event) => setOver(event.relatedTarget !== null));
    on('drop', (event) => {
      setOver(false);
      void Promise.all([listDropped(event.dataTransfer!), leaveReview()]).then(([listing, hasLeft]) =>
        hasLeft ? addFiles(store, listing.files, listing) : undefined,
      );
    });
    return () => listening.abort();
  }, []);
  if (!isOver) return null;
  return (
    <div className="pointer-events-none fixed inset-3 z-40 grid place-items-center rounded-2xl border-2 border-dashed border-focus bg-paper/85 text-lg font-medium">
      Drop to open
    </div>
  );
}
