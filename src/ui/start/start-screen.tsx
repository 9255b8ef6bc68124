import { useState } from 'react';
import type { ScanProgress } from '../../model/source.ts';
import { explain } from '../../store/messages.ts';
import { align } from '../../store/start/alignment.ts';
import { addFiles } from '../../store/start/files.ts';
import { cancelWork, inputsState, NO_INPUTS, setInputs, typed } from '../../store/start/inputs.ts';
import { recentState } from '../../store/start/recent.ts';
import { Alert, ProgressBar } from '../common/feedback.tsx';
import { Icon, Logo } from '../common/icon.tsx';
import { store, useStore } from '../store.ts';
import { FileList } from './file-list.tsx';
import { ReadingPanel } from './reading-panel.tsx';
import { RecentProjects } from './recent-projects.tsx';
import { FILE_SAMPLES, SAMPLES, type FileSample, type Sample } from './samples.ts';
import { StartOptions } from './start-options.tsx';
import { TextBoxes } from './text-box.tsx';

export function StartScreen() {
  const error = useStore(inputsState, (state) => state.error);
  const isBusy = useStore(inputsState, ({ progress, scan }) => (progress ?? scan) !== null);
  const storageError = useStore(recentState, (recent) => recent.error);
  return (
    <main className="min-h-dvh bg-panel">
      <div className="mx-auto grid max-w-5xl grid-cols-1 gap-4 px-6 pt-[min(6vh,5rem)] pb-16">
        <header className="mb-2 flex flex-wrap items-end justify-between gap-x-6 gap-y-2">
          <div>
            <h1 className="flex items-center gap-2.5 text-xl font-semibold tracking-tight">
              <Logo /> Spanlight
            </h1>
            <p className="mt-2 text-[0.9375rem] text-soft">
              Check a model’s extractions against their source, mend what is wrong or missing, and export.
            </p>
          </div>
          <p className="flex items-center gap-1.5 text-soft">
            <Icon name="lock" /> Nothing leaves this machine
          </p>
        </header>
        <div
          className="grid min-w-0 grid-cols-1 gap-3"
          onKeyDown={(event) =>
            event.key === 'Enter' && (event.ctrlKey || event.metaKey) && void align(store)
          }
        >
          <TextBoxes />
          <FileList />
        </div>
        <Alert>{error}</Alert>
        <div className="flex min-h-9 flex-wrap items-center gap-2">{isBusy ? <Working /> : <Ready />}</div>
        <Alert>{storageError}</Alert>
        <ReadingPanel />
        <RecentProjects />
      </div>
    </main>
  );
}

function loadSample({ title, source, extractions }: Sample): void {
  setInputs(store, {
    title,
    source: typed('source', source),
    extractions: typed('extractions', extractions),
    files: [],
    chunks: undefined,
  });
}

async function loadFileSample({ title, folder, parts }: FileSample): Promise<void> {
  try {
    const { sampleFiles } = await import('./sample-files.ts');
    setInputs(store, NO_INPUTS);
    await addFiles(store, sampleFiles(folder, parts), { folder: title });
  } catch (error) {
    store.set(inputsState, { error: explain(error) });
  }
}

function Samples() {
  return (
    <div className="flex flex-wrap items-center gap-x-0.5">
      <span className="mr-1.5 text-soft">Try a sample</span>
      {SAMPLES.map((sample) => (
        <button key={sample.title} className="button-quiet text-ink" onClick={() => loadSample(sample)}>
          {sample.title}
        </button>
      ))}
      {FILE_SAMPLES.map((sample) => (
        <button
          key={sample.title}
          className="button-quiet text-ink"
          onClick={() => void loadFileSample(sample)}
        >
          {sample.title}
        </button>
      ))}
    </div>
  );
}

function Ready() {
  const hasFiles = useStore(inputsState, ({ inputs }) => inputs.files.length > 0);
  return (
    <>
      {!hasFiles && <Samples />}
      <span className="flex-1" />
      <StartOptions />
      <button
        className="button-primary h-9 px-8 text-sm"
        title="Ctrl or ⌘ + Enter"
        onClick={() => void align(store)}
      >
        Align
      </button>
    </>
  );
}

function Working() {
  const { progress, scan } = useStore(inputsState);
  const share = scan ? scan.done / scan.total : (progress?.share ?? null);
  return (
    <>
      <span role="status" className="max-w-1/2 min-w-20 truncate">
        {scan ? describeScan(scan) : share === null ? 'Reading…' : 'Aligning…'}
      </span>
      <ProgressBar label="Progress" share={share} />
      <CancelButton />
    </>
  );
}

function describeScan({ name, done, total }: ScanProgress): string {
  const page = total > 1 ? `page ${Math.min(total, Math.floor(done) + 1)} of ${total} of ` : '';
  return `Recognising the text of ${page}${name}…`;
}

/** It takes the focus from the button that it replaces, but not from a box that the user is typing in. */
function CancelButton() {
  const [takesFocus] = useState(() => !(document.activeElement instanceof HTMLTextAreaElement));
  return (
    <button className="button ml-3 h-9 px-6 text-sm" autoFocus={takesFocus} onClick={() => cancelWork(store)}>
      Cancel
    </button>
  );
}
