import type { ReviewDocument } from '../model/document.ts';
import type { Json } from '../model/json.ts';
import { needsReview, type Extraction } from '../model/extraction.ts';
import type { Bounds } from '../text/bounds.ts';
import { OffsetConverter } from '../text/units.ts';
import {
  countBareLosses,
  countUnreadRelations,
  indexedRelations,
  labelOf,
  placedOnly,
  spanOf,
} from './fitting.ts';
import { extraOf, jsonList, openObject, without } from './json.ts';
import { landmarkFields, type LandmarkFields } from './places.ts';
import { tokensOf } from './tokens.ts';
import type { CreateWriter } from './writer.ts';

export const createWriter: CreateWriter = () => ({
  holds: ['corrected values', 'notes', 'relations'],
  fit(document, losses) {
    countUnreadRelations(document, 'prodigy', losses);
    return countBareLosses(placedOnly(document, losses), losses);
  },
  write: async (document) => taskOf(document, await landmarkFields(document)),
});

function* taskOf(document: ReviewDocument, landmarksAt: LandmarkFields): Iterable<string> {
  const { id, text, extractions } = document;
  const converter = new OffsetConverter(text);
  const edges = new Set(extractions.flatMap(spanOf));
  const [startingAt, endingAt] = [new Map<number, number>(), new Map<number, number>()];
  const fieldsOf = (bounds: Bounds) => {
    const [start, end] = converter.toUnit(bounds, 'codepoint');
    return { text: text.slice(...bounds), start, end };
  };
  const own = without(extraOf(document, 'prodigy'), 'relations');
  yield openObject({ ...own, document_id: id, text, answer: answerOf(document) }, 'tokens');
  yield* jsonList(spacedTokens(document), ({ bounds, ws }, index) => {
    if (edges.has(bounds[0])) startingAt.set(bounds[0], index);
    if (edges.has(bounds[1])) endingAt.set(bounds[1], index);
    return { ...fieldsOf(bounds), id: index, ws };
  });
  const spanFields = (extraction: Extraction) => {
    const bounds = spanOf(extraction);
    return {
      ...fieldsOf(bounds),
      label: labelOf(extraction),
      token_start: startingAt.get(bounds[0]),
      token_end: endingAt.get(bounds[1]),
    };
  };
  yield ',"spans":';
  yield* jsonList(extractions, (extraction) => {
    const { path, value, correctedValue, note } = extraction;
    return {
      ...without(extraOf(extraction, 'prodigy'), 'answer'),
      ...spanFields(extraction),
      ...landmarksAt(spanOf(extraction)),
      ...(path !== undefined && { path, value }),
      ...(correctedValue !== undefined && { corrected_value: correctedValue }),
      ...(note !== undefined && { note }),
    };
  });
  const relations = indexedRelations(document);
  if (relations.length > 0) {
    yield ',"relations":';
    yield* jsonList(relations, ({ type, from, to }) => {
      const [head, child] = [spanFields(extractions[from]!), spanFields(extractions[to]!)];
      return {
        head: head.token_end,
        child: child.token_end,
        head_span: head,
        child_span: child,
        label: type,
      };
    });
  }
  yield '}\n';
}

/** A task goes back with its answer, unless the review has overruled a rejection. One still in doubt gets none. */
function answerOf(document: ReviewDocument): Json | undefined {
  const { answer } = extraOf(document, 'prodigy');
  const overruled = answer === 'reject' && document.extractions.length > 0;
  if (answer !== undefined && !overruled) return answer;
  return document.extractions.some(needsReview) ? undefined : 'accept';
}

/**
 * As in spaCy, one space after a token is its `ws`, and other white space is a token, so the tokens spell the
 * text. A space with which a span begins or ends stays a token, for the span to lie on.
 */
function* spacedTokens(document: ReviewDocument) {
  const starts = new Set(document.extractions.map(({ start }) => start));
  const ends = new Set(document.extractions.map(({ end }) => end));
  let from = 0;
  for (const [, end] of tokensOf(document)) {
    if (from === end) continue;
    const ws = document.text[end] === ' ' && !starts.has(end) && !ends.has(end + 1);
    yield { bounds: [from, end] as const, ws };
    from = ws ? end + 1 : end;
  }
}
