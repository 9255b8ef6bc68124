import type { ChunkSettings } from '../../model/document.ts';
import { DEFAULT_OPTIONS, type AlignOptions } from '../../model/options.ts';
import type { InputReport } from '../../read/input.ts';
import { checkFileSize } from '../../read/limits.ts';
import type { Attachment } from '../../worker/attachments.ts';
import type { InputPreview, Request } from '../../worker/calls/inputs.ts';
import { explain } from '../messages.ts';
import { newId } from '../saves/records.ts';
import { defineState, type Store } from '../store.ts';

export type Box = 'source' | 'extractions';

/** What the user has put on the start screen. */
export interface Inputs {
  readonly source: Attachment & { readonly content: string };
  readonly extractions: Attachment & { readonly content: string };
  readonly files: readonly Attachment[];
  readonly chunks?: ChunkSettings;
  /** A sample's title, until its source is edited. */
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
  readonly progress: { readonly share: number | null; readonly cancel: () => void } | null;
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
});

export function requestOf({ source, extractions, files, chunks }: Inputs): Request {
  return {
    attachments: [...[source, extractions].filter(({ content }) => content.trim()), ...files],
    chunks,
  };
}

export function setInputs(store: Store, fields: Partial<Inputs>): void {
  store.set(inputsState, ({ inputs }) => ({ inputs: { ...inputs, ...fields }, error: null }));
  void refreshPreview(store);
}

export function setText(store: Store, box: Box, content: string): void {
  const { quoteField } = store.get(inputsState).inputs[box];
  const kept = content && quoteField ? { quoteField } : {};
  setInputs(store, {
    [box]: { ...typed(box, content), ...kept },
    ...(box === 'source' && { title: undefined }),
  });
}

/** Changes how one input is read. */
export function readAs(
  store: Store,
  id: string,
  fields: Pick<Attachment, 'role' | 'encoding' | 'quoteField'>,
): void {
  const { extractions, files } = store.get(inputsState).inputs;
  if (id === extractions.id) setInputs(store, { extractions: { ...extractions, ...fields } });
  else setInputs(store, { files: files.map((file) => (file.id === id ? { ...file, ...fields } : file)) });
}

export function removeFile(store: Store, id: string): void {
  setInputs(store, { files: store.get(inputsState).inputs.files.filter((file) => file.id !== id) });
}

export async function previewInputs(
  store: Store,
  inputs: Inputs,
  signal?: AbortSignal,
): Promise<InputPreview> {
  const request = requestOf(inputs);
  const preview = await store.engine.call((api) => api.previewInputs(request), signal);
  const keyOf = ({ id }: Attachment) =>
    id === inputs.source.id ? 'source' : id === inputs.extractions.id ? 'extractions' : id;
  const reports = new Map(preview.reports.map((report, i) => [keyOf(request.attachments[i]!), report]));
  store.set(inputsState, { preview, reports });
  return preview;
}

const previewTask = () => ({ isRunning: false });

/** One reading runs at a time; what was typed meanwhile is read next. */
async function refreshPreview(store: Store): Promise<void> {
  const task = store.instance(previewTask);
  if (task.isRunning) return;
  task.isRunning = true;
  try {
    for (let read; read !== store.get(inputsState).inputs;)
      await previewInputs(store, (read = store.get(inputsState).inputs));
  } catch (error) {
    store.set(inputsState, { error: explain(error) });
  }
  task.isRunning = false;
}
