import type { SourceFile } from '../../model/source.ts';
import { notify } from '../messages.ts';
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
