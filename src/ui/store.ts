// The one store of this tab, and the hooks by which components read it.

import { useStore as useCell } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import type { ReviewDocument } from '../model/document.ts';
import type { Source } from '../model/source.ts';
import { sessionState, type Session } from '../store/project/session.ts';
import { Database } from '../store/saves/database.ts';
import { createStore, type State } from '../store/store.ts';
import { displayState } from '../store/view/display.ts';
import { listingOf, type Listing } from '../store/view/listing.ts';
import {
  currentShownText,
  readingState,
  type LoadedReading,
  type ShownText,
} from '../store/view/shown-text.ts';
import { viewState, type View } from '../store/view/view.ts';

/** This tab's store, which components pass to actions. */
export const store = createStore({
  startWorker: (name) => new Worker(new URL('../worker/entry.ts', import.meta.url), { type: 'module', name }),
  database: new Database(),
  localStorage: () => localStorage,
});

/** Renders again when the selected part of `state` changes, or without a selector, when any of it does. */
export function useStore<T, Part = T>(state: State<T>, select?: (value: T) => Part): Part {
  return useCell(store.cell(state), select!);
}

export function useView<Part = View>(select?: (view: View) => Part): Part {
  return useStore(viewState, select);
}

/** For the review screen, which is shown only while a project is open. */
export function useSession<Part>(select: (session: Session) => Part): Part {
  return useStore(sessionState, (state) => select(state.session!));
}

/** Renders again when the selected part of the current document changes. */
export function useFromDocument<Part>(select: (document: ReviewDocument) => Part): Part {
  const index = useView((view) => view.document);
  return useSession(({ project }) => select(project.documents[index]!));
}

/** Renders again on every edit, so prefer `useFromDocument` where a part will do. */
export function useDocument(): ReviewDocument {
  return useFromDocument((document) => document);
}

/** The current document without its review, which no edit changes. */
export function useSource(): Source {
  return useFromDocument(
    useShallow(({ text, file, geometry, tables }) => ({ text, file, geometry, tables })),
  );
}

export function useListing(): Listing {
  const document = useDocument();
  return useView((view) => listingOf(store, document, view));
}

/** The current document's reading, once it is known to have one. */
export function useReading(): LoadedReading | null {
  const text = useFromDocument((document) => document.text);
  return useStore(readingState, ({ loaded }) => (loaded?.source === text ? loaded : null));
}

export function useShownText(): ShownText {
  useSource();
  useStore(readingState);
  useStore(displayState);
  return currentShownText(store);
}
