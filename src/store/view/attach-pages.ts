import { keepFiles } from '../project/source-files.ts';
import { ask, openSession, session } from '../project/session.ts';
import { commitDocument } from '../review/edits.ts';
import type { Store } from '../store.ts';
import { setUndrawable, showAs } from './display.ts';
import { viewState } from './view.ts';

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
