import { decodeHTML } from 'entities/decode';
import type { ReviewDocument } from '../model/document.ts';
import type { Extraction } from '../model/extraction.ts';
import type { Box } from '../model/source.ts';
import { counted } from '../model/wording.ts';
import { boxesOf } from '../source/geometry.ts';
import { readingOf } from '../source/reading.ts';
import { BiString } from '../text/bistring.ts';
import type { Bounds } from '../text/bounds.ts';
import { snapToGraphemes } from '../text/edges.ts';
import { OffsetConverter } from '../text/units.ts';
import { countRewordings, countUnmarked, hasAttributes, placedOnly, spanOf, withEdges } from './fitting.ts';
import { ListFrame } from './json.ts';
import type { Loss } from './losses.ts';
import { landmarkFields, type LandmarkFields } from './places.ts';
import type { CreateWriter } from './writer.ts';

/** Enough on each side to tell repeats of a quote apart. */
const CONTEXT_LENGTH = 32;
/** A comment, the marks around CDATA, a tag, an entity, or a line end that a parser turns into LF. */
const MARKUP =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[|\]\]>|<[/!?]?[\p{L}_](?:"[^"<]*"|'[^'<]*'|[^<>"'])*>|&#?\w+;|\r\n?/gu;
const MEDIA_FRAGMENT = { type: 'FragmentSelector', conformsTo: 'http://www.w3.org/TR/media-frags/' };

const WIDENED: Loss = (count) => `The edges of ${counted(count, 'span')} are widened to whole characters.`;

/** One JSON list of annotations. They name their source, and do not hold it. */
export const createWriter: CreateWriter = () => {
  const annotations = new ListFrame();
  let serial = 0;
  function* annotationsOf(document: ReviewDocument, landmarksAt: LandmarkFields): Iterable<string> {
    const { text, boundsInText } = withoutTags(document.text);
    const converter = new OffsetConverter(text);
    const source = addressOf(document.id);
    for (const extraction of document.extractions) {
      const bounds = boundsInText(spanOf(extraction));
      const body = bodiesOf(extraction);
      const [start, end] = converter.toUnit(bounds, 'codepoint');
      const selector = [
        { type: 'TextPositionSelector', start, end },
        quoteSelector(text, bounds),
        ...fragmentSelectors(landmarksAt(spanOf(extraction))),
        ...boxesOf(document, extraction).map(boxSelector),
      ];
      const annotation = {
        '@context': 'http://www.w3.org/ns/anno.jsonld',
        id: `urn:spanlight:annotation:${++serial}:${encoded(document.id)}`,
        type: 'Annotation',
        body: body.length > 0 ? body : undefined,
        target: { source, selector },
      };
      yield annotations.next() + JSON.stringify(annotation);
    }
  }
  return {
    holds: ['corrected values', 'notes'],
    fit(document, losses) {
      const snap = (bounds: Bounds) => snapToGraphemes(document.text, bounds);
      const whole = withEdges(placedOnly(document, losses), snap, WIDENED, losses);
      return countUnmarked(countRewordings(whole, losses), losses);
    },
    write: async (document) => annotationsOf(document, await landmarkFields(document)),
    end: () => [annotations.close()],
  };
};

/** For HTML and XML, the standard counts and quotes the text without its tags, and with its entities decoded. */
function withoutTags(source: string): { text: string; boundsInText: (bounds: Bounds) => Bounds } {
  if (!/^\s*</.test(source) || readingOf(source)?.kind !== 'markup')
    return { text: source, boundsInText: (bounds) => bounds };
  const { modified, alignment } = new BiString(source).replace(MARKUP, (found) =>
    found[0] === '&' ? decodeHTML(found) : found[0] === '\r' ? '\n' : '',
  );
  return { text: modified, boundsInText: (bounds) => alignment.modifiedBounds(bounds) };
}

function addressOf(id: string): string {
  return /^https?:\/\/\S+$/.test(id) ? id : `urn:spanlight:document:${encoded(id)}`;
}

function encoded(id: string): string {
  return encodeURIComponent(id.replace(/\p{Cs}/gu, '\uFFFD'));
}

function bodiesOf(extraction: Extraction): object[] {
  const { extractionClass, attributes, correctedValue, note } = extraction;
  const type = 'TextualBody';
  const tag = extractionClass !== null && { type, purpose: 'tagging', value: extractionClass };
  const description = hasAttributes(extraction) && {
    type,
    purpose: 'describing',
    format: 'application/json',
    value: JSON.stringify(attributes),
  };
  const correction = correctedValue !== undefined && {
    type,
    purpose: 'editing',
    format: 'application/json',
    value: JSON.stringify(correctedValue),
  };
  const comment = note !== undefined && { type, purpose: 'commenting', value: note };
  return [tag, description, correction, comment].filter((body) => body !== false);
}

function quoteSelector(text: string, [start, end]: Bounds): object {
  const around: Bounds = [Math.max(0, start - CONTEXT_LENGTH), Math.min(text.length, end + CONTEXT_LENGTH)];
  const [from, to] = snapToGraphemes(text, around);
  return {
    type: 'TextQuoteSelector',
    exact: text.slice(start, end),
    prefix: text.slice(from, start),
    suffix: text.slice(end, to),
  };
}

function* fragmentSelectors({ start_time, end_time, page }: ReturnType<LandmarkFields>): Iterable<object> {
  if (start_time !== undefined) yield { ...MEDIA_FRAGMENT, value: `t=${start_time},${end_time}` };
  if (page !== undefined) yield pageSelector(page);
}

function pageSelector(page: number): object {
  return { type: 'FragmentSelector', conformsTo: 'http://tools.ietf.org/rfc/rfc3778', value: `page=${page}` };
}

function boxSelector({ page, left, top, right, bottom }: Box): object {
  const percents = [left, top, right - left, bottom - top].map((share) => Number((100 * share).toFixed(2)));
  return {
    ...pageSelector(page),
    refinedBy: { ...MEDIA_FRAGMENT, value: `xywh=percent:${percents.join()}` },
  };
}
