import { isAligned, type DraftExtraction } from '../../../model/extraction.ts';
import type { Json, JsonObject } from '../../../model/json.ts';
import { keysOf } from '../../../model/record.ts';
import { groupBy } from '../../../text/collections.ts';
import { Findings } from '../../findings.ts';
import { checkDepth } from '../../limits.ts';
import { itemsOfRows } from '../../reply/columns.ts';
import { MAX_TITLE_ROWS, withoutGuard } from '../../reply/rows.ts';
import type { Row } from '../../syntax/delimited.ts';
import { parseLine } from '../../syntax/json-lines.ts';
import { isObject, listOr, objectOr, put, textAt, wholeNumber, type Located } from '../../syntax/values.ts';
import type { SheetDialect } from '../dialect.ts';
import { restoreExtraction, savedDraft, savedText } from '../documents/saved-extraction.ts';
import { savedAssessment } from '../documents/saved-record.ts';

const JSON_COLUMNS = [
  'attributes',
  'value',
  'corrected_value',
  'parts',
  'boxes',
  'risk',
  'suggested_value',
  'computed',
  'judgement',
  'added',
];
const OWN_COLUMNS = ['extraction_text', 'source_text', 'status', 'offset_unit'];

/** Our own CSV export, whose review is restored once its sources are known. */
export const savedTable: SheetDialect = (table, { findings, reading }) => {
  const namesOf = ({ value }: Row) => value.map((cell) => cell.trim().toLowerCase().replace(/[ -]/g, '_'));
  const header = table
    .slice(0, MAX_TITLE_ROWS)
    .findIndex((row) => OWN_COLUMNS.every((name) => namesOf(row).includes(name)));
  if (header < 0 || reading.quoteField !== undefined) return null;
  const isSpaced = table[header]!.value[1]?.startsWith(' ');
  const plainCell = (cell: string) => withoutGuard(isSpaced ? cell.replace(/^ /, '') : cell);
  const rows = table
    .slice(header + 1)
    .filter(({ value }) => value.some((cell) => cell.trim() !== ''))
    .map(({ value, line }) => ({ value: value.map(plainCell), line }));
  const saved = itemsOfRows(rows, namesOf(table[header]!)).map(({ value, line }) => ({
    value: savedItem(value, line ?? 1, findings),
    line,
  }));
  const documents = groupBy(saved, ({ value }) => textAt(value, 'document_id')?.trim());
  const batches = Array.from(documents, ([id, items]) => {
    const entries = items.map(({ value }) => savedDraft(value));
    const removals = [...new Set(items.flatMap(({ value }) => textAt(value, 'removed')?.trim() || []))];
    const restore = (text: string) => restoreAll(items, text, findings);
    return {
      id,
      line: items[0]!.line,
      entries,
      suppliedUnit: 'utf16' as const,
      restore,
      ...recordOf(entries),
      ...(removals.length > 0 && { removals }),
    };
  });
  return { format: 'Spanlight table', batches };
};

/** The table does not hold the record, so one is made of the values that it does hold, each at its path. */
function recordOf(entries: readonly DraftExtraction[]): { record?: string } {
  const top: Record<string, Json> = {};
  for (const { path, value = null } of entries) {
    if (path === undefined) continue;
    const keys = ['record', ...keysOf(path)];
    checkDepth(keys.length);
    let parent = top;
    for (const key of keys.slice(0, -1)) {
      if (!Object.hasOwn(parent, key) || !isObject(parent[key])) put(parent, key, {});
      parent = parent[key] as Record<string, Json>;
    }
    put(parent, keys.at(-1)!, value);
  }
  const asLists = (_: string, value: Json) =>
    isObject(value) && Object.keys(value).every((key, index) => key === String(index))
      ? Object.values(value)
      : value;
  return top.record === undefined ? {} : { record: JSON.stringify(top.record, asLists) };
}

/** A row in the shape that the `spanlight` format gives an extraction. */
function savedItem(row: JsonObject, line: number, findings: Findings): JsonObject {
  const word = (name: string) => textAt(row, name)?.trim().toLowerCase() ?? '';
  const parse = (cell: string) => {
    // A spreadsheet saves true as TRUE, and may drop the quotation marks of a string.
    if (/^[[{]/.test(cell)) return parseLine(cell, line, findings)[0];
    return (
      listOr(
        parseLine(
          `[${cell.replace(/^(?:TRUE|FALSE)$/, (word) => word.toLowerCase())}]`,
          line,
          new Findings(''),
        )[0],
      ).find((_, __, all) => all.length === 1) ?? (cell === 'null' ? null : cell)
    );
  };
  const parsed = Object.fromEntries(
    JSON_COLUMNS.flatMap((name) => (word(name) ? [[name, parse(textAt(row, name)!.trim())]] : [])),
  );
  const endOf = ({ end = null }: JsonObject) =>
    word('end_convention') === 'inclusive' && wholeNumber(end) !== undefined ? wholeNumber(end)! + 1 : end;
  return {
    ...row,
    ...parsed,
    end: endOf(row),
    parts: listOr(parsed.parts).map((part) => ({ ...objectOr(part), end: endOf(objectOr(part)) })),
    status: word('status'),
    decision: word('decision'),
    offset_unit: word('offset_unit') || 'codepoint',
    needs_review: word('needs_review') === 'true',
    reasons: word('reasons').split(' '),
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
  return items.map(({ value, line }) => {
    const extraction = restoreExtraction(value, saved, (message) => findings.problem(line, message));
    return isAligned(extraction) ? { ...extraction, ...savedAssessment(value, saved) } : extraction;
  });
}
