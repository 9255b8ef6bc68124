import { useState } from 'react';
import type { SourceFile } from '../../model/source.ts';
import { explain } from '../../store/messages.ts';
import { attachPages } from '../../store/view/attach-pages.ts';
import { displayState } from '../../store/view/display.ts';
import { Alert } from '../common/feedback.tsx';
import { FileButton } from '../common/file-button.tsx';
import { store, useStore } from '../store.ts';

/** Says why a PDF or picture shows as text, and offers to open it. */
export function MissingPages({ file }: { file: SourceFile }) {
  const hasFailed = useStore(displayState, ({ undrawable }) => undrawable.get(file.hash) === 'failed');
  const [isReading, setIsReading] = useState(false);
  const [error, setError] = useState<string | null>(null);

  function open([chosen]: File[]): void {
    setIsReading(true);
    setError(null);
    attachPages(store, chosen!)
      .catch((cause: unknown) => setError(explain(cause)))
      .finally(() => setIsReading(false));
  }

  return (
    <div className="grid shrink-0 gap-1.5 border-b bg-panel py-1.5 pr-2 pl-4">
      <div className="flex items-center gap-3">
        <p className="min-w-0 flex-1 text-soft wrap-anywhere">
          <bdi className="font-medium text-ink">{file.name}</bdi>{' '}
          {hasFailed ? 'could not be drawn' : 'is not stored with this review'}, so only its text is shown.
        </p>
        {file.parts ? (
          <p className="h-7 px-2 leading-7 text-soft">
            Open the review together with its photos to see them.
          </p>
        ) : isReading ? (
          <p className="h-7 px-2 leading-7 text-soft">Reading…</p>
        ) : (
          <FileButton
            label={file.mediaType === 'application/pdf' ? 'Open the PDF' : 'Open the picture'}
            onFiles={open}
          />
        )}
      </div>
      <Alert>{error}</Alert>
    </div>
  );
}
