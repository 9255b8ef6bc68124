// Reads the open project's inputs another way, and keeps the user's work.

import { proxy } from 'comlink';
import { applyChange, changeBetween } from '../../model/change.ts';
import type { Project } from '../../model/document.ts';
import { pagedFilesOf } from '../../model/project-file.ts';
import { counted } from '../../model/wording.ts';
import type { OnProgress } from '../../pipeline.ts';
import { checkFieldAgain } from '../../review/value-edits.ts';
import { InputError } from '../../text/input-error.ts';
import type { InputPreview } from '../../worker/calls/inputs.ts';
import { Cancelled } from '../../worker/connection.ts';
import type { Request } from '../../worker/request-reader.ts';
import { announce, messagesState, type Notice } from '../messages.ts';
import { commitIfAgreed } from '../review/history.ts';
import { settled } from '../review/neighbours.ts';
import { deleteSave } from '../saves/deletion.ts';
import { newId } from '../saves/records.ts';
import { checkAlignable } from '../start/alignment.ts';
import { noticesOf } from '../start/notices.ts';
import { editReadings, readingAs, withReadings, type Readings } from '../start/reading.ts';
import { defineState, type Store } from '../store.ts';
import { goToOpen } from '../view/navigation.ts';
import { closeProject, openProject } from './open-close.ts';
import { ask, openSession, session } from './session.ts';
import { keepRequest, loadFile, loadRequest } from './source-files.ts';

export const readingDialogState = defineState('project', { isOpen: false });

export function showReading(store: Store): void {
  store.set(readingDialogState, { isOpen: true });
}

/** What the open project was read from, as it is read now. Null when that was not kept. */
export async function currentRequest(store: Store): Promise<Request | null> {
  const request = await loadRequest(store);
  return request && requestWith(request, session(store).project.readings ?? {});
}

export function requestWith(request: Request, readings: Readings): Request {
  return { ...request, attachments: withReadings(request.attachments, readings) };
}

export function previewRequest(store: Store, request: Request, signal?: AbortSignal): Promise<InputPreview> {
  return store.engine.call((api) => api.previewInputs(request), signal);
}

/**
 * Reads the project's inputs another way, with the user's work carried over. That is one undo step, unless it gives
 * other documents: they open as a new project.
 */
export async function readAgain(
  store: Store,
  before: Request,
  readings: Readings,
  onProgress: OnProgress,
  signal: AbortSignal,
): Promise<void> {
  const after = requestWith(before, readings);
  const preview = await previewRequest(store, after, signal);
  checkAlignable(preview);
  await settled(store);
  const { basis, audit, leftOver, ...outcome } = await ask(
    store,
    async (api, project) => ({ ...(await api.readAgain(before, after, proxy(onProgress))), basis: project }),
    signal,
  );
  if (signal.aborted) throw new Cancelled();
  if (openSession(store)?.project !== basis) throw new Error('the project changed meanwhile. Try again.');
  // The start screen may have other inputs by now, or none.
  const notices = noticesOf(preview, audit).map((notice): Notice => ({
    ...notice,
    offers: notice.offers?.filter((offer) => offer !== 'input'),
  }));
  if (leftOver > 0) {
    const text = `Kept ${counted(leftOver, 'row')} that you had worked on and this reading lacks.`;
    notices.push({ tone: 'info', text });
  }
  if (outcome.documents)
    return openInstead(
      store,
      {
        documents: outcome.documents,
        options: basis.options,
        leftOut: basis.leftOut,
        ignoredFields: basis.ignoredFields,
      },
      after,
      notices,
    );

  const changed = { ...applyChange(basis, outcome.change!), readings: { ...basis.readings, ...readings } };
  if (
    !(await commitIfAgreed(store, 'Read the reply another way.', changeBetween(basis, changed), {
      isChecked: true,
    }))
  )
    throw new Cancelled();
  store.set(messagesState, { notices });
  goToOpen(store);
  announce(store, 'Read the reply another way. Your work has been kept.');
}

/** Has a field checked again that was ignored under review, or marked as a judgement. */
export async function checkAgain(store: Store, request: Request, field: string, signal: AbortSignal) {
  const { project } = session(store);
  const change = changeBetween(project, checkFieldAgain(project, field));
  await commitIfAgreed(store, `Went back to checking ${field}.`, change, { isChecked: true });
  await readAgain(store, request, {}, () => {}, signal);
}

/** Reads the replies that have unchecked values beside their quotes as records. */
export async function checkEveryValue(store: Store, signal: AbortSignal): Promise<void> {
  const request = await currentRequest(store);
  if (!request) throw new InputError('The input was not kept in this browser. Open its file again.');
  const { reports } = await previewRequest(store, request, signal);
  const replies = request.attachments
    .map((attachment, index) => ({ attachment, report: reports[index] }))
    .filter(({ report }) => report?.reading?.uncheckedAttributes);
  await readAgain(store, request, editReadings(replies, readingAs('record')), () => {}, signal);
}

/** The open project stays among the saves if anything was done in it. */
async function openInstead(
  store: Store,
  project: Project,
  request: Request,
  notices: Notice[],
): Promise<void> {
  const { name, saveId, past, future } = session(store);
  const files = new Map<string, Blob>();
  for (const file of pagedFilesOf(project.documents)) {
    const content = await loadFile(store, file);
    if (content) files.set(file.hash, content);
  }
  const isEdited = past.length + future.length > 0;
  if (!(await closeProject(store, () => !isEdited))) {
    throw new InputError(
      'This reading gives other documents, and would close a review that could not be saved. Export it first.',
    );
  }
  if (isEdited) {
    const text = `This reading gives other documents, so it is a new project. Your earlier review is still under Projects, as “${name}”.`;
    notices.unshift({ tone: 'warning', text });
  }
  const fields = { sessionId: newId(), name: isEdited ? `${name} (read again)` : name };
  if (!(await openProject(store, { ...fields, project, files, notices }))) return;
  keepRequest(store, request);
  if (!isEdited && saveId && session(store).saveId) await deleteSave(store, saveId).catch(() => {});
}
