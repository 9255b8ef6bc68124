import { counted } from '../../model/wording.ts';
import { describeProblem } from '../../read/describe-problem.ts';
import { InputError } from '../../text/input-error.ts';
import type { Attachment } from '../../worker/attachments.ts';
import type { InputPreview } from '../../worker/calls/inputs.ts';
import { explain, type Notice } from '../messages.ts';
import { openProject } from '../project/open-close.ts';
import { openSession } from '../project/session.ts';
import { newId } from '../saves/records.ts';
import type { Store } from '../store.ts';
import {
  attach,
  inputsState,
  NO_INPUTS,
  previewInputs,
  requestOf,
  setInputs,
  type Inputs,
} from './inputs.ts';

const NAME_LENGTH = 40;

/** The inputs of the latest alignment, for the user who wants them read another way. */
const latestAlignment = () => ({ inputs: NO_INPUTS, finished: Promise.resolve() });

export function restoreInputs(store: Store): void {
  setInputs(store, store.instance(latestAlignment).inputs);
}

/** A file that holds both text and extractions aligns at once. */
export async function addFiles(store: Store, files: readonly File[]): Promise<void> {
  const added: Attachment[] = [];
  const refusals: string[] = [];
  for (const file of files) {
    try {
      added.push(attach(file));
    } catch (error) {
      refusals.push(explain(error)!);
    }
  }
  // A file that could not be read has had its message, and must not trail into the next project.
  const { inputs, reports } = store.get(inputsState);
  setInputs(store, { files: [...inputs.files.filter(({ id }) => reports.get(id)?.role !== null), ...added] });
  if (refusals.length > 0) return store.set(inputsState, { error: refusals.join(' ') });
  await align(store, () =>
    added.some(({ id }) => store.get(inputsState).reports.get(id)?.role === 'annotated'),
  );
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
  const controller = new AbortController();
  const { signal } = controller;
  const show = (share: number | null) => {
    if (!signal.aborted) store.set(inputsState, { progress: { share, cancel: () => controller.abort() } });
  };
  store.set(inputsState, { error: null });
  show(null);
  try {
    const preview = await previewInputs(store, inputs, signal);
    if (!wanted()) return;
    checkAlignable(preview);
    const sessionId = newId();
    const { project, audit, files } = await store.engine.align(
      sessionId,
      requestOf(inputs),
      options,
      show,
      signal,
    );
    const name = nameOf(inputs, preview);
    if (!(await openProject(store, { sessionId, name, project, files, notices: noticesOf(preview, audit) })))
      return;
    store.instance(latestAlignment).inputs = inputs;
    // What was typed or added meanwhile stays on the start screen.
    if (store.get(inputsState).inputs === inputs) setInputs(store, NO_INPUTS);
  } catch (error) {
    store.set(inputsState, { error: explain(error) });
  } finally {
    // Progress messages travel apart from the result, and may come after it.
    controller.abort();
    store.set(inputsState, { progress: null });
  }
}

function checkAlignable({ documents, reports, unpaired }: InputPreview): void {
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

function nameOf({ source, files, title }: Inputs, { reports }: InputPreview): string {
  if (title && files.length === 0) return title;
  const file = source.content.trim()
    ? undefined
    : (reports.find(({ role }) => role === 'source' || role === 'annotated') ?? reports[0]);
  if (file && files.some(({ name }) => name === file.name)) return file.name.replace(/(?<=.)\.[^.]*$/, '');
  const opening = source.content
    .slice(0, 2000)
    .replace(/<(style|script)\b[^]*?(?:<\/\1>|$)|<[^>]*>|&#?\w+;|\s+/gi, ' ')
    .trim();
  const characters = [...opening.replace(/ +/g, ' ')];
  if (characters.length <= NAME_LENGTH) return characters.join('') || 'Pasted text';
  return `${characters.slice(0, NAME_LENGTH).join('').replace(/ \S*$/, '')}…`;
}

function noticesOf({ reports, unpaired }: InputPreview, audit: string | null): Notice[] {
  const notices: Notice[] = [];
  const problems = [...reports.flatMap((report) => report.problems), ...unpaired].map(describeProblem);
  if (problems.length > 0) {
    const text = `${counted(problems.length, 'part')} of the input could not be used. The rest is here.`;
    notices.push({ tone: 'warning', text, details: problems, revisable: true });
  }
  const notes = reports.flatMap(({ name, notes: own }) => own.map((note) => `${name}: ${note}`));
  if (notes.length > 0) {
    const revisable = reports.some(({ encoding, quoteField }) => encoding ?? quoteField);
    notices.push({ tone: 'info', text: notes[0]!, details: notes.slice(1), revisable });
  }
  if (audit) notices.push({ tone: 'info', text: audit });
  return notices;
}
