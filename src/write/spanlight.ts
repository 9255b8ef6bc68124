import type { ReviewDocument } from '../model/document.ts';
import { type Extraction, type ReviewerVersion, boundsOf, needsReview } from '../model/extraction.ts';
import type { Placement } from '../model/placement.ts';
import type { Table } from '../model/source.ts';
import { boxesOf } from '../source/geometry.ts';
import { OffsetConverter, type OffsetUnit } from '../text/units.ts';
import { jsonList, jsonString, openObject } from './json.ts';
import { landmarkFields, lineFields, type LandmarkFields } from './places.ts';
import { indexedRelations } from './relations.ts';
import type { CreateWriter } from './writer.ts';

const FORMAT_VERSION = 1;

/**
 * What is left of a value of the model once its fields are taken out by name. A field that the model gains fails the
 * type check here, until it is written or left out with a reason.
 */
type NothingLeft = Record<string, never>;

type InUnit = (place: Pick<Placement, 'start' | 'end'>) => Pick<Placement, 'start' | 'end'>;

/** Our own format: it holds everything, so reading it back restores the review. Undefined fields are not written. */
export const createWriter: CreateWriter = ({ unit }) => ({
  write: async (document) => lineOf(document, unit, await landmarkFields(document)),
});

function* lineOf(document: ReviewDocument, unit: OffsetUnit, landmarksAt: LandmarkFields): Iterable<string> {
  const {
    id,
    text,
    extractions,
    record,
    relations,
    answer,
    chunks,
    tables,
    file,
    extra,
    // It comes back with the file itself. Until then, each extraction's boxes stand in for it.
    geometry: _geometry,
    // It is the unit of the input's offsets, which the written ones replace.
    suppliedUnit: _suppliedUnit,
    ...rest
  } = document;
  rest satisfies NothingLeft;

  const converter = new OffsetConverter(text);
  const inUnit: InUnit = (place) => {
    const bounds = boundsOf(place);
    const [start, end] = bounds ? converter.toUnit(bounds, unit) : [null, null];
    return { start, end };
  };
  const linesAt = chunks && lineFields(document);
  const fields = {
    offset_unit: unit,
    chunks: chunks && {
      case_sensitive: chunks.caseSensitive,
      allow_overlap: chunks.allowOverlap,
      overlap_size: chunks.overlapSize ?? null,
    },
    extra,
    answer,
    file: file && { name: file.name, media_type: file.mediaType, hash: file.hash },
    tables: tables?.map((table) => tableFields(table, inUnit)),
    relations: relations?.length ? indexedRelations(document) : undefined,
  };
  yield openObject({ format_version: FORMAT_VERSION, document_id: id }, 'text');
  yield* jsonString(text);
  if (record !== undefined) yield `,"record":${record}`;
  yield `,${openObject(fields, 'extractions').slice(1)}`;
  yield* jsonList(extractions, (extraction) => {
    const bounds = boundsOf(extraction);
    const own = extractionFields(extraction, document, inUnit);
    return bounds ? Object.assign(own, landmarksAt(bounds), linesAt?.(bounds)) : own;
  });
  yield '}\n';
}

function extractionFields(extraction: Extraction, document: ReviewDocument, inUnit: InUnit) {
  const {
    extractionClass,
    extractionText,
    attributes,
    occurrenceIndex,
    path,
    value,
    correctedValue,
    start,
    end,
    parts,
    status,
    restated,
    confidence,
    reasons,
    decision,
    candidates,
    proposed,
    added,
    audited,
    note,
    versions,
    extra,
    // They are written as `boxesOf` gives them, which prefers the source's geometry.
    boxes: _boxes,
    // In the file, an extraction is known by its index.
    id: _id,
    // The input's offsets, which the written ones replace.
    supplied: _supplied,
    suppliedParts: _suppliedParts,
    ...rest
  } = extraction;
  rest satisfies NothingLeft;

  const place = inUnit(extraction);
  const boxes = boxesOf(document, extraction);
  return {
    extraction_class: extractionClass,
    extraction_text: extractionText,
    attributes,
    occurrence_index: occurrenceIndex,
    path,
    value,
    corrected_value: correctedValue,
    start: place.start,
    end: place.end,
    parts: parts?.map(inUnit),
    source_text: start === null || end === null ? null : document.text.slice(start, end),
    status,
    restated,
    confidence,
    needs_review: needsReview(extraction),
    reasons,
    decision,
    candidates: candidates.map((one) => Object.assign(inUnit(one), { confidence: one.confidence })),
    proposed: proposed && { ...inUnit(proposed), status: proposed.status },
    added,
    audited,
    note,
    versions: versions?.map((version) => versionFields(version, inUnit)),
    extra,
    boxes: boxes.length > 0 ? boxes : undefined,
  };
}

function versionFields(version: ReviewerVersion, inUnit: InUnit) {
  const { reviewer, decision, extractionClass, start, end, status, parts, correctedValue, ...rest } = version;
  rest satisfies NothingLeft;
  return {
    reviewer,
    decision,
    extraction_class: extractionClass,
    ...inUnit({ start, end }),
    status,
    parts: parts?.map(inUnit),
    corrected_value: correctedValue,
  };
}

function tableFields(table: Table, inUnit: InUnit) {
  const rows = table.rows.map((cells) =>
    cells.map(({ start, end, column, columnSpan, rowSpan, header, ...rest }) => {
      rest satisfies NothingLeft;
      return { ...inUnit({ start, end }), column, column_span: columnSpan, row_span: rowSpan, header };
    }),
  );
  return { ...inUnit(table), rows };
}
