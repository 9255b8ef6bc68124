import type { ChunkSettings, OtherSet, Relation } from '../../../model/document.ts';
import { isAligned } from '../../../model/extraction.ts';
import type { Json, JsonObject } from '../../../model/json.ts';
import { checkLimits } from '../../../model/options.ts';
import { FORMAT_VERSION } from '../../../model/project-file.ts';
import { recordTree, type RecordTree } from '../../../model/record.ts';
import type { Cell, SourceFile, Table } from '../../../model/source.ts';
import { InputError } from '../../../text/input-error.ts';
import { excerpt } from '../../findings.ts';
import { rootOf } from '../../syntax/tree.ts';
import {
  isList,
  isObject,
  itemsOf,
  listOr,
  objectOr,
  omit,
  textAt,
  wholeNumber,
} from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';
import { boundsIn, restoreExtraction, savedText, type SavedText } from './saved-extraction.ts';
import { savedAssessment, savedRecord } from './saved-record.ts';

/** Our own format: a saved review. */
export const spanlight: DocumentDialect = {
  name: 'Spanlight review',
  recognises: (value) =>
    isObject(value) &&
    'format_version' in value &&
    ('text' in value || 'offset_unit' in value || 'document_id' in value),
  read({ value, line }, { findings }) {
    const document = objectOr(value);
    checkVersion(document.format_version);
    const { text, extractions, answer, chunks, file, extra } = document;
    if (typeof text !== 'string' || !isList(extractions)) {
      throw new InputError('This saved review lacks its “text” or its “extractions”.');
    }
    const saved = savedText(text, document.offset_unit ?? 'codepoint');
    const review = savedRecord(rootOf({ value, line }), saved, (message) => findings.problem(line, message));
    const nodes = recordTree(review);
    checkLimits(text.length, [...nodes.values()].filter((node) => node.value !== undefined).length);

    // Each item's index among those that could be read.
    const indices = new Map<Json | undefined, number>();
    const entries = itemsOf(extractions, line).flatMap((item, index) => {
      const report = (message: string) => findings.problem(item.line, message);
      if (isObject(item.value) && textAt(item.value, 'extraction_text') !== undefined) {
        indices.set(index, indices.size);
        const extraction = restoreExtraction(withRecordValue(item.value, nodes, report), saved, report);
        return [
          isAligned(extraction) ? Object.assign(extraction, savedAssessment(item.value, saved)) : extraction,
        ];
      }
      report(`${excerpt(JSON.stringify(item.value))} was skipped: it has no “extraction_text”.`);
      return [];
    });
    const relations = itemsOf(listOr(document.relations), line).flatMap((item): Relation[] => {
      const relation = objectOr(item.value);
      const [from, to] = [indices.get(relation.from), indices.get(relation.to)];
      if (from !== undefined && to !== undefined) return [{ type: textAt(relation, 'type') ?? '', from, to }];
      findings.problem(
        item.line,
        `The relation ${excerpt(JSON.stringify(item.value))} was skipped: an end of it is missing.`,
      );
      return [];
    });
    const tables = listOr(document.tables).flatMap((table) => tableOf(objectOr(table), saved));
    return {
      id: textAt(document, 'document_id'),
      text,
      entries,
      suppliedUnit: 'utf16',
      line,
      ...review,
      ...(typeof document.run_name === 'string' && { runName: document.run_name }),
      ...(isObject(document.other_set) && { otherSet: otherSetOf(document.other_set, saved) }),
      ...(relations.length > 0 && { relations }),
      ...(typeof answer === 'string' && { answer }),
      ...(tables.length > 0 && { tables }),
      ...(isObject(file) && { file: fileOf(file) }),
      ...(isObject(chunks) && { chunks: chunkSettings(chunks) }),
      ...(isObject(extra) && { extra }),
    };
  },
};

function otherSetOf(fields: JsonObject, saved: SavedText): OtherSet {
  const spans = listOr(fields.spans).map((value) => {
    const span = objectOr(value);
    const [start, end] = boundsIn(span, saved) || [null, null];
    const extractionClass = textAt(span, 'extraction_class') ?? null;
    return { start, end, extractionClass, extractionText: textAt(span, 'extraction_text') ?? '' };
  });
  return { name: textAt(fields, 'name') ?? '', spans };
}

/** The record says what the model's value is. An extraction whose path it lacks is kept as a plain quote. */
function withRecordValue(item: JsonObject, nodes: RecordTree, report: (message: string) => void): JsonObject {
  if (item.path == null) return item;
  const node = typeof item.path === 'string' ? nodes.get(item.path) : undefined;
  // A person may have put a list or an object in place of the model's value.
  const value = node?.inserted && node.value === undefined ? item.value : node?.value;
  if (value !== undefined) return { ...item, value };
  report(
    `The record has no value at the path ${excerpt(String(item.path))}, so that extraction was read without it.`,
  );
  return omit(item, ['path']);
}

function fileOf(file: JsonObject): SourceFile {
  const [name = '', mediaType = '', hash = ''] = ['name', 'media_type', 'hash'].map((key) =>
    textAt(file, key),
  );
  const parts = Array.isArray(file.parts) ? file.parts.filter(isObject).map(fileOf) : undefined;
  return { name, mediaType, hash, ...(parts && { parts }) };
}

function tableOf(table: JsonObject, saved: SavedText): Table[] {
  const cellOf = (cell: JsonObject): Cell[] => {
    const [start, end] = boundsIn(cell, saved) ?? [];
    const [column = 0, columnSpan, rowSpan] = [cell.column, cell.column_span, cell.row_span].map(wholeNumber);
    const shape = {
      ...(columnSpan && { columnSpan }),
      ...(rowSpan && { rowSpan }),
      ...(cell.header === true && { header: true as const }),
    };
    return start === undefined ? [] : [{ start, end: end!, column, ...shape }];
  };
  const bounds = boundsIn(table, saved);
  const rows = listOr(table.rows).map((cells) => listOr(cells).map(objectOr).flatMap(cellOf));
  return bounds ? [{ start: bounds[0], end: bounds[1], rows }] : [];
}

function checkVersion(version: Json | undefined): void {
  if (wholeNumber(version) === FORMAT_VERSION) return;
  const advice =
    (wholeNumber(version) ?? 0) > FORMAT_VERSION
      ? ' It was written by a newer Spanlight: update to open it.'
      : '';
  throw new InputError(
    `This file has format_version ${JSON.stringify(version)}, and only ${FORMAT_VERSION} can be read.${advice}`,
  );
}

function chunkSettings(saved: JsonObject): ChunkSettings {
  const overlapSize = wholeNumber(saved.overlap_size);
  return {
    caseSensitive: saved.case_sensitive !== false,
    allowOverlap: saved.allow_overlap !== false,
    ...(overlapSize !== undefined && { overlapSize }),
  };
}
