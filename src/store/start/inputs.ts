// What is on the start screen, and the preview of how it is read, which follows each change.

import { proxy } from 'comlink';
import type { ChunkSettings } from '../../model/document.ts';
import { DEFAULT_OPTIONS, type AlignOptions } from '../../model/options.ts';
import type { InputReport } from '../../read/input.ts';
import { checkFileSize } from '../../read/limits.ts';
import type { ScanProgress } from '../../model/source.ts';
import type { Attachment } from '../../worker/attachments.ts';
import type { InputPreview } from '../../worker/calls/inputs.ts';
import type { Request } from '../../worker/request-reader.ts';
import { explain } from '../messages.ts';
import { newId } from '../saves/records.ts';
import { defineState, type Store } from '../store.ts';
import { withReadings, type Readings } from './reading.ts';

export type Box = 'source' | 'extractions';

/** What the user has put on the start screen. */
export interface Inputs {
  readonly source: Attachment & { readonly content: string };
  readonly extractions: Attachment & { readonly content: string };
  readonly files: readonly Attachment[];
  readonly chunks?: ChunkSettings;
  /** A Tesseract language file. It stays from one project to the next. */
  readonly language?: Attachment;
  /** A sample's title or a folder's name, until the source is edited or the files are removed. */
  readonly title?: string;
}

export interface InputsState {
  readonly inputs: Inputs;
  readonly options: AlignOptions;
  /** The latest reading of the inputs, with each one's report by its box, or for a file, by its id. */
  readonly preview: InputPreview | null;
  readonly reports: ReadonlyMap<string, InputReport>;
  readonly error: string | null;
  /** Present while aligning. A share of null is not known yet. */
  readonly progress: { readonly share: number | null } | null;
  /** Present while text recognition is at work. */
  readonly scan: ScanProgress | null;
}

const BOX_NAMES: Record<Box, string> = { source: 'Source text', extractions: 'Extractions' };

export function typed(box: Box, content: string): Inputs[Box] {
  return { id: newId(), name: BOX_NAMES[box], role: box, content };
}

/** Throws for a file past the size limit. */
export function attach(file: File): Attachment {
  checkFileSize(file.name, file.size);
  return { id: newId(), name: file.name, content: file };
}

export const NO_INPUTS: Inputs = {
  source: typed('source', ''),
  extractions: typed('extractions', ''),
  files: [],
  chunks: undefined,
  title: undefined,
};

export const inputsState = defineState<InputsState>('tab', {
  inputs: NO_INPUTS,
  options: DEFAULT_OPTIONS,
  preview: null,
  reports: new Map(),
  error: null,
  progress: null,
  scan: null,
});

export function requestOf({ source, extractions, files, chunks, language }: Inputs): Request {
  return {
    attachments: [...[source, extractions].filter(({ content }) => content.trim()), ...files],
    chunks,
    language,
  };
}

/** Where `reports` has an input. A box has a new id at each keystroke. */
export function reportKey({ source, extractions }: Inputs, { id }: Attachment): string {
  return id === source.id ? 'source' : id === extractions.id ? 'extractions' : id;
}

export function setInputs(store: Store, fields: Partial<Inputs>): void {
  const { inputs, scan } = store.get(inputsState);
  const changed = { ...inputs, ...fields };
  // A scan is not worth finishing in the wrong language, or for a file that has gone.
  if (scan && (changed.language !== inputs.language || changed.files.length < inputs.files.length))
    abortWork(store);
  store.set(inputsState, { inputs: changed, error: null });
  void refreshPreview(store);
}

export function setText(store: Store, box: Box, content: string): void {
  const { reading } = store.get(inputsState).inputs[box];
  setInputs(store, {
    [box]: { ...typed(box, content), ...(content && { reading }) },
    ...(box === 'source' && { title: undefined }),
  });
}

/** Changes what one file is taken for. */
export function readAs(store: Store, id: string, fields: Pick<Attachment, 'role' | 'encoding'>): void {
  const { files } = store.get(inputsState).inputs;
  setInputs(store, { files: files.map((file) => (file.id === id ? { ...file, ...fields } : file)) });
}

export function setReadings(store: Store, readings: Readings): void {
  const { extractions, files } = store.get(inputsState).inputs;
  setInputs(store, {
    extractions: withReadings([extractions], readings)[0],
    files: withReadings(files, readings),
  });
}

export function removeFiles(store: Store, goes: (file: Attachment) => boolean): void {
  const files = store.get(inputsState).inputs.files.filter((file) => !goes(file));
  setInputs(store, { files, ...(files.length === 0 && { title: undefined }) });
}

/** Reading and aligning share the worker, so they are cancelled together. */
const work = () => ({ controller: new AbortController(), isPreviewing: false });

export function workSignal(store: Store): AbortSignal {
  return store.instance(work).controller.signal;
}

function abortWork(store: Store): void {
  const current = store.instance(work);
  current.controller.abort();
  current.controller = new AbortController();
}

/** Files whose scans were not read are put away, or the next keystroke would start on them again. */
export function cancelWork(store: Store): void {
  const { scan, reports, inputs } = store.get(inputsState);
  abortWork(store);
  const isUnread = ({ id }: Attachment) => !reports.has(id);
  if (scan && inputs.files.some(isUnread)) removeFiles(store, isUnread);
}

export async function previewInputs(store: Store, inputs: Inputs): Promise<InputPreview> {
  const request = requestOf(inputs);
  let isOver = false;
  // Progress messages travel apart from the result, and may come after it.
  const show = (scan: ScanProgress) => isOver || store.set(inputsState, { scan });
  try {
    const preview = await store.engine.call(
      (api) => api.previewInputs(request, inputs.files.length > 0 ? proxy(show) : undefined),
      workSignal(store),
    );
    const keys = request.attachments.map((attachment) => reportKey(inputs, attachment));
    store.set(inputsState, { preview, reports: new Map(preview.reports.map((one, at) => [keys[at]!, one])) });
    return preview;
  } finally {
    isOver = true;
    store.set(inputsState, { scan: null });
  }
}

/** One reading runs at a time; what was typed meanwhile is read next. */
async function refreshPreview(store: Store): Promise<void> {
  const task = store.instance(work);
  if (task.isPreviewing) return;
  task.isPreviewing = true;
  for (let read; read !== store.get(inputsState).inputs;) {
    await previewInputs(store, (read = store.get(inputsState).inputs)).catch((error: unknown) =>
      store.set(inputsState, { error: explain(error) }),
    );
  }
  task.isPreviewing = false;
}
