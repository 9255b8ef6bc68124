import type { ReviewDocument } from '../model/document.ts';
import { counted } from '../model/wording.ts';
import { withoutRejected } from './fitting.ts';
import { Filters } from './html/filters.ts';
import { markup } from './markup.ts';
import { reportSection } from './html/report.ts';
import { SourceView } from './html/source.ts';
import { STYLE } from './html/style.ts';
import { landmarkFields, type LandmarkFields } from './places.ts';
import type { CreateWriter } from './writer.ts';

/** No script, no request and no form, even if some text were to slip through unescaped. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

interface Entry {
  readonly shown: ReviewDocument;
  readonly whole: ReviewDocument;
  readonly landmarksAt: LandmarkFields;
}

/** The report stands first and is about all the documents, so this format alone holds them until the end. */
export const createWriter: CreateWriter = ({ leftOut }) => {
  const entries: Entry[] = [];
  return {
    holds: ['corrected values', 'notes', 'parts'],
    fit: withoutRejected,
    async write(shown, whole) {
      entries.push({ shown, whole, landmarksAt: await landmarkFields(shown) });
      return [];
    },
    end: () => pageOf(entries, leftOut),
  };
};

function* pageOf(entries: readonly Entry[], leftOut: readonly string[] | undefined): Iterable<string> {
  const documents = entries.map(({ whole }) => whole);
  const title = documents.length === 1 ? documents[0]!.id : counted(documents.length, 'document');
  const total = documents.reduce((sum, { extractions }) => sum + extractions.length, 0);
  const filters = new Filters(entries.flatMap(({ shown }) => shown.extractions));
  const hidden = total - filters.rows.length;
  // The report is made first, as its links decide which filters there are.
  const report = reportSection(documents, filters, leftOut);
  yield markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${{ html: POLICY }}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Spanlight</title>\n`.html;
  yield `<style>${STYLE}${filters.style()}</style>\n`;
  yield markup`<header><h1 dir="auto">${title}</h1>
<p>${counted(total, 'extraction')} checked against the source${hidden > 0 && `. The report counts all; ${counted(hidden, 'is', 'are')} not shown below it.`}</p></header>
<main>\n${report}<div id="sources">\n${filters.banners()}<div>\n`.html;
  for (const [index, { shown, whole, landmarksAt }] of entries.entries()) {
    for (const part of new SourceView(shown, whole, index, filters, landmarksAt).draw()) yield part.html;
  }
  yield '</div></div>\n</main>\n<footer>Made with Spanlight. Offsets count code points, and ends are exclusive.</footer>\n</html>\n';
}
