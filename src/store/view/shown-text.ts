// The text on the screen, which is the source or what a reader sees of it, and the indexes that are kept of it.

import type { Reading } from '../../model/source.ts';
import type { Grid } from '../../source/tables/grids.ts';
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
import { displayState, showsPages } from './display.ts';

/** The text on the screen, which is the source or its reading text, and the way between the two. */
export interface ShownText {
  readonly text: string;
  readonly isReading: boolean;
  readonly grids: readonly Grid[];
  readonly toShown: (source: Bounds) => Bounds;
  readonly toSource: (shown: Bounds) => Bounds;
}

export interface LoadedReading {
  readonly source: string;
  /** A text whose tables are all that sets its reading apart, such as a Word file's, is of the kind `tables`. */
  readonly kind: Reading['kind'] | 'tables';
  readonly shown: ShownText;
}

interface Readings {
  readonly loaded: LoadedReading | null;
  /** The latest source that was found to have no reading text. */
  readonly plain: string | null;
}

export const readingState = defineState<Readings>('project', { loaded: null, plain: null });

const same = (bounds: Bounds) => bounds;

const textCaches = () => ({
  lines: rememberLatest((text) => new LineIndex(text)),
  units: rememberLatest((text) => new OffsetConverter(text)),
  raw: rememberLatest((text): ShownText => ({
    text,
    isReading: false,
    grids: [],
    toShown: same,
    toSource: same,
  })),
});

export function linesOf(store: Store, text: string): LineIndex {
  return store.instance(textCaches).lines(text);
}

export function unitsOf(store: Store, text: string): OffsetConverter {
  return store.instance(textCaches).units(text);
}

function rawOf(store: Store, text: string): ShownText {
  return store.instance(textCaches).raw(text);
}

/** For a book, each index is worth a task of its own before the text is first drawn. */
export async function indexText(store: Store, text: string): Promise<void> {
  linesOf(store, text);
  await nextTask();
  unitsOf(store, text).toUnit([0, text.length], 'codepoint');
  await nextTask();
}

/** Fetches a document's reading text and its grids, if it has any. */
export async function loadReading(store: Store, document: number): Promise<void> {
  try {
    const [{ reading, grids }, source] = await ask(
      store,
      async (api, project) => [await api.reading(document), project.documents[document]!.text] as const,
    );
    if (!reading && grids.length === 0) return store.set(readingState, { plain: source, loaded: null });
    const seen = reading && asBiString(LocatedString.fromJSON(reading.located));
    const shown: ShownText = {
      text: seen?.modified ?? source,
      isReading: true,
      grids,
      toShown: seen ? (bounds) => seen.alignment.modifiedBounds(bounds) : same,
      toSource: seen ? (bounds) => seen.alignment.originalBounds(bounds) : same,
    };
    store.set(readingState, { loaded: { source, kind: reading?.kind ?? 'tables', shown } });
  } catch (error) {
    notifyFailure(store, error);
  }
}

export function currentReading(store: Store): LoadedReading | null {
  const { loaded } = store.get(readingState);
  return loaded?.source === currentDocument(store).text ? loaded : null;
}

/** Drawn pages show the source's own text. Markup and tables open as a reader sees them. */
export function currentShownText(store: Store): ShownText {
  const document = currentDocument(store);
  const display = store.get(displayState);
  const reading = showsPages(document, display) ? null : currentReading(store);
  return reading && (display.reading ?? (reading.kind === 'markup' || reading.shown.grids.length > 0))
    ? reading.shown
    : rawOf(store, document.text);
}
