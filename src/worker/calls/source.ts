import { findAll } from '../../review/find.ts';
import { landmarksOf } from '../../source/landmarks.ts';
import { readingOf } from '../../source/reading.ts';
import { findTables } from '../../source/tables.ts';
import { gridsOf } from '../../source/tables/grids.ts';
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
    /** What a reader sees of a document, or null where that is its text, and the tables to draw in it. */
    reading(index: number) {
      const { text, tables = findTables(text) } = workspace.documentAt(index);
      const reading = readingFor(text);
      const view = reading?.views[0];
      const seen = view && tables.length > 0 ? asBiString(view) : undefined;
      return {
        reading: reading && { kind: reading.kind, located: view!.toJSON() },
        grids: gridsOf(
          tables,
          seen?.modified ?? text,
          (bounds) => seen?.alignment.modifiedBounds(bounds) ?? bounds,
        ),
      };
    },

    async pagesFrom(index: number, name: string, content: Blob) {
      const { pagesFrom } = await import('../../source/pages-from.ts');
      return pagesFrom(workspace.documentAt(index), name, new Uint8Array(await content.arrayBuffer()));
    },

    /** A font, decoder or character map, for drawing a PDF's pages. */
    async pdfData(request: { kind: string; filename: string }) {
      const { BundledData } = await import('../../source/pdf/bundled-data.ts');
      return new BundledData().fetch(request);
    },

    /** For drawing a page of a TIFF file. */
    async tiffPage(file: Blob, page: number) {
      const { tiffPagePixels } = await import('../../source/ocr/tesseract.ts');
      const { data, width } = await tiffPagePixels(new Uint8Array(await file.arrayBuffer()), page);
      return new ImageData(data, width);
    },

    /** A span in every unit, with its page or times. Counting bytes and EDT in a book is too slow for the page. */
    locate(index: number, bounds: Bounds) {
      const { text } = workspace.documentAt(index);
      const units = OFFSET_UNITS.map((unit) => unitsOf(text).toUnit(bounds, unit));
      return { units, ...landmarksIn(text)(bounds, workspace.documentAt(index)) };
    },

    /** The hits index the text that is searched: the source, or its reading text. */
    find(index: number, query: string, inReading: boolean) {
      const { text } = workspace.documentAt(index);
      const view = inReading ? readingFor(text)?.views[0] : undefined;
      return findAll(view ? asBiString(view).modified : text, query);
    },
  };
}
