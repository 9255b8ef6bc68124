import type { ReadContext } from '../content.ts';
import { examples } from '../findings.ts';
import type { Row } from '../syntax/table.ts';
import type { Located } from '../syntax/values.ts';
import type { JsonObject } from '../../../review/model.ts';
import { means, sameName, type Field } from './field-names.ts';
import { columnName, columnsOf, nameColumns, recordsOf } from './tuples.ts';

const HEADER_FIELDS: readonly Field[] = ['quote', 'class', 'start', 'end', 'documentId'];
/** How far down a header is looked for, under a title and the like. */
const MAX_TITLE_ROWS = 10;

/** Whether a row names its columns in the usual words. */
export function isKnownHeader(cells: readonly string[], { quoteField, evidence }: ReadContext): boolean {
  if (cells.some((cell) => quoteField !== undefined && sameName(cell, quoteField))) return true;
  const known = cells.filter((cell) => HEADER_FIELDS.some((field) => means(field, cell)));
  if (known.length > 1 || known.some((cell) => means('sureQuote', cell))) return true;
  // "name" beside a quote is that quote's class.
  return (
    known.length === 1 &&
    !cells.some((cell) => !known.includes(cell) && evidence.holds(cell) && !means('class', known[0]!))
  );
}

/** A table's rows as records, under its header's names or else by position. `hasHeader` is for when the syntax says so. */
export function recordsOfTable(
  table: readonly Row[],
  context: ReadContext,
  hasHeader = false,
): Located<JsonObject>[] {
  const rows = table
    .map(({ value, line }) => ({ value: context.verbatim ? value : value.map((cell) => cell.trim()), line }))
    .filter(({ value }) => value.some((cell) => cell.trim() !== ''));
  const start = hasHeader ? 0 : firstRowOfTable(rows, context);
  const titles = rows.slice(0, start).map(({ value }) => value.join(' '));
  if (start > 0) context.findings.note(`Left out above the table: ${examples(titles)}.`);
  const [first, ...body] = rows.slice(start);
  if (!first) return [];
  if (!hasHeader && !isKnownHeader(first.value, context)) {
    if (!isOtherHeader(first.value, body, context)) {
      const all = rows.slice(start);
      return recordsOf(all, nameColumns(columnsOf(all.map(({ value }) => value)), context));
    }
    context.findings.note(`The first row was taken as the header: ${examples(first.value)}.`);
  }
  const repeatsHeader = ({ value }: Row) => value.length > 1 && value.join() === first.value.join();
  const overlong = body.find(({ value }) => value.slice(first.value.length).some((cell) => cell !== ''));
  if (overlong) {
    context.findings.problem(
      overlong.line,
      'This row has more cells than the header, so its quote may be cut short. Put a cell that holds the separator in quotation marks.',
    );
  }
  return recordsOf(
    body.filter((row) => !repeatsHeader(row)),
    distinctNames(first.value),
  );
}

function firstRowOfTable(rows: readonly Row[], context: ReadContext): number {
  const widths = rows.map(({ value }) => value.filter((cell) => cell !== '').length);
  const usual = widths.toSorted((a, b) => a - b)[widths.length >> 1] ?? 0;
  const head = rows.slice(0, MAX_TITLE_ROWS);
  const isTitle = ({ value }: Row, index: number) =>
    widths[index]! < usual || !value.some((cell) => context.evidence.holds(cell));
  const isSureHeader = ({ value }: Row, index: number) =>
    widths[index]! >= usual &&
    isKnownHeader(value, context) &&
    (index === 0 || value.some((cell) => means('sureQuote', cell)) || widths[index - 1]! < usual);
  const header = head.findIndex(isSureHeader);
  if (header >= 0 && head.slice(0, header).every(isTitle)) return header;
  const first = head.findIndex(
    ({ value }, index) =>
      widths[index]! > 1 || usual < 2 || value.some((cell) => context.evidence.holds(cell)),
  );
  return Math.max(0, first);
}

/** A header in other words is a row of short names that, unlike the rows below, quotes nothing. */
function isOtherHeader(cells: readonly string[], body: readonly Row[], { evidence }: ReadContext): boolean {
  const columns = columnsOf(body.map(({ value }) => value));
  const shares = columns.map((values) => evidence.shareOf(values));
  const best = shares.indexOf(shares.reduce((a, b) => Math.max(a, b), 0));
  const areNames = cells.every(
    (cell, index) =>
      /^(?:[\p{L}#][\p{L}\p{N}_ .()/#-]{0,39})?$/u.test(cell) && !(cell && columns[index]?.includes(cell)),
  );
  if (!areNames || body.length === 0) return false;
  const headsNumbers = columns.some(
    (values, index) => cells[index] && values.every((value) => /^[\d.,]+$/.test(value)),
  );
  return headsNumbers || (cells.length > 1 && shares[best]! > 0 && !evidence.holds(cells[best] ?? ''));
}

function distinctNames(header: readonly string[]): string[] {
  const seen = new Set<string>();
  return header.map((cell, index) => {
    const name =
      cell.trim() === '' || seen.has(cell.trim()) ? `${cell} ${columnName(index)}`.trim() : cell.trim();
    seen.add(name);
    return name;
  });
}
