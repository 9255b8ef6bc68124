import Papa from 'papaparse';
import type { ReviewDocument } from '../model/document.ts';
import { type Extraction, boundsOf, needsReview } from '../model/extraction.ts';
import { counted, formatCount } from '../model/wording.ts';
import type { Bounds } from '../text/bounds.ts';
import { OffsetConverter } from '../text/units.ts';
import type { ExportOptions } from './output.ts';
import { hasAttributes } from './fitting.ts';
import type { Loss } from './losses.ts';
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
] as const;
type Row = Partial<Record<(typeof COLUMNS)[number], string | number | boolean | null>>;

/** Without it, Excel reads UTF-8 as the system's legacy encoding. */
const BYTE_ORDER_MARK = '\uFEFF';
/** What a spreadsheet might run. Apostrophes before it match too, so that taking one off always restores a cell. */
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const EXCEL_CELL_LENGTH = 32_767;

const GUARDED: Loss = (count) =>
  `In ${counted(count, 'row')}, an apostrophe goes before text that a spreadsheet would run as a formula.`;
const OVERLONG: Loss = (count) =>
  `Text in ${counted(count, 'row')} is longer than the ${formatCount(EXCEL_CELL_LENGTH)} characters that a cell holds in Excel.`;

export const createWriter: CreateWriter = (options) => ({
  fit(document, losses) {
    const textsOf = (one: Extraction) => Object.values(textCells(document, one)).map((cell) => cell ?? '');
    losses.count(GUARDED, document, (one) => textsOf(one).some((cell) => FORMULA.test(cell)));
    losses.count(OVERLONG, document, (one) => textsOf(one).some((cell) => cell.length > EXCEL_CELL_LENGTH));
    return document;
  },
  begin: () => [BYTE_ORDER_MARK + lineOf(COLUMNS)],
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
  const placeCells = (bounds: Bounds): Row => {
    const [start, end] = converter.toUnit(bounds, unit);
    const lines = linesAt(inclusiveEnds ? toLastCharacter(document.text, bounds) : bounds);
    return { start, end: inclusiveEnds ? end - 1 : end, ...lines, ...landmarksAt(bounds) };
  };
  for (const extraction of document.extractions) {
    const bounds = boundsOf(extraction);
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
    };
    yield lineOf(COLUMNS.map((column) => row[column]));
  }
}

function textCells({ id, text }: ReviewDocument, extraction: Extraction) {
  const bounds = boundsOf(extraction);
  return {
    document_id: id,
    extraction_class: extraction.extractionClass,
    extraction_text: extraction.extractionText,
    source_text: bounds && text.slice(...bounds),
  };
}

function toLastCharacter(text: string, [start, end]: Bounds): Bounds {
  const last = [...text.slice(Math.max(start, end - 2), end)].at(-1) ?? '';
  return [start, end - last.length];
}

function lineOf(cells: readonly unknown[]): string {
  // LibreOffice parts unquoted cells at tabs and semicolons too.
  const quotes = (cell: unknown) => typeof cell === 'string' && /[\t;]/.test(cell);
  return `${Papa.unparse([cells], { escapeFormulae: FORMULA, quotes })}\r\n`;
}
