import type { ReviewDocument } from '../model/document.ts';
import { boundsOf, needsReview, type Extraction, type ReviewerVersion } from '../model/extraction.ts';
import { doubtOf, type Finding, type Omission } from '../model/finding.ts';
import type { Placement, Span } from '../model/placement.ts';
import { FORMAT_VERSION } from '../model/project-file.ts';
import type { RecordEdit } from '../model/record.ts';
import type { Cell, SourceFile, Table } from '../model/source.ts';
import { boxesOf } from '../source/geometry.ts';
import { OffsetConverter, type OffsetUnit } from '../text/units.ts';
import { jsonList, jsonString, openObject } from './json.ts';
import { landmarkFields, lineFields, type LandmarkFields } from './places.ts';
import { indexedRelations } from './fitting.ts';
import type { CreateWriter } from './writer.ts';

type SnakeCase<Name> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `_${Lowercase<First>}`}${SnakeCase<Rest>}`
  : '';

/**
 * Has every field of `Model` under its name in the file, but those in `Apart`. A field that the model gains fails the
 * type check here, until it is written or set apart with a reason.
 */
type Covering<Model, Apart extends keyof Model = never> = Record<
  SnakeCase<Exclude<keyof Model, Apart>>,
  unknown
> &
  Record<string, unknown>;

/**
 * The first four, and the runs, are written on their own. Geometry comes back with the source's file, and boxes stand in for it until
 * then. The supplied unit is that of the input's offsets, which the written ones replace.
 */
type DocumentFields = Covering<
  ReviewDocument,
  'id' | 'text' | 'record' | 'extractions' | 'geometry' | 'suppliedUnit' | 'runs'
>;

/** In the file, an extraction is known by its index, and the input's offsets give way to the written ones. */
type ExtractionFields = Covering<Extraction, 'id' | 'supplied' | 'suppliedParts'>;

type InUnit = (place: Pick<Placement, 'start' | 'end'>) => Pick<Placement, 'start' | 'end'>;

/** Our own format: it holds everything, so reading it back restores the review. Undefined fields are not written. */
export const createWriter: CreateWriter = ({ unit }) => ({
  holds: ['corrected values', 'notes', 'parts', 'relations'],
  write: async (document) => lineOf(document, unit, await landmarkFields(document)),
});

function* lineOf(document: ReviewDocument, unit: OffsetUnit, landmarksAt: LandmarkFields): Iterable<string> {
  const { id, text, extractions, record, relations, answer, chunks, tables, file, extra } = document;
  const converter = new OffsetConverter(text);
  const inUnit: InUnit = (place) => {
    const bounds = boundsOf(place);
    const converted = bounds && converter.toUnit(bounds, unit);
    return converted ? { start: converted[0], end: converted[1] } : { start: null, end: null };
  };
  const linesAt = chunks && lineFields(document);
  const fields: DocumentFields = {
    offset_unit: unit,
    chunks: chunks && {
      case_sensitive: chunks.caseSensitive,
      allow_overlap: chunks.allowOverlap,
      overlap_size: chunks.overlapSize ?? null,
    },
    extra,
    answer,
    run_name: document.runName,
    other_set: document.otherSet && {
      name: document.otherSet.name,
      spans: document.otherSet.spans.map((span) => ({
        extraction_class: span.extractionClass,
        extraction_text: span.extractionText,
        ...inUnit(span),
      })),
    },
    file: file && fileFields(file),
    tables: tables?.map((table) => tableFields(table, inUnit)),
    relations: relations?.length ? indexedRelations(document) : undefined,
    insertions: document.insertions?.map(({ path, json, before }) => ({
      path,
      value: JSON.parse(json),
      before,
    })),
    removals: document.removals,
    omissions: (record === undefined ? document.omissions : (document.omissions ?? []))?.map((omission) =>
      omissionFields(omission, text, inUnit),
    ),
  };
  yield openObject({ format_version: FORMAT_VERSION, document_id: id }, 'text');
  yield* jsonString(text);
  if (record !== undefined) yield `,"record":${record}`;
  if (document.runs) {
    const runs = document.runs.map(({ record: reply, ...run }) => `${openObject(run, 'record')}${reply}}`);
    yield `,"runs":[${runs.join(',')}]`;
  }
  yield `,${openObject(fields, 'extractions').slice(1)}`;
  yield* jsonList(extractions, (extraction) => {
    const bounds = boundsOf(extraction);
    const own = extractionFields(extraction, document, inUnit);
    return bounds ? Object.assign(own, landmarksAt(bounds), linesAt?.(bounds)) : own;
  });
  yield '}\n';
}

function fileFields({ name, mediaType, hash, parts }: SourceFile): object {
  return { name, media_type: mediaType, hash, parts: parts?.map(fileFields) };
}

function extractionFields(
  extraction: Extraction,
  document: ReviewDocument,
  inUnit: InUnit,
): ExtractionFields {
  const { candidates, proposed, parts, versions } = extraction;
  const bounds = boundsOf(extraction);
  const { start, end } = inUnit(extraction);
  const boxes = boxesOf(document, extraction);
  return {
    extraction_class: extraction.extractionClass,
    extraction_text: extraction.extractionText,
    attributes: extraction.attributes,
    occurrence_index: extraction.occurrenceIndex,
    path: extraction.path,
    value: extraction.value,
    corrected_value: extraction.correctedValue,
    start,
    end,
    parts: parts?.map(inUnit),
    source_text: bounds && document.text.slice(bounds[0], bounds[1]),
    status: extraction.status,
    restated: extraction.restated,
    confidence: extraction.confidence,
    needs_review: needsReview(extraction),
    doubt: needsReview(extraction) ? doubtOf(extraction.reasons) : undefined,
    reasons: extraction.reasons,
    risk: extraction.risk,
    suggested_value: extraction.suggestedValue,
    computed: extraction.computed,
    judgement: extraction.judgement,
    findings: extraction.findings?.map((finding) => findingFields(finding, inUnit)),
    decision: extraction.decision,
    candidates: candidates.map((candidate) => {
      const place = inUnit(candidate);
      return { start: place.start, end: place.end, confidence: candidate.confidence };
    }),
    proposed: proposed && { ...inUnit(proposed), status: proposed.status, reasons: proposed.reasons },
    proposed_class: extraction.proposedClass,
    added: extraction.added,
    audited: extraction.audited,
    note: extraction.note,
    reviewer: extraction.reviewer,
    versions: versions?.map((version) => versionFields(version, inUnit)),
    extra: extraction.extra,
    boxes: boxes.length > 0 ? boxes : undefined,
  };
}

function findingFields({ reason, evidence, span, fix, group }: Finding, inUnit: InUnit): Covering<Finding> {
  const editFields = (edit: RecordEdit) => ({
    ...edit,
    ...(edit.op === 'set' && edit.span && { span: inUnit(edit.span) }),
    ...(edit.op === 'insert' && { spans: spanFields(edit.spans, inUnit) }),
  });
  return { reason, evidence, span: span && inUnit(span), fix: fix?.map(editFields), group };
}

function omissionFields(omission: Omission, text: string, inUnit: InUnit): Covering<Omission, 'id'> {
  const { path, value, decision, evidence, spans, before, group } = omission;
  const bounds = boundsOf(omission);
  return {
    path,
    value,
    ...inUnit(omission),
    source_text: bounds && text.slice(...bounds),
    needs_review: decision === null,
    decision,
    evidence,
    spans: spanFields(spans, inUnit),
    before,
    group,
  };
}

function spanFields(spans: Readonly<Record<string, Span>> | undefined, inUnit: InUnit) {
  return spans && Object.fromEntries(Object.entries(spans).map(([path, span]) => [path, inUnit(span)]));
}

function versionFields(version: ReviewerVersion, inUnit: InUnit): Covering<ReviewerVersion> {
  return {
    reviewer: version.reviewer,
    decision: version.decision,
    extraction_class: version.extractionClass,
    ...inUnit(version),
    status: version.status,
    parts: version.parts?.map(inUnit),
    corrected_value: version.correctedValue,
  };
}

function tableFields(table: Table, inUnit: InUnit): Covering<Table> {
  const cellFields = (cell: Cell): Covering<Cell> => ({
    ...inUnit(cell),
    column: cell.column,
    column_span: cell.columnSpan,
    row_span: cell.rowSpan,
    header: cell.header,
  });
  return { ...inUnit(table), rows: table.rows.map((cells) => cells.map(cellFields)) };
}
