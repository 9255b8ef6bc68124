// Adds files to the start screen: chosen, dropped, or handed over by `spanlight open`.

import { receiveHandover } from '../../handover.ts';
import { formatCount } from '../../model/wording.ts';
import { MEGABYTE } from '../../read/limits.ts';
import type { Attachment } from '../../worker/attachments.ts';
import { explain } from '../messages.ts';
import { newId } from '../saves/records.ts';
import type { Store } from '../store.ts';
import { align } from './alignment.ts';
import { attach, inputsState, NO_INPUTS, setInputs } from './inputs.ts';

/** The worker holds all of a project's files at once. */
const MAX_TOTAL_MEGABYTES = 1000;
const REFUSALS_SHOWN = 5;
const LANGUAGE_FILE = /\.traineddata(?:\.gz)?$/i;

/** What came with the files of a choice or a drop. */
export interface Origin {
  /** The name of their folder, when it is one. */
  readonly folder?: string;
  /** What could not be listed, in whole sentences. */
  readonly problems?: readonly string[];
}

/** A file that holds both text and extractions aligns at once. A file in a folder is named by its path from there. */
export async function addFiles(store: Store, files: readonly File[], origin: Origin = {}): Promise<void> {
  const attached: Attachment[] = [];
  const refusals = [...(origin.problems ?? [])];
  for (const file of files) {
    try {
      attached.push(attach(file));
    } catch (error) {
      refusals.push(explain(error)!);
    }
  }
  const { inputs, reports } = store.get(inputsState);
  // A file that could not be read has had its message, and must not trail into the next project.
  const language = attached.findLast(({ name }) => LANGUAGE_FILE.test(name));
  const earlier = inputs.files.filter(({ id }) => language ?? reports.get(id)?.role !== null);
  const added = attached.filter(({ name }) => !LANGUAGE_FILE.test(name));
  const megabytes = Math.ceil(sizeOf([...earlier, ...added]) / MEGABYTE);
  if (megabytes > MAX_TOTAL_MEGABYTES) {
    const sizes = `${formatCount(megabytes)} MB together, and the app opens up to ${formatCount(MAX_TOTAL_MEGABYTES)} MB`;
    const error = `These files are ${sizes} at once. Open fewer, or use the command “spanlight align”.`;
    return store.set(inputsState, { error });
  }
  setInputs(store, {
    files: [...earlier, ...added],
    ...(language && { language }),
    ...(earlier.length === 0 && added.length > 0 && { title: origin.folder }),
  });
  if (refusals.length > 0) return store.set(inputsState, { error: summaryOf(refusals) });
  await align(store, () =>
    added.some(({ id }) => store.get(inputsState).reports.get(id)?.role === 'annotated'),
  );
}

export function setLanguage(store: Store, file: File): void {
  try {
    setInputs(store, { language: attach(file) });
  } catch (error) {
    store.set(inputsState, { error: explain(error) });
  }
}

/** Opens the files that `spanlight open` serves at `address`, as its flags say. */
export async function openHandover(store: Store, address: string): Promise<void> {
  store.set(inputsState, { progress: { share: null } });
  try {
    const { name: title, files, options, chunks, languageData } = (await receiveHandover(address))!;
    store.set(inputsState, { options });
    setInputs(store, {
      ...NO_INPUTS,
      title,
      chunks,
      language: languageData && { id: newId(), name: '--ocr-data', content: languageData },
      files: files.map(({ name, content, role, encoding, ...reading }) => {
        return { id: newId(), name, content, role, encoding, reading };
      }),
    });
    await align(store);
  } catch (error) {
    store.set(inputsState, { error: explain(error), progress: null });
  }
}

function sizeOf(files: readonly Attachment[]): number {
  return files.reduce((sum, { content }) => sum + (typeof content === 'string' ? 0 : content.size), 0);
}

function summaryOf(refusals: readonly string[]): string {
  const more = refusals.length - REFUSALS_SHOWN;
  return [...refusals.slice(0, REFUSALS_SHOWN), ...(more > 0 ? [`And ${formatCount(more)} more.`] : [])].join(
    ' ',
  );
}
