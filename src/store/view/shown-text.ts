import type { Reading } from '../../source/reading.ts';
import type { Bounds } from '../../text/bounds.ts';
import { asBiString, LocatedString } from '../../text/located-string.ts';
import { LineIndex } from '../../text/position.ts';
import { OffsetConverter } from '../../text/units.ts';
import { nextTask } from '../../worker/next-task.ts';
import { rememberLatest } from '../../worker/remember-latest.ts';
import { notifyFailure } from '../messages.ts';
import { ask } from '../project/session.ts';
import { defineState, type Store } from '../store.ts';
import { currentDocument } from './current.ts';
import { viewState } from './view.ts';

/** The text on the screen, which is the source or its reading text, and the way between the two. */
export interface ShownText {
  readonly text: string;
  readonly isReading: boolean;
  readonly toShown: (source: Bounds) => Bounds;
  readonly toSource: (shown: Bounds) => Bounds;
}

export interface LoadedReading {
  readonly source: string;
  readonly kind: Reading['kind'];
  readonly shown: ShownText;
}

export const readingState = defineState<{ loaded: LoadedReading | null }>('tab', { loaded: null });

const same = (bounds: Bounds) => bounds;

const textCaches = () => ({
  lines: rememberLatest((text) => new LineIndex(text)),
  units: rememberLatest((text) => new OffsetConverter(text)),
  raw: rememberLatest((text): ShownText => ({ text, isReading: false, toShown: same, toSource: same })),
});

export function linesOf(store: Store, text: string): LineIndex {
  return store.instance(textCaches).lines(text);
}

export function unitsOf(store: Store, text: string): OffsetConverter {
  return store.instance(textCaches).units(text);
}

export function rawOf(store: Store, text: string): ShownText {
  return store.instance(textCaches).raw(text);
}

/** For a book, each index is worth a task of its own before the text is first drawn. */
export async function indexText(store: Store, text: string): Promise<void> {
  linesOf(store, text);
  await nextTask();
  unitsOf(store, text).toUnit([0, text.length], 'codepoint');
  await nextTask();
}

/** Fetches a document's reading text, if it has one. */
export async function loadReading(store: Store, document: number): Promise<void> {
  try {
    const [reading, source] = await ask(
      store,
      async (api, project) => [await api.reading(document), project.documents[document]!.text] as const,
    );
    if (!reading) return;
    const { modified, alignment } = asBiString(LocatedString.fromJSON(reading.located));
    const shown: ShownText = {
      text: modified,
      isReading: true,
      toShown: (bounds) => alignment.modifiedBounds(bounds),
      toSource: (bounds) => alignment.originalBounds(bounds),
    };
    store.set(readingState, { loaded: { source, kind: reading.kind, shown } });
  } catch (error) {
    notifyFailure(store, error);
  }
}

export function currentReading(store: Store): LoadedReading | null {
  const { loaded } = store.get(readingState);
  return loaded?.source === currentDocument(store).text ? loaded : null;
}

export function currentShownText(store: Store): ShownText {
  return (
    (store.get(viewState).reading && currentReading(store)?.shown) ||
    rawOf(store, currentDocument(store).text)
  );
}

export function showReading(store: Store, reading: boolean): void {
  store.set(viewState, ({ reveal }) => ({ reading, reveal: reveal && { ...reveal } }));
}
