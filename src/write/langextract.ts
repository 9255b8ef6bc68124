import { compareQuote } from '../align/wording.ts';
import type { ReviewDocument } from '../model/document.ts';
import { type Extraction, boundsOf } from '../model/extraction.ts';
import { OffsetConverter } from '../text/units.ts';
import { countCommonLosses, hasAttributes, labelOf, withoutRejected } from './fitting.ts';
import { extraOf, jsonList, openObject } from './json.ts';
import type { CreateWriter } from './writer.ts';

const STATUS_NAMES = { exact: 'match_exact', fuzzy: 'match_fuzzy', partial: 'match_lesser', none: null };

/** LangExtract's loader fails on a key or a status that it does not know, so an extraction has just its eight. */
export const createWriter: CreateWriter = () => ({
  fit: (document, losses) => countCommonLosses(withoutRejected(document, losses), losses),
  *write(document, whole) {
    const { id, text } = document;
    const converter = new OffsetConverter(text);
    let lastIndex = highest(whole, 'extraction_index', 0);
    let lastGroup = highest(whole, 'group_index', -1);
    // The loader passes over a document's other keys, so this one can say which places a person confirmed.
    const confirmed = document.extractions.flatMap((one, index) => {
      const isOwn = one.status === 'manual' || (one.decision === 'accepted' && one.status !== 'exact');
      return isOwn && one.start !== null ? [[index, ...converter.toUnit(boundsOf(one)!, 'codepoint')]] : [];
    });
    const marks = confirmed.length > 0 && { confirmed_spans: confirmed };
    yield openObject({ ...extraOf(document, 'langextract'), document_id: id, text, ...marks }, 'extractions');
    yield* jsonList(document.extractions, (extraction) => {
      const own = extraOf(extraction, 'langextract');
      const bounds = boundsOf(extraction);
      const interval = bounds && converter.toUnit(bounds, 'codepoint');
      return {
        extraction_class: labelOf(extraction),
        extraction_text: extraction.extractionText,
        char_interval: interval && { start_pos: interval[0], end_pos: interval[1] },
        alignment_status: statusOf(extraction, text),
        extraction_index: 'extraction_index' in own ? own.extraction_index : ++lastIndex,
        group_index: 'group_index' in own ? own.group_index : ++lastGroup,
        description: own.description ?? null,
        attributes: hasAttributes(extraction) || own.attributes !== null ? extraction.attributes : null,
      };
    });
    yield '}\n';
  },
});

/** Extractions that came without an index are numbered on from those that came with one. */
function highest({ extractions }: ReviewDocument, key: string, least: number): number {
  return extractions.reduce((most, extraction) => {
    const value = extraOf(extraction, 'langextract')[key];
    return typeof value === 'number' ? Math.max(most, value) : most;
  }, least);
}

function statusOf(extraction: Extraction, text: string): string | null {
  const bounds = boundsOf(extraction);
  if (!bounds) return null;
  if (extraction.status !== 'manual') return STATUS_NAMES[extraction.status];
  const { sameWords } = compareQuote(extraction.extractionText, text.slice(...bounds));
  return STATUS_NAMES[sameWords ? 'exact' : 'fuzzy'];
}
