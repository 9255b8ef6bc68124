// Chooses a format and its options, previews the file with what it would lose, and downloads or copies it.

import { useCallback, useMemo, useState, type KeyboardEvent } from 'react';
import { holdsText, sheetFileOf, sheetOriginOf } from '../../model/sheet.ts';
import { counted, formatCount } from '../../model/wording.ts';
import { announce } from '../../store/messages.ts';
import { ask, session } from '../../store/project/session.ts';
import { keepOriginals, loadOriginals } from '../../store/project/source-files.ts';
import { attach } from '../../store/start/inputs.ts';
import { openDialog } from '../../store/view/view.ts';
import { FORMAT_INFO, isTextFormat, listsOf } from '../../write/format-list.ts';
import {
  EXPORT_FORMATS,
  type ExportFormat,
  type ExportOptions,
  type ExportPreview,
} from '../../write/output.ts';
import { Alert, ProgressBar } from '../common/feedback.tsx';
import { Choice, Tick } from '../common/fields.tsx';
import { FileButton } from '../common/file-button.tsx';
import { copy, download } from '../common/hand-over.ts';
import { Modal, ModalFooter } from '../common/overlays.tsx';
import { UNIT_LABELS } from '../common/value-text.ts';
import { useAnswer, useTask } from '../common/use-worker.ts';
import { store, useSession } from '../store.ts';
import { ALL_DOCUMENTS, resolveSelection, SelectionFields, type Selection } from './export-selection.tsx';

const DEFAULTS: ExportOptions = {
  format: 'spanlight',
  unit: 'codepoint',
  include: 'all',
  inclusiveEnds: false,
};

/** These are listed first. The others are for annotation tools. */
const RESULTS: readonly ExportFormat[] = [
  'original',
  'spanlight',
  'project',
  'record',
  'sheet',
  'csv',
  'html',
  'examples',
];
const FORMATS = [...RESULTS, ...EXPORT_FORMATS.filter((format) => !RESULTS.includes(format))];
const FORMAT_KEYS: Partial<Record<ExportFormat, string>> = {
  original: 'O',
  project: 'P',
  record: 'J',
  sheet: 'S',
  csv: 'C',
};

/** The value of that choice is its label in the first release, by which users' scripts select it. */
const SOUND = 'Only confident and accepted';

const close = () => openDialog(store, null);

/** Drops the choices that another format does not have. */
function withFormat(options: ExportOptions, format: ExportFormat): ExportOptions {
  const unit = FORMAT_INFO[format].units.includes(options.unit) ? options.unit : DEFAULTS.unit;
  return { ...DEFAULTS, include: options.include, format, unit };
}

/** Corrected JSON and examples need a record to correct, and the original a sheet that came in. */
function offeredFormats(): ExportFormat[] {
  const { documents } = session(store).project;
  const hasRecord = documents.some(({ record }) => record !== undefined);
  const needs: Partial<Record<ExportFormat, boolean>> = {
    record: hasRecord,
    examples: hasRecord,
    original: documents.some(sheetFileOf),
  };
  return FORMATS.filter((format) => needs[format] ?? true);
}

/**
 * Whoever brought a sheet wants it back, unless it only lists quotes, which are brought for their offsets. Whoever was
 * sent just the review of one wants to send that back.
 */
async function firstOptions(): Promise<ExportOptions> {
  const sheets = session(store).project.documents.map((document) => {
    const origin = sheetOriginOf(document);
    return document.record !== undefined || holdsText(origin) ? origin?.file?.name : undefined;
  });
  if (!sheets.every((name) => /\.\w+$/.test(name ?? ''))) return DEFAULTS;
  const isAtHand = (await loadOriginals(store)).some(
    ({ name }) => name === sheets[0] || /\.zip$/i.test(name),
  );
  return isAtHand ? { ...DEFAULTS, format: 'original' } : DEFAULTS;
}

async function belongingsFor({ format }: ExportOptions) {
  const { leftOut } = session(store).project;
  return {
    leftOut,
    originals: format === 'original' || format === 'project' ? await loadOriginals(store) : [],
  };
}

/** The format that a key asks for. The arrows work from the Download button too, where the focus starts. */
function formatForKey(event: KeyboardEvent, current: ExportFormat): ExportFormat | undefined {
  const target = event.target as Element;
  if (event.ctrlKey || event.metaKey || event.altKey || target.matches('select, input.field')) return;
  const step = target.matches('button') && { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const formats = offeredFormats();
  if (step) return formats[formats.indexOf(current) + step];
  return formats.find((format) => FORMAT_KEYS[format] === event.key.toUpperCase());
}

export function ExportDialog() {
  const [chosen, setOptions] = useState<ExportOptions>();
  const first = useAnswer(firstOptions).value;
  const options = chosen ?? first ?? DEFAULTS;
  const [selection, setSelection] = useState(ALL_DOCUMENTS);
  const [copied, setCopied] = useState<unknown>(null);
  const question = useCallback(async () => {
    const { indices } = resolveSelection(selection);
    const belongings = await belongingsFor(options);
    return ask(store, (api) => api.previewExport(indices, options, belongings));
  }, [selection, options]);
  const preview = useAnswer(question);
  const { isRunning, error, run } = useTask();
  const choose = (format: ExportFormat) => setOptions(withFormat(options, format));

  /** The original has every row, so it is no way to hand some of the documents on. */
  function select(some: Selection): void {
    setSelection(some);
    if (!chosen) setOptions(DEFAULTS);
  }

  const missing = preview.isCurrent ? preview.value?.missing : undefined;

  async function supply(name: string, file: File): Promise<void> {
    await keepOriginals(store, [{ ...attach(file), name }]);
    setOptions({ ...options });
  }

  async function exported(signal: AbortSignal) {
    const { indices, baseName } = resolveSelection(selection);
    // Enter may come before the first format is known.
    const wanted = chosen ?? first ?? (await firstOptions());
    const belongings = await belongingsFor(wanted);
    return ask(store, (api) => api.export(indices, wanted, baseName, belongings), signal);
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
      <form
        className="flex min-h-0 flex-col"
        onKeyDown={(event) => {
          const format = formatForKey(event, options.format);
          if (format) choose(format);
        }}
        onSubmit={(event) => {
          event.preventDefault();
          if (!missing) void run(save).then((isDone) => isDone && close());
        }}
      >
        <div className="flex h-[30rem] min-h-0 max-sm:h-[36rem] max-sm:flex-col">
          <FormatList chosen={(chosen ?? first)?.format} onChoose={choose} />
          <div className="flex min-h-0 min-w-0 flex-1 flex-col gap-3 overflow-y-auto p-4">
            <p>{FORMAT_INFO[options.format].description}</p>
            <div className="grid grid-cols-[5rem_minmax(0,17rem)] gap-1.5">
              <SelectionFields selection={selection} onChange={select} />
              <OptionFields options={options} onChange={setOptions} />
            </div>
            <Alert>{preview.error ?? error}</Alert>
            {missing ? (
              <div role="status" className="grid justify-items-start gap-2 border-t pt-3">
                <p>{missing.message} Choose that file, and it is kept with this project.</p>
                <FileButton
                  label="Choose the original"
                  onFiles={([file]) => void run(() => supply(missing.file, file!))}
                />
              </div>
            ) : (
              preview.value && !preview.value.missing && <Preview {...preview.value} />
            )}
          </div>
        </div>
        <ModalFooter>
          {isRunning && <ProgressBar label="Progress" share={null} />}
          <span role="status" className="text-soft">
            {copied === question && 'Copied to the clipboard.'}
          </span>
          <button
            type="button"
            className="button"
            disabled={!isTextFormat(options)}
            onClick={() => void run(copyOut)}
          >
            Copy
          </button>
          <button
            className="button-primary px-4 aria-disabled:opacity-50"
            aria-disabled={!!missing}
            data-first-focus
          >
            Download
          </button>
        </ModalFooter>
      </form>
    </Modal>
  );
}

function FormatList({
  chosen,
  onChoose,
}: {
  /** Undefined for the moment in which the first format is not known. */
  chosen: ExportFormat | undefined;
  onChoose: (format: ExportFormat) => void;
}) {
  return (
    <div
      role="radiogroup"
      aria-label="Format"
      className="shrink-0 overflow-y-auto p-2 max-sm:grid max-sm:max-h-32 max-sm:grid-cols-2 max-sm:border-b sm:w-52 sm:border-r"
    >
      {offeredFormats().map((format) => (
        <div key={format} className="contents">
          {format === FORMATS[RESULTS.length] && (
            <p className="caption col-span-full px-2 pt-3 pb-1">For annotation tools</p>
          )}
          <label className="flex h-8 items-center gap-2 rounded-md px-2 whitespace-nowrap hover:bg-hover has-checked:bg-hover has-checked:font-medium">
            <input type="radio" name="format" checked={chosen === format} onChange={() => onChoose(format)} />
            {FORMAT_INFO[format].label}
            {FORMAT_KEYS[format] && (
              <kbd aria-hidden className="ml-auto text-soft">
                {FORMAT_KEYS[format]}
              </kbd>
            )}
          </label>
        </div>
      ))}
    </div>
  );
}

function OptionFields(props: { options: ExportOptions; onChange: (options: ExportOptions) => void }) {
  const { options } = props;
  const { units } = FORMAT_INFO[options.format];
  const documents = useSession(({ project }) => project.documents);
  const isSheet = options.format === 'sheet';
  const lists = useMemo(
    () => (isSheet ? [...new Set(documents.flatMap(listsOf))] : []),
    [documents, isSheet],
  );
  const set = (fields: Partial<ExportOptions>) => props.onChange({ ...options, ...fields });
  return (
    <>
      <label className="col-span-2 grid grid-cols-subgrid items-center gap-x-2">
        <span className="text-soft">Include</span>
        <select
          className="field"
          value={options.include === 'all' ? 'all' : SOUND}
          onChange={({ target }) => set({ include: target.value === 'all' ? 'all' : 'sound' })}
        >
          <option value="all">All extractions</option>
          <option value={SOUND}>Only sound and accepted</option>
        </select>
      </label>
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
      {lists.length > 0 && (
        <Choice<string | undefined>
          label="A row for"
          value={options.rows}
          options={[
            [undefined, 'Each document'],
            ...lists.map((list) => [list, list === '[]' ? 'Each item' : `Each item of ${list}`] as const),
          ]}
          onChange={(rows) => set({ rows })}
        />
      )}
      {isSheet && (
        <Choice
          label="Save as"
          value={options.workbook ?? false}
          options={[
            [false, 'CSV'],
            [true, 'Excel workbook (XLSX)'],
          ]}
          onChange={(workbook) => set({ workbook })}
        />
      )}
      {options.format === 'record' && documents.length > 1 && (
        <Choice
          label="Save as"
          value={options.filePerDocument ?? false}
          options={[
            [false, 'One file, a line for each document'],
            [true, 'A file for each document, zipped'],
          ]}
          onChange={(filePerDocument) => set({ filePerDocument })}
        />
      )}
    </>
  );
}

function Preview({ written, unit, warnings, losses, sample, ...counts }: ExportPreview) {
  const unreviewed = counts.unreviewed - counts.unconfirmed;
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
          {warnings.map((warning) => (
            <li key={warning} className="font-medium text-fuzzy">
              {warning}
            </li>
          ))}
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
