import { counted, formatCount } from '../../model/wording.ts';
import { describeProblem } from '../../read/describe-problem.ts';
import { addFiles } from '../../store/start/alignment.ts';
import { inputsState, readAs, removeFile, setInputs } from '../../store/start/inputs.ts';
import type { Attachment } from '../../worker/attachments.ts';
import { IconButton } from '../common/buttons.tsx';
import { FileButton } from '../common/file-button.tsx';
import { Icon } from '../common/icon.tsx';
import { store, useStore } from '../store.ts';
import { Understood } from './understood.tsx';

const FILES_SHOWN = 40;

export function FileList() {
  const files = useStore(inputsState, ({ inputs }) => inputs.files);
  const preview = useStore(inputsState, (state) => state.preview);
  const unpaired = preview && preview.reports.length > 1 ? preview.unpaired : [];
  return (
    <>
      <FileButton
        label="Open files"
        multiple
        className="flex flex-wrap items-center justify-center gap-x-1.5 rounded-lg border border-dashed border-edge p-4 text-center text-soft"
        onFiles={(chosen) => void addFiles(store, chosen)}
      >
        or drop them here: text, PDF, Word, HTML, captions, JSON, CSV, Excel, or another tool’s annotations
      </FileButton>
      {files.length > 0 && (
        <ul
          aria-label="Chosen files"
          className="max-h-80 divide-y overflow-y-auto rounded-lg border bg-paper"
        >
          {files.slice(0, FILES_SHOWN).map((file) => (
            <FileRow key={file.id} file={file} />
          ))}
          {files.length > 2 && (
            <li className="flex items-center justify-between py-1.5 pr-2 pl-3 text-soft">
              {files.length > FILES_SHOWN && `And ${formatCount(files.length - FILES_SHOWN)} more. `}
              {preview && `${counted(preview.documents, 'document')} in all.`}
              <button className="button-quiet" onClick={() => setInputs(store, { files: [] })}>
                Remove all
              </button>
            </li>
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
        aria-label={`Use ${file.name} as`}
        className="field"
        value={role ?? ''}
        onChange={({ target }) => readAs(store, file.id, { role: target.value as Attachment['role'] })}
      >
        {!role && <option value="">Use as…</option>}
        <option value="source">Source</option>
        <option value="extractions">
          {report?.role === 'annotated' ? 'Text with spans' : 'Extractions'}
        </option>
      </select>
      <IconButton icon="close" label={`Remove ${file.name}`} onClick={() => removeFile(store, file.id)} />
    </li>
  );
}
