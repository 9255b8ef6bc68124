// Turns the start screen's inputs into an open project, and names it.

import { counted } from '../../model/wording.ts';
import { describeProblem } from '../../read/input.ts';
import { InputError } from '../../text/input-error.ts';
import type { InputPreview } from '../../worker/calls/inputs.ts';
import { explain } from '../messages.ts';
import { openProject } from '../project/open-close.ts';
import { openSession } from '../project/session.ts';
import { keepOriginals, keepRequest } from '../project/source-files.ts';
import { newId, type Header } from '../saves/records.ts';
import type { Store } from '../store.ts';
import {
  inputsState,
  NO_INPUTS,
  previewInputs,
  requestOf,
  setInputs,
  workSignal,
  type Inputs,
} from './inputs.ts';
import { mergeNotice, noticesOf } from './notices.ts';

const NAME_LENGTH = 40;

/** The inputs of the latest alignment, for the user who wants them read another way. */
const latestAlignment = () => ({ inputs: NO_INPUTS, finished: Promise.resolve() });

export function restoreInputs(store: Store): void {
  setInputs(store, store.instance(latestAlignment).inputs);
}

/** Waits for an earlier call, and then aligns the inputs as they are, if that is still `wanted` once they are read. */
export function align(store: Store, wanted = () => true): Promise<void> {
  const latest = store.instance(latestAlignment);
  return (latest.finished = latest.finished.then(() =>
    openSession(store) ? undefined : alignNow(store, wanted),
  ));
}

async function alignNow(store: Store, wanted: () => boolean): Promise<void> {
  const { inputs, options } = store.get(inputsState);
  const signal = workSignal(store);
  let isOver = false;
  // Progress messages travel apart from the result, and may come after it.
  const show = (share: number | null) => void (isOver || store.set(inputsState, { progress: { share } }));
  store.set(inputsState, { error: null });
  show(null);
  try {
    const preview = await previewInputs(store, inputs);
    if (!wanted()) return;
    checkAlignable(preview);
    const [sessionId, request] = [newId(), requestOf(inputs)];
    const { project, audit, files, originals, merged } = await store.engine.align(
      sessionId,
      request,
      options,
      show,
      signal,
    );
    const name = await distinctName(store, nameOf(inputs, preview) + (merged ? ' (merged)' : ''));
    const notices = [...(merged ? [mergeNotice(merged)] : []), ...noticesOf(preview, audit)];
    if (!(await openProject(store, { sessionId, name, project, files, notices }))) return;
    if (!merged && preview.reports.some(({ reading }) => reading)) keepRequest(store, request);
    await keepOriginals(store, originals);
    store.instance(latestAlignment).inputs = inputs;
    // What was typed or added meanwhile stays on the start screen.
    if (store.get(inputsState).inputs === inputs) setInputs(store, NO_INPUTS);
  } catch (error) {
    store.set(inputsState, { error: explain(error) });
  } finally {
    isOver = true;
    store.set(inputsState, { progress: null });
  }
}

export function checkAlignable({ documents, reports, unpaired }: InputPreview): void {
  if (documents > 0) return;
  const has = (role: string) => reports.some((report) => report.role === role);
  const unread = reports.find(({ role }) => role === null)?.problems[0];
  if (unread) throw new InputError(describeProblem(unread));
  if (reports.length === 0) {
    throw new InputError(
      'There is nothing to align yet. Paste a source text and its extractions, or open a file.',
    );
  }
  if (!has('source')) throw new InputError('The source text is missing. Paste it, or open its file.');
  if (!has('extractions'))
    throw new InputError('The extractions are missing. Paste them, or open their file.');
  throw new InputError(unpaired[0] ? describeProblem(unpaired[0]) : 'No document could be read.');
}

/** With a number after it when a saved project has that name already. */
async function distinctName(store: Store, name: string): Promise<string> {
  const rows = await store.database.readHeaders().catch(() => []);
  const headers = rows.map(({ header }) => header as Partial<Header> | null);
  const taken = new Set(headers.flatMap((header) => (header?.deleted ? [] : header?.name)));
  let distinct = name;
  for (let number = 2; taken.has(distinct); number++) distinct = `${name} (${number})`;
  return distinct;
}

/** A batch goes by its folder, its one file or its count, and one document by its file or its first words. */
function nameOf({ source, files, title }: Inputs, { reports, documents }: InputPreview): string {
  if (title) return title;
  const texts = new Set(
    reports.flatMap(({ name, role }) => (role === 'source' || role === 'annotated' ? name : [])),
  );
  const areReviews = reports.some(({ summary }) => summary.startsWith('Spanlight review'));
  if (documents > 1 && texts.size > 1 && !areReviews) return counted(documents, 'document');
  const file = source.content.trim()
    ? undefined
    : (reports.find(({ role }) => role === 'source' || role === 'annotated') ?? reports[0]);
  if (file && files.some(({ name }) => name === file.name))
    return file.name.replace(/(?<=.)(?:\.spanlight\.zip|\.[^.]*)$/, '');
  const opening = source.content
    .slice(0, 2000)
    .replace(/<(style|script)\b[^]*?(?:<\/\1>|$)|<[^>]*>|&#?\w+;|\s+/gi, ' ')
    .trim();
  const characters = [...opening.replace(/ +/g, ' ')];
  if (characters.length <= NAME_LENGTH) return characters.join('') || 'Pasted text';
  return `${characters.slice(0, NAME_LENGTH).join('').replace(/ \S*$/, '')}…`;
}
