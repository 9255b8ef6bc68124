import { findAll } from '../../review/find.ts';
import { landmarksOf } from '../../source/landmarks.ts';
import { readingOf } from '../../source/reading.ts';
import type { Bounds } from '../../text/bounds.ts';
import { asBiString } from '../../text/located-string.ts';
import { OFFSET_UNITS, OffsetConverter } from '../../text/units.ts';
import { rememberLatest } from '../remember-latest.ts';
import type { Workspace } from '../workspace.ts';

/** Questions about a document's source. */
export function sourceCalls(workspace: Workspace) {
  const readingFor = rememberLatest(readingOf);
  const landmarksIn = rememberLatest((text) => landmarksOf(text, readingFor(text)));
  const unitsOf = rememberLatest((text) => new OffsetConverter(text));

  return {
    /** What a reader sees of a document, or null where that is its text. */
    reading(index: number) {
      const reading = readingFor(workspace.documentAt(index).text);
      return reading && { kind: reading.kind, located: reading.views[0]!.toJSON() };
    },

    /** A span in every unit, with its page or times. Counting bytes and EDT in a book is too slow for the page. */
    locate(index: number, bounds: Bounds) {
      const { text } = workspace.documentAt(index);
      const units = OFFSET_UNITS.map((unit) => unitsOf(text).toUnit(bounds, unit));
      return { units, ...landmarksIn(text)(bounds) };
    },

    /** The hits index the text that is searched: the source, or its reading text. */
    find(index: number, query: string, inReading: boolean) {
      const { text } = workspace.documentAt(index);
      const view = inReading ? readingFor(text)?.views[0] : undefined;
      return findAll(view ? asBiString(view).modified : text, query);
    },
  };
}
