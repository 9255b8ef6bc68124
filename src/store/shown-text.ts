import { create } from 'zustand';
import type { Reading } from '../source/reading.ts';
import type { Bounds } from '../text/bounds.ts';
import { asBiString, LocatedString } from '../text/located-string.ts';
import { LineIndex } from '../text/position.ts';
import { OffsetConverter } from '../text/units.ts';
import { nextTask } from '../worker/next-task.ts';
import { rememberLatest } from '../worker/remember-latest.ts';
import { currentDocument, useDocument } from './current.ts';
import { ask } from './engine.ts';
import { notifyFailure } from './messages.ts';
import { useView } from './view.ts';

/** The text on the screen, which is the source or its reading text, and the way between the two. */
export interface ShownText {
  readonly text: string;
  readonly isReading: boolean;
  readonly toShown: (source: Bounds) => Bounds;
  readonly toSource: (shown: Bounds) => Bounds;
}

interface LoadedReading {
  readonly source: string;
  readonly kind: Reading['kind'];
  readonly shown: ShownText;
}

const useReadingStore = create<{ loaded: LoadedReading | null }>(() => ({ loaded: null }));

export const linesOf = rememberLatest((text) => new LineIndex(text));
export const unitsOf = rememberLatest((text) => new OffsetConverter(text));

/** For a book, each index is worth a task of its own before the text is first drawn. */
export async function indexText(text: string): Promise<void> {
  linesOf(text);
  await nextTask();
  unitsOf(text).toUnit([0, text.length], 'codepoint');
  await nextTask();
}

const same = (bounds: Bounds) => bounds;
const rawOf = rememberLatest((text): ShownText => ({
  text,
  isReading: false,
  toShown: same,
  toSource: same,
}));

/** Fetches a document's reading text, if it has one. */
export async function loadReading(document: number): Promise<void> {
  try {
    const [reading, source] = await ask(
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
    useReadingStore.setState({ loaded: { source, kind: reading.kind, shown } });
  } catch (error) {
    notifyFailure(error);
  }
}

/** The current document's reading, once it is known to have one. */
export function useReading(): LoadedReading | null {
  const { text } = useDocument();
  return useReadingStore(({ loaded }) => (loaded?.source === text ? loaded : null));
}

export function currentReading(): LoadedReading | null {
  const { loaded } = useReadingStore.getState();
  return loaded?.source === currentDocument().text ? loaded : null;
}

export function useShownText(): ShownText {
  const { text } = useDocument();
  const reading = useReading();
  return useView((view) => view.reading) && reading ? reading.shown : rawOf(text);
}

export function currentShownText(): ShownText {
  return (useView.getState().reading && currentReading()?.shown) || rawOf(currentDocument().text);
}

export function showReading(reading: boolean): void {
  useView.setState(({ reveal }) => ({ reading, reveal: reveal && { ...reveal } }));
}
