import type { Json, JsonObject } from '../../model/json.ts';
import type { Batch, ReadContext } from '../content.ts';
import type { Findings } from '../findings.ts';
import { wholeNumber } from '../shapes/record.ts';
import { recordsOf } from '../shapes/columns.ts';
import { MAX_TITLE_ROWS } from '../shapes/rows.ts';
import { parseLine } from '../syntax/json-lines.ts';
import type { Row } from '../syntax/delimited.ts';
import { textAt, type Located } from '../syntax/values.ts';
import { restoreExtraction, savedDraft, savedText } from './saved-extraction.ts';

const OWN_COLUMNS = ['extraction_text', 'source_text', 'status', 'offset_unit'];
/** The apostrophe that our export puts before a cell that a spreadsheet would run. */
const GUARD = /^'(?='*(?:[\t\r]|\s*[=+\-@＝＋－＠]))/;

/** Our own CSV export, whose review is restored once its sources are known. Null for any other table. */
export function readSavedTable(table: readonly Row[], { findings, quoteField }: ReadContext): Batch[] | null {
  const namesOf = ({ value }: Row) => value.map((cell) => cell.trim().toLowerCase().replace(/[ -]/g, '_'));
  const header = table
    .slice(0, MAX_TITLE_ROWS)
    .findIndex((row) => OWN_COLUMNS.every((name) => namesOf(row).includes(name)));
  if (header < 0 || quoteField !== undefined) return null;
  const isSpaced = table[header]!.value[1]?.startsWith(' ');
  const plainCell = (cell: string) => (isSpaced ? cell.replace(/^ /, '') : cell).replace(GUARD, '');
  const rows = table
    .slice(header + 1)
    .filter(({ value }) => value.some((cell) => cell.trim() !== ''))
    .map(({ value, line }) => ({ value: value.map(plainCell), line }));
  const byDocument = new Map<string | undefined, Located<JsonObject>[]>();
  for (const { value, line } of recordsOf(rows, namesOf(table[header]!))) {
    const id = textAt(value, 'document_id')?.trim();
    if (!byDocument.has(id)) byDocument.set(id, []);
    byDocument.get(id)!.push({ value: savedItem(value, line ?? 1, findings), line });
  }
  return Array.from(byDocument, ([id, items]) => ({
    id,
    line: items[0]!.line,
    entries: items.map(({ value }) => savedDraft(value)),
    suppliedUnit: 'utf16',
    restore: (text) => restoreAll(items, text, findings),
  }));
}

/** A row in the shape that the `spanlight` format gives an extraction. */
function savedItem(row: JsonObject, line: number, findings: Findings): JsonObject {
  const word = (name: string) => textAt(row, name)?.trim().toLowerCase() ?? '';
  const [end, attributes] = [wholeNumber(row.end), textAt(row, 'attributes')?.trim()];
  return {
    ...row,
    end: end !== undefined && word('end_convention') === 'inclusive' ? end + 1 : (row.end ?? null),
    status: word('status'),
    decision: word('decision'),
    offset_unit: word('offset_unit') || 'codepoint',

    needs_review: word('needs_review') === 'true',
    reasons: word('reasons').split(' '),
    attributes: (attributes && parseLine(attributes, line, findings)[0]) || {},
  };
}

function restoreAll(items: readonly Located<JsonObject>[], text: string, findings: Findings) {
  const unit: Json = items[0]!.value.offset_unit!;
  if (unit === 'edt') {
    findings.note(
      'EDT offsets cannot be read back, so the extractions are aligned afresh, without their corrections.',
    );
    return items.map(({ value }) => savedDraft(value));
  }
  const saved = savedText(text, unit);
  return items.map(({ value, line }) =>
    restoreExtraction(value, saved, (message) => findings.problem(line, message)),
  );
}
