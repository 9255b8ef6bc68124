import type { ReviewDocument } from '../model/document.ts';
import type { Extraction } from '../model/extraction.ts';
import { counted } from '../model/wording.ts';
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

const WIDENED: Loss = (count) => `The edges of ${counted(count, 'span')} are widened to whole characters.`;

/** One JSON list of annotations. They name their source, and do not hold it. */
export const createWriter: CreateWriter = () => {
  const annotations = new ListFrame();
  let serial = 0;
  function* annotationsOf(document: ReviewDocument, landmarksAt: LandmarkFields): Iterable<string> {
    const converter = new OffsetConverter(document.text);
    const source = addressOf(document.id);
    for (const extraction of document.extractions) {
      const bounds = spanOf(extraction);
      const [start, end] = converter.toUnit(bounds, 'codepoint');
      const selector = [
        { type: 'TextPositionSelector', start, end },
        quoteSelector(document.text, bounds),
        ...fragmentSelectors(landmarksAt(bounds)),
      ];
      const annotation = {
        '@context': 'http://www.w3.org/ns/anno.jsonld',
        id: `urn:spanlight:annotation:${++serial}:${encoded(document.id)}`,
        type: 'Annotation',
        body: bodiesOf(extraction),
        target: { source, selector },
      };
      yield annotations.next() + JSON.stringify(annotation);
    }
  }
  return {
    fit(document, losses) {
      const snap = (bounds: Bounds) => snapToGraphemes(document.text, bounds);
      const whole = withEdges(placedOnly(document, losses), snap, WIDENED, losses);
      return countUnmarked(countRewordings(whole, losses), losses);
    },
    write: async (document) => annotationsOf(document, await landmarkFields(document)),
    end: () => [annotations.close()],
  };
};

function addressOf(id: string): string {
  return /^https?:\/\/\S+$/.test(id) ? id : `urn:spanlight:document:${encoded(id)}`;
}

function encoded(id: string): string {
  return encodeURIComponent(id.replace(/\p{Cs}/gu, '\uFFFD'));
}

function bodiesOf(extraction: Extraction): object[] {
  const { extractionClass, attributes } = extraction;
  const type = 'TextualBody';
  const tag = extractionClass !== null && { type, purpose: 'tagging', value: extractionClass };
  const description = hasAttributes(extraction) && {
    type,
    purpose: 'describing',
    format: 'application/json',
    value: JSON.stringify(attributes),
  };
  return [tag, description].filter((body) => body !== false);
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
  const type = 'FragmentSelector';
  if (start_time !== undefined) {
    yield { type, conformsTo: 'http://www.w3.org/TR/media-frags/', value: `t=${start_time},${end_time}` };
  }
  if (page !== undefined)
    yield { type, conformsTo: 'http://tools.ietf.org/rfc/rfc3778', value: `page=${page}` };
}
