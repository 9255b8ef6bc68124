import { create } from 'zustand';
import { DEFAULT_OPTIONS, type AlignOptions } from '../model/options.ts';
import type { InputReport } from '../read/input.ts';
import { checkFileSize } from '../read/limits.ts';
import type { ChunkSettings } from '../model/document.ts';
import type { Attachment } from '../worker/attachments.ts';
import type { Request, Understanding } from '../worker/intake.ts';
import { engine } from './engine.ts';
import { explain } from './messages.ts';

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

interface Intake {
  readonly inputs: Inputs;
  readonly options: AlignOptions;
  /** The latest reading of the inputs, with each one's report by its name. */
  readonly understanding: Understanding | null;
  readonly reports: ReadonlyMap<number | Box, InputReport>;
  readonly error: string | null;
  /** Present while aligning. A share of null is not known yet. */
  readonly progress: { readonly share: number | null; readonly cancel: () => void } | null;
}

const BOX_NAMES: Record<Box, string> = { source: 'Source text', extractions: 'Extractions' };

let lastId = 0;

export function typed(box: Box, content: string): Inputs[Box] {
  return { id: ++lastId, name: BOX_NAMES[box], role: box, content };
}

/** Throws for a file past the size limit. */
export function attach(file: File): Attachment {
  checkFileSize(file.name, file.size);
  return { id: ++lastId, name: file.name, content: file };
}

export const NO_INPUTS: Inputs = {
  source: typed('source', ''),
  extractions: typed('extractions', ''),
  files: [],
  chunks: undefined,
  title: undefined,
};

export const useIntake = create<Intake>(() => ({
  inputs: NO_INPUTS,
  options: DEFAULT_OPTIONS,
  understanding: null,
  reports: new Map(),
  error: null,
  progress: null,
}));

export function requestOf({ source, extractions, files, chunks }: Inputs): Request {
  return {
    attachments: [...[source, extractions].filter(({ content }) => content.trim()), ...files],
    chunks,
  };
}

export function setInputs(fields: Partial<Inputs>): void {
  useIntake.setState(({ inputs }) => ({ inputs: { ...inputs, ...fields }, error: null }));
  void keepUnderstanding();
}

export function setText(box: Box, content: string): void {
  const { quoteField } = useIntake.getState().inputs[box];
  const kept = content && quoteField ? { quoteField } : {};
  setInputs({ [box]: { ...typed(box, content), ...kept }, ...(box === 'source' && { title: undefined }) });
}

/** Changes how one input is read. */
export function readAs(id: number, fields: Pick<Attachment, 'role' | 'encoding' | 'quoteField'>): void {
  const { extractions, files } = useIntake.getState().inputs;
  if (id === extractions.id) setInputs({ extractions: { ...extractions, ...fields } });
  else setInputs({ files: files.map((file) => (file.id === id ? { ...file, ...fields } : file)) });
}

export function removeFile(id: number): void {
  setInputs({ files: useIntake.getState().inputs.files.filter((file) => file.id !== id) });
}

export async function understand(inputs: Inputs, signal?: AbortSignal): Promise<Understanding> {
  const request = requestOf(inputs);
  const understanding = await engine.call((api) => api.understand(request), signal);
  const keyOf = ({ id }: Attachment): number | Box =>
    id === inputs.source.id ? 'source' : id === inputs.extractions.id ? 'extractions' : id;
  const reports = new Map(understanding.reports.map((report, i) => [keyOf(request.attachments[i]!), report]));
  useIntake.setState({ understanding, reports });
  return understanding;
}

let isReading = false;

/** One reading runs at a time; what was typed meanwhile is read next. */
async function keepUnderstanding(): Promise<void> {
  if (isReading) return;
  isReading = true;
  try {
    for (let read; read !== useIntake.getState().inputs;)
      await understand((read = useIntake.getState().inputs));
  } catch (error) {
    useIntake.setState({ error: explain(error) });
  }
  isReading = false;
}
