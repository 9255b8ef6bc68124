import { useCallback, useState } from 'react';
import { counted, formatCount } from '../../model/wording.ts';
import { announce } from '../../store/messages.ts';
import { ask, session } from '../../store/project/session.ts';
import { openDialog } from '../../store/view/view.ts';
import type { Scope } from '../../worker/workspace.ts';
import { FORMAT_INFO, ZIP } from '../../write/format-list.ts';
import {
  EXPORT_FORMATS,
  type ExportFormat,
  type ExportOptions,
  type ExportPreview,
} from '../../write/output.ts';
import { Alert } from '../common/alert.tsx';
import { Choice, Tick } from '../common/fields.tsx';
import { copy, download } from '../common/hand-over.ts';
import { Modal, ModalFooter } from '../common/overlays.tsx';
import { ProgressBar } from '../common/progress.tsx';
import { ScopeChoice } from '../common/scope-choice.tsx';
import { UNIT_LABELS } from '../common/units.ts';
import { useAnswer } from '../common/use-answer.ts';
import { useTask } from '../common/use-task.ts';
import { store } from '../store.ts';

const DEFAULTS: ExportOptions = {
  format: 'spanlight',
  unit: 'codepoint',
  include: 'all',
  inclusiveEnds: false,
};

const close = () => openDialog(store, null);

/** Drops the choices that another format does not have. */
function withFormat(options: ExportOptions, format: ExportFormat): ExportOptions {
  const unit = FORMAT_INFO[format].units.includes(options.unit) ? options.unit : DEFAULTS.unit;
  return { ...options, format, unit, inclusiveEnds: false };
}

export function ExportDialog() {
  const [options, setOptions] = useState(DEFAULTS);
  const [scope, setScope] = useState<Scope>(null);
  const [copied, setCopied] = useState<unknown>(null);
  const question = useCallback(
    () => ask(store, (api) => api.previewExport(scope, options)),
    [scope, options],
  );
  const preview = useAnswer(question);
  const { isRunning, error, run } = useTask();
  const { description, units, mediaType } = FORMAT_INFO[options.format];
  const set = (fields: Partial<ExportOptions>) => setOptions({ ...options, ...fields });

  function exported(signal: AbortSignal) {
    const { name, project } = session(store);
    const baseName = scope === null ? name.replace(/\.spanlight$|…$/, '') : project.documents[scope]!.id;
    return ask(store, (api) => api.export(scope, options, baseName), signal);
  }

  async function save(signal: AbortSignal): Promise<void> {
    const file = await exported(signal);
    download(file);
    announce(store, `Exported ${file.name}.`);
  }

  async function copyOut(signal: AbortSignal): Promise<void> {
    const { content } = await exported(signal);
    await copy(typeof content === 'string' ? content : new TextDecoder().decode(content));
    setCopied(() => question);
  }

  return (
    <Modal title="Export" width="w-[54rem]" onClose={close}>
      <div className="flex h-[29rem] min-h-0">
        <div role="radiogroup" aria-label="Format" className="shrink-0 overflow-y-auto border-r p-2">
          {EXPORT_FORMATS.map((format) => (
            <label
              key={format}
              className="flex h-8 items-center gap-2 rounded-md pr-4 pl-2 hover:bg-hover has-checked:bg-hover has-checked:font-medium"
            >
              <input
                type="radio"
                name="format"
                checked={options.format === format}
                onChange={() => setOptions(withFormat(options, format))}
              />
              {FORMAT_INFO[format].label}
            </label>
          ))}
        </div>
        <div className="flex min-w-0 flex-1 flex-col gap-3 overflow-y-auto p-4">
          <p>{description}</p>
          <div className="grid grid-cols-[5rem_minmax(0,15rem)] gap-1.5">
            <ScopeChoice scope={scope} onChange={setScope} />
            <Choice<ExportOptions['include']>
              label="Include"
              value={options.include}
              options={[
                ['all', 'All extractions'],
                ['sound', 'Only confident and accepted'],
              ]}
              onChange={(include) => set({ include })}
            />
            {units.length > 0 && (
              <Choice
                label="Unit"
                value={options.unit}
                options={units.map((unit) => [unit, UNIT_LABELS[unit]])}
                onChange={(unit) => set({ unit })}
              />
            )}
            {options.format === 'csv' && (
              <Tick checked={options.inclusiveEnds} onChange={(inclusiveEnds) => set({ inclusiveEnds })}>
                Ends are inclusive
              </Tick>
            )}
          </div>
          <Alert>{error ?? preview.error}</Alert>
          {preview.value && <Preview {...preview.value} />}
        </div>
      </div>
      <ModalFooter>
        {isRunning && <ProgressBar label="Progress" share={null} />}
        <span role="status" className="text-soft">
          {copied === question && 'Copied to the clipboard.'}
        </span>
        <button className="button" disabled={mediaType === ZIP} onClick={() => void run(copyOut)}>
          Copy
        </button>
        <button
          className="button-primary px-4"
          data-first-focus
          onClick={() => void run(save).then((isDone) => isDone && close())}
        >
          Download
        </button>
      </ModalFooter>
    </Modal>
  );
}

function Preview({ written, unit, unreviewed, losses, sample }: ExportPreview) {
  return (
    <>
      <div aria-live="polite" className="border-t pt-3">
        <p>
          {counted(written, 'extraction')} · {unit}
        </p>
        <ul className="text-soft">
          {unreviewed > 0 && (
            <li className="font-medium text-fuzzy">
              {formatCount(unreviewed)} still {unreviewed === 1 ? 'needs' : 'need'} review.
            </li>
          )}
          {losses.map((loss) => (
            <li key={loss}>{loss}</li>
          ))}
        </ul>
      </div>
      <pre
        tabIndex={0}
        role="group"
        aria-label="Preview"
        className="min-h-24 flex-1 overflow-auto rounded-lg border bg-panel p-3 text-xs/5 whitespace-pre-wrap wrap-anywhere"
      >
        {sample}
      </pre>
    </>
  );
}
