import { useEffect, useState } from 'react';
import { searchTextOf } from '../../review/table/arrangement.ts';
import { session } from '../../store/project/session.ts';
import { nextTask, SLICE_MS } from '../../worker/next-task.ts';
import { ProgressBar } from '../common/feedback.tsx';
import { store, useView } from '../store.ts';
import { DocumentTable } from './document-table.tsx';
import { QueueTable } from './queue-table.tsx';

export function TableScreen() {
  return useView((view) => view.screen === 'queue') ? <QueueTable /> : <PreparedTable />;
}

/** The first time, the cells of thousands of documents are made in short tasks, so that the page goes on answering. */
function PreparedTable() {
  const [share, setShare] = useState(0);
  useEffect(() => {
    const leaving = new AbortController();
    void prepareCells(setShare, leaving.signal);
    return () => leaving.abort();
  }, []);
  if (share === 1) return <DocumentTable />;
  return (
    <div className="m-auto flex w-48">
      {share > 0 && <ProgressBar label="Preparing the table" share={share} />}
    </div>
  );
}

async function prepareCells(onProgress: (share: number) => void, signal: AbortSignal): Promise<void> {
  const { documents } = session(store).project;
  let deadline = performance.now() + SLICE_MS;
  for (const [index, document] of documents.entries()) {
    searchTextOf(document);
    if (performance.now() < deadline) continue;
    onProgress(index / documents.length);
    await nextTask();
    if (signal.aborted) return;
    deadline = performance.now() + SLICE_MS;
  }
  onProgress(1);
}
