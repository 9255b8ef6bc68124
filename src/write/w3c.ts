import type { ReviewDocument } from '../model/document.ts';
import type { Extraction } from '../model/extraction.ts';
import type { Box } from '../model/source.ts';
import { counted } from '../model/wording.ts';
import { boxesOf } from '../source/geometry.ts';
import { textContentOf } from '../source/text-content.ts';
import type { Bounds } from '../text/bounds.ts';
import { snapToGraphemes } from '../text/edges.ts';
import { OffsetConverter } from '../text/units.ts';
import {
  countRewordings,
  countUnmarked,
  hasAttributes,
  indexedRelations,
  placedOnly,
  spanOf,
  withEdges,
} from './fitting.ts';
import { ListFrame } from './json.ts';
import type { CreateWriter, Loss } from './writer.ts';
import { landmarkFields, type LandmarkFields } from './places.ts';

/** Enough on each side to tell repeats of a quote apart. */
const CONTEXT_LENGTH = 32;
const CONTEXT = 'http://www.w3.org/ns/anno.jsonld';
const MEDIA_FRAGMENT = { type: 'FragmentSelector', conformsTo: 'http://www.w3.org/TR/media-frags/' };

const WIDENED: Loss = (count) => `The edges of ${counted(count, 'span')} are widened to whole characters.`;

/** One JSON list of annotations. They name their source, and do not hold it. */
export const createWriter: CreateWriter = () => {
  const annotations = new ListFrame();
  let serial = 0;
  function* annotationsOf(document: ReviewDocument, landmarksAt: LandmarkFields): Iterable<string> {
    const { modified: text, alignment } = textContentOf(document.text);
    const converter = new OffsetConverter(text);
    const source = addressOf(document.id);
    const targetOf = (span: Bounds, boxes: readonly Box[]) => {
      const bounds = alignment.modifiedBounds(span);
      const [start, end] = converter.toUnit(bounds, 'codepoint');
      const selector = [
        { type: 'TextPositionSelector', start, end },
        quoteSelector(text, bounds),
        ...fragmentSelectors(landmarksAt(span)),
        ...boxes.map(boxSelector),
      ];
      return { source, selector };
    };
    const first = serial + 1;
    const idOf = (number: number) => `urn:spanlight:annotation:${number}:${encoded(document.id)}`;
    const written = (fields: object) =>
      annotations.next() +
      JSON.stringify({ '@context': CONTEXT, id: idOf(++serial), type: 'Annotation', ...fields });

    for (const extraction of document.extractions) {
      const body = bodiesOf(extraction);
      const target = extraction.parts
        ? extraction.parts.map(({ start, end }, index) =>
            targetOf(
              snapToGraphemes(document.text, [start, end]),
              boxesOf(document, { start, end, boxes: index === 0 ? extraction.boxes : [] }),
            ),
          )
        : targetOf(spanOf(extraction), boxesOf(document, extraction));
      yield written({ body: body.length > 0 ? body : undefined, target });
    }
    for (const { type, from, to } of indexedRelations(document)) {
      const body = type ? [idOf(first + from), tagOf(type)] : idOf(first + from);
      yield written({ motivation: 'linking', body, target: idOf(first + to) });
    }
  }
  return {
    holds: ['corrected values', 'notes', 'parts', 'relations'],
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

function tagOf(value: string): object {
  return { type: 'TextualBody', purpose: 'tagging', value };
}

function bodiesOf(extraction: Extraction): object[] {
  const { extractionClass, attributes, correctedValue, note } = extraction;
  const type = 'TextualBody';
  const tag = extractionClass !== null && tagOf(extractionClass);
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
