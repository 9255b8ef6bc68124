import { counted, formatCount } from '../../model/wording.ts';
import { describeProblem } from '../../read/input.ts';
import { addFiles } from '../../store/start/files.ts';
import { inputsState, readAs, removeFiles, setInputs } from '../../store/start/inputs.ts';
import type { Attachment } from '../../worker/attachments.ts';
import { IconButton } from '../common/buttons.tsx';
import { FileButton } from '../common/file-button.tsx';
import { Icon } from '../common/icon.tsx';
import { store, useStore } from '../store.ts';
import { listChosen } from './folders.ts';
import { Understood } from './understood.tsx';

const FILES_SHOWN = 40;

const TARGET =
  'flex flex-wrap items-center justify-center gap-x-1.5 rounded-lg border border-dashed border-edge p-4 text-center text-soft';

function addFolder(chosen: readonly File[]): void {
  const listing = listChosen(chosen);
  void addFiles(store, listing.files, listing);
}

export function FileList() {
  const language = useStore(inputsState, ({ inputs }) => inputs.language);
  const reports = useStore(inputsState, (state) => state.reports);
  const files = useStore(inputsState, ({ inputs }) => inputs.files);
  const preview = useStore(inputsState, (state) => state.preview);
  const unpaired = preview && preview.reports.length > 1 ? preview.unpaired : [];
  // Where not all can be shown, those with a problem are.
  const troubled = ({ id }: Attachment) => Number(!!reports.get(id)?.problems.length);
  const listed = files.length > FILES_SHOWN ? files.toSorted((a, b) => troubled(b) - troubled(a)) : files;
  const hasFiles = files.length > 0;
  return (
    <>
      <div className={`flex gap-2 ${hasFiles ? 'flex-wrap items-center' : 'max-sm:flex-col'}`}>
        {hasFiles && <Heading />}
        <FileButton
          label="Open files"
          multiple
          className={hasFiles ? 'button' : `flex-1 ${TARGET}`}
          onFiles={(chosen) => void addFiles(store, chosen)}
        >
          {!hasFiles &&
            'or drop them here: text, PDF, scans, Word, HTML, JSON, CSV, Excel, a schema or a saved review'}
        </FileButton>
        <FileButton
          label="Open a folder"
          folder
          className={hasFiles ? 'button' : TARGET}
          onFiles={addFolder}
        />
        {files.length > 1 && (
          <button className="button-quiet" onClick={() => removeFiles(store, () => true)}>
            Remove all
          </button>
        )}
      </div>
      {language && (
        <p className="flex items-center gap-2 text-soft">
          Scans are read with the language data “{language.name}”.
          <button className="button-quiet" onClick={() => setInputs(store, { language: undefined })}>
            Use English
          </button>
        </p>
      )}
      {files.length > 0 && (
        <ul
          aria-label="Chosen files"
          className="max-h-[clamp(12rem,44vh,32rem)] divide-y overflow-y-auto rounded-lg border bg-paper"
        >
          {listed.slice(0, FILES_SHOWN).map((file) => (
            <FileRow key={file.id} file={file} />
          ))}
          {files.length > FILES_SHOWN && (
            <li className="px-3 py-2 text-soft">And {formatCount(files.length - FILES_SHOWN)} more.</li>
          )}
        </ul>
      )}
      {unpaired.length > 0 && (
        <ul aria-label="Without a partner" className="text-fuzzy">
          {unpaired.slice(0, FILES_SHOWN).map((problem, index) => (
            <li key={index}>{describeProblem(problem)}</li>
          ))}
          {unpaired.length > FILES_SHOWN && <li>And {formatCount(unpaired.length - FILES_SHOWN)} more.</li>}
        </ul>
      )}
    </>
  );
}

/** What the files come to. */
function Heading() {
  const { files, title } = useStore(inputsState, ({ inputs }) => inputs);
  const preview = useStore(inputsState, (state) => state.preview);
  const count = counted(files.length, 'file');
  const totals = preview?.documents
    ? [
        counted(preview.documents, 'document'),
        ...(preview.runs > 1 ? [counted(preview.runs, 'run')] : []),
        counted(preview.extractions, 'extraction'),
      ]
    : [];
  return (
    <div className="flex min-w-0 flex-1 items-baseline gap-3">
      <p className="truncate text-[0.9375rem] font-semibold">{title ?? count}</p>
      <p className="shrink-0 text-soft">{[...(title ? [count] : []), ...totals].join(' · ')}</p>
    </div>
  );
}

function FileRow({ file }: { file: Attachment }) {
  const report = useStore(inputsState, ({ reports }) => reports.get(file.id));
  const role = file.role ?? (report?.role === 'annotated' ? 'extractions' : report?.role);
  return (
    <li className="flex items-start gap-3 py-2 pr-2 pl-3">
      <span className="mt-1 flex w-1/4 items-center gap-2 font-medium">
        <Icon name="file" />
        <span className="truncate" title={file.name}>
          {file.name}
        </span>
      </span>
      <div aria-live="polite" className="mt-1 min-w-0 flex-1">
        {report && <Understood id={file.id} report={report} />}
      </div>
      <select
        disabled={role === 'schema'}
        aria-label={`Use ${file.name} as`}
        className="field w-36"
        value={role ?? ''}
        onChange={({ target }) => readAs(store, file.id, { role: target.value as Attachment['role'] })}
      >
        {!role && <option value="">Use as…</option>}
        {role === 'schema' && <option value="schema">Schema</option>}
        <option value="source">Source</option>
        <option value="extractions">
          {report?.role === 'annotated' ? 'Text with spans' : 'Extractions'}
        </option>
      </select>
      <IconButton
        icon="close"
        label={`Remove ${file.name}`}
        onClick={() => removeFiles(store, ({ id }) => id === file.id)}
      />
    </li>
  );
}
