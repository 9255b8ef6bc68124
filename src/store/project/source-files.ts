import type { SourceFile } from '../../model/source.ts';
import { groupBy } from '../../text/group-by.ts';
import type { Attachment } from '../../worker/attachments.ts';
import type { Request } from '../../worker/request-reader.ts';
import { notify } from '../messages.ts';
import { INPUTS_KEY, packInputs } from '../saves/inputs.ts';
import type { Store } from '../store.ts';
import { openSession, session } from './session.ts';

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
  const texts = new Map(project.documents.map(({ file, text }) => [file?.name, text]));
  const namesakes = groupBy(request.attachments, ({ name }) => name);
  const attachments = request.attachments.map((attachment): Attachment => {
    const text = namesakes.get(attachment.name)!.length === 1 ? texts.get(attachment.name) : undefined;
    return text === undefined ? attachment : { ...attachment, role: 'source', content: text };
  });
  void saver.files.put(INPUTS_KEY, packInputs({ ...request, attachments }));
}

/** Null when it was not kept. */
export async function loadRequest(store: Store): Promise<Request | null> {
  const packed = await session(store).saver.files.get(INPUTS_KEY);
  return packed ? (await import('../saves/restore.ts')).restoreRequest(packed) : null;
}
