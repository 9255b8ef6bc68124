import type { ReviewDocument } from '../../model/document.ts';
import type { Extraction } from '../../model/extraction.ts';

type Fields = Partial<Extraction>;

/** An exact extraction of class `thing`, unless `fields` say otherwise. Its string is filled in by `documentOf`. */
export function at(start: number, end: number, fields: Fields = {}): Fields {
  return { start, end, status: 'exact', confidence: 1, reasons: [], ...fields };
}

export function missing(extractionText: string, fields: Fields = {}): Fields {
  return {
    extractionText,
    start: null,
    end: null,
    status: 'none',
    confidence: 0,
    reasons: ['not-found'],
    ...fields,
  };
}

export function documentOf(text: string, extractions: readonly Fields[], id = 'note'): ReviewDocument {
  const complete = (fields: Fields, index: number) =>
    ({
      id: index,
      extractionText: text.slice(fields.start ?? 0, fields.end ?? 0),
      extractionClass: 'thing',
      attributes: {},
      candidates: [],
      decision: null,
      ...fields,
    }) as Extraction;
  return { id, text, extractions: extractions.map(complete) };
}
