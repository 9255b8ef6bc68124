// The files that are kept with a project: its PDFs and pictures, its inputs, and the originals of its sheets.

import { pagedFilesOf } from '../../model/project-file.ts';
import type { SourceFile } from '../../model/source.ts';
import { groupBy } from '../../text/collections.ts';
import type { Attachment } from '../../worker/attachments.ts';
import type { Request } from '../../worker/request-reader.ts';
import { notify } from '../messages.ts';
import { commitDocument } from '../review/edits.ts';
import { INPUTS_KEY, packInputs } from '../saves/files.ts';
import type { Store } from '../store.ts';
import { setUndrawable, showAs } from '../view/display.ts';
import { viewState } from '../view/view.ts';
import { ask, openSession, session } from './session.ts';

/** Among a project's files, the one that holds the originals that its request does not. */
const ORIGINALS_KEY = 'originals';

/** The PDF or picture that a document was taken from. Never rejects, and gives undefined when it was not kept. */
export function loadFile(store: Store, { hash }: SourceFile): Promise<Blob | undefined> {
  return session(store).saver.files.get(hash);
}

/** Stores files with the open project, by hash. `loadFile` has them at once, also if storage refuses them. */
export function keepFiles(store: Store, files: ReadonlyMap<string, Blob>): void {
  const { id, saver, saveId } = session(store);
  void Promise.all(Array.from(files, ([hash, file]) => saver.files.put(hash, file))).then((stored) => {
    // Without a save, the user has been told that nothing is stored.
    if (stored.every(Boolean) || !saveId || openSession(store)?.id !== id) return;
    notify(store, {
      tone: 'warning',
      text: 'Your review is saved, but this browser would not store its PDFs or pictures. After a reload it shows their text, without the pages.',
    });
  });
}

/**
 * Stores what the open project was read from, so that it can be read another way. A PDF or a picture is there as its
 * text: the file is kept already, and a scan must not be recognised again.
 */
export function keepRequest(store: Store, request: Request): void {
  const { project, saver } = session(store);
  const texts = new Map(
    project.documents.map(({ file, text }) => [file?.parts ? undefined : file?.name, text]),
  );
  const namesakes = groupBy(request.attachments, ({ name }) => name);
  const attachments = request.attachments.map((attachment): Attachment => {
    const text = namesakes.get(attachment.name)!.length === 1 ? texts.get(attachment.name) : undefined;
    return text === undefined ? attachment : { ...attachment, role: 'source', content: text };
  });
  void saver.files.put(INPUTS_KEY, packInputs({ ...request, attachments }));
}

/** Null when it was not kept. */
export function loadRequest(store: Store): Promise<Request | null> {
  return unpack(store, INPUTS_KEY);
}

async function unpack(store: Store, key: string): Promise<Request | null> {
  const packed = await session(store).saver.files.get(key);
  return packed ? (await import('../saves/restore.ts')).restoreRequest(packed) : null;
}

/** Stores files that the open project was read from. Each replaces an earlier one of its name. */
export async function keepOriginals(store: Store, originals: readonly Attachment[]): Promise<void> {
  if (originals.length === 0) return;
  const { files } = session(store).saver;
  const names = new Set(originals.map(({ name }) => name));
  const earlier =
    (await unpack(store, ORIGINALS_KEY))?.attachments.filter(({ name }) => !names.has(name)) ?? [];
  void files.put(ORIGINALS_KEY, packInputs({ attachments: [...originals, ...earlier] }));
}

/** Every file that the open project was read from, as far as it was kept. */
export async function loadOriginals(store: Store): Promise<Attachment[]> {
  const paged = new Map(pagedFilesOf(session(store).project.documents).map((file) => [file.hash, file]));
  const names = new Set(Array.from(paged.values(), ({ name }) => name));
  const [kept, request] = [await unpack(store, ORIGINALS_KEY), await loadRequest(store)];
  // The request has only the text of a PDF or a picture.
  const read = request?.attachments.filter(
    ({ name, content }) => typeof content !== 'string' || !names.has(name),
  );
  const originals = [...(kept?.attachments ?? []), ...(read ?? [])];
  for (const file of paged.values()) {
    const content = await loadFile(store, file);
    if (content) originals.push({ id: file.hash, name: file.name, content });
  }
  return originals;
}

/** Gives the current document its pages back from `chosen`. Rejects when that is another document's file. */
export async function attachPages(store: Store, chosen: File): Promise<void> {
  const { id } = session(store);
  const index = store.get(viewState).document;
  const { text, file, geometry } = await ask(store, (api) => api.pagesFrom(index, chosen.name, chosen));
  if (openSession(store)?.id !== id) return;
  const document = session(store).project.documents[index]!;
  if (document.text !== text) return;
  keepFiles(store, new Map([[file.hash, chosen.slice(0, chosen.size, file.mediaType)]]));
  if (geometry)
    commitDocument(store, `Added the pages of ${file.name}.`, index, { ...document, file, geometry });
  setUndrawable(store, file, null);
  showAs(store, { pages: true });
}
