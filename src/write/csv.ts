import type { ReviewDocument } from '../model/document.ts';
import { type Extraction, boundsOf, needsReview } from '../model/extraction.ts';
import { doubtOf } from '../model/finding.ts';
import type { Scalar } from '../model/json.ts';
import { parentPath } from '../model/record.ts';
import { boxesOf } from '../source/geometry.ts';
import type { Bounds } from '../text/bounds.ts';
import { OffsetConverter } from '../text/units.ts';
import type { ExportOptions } from './output.ts';
import { hasAttributes } from './fitting.ts';
import {
  BYTE_ORDER_MARK,
  type Cell,
  csvLine,
  GUARDED,
  isOverlong,
  looksLikeFormula,
  OVERLONG,
} from './cells.ts';
import { landmarkFields, lineFields, type LandmarkFields } from './places.ts';
import type { CreateWriter } from './writer.ts';

/** The same for every input, so that rows can be written before all of it is read. */
const COLUMNS = [
  'document_id',
  'extraction_class',
  'extraction_text',
  'start',
  'end',
  'source_text',
  'status',
  'confidence',
  'needs_review',
  'reasons',
  'decision',
  'start_line',
  'start_column',
  'end_line',
  'end_column',
  'start_time',
  'end_time',
  'page',
  'offset_unit',
  'end_convention',
  'attributes',
  'path',
  'value',
  'corrected_value',
  'note',
  'parts',
  'boxes',
  'doubt',
  'risk',
  'suggested_value',
  'evidence',
  'computed',
  'judgement',
  'added',
  'removed',
  'reviewer',
] as const;
type Row = Partial<Record<(typeof COLUMNS)[number], Cell>>;

export const createWriter: CreateWriter = (options) => ({
  holds: ['corrected values', 'notes', 'parts'],
  fit(document, losses) {
    const textsOf = (one: Extraction) => Object.values(textCells(document, one));
    losses.count(GUARDED, document, (one) => textsOf(one).some(looksLikeFormula));
    losses.count(OVERLONG, document, (one) => textsOf(one).some(isOverlong));
    return document;
  },
  begin: () => [BYTE_ORDER_MARK + csvLine(COLUMNS)],
  write: async (document) => rowsOf(document, options, await landmarkFields(document)),
});

function* rowsOf(
  document: ReviewDocument,
  options: ExportOptions,
  landmarksAt: LandmarkFields,
): Iterable<string> {
  const { unit, inclusiveEnds } = options;
  const converter = new OffsetConverter(document.text);
  const linesAt = lineFields(document);
  const offsetsOf = (bounds: Bounds) => {
    const [start, end] = converter.toUnit(bounds, unit);
    return { start, end: inclusiveEnds ? end - 1 : end };
  };
  const placeCells = (bounds: Bounds): Row => {
    const lines = linesAt(inclusiveEnds ? toLastCharacter(document.text, bounds) : bounds);
    return { ...offsetsOf(bounds), ...lines, ...landmarksAt(bounds) };
  };
  const removals = new Set(document.removals);
  /** The path of the item or field that a person took out, and this value with it. */
  const removalOf = (path = ''): string | null =>
    path === '' || removals.size === 0 ? null : removals.has(path) ? path : removalOf(parentPath(path));
  for (const extraction of document.extractions) {
    const bounds = boundsOf(extraction);
    const parts = extraction.parts?.map(({ start, end }) => offsetsOf([start, end]));
    const boxes = boxesOf(document, extraction);
    const row: Row = {
      ...textCells(document, extraction),
      ...(bounds && placeCells(bounds)),
      status: extraction.status,
      confidence: extraction.confidence,
      needs_review: needsReview(extraction),
      reasons: extraction.reasons.join(' '),
      decision: extraction.decision,
      offset_unit: unit,
      end_convention: inclusiveEnds ? 'inclusive' : 'exclusive',
      attributes: hasAttributes(extraction) ? JSON.stringify(extraction.attributes) : null,
      path: extraction.path,
      value: valueCell(extraction.value),
      corrected_value: valueCell(extraction.correctedValue),
      parts: parts && JSON.stringify(parts),
      boxes: boxes.length > 0 ? JSON.stringify(boxes) : null,
      doubt: needsReview(extraction) ? doubtOf(extraction.reasons) : null,
      risk: extraction.risk,
      suggested_value: valueCell(extraction.suggestedValue),
      computed: extraction.computed,
      judgement: extraction.judgement,
      added: extraction.added,
      removed: removalOf(extraction.path),
    };
    yield csvLine(COLUMNS.map((column) => row[column]));
  }
}

function textCells({ id, text }: ReviewDocument, extraction: Extraction) {
  const bounds = boundsOf(extraction);
  return {
    document_id: id,
    extraction_class: extraction.extractionClass,
    extraction_text: extraction.extractionText,
    source_text: bounds && text.slice(...bounds),
    note: extraction.note,
    evidence: extraction.findings?.map(({ evidence }) => evidence).join(' '),
    reviewer: extraction.reviewer,
  };
}

function toLastCharacter(text: string, [start, end]: Bounds): Bounds {
  const last = [...text.slice(Math.max(start, end - 2), end)].at(-1) ?? '';
  return [start, end - last.length];
}

/** As JSON, which tells 7 from "7", and null from no value. */
function valueCell(value: Scalar | undefined): Cell {
  return typeof value === 'number' || value === undefined ? value : JSON.stringify(value);
}
