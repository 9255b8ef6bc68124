import type { Placement } from '../model/placement.ts';
import type { ReviewDocument } from '../model/document.ts';
import { type Extraction, boundsOf, needsReview } from '../model/extraction.ts';
import { OffsetConverter, type OffsetUnit } from '../text/units.ts';
import { jsonList, jsonString, openObject } from './json.ts';
import { landmarkFields, lineFields, type LandmarkFields } from './places.ts';
import type { CreateWriter } from './writer.ts';

const FORMAT_VERSION = 1;

/** Our own format: it holds everything, so reading it back restores the review. Undefined fields are not written. */
export const createWriter: CreateWriter = ({ unit }) => ({
  write: async (document) => lineOf(document, unit, await landmarkFields(document)),
});

function* lineOf(document: ReviewDocument, unit: OffsetUnit, landmarksAt: LandmarkFields): Iterable<string> {
  const { id, text, chunks, extra } = document;
  const fields = {
    offset_unit: unit,
    chunks: chunks && {
      case_sensitive: chunks.caseSensitive,
      allow_overlap: chunks.allowOverlap,
      overlap_size: chunks.overlapSize ?? null,
    },
    extra,
  };
  yield openObject({ format_version: FORMAT_VERSION, document_id: id }, 'text');
  yield* jsonString(text);
  yield `,${openObject(fields, 'extractions').slice(1)}`;
  yield* jsonList(document.extractions, extractionFields(document, unit, landmarksAt));
  yield '}\n';
}

function extractionFields(document: ReviewDocument, unit: OffsetUnit, landmarksAt: LandmarkFields) {
  const converter = new OffsetConverter(document.text);
  const linesAt = document.chunks && lineFields(document);
  const inUnit = (placement: Pick<Placement, 'start' | 'end'>) => {
    const bounds = boundsOf(placement);
    return bounds ? converter.toUnit(bounds, unit) : [null, null];
  };
  return (extraction: Extraction) => {
    const bounds = boundsOf(extraction);
    const [start, end] = inUnit(extraction);
    const proposed = extraction.proposed && inUnit(extraction.proposed);
    const fields = {
      extraction_class: extraction.extractionClass,
      extraction_text: extraction.extractionText,
      attributes: extraction.attributes,
      occurrence_index: extraction.occurrenceIndex,
      start,
      end,
      source_text: bounds && document.text.slice(bounds[0], bounds[1]),
      status: extraction.status,
      confidence: extraction.confidence,
      needs_review: needsReview(extraction),
      reasons: extraction.reasons,
      decision: extraction.decision,
      candidates: extraction.candidates.map((candidate) => {
        const converted = inUnit(candidate);
        return { start: converted[0], end: converted[1], confidence: candidate.confidence };
      }),
      proposed: proposed && { start: proposed[0], end: proposed[1], status: extraction.proposed?.status },
      added: extraction.added,
      extra: extraction.extra,
    };
    return bounds ? Object.assign(fields, landmarksAt(bounds), linesAt?.(bounds)) : fields;
  };
}
