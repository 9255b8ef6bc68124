import type { JsonObject } from '../../model/json.ts';
import type { Batch, ReadContext } from '../content.ts';
import { namedFields } from '../field-roles.ts';
import { examples } from '../findings.ts';
import type { Row } from '../syntax/delimited.ts';
import { listOf } from '../syntax/tree.ts';
import type { Located } from '../syntax/values.ts';
import { columnName, columnsOf, itemsOfRows, nameColumns } from './columns.ts';
import { readReply } from './read-reply.ts';
import { keyNamed, means, type Field } from '../../model/field-names.ts';

type Cells = readonly string[];

const HEADER_FIELDS: readonly Field[] = ['quote', 'class', 'start', 'end', 'documentId'];
/** How far down a header is looked for, under a title and the like. */
export const MAX_TITLE_ROWS = 10;
const COLUMN_NAME = /^(?:[\p{L}#][\p{L}\p{N}_ .()/#-]{0,39})?$/u;

export function hasKnownHeader(rows: readonly Cells[], context: ReadContext): boolean {
  return rows.slice(0, MAX_TITLE_ROWS).some((cells) => isKnownHeader(cells, context));
}

/** Columns without names cannot be a record's fields, so one of them holds quotes. */
export function readItems(rows: readonly Row[], context: ReadContext, hasHeader = false): Batch[] {
  const { items, isHeaded } = itemsOfTable(rows, context, hasHeader);
  const as = context.reading.as ?? (isHeaded ? undefined : 'quotes');
  return readReply(listOf(items), { ...context, reading: { ...context.reading, as } });
}

/** A table's rows as objects, under its header's names or else by position. `hasHeader` is for when the syntax says so. */
function itemsOfTable(
  table: readonly Row[],
  context: ReadContext,
  hasHeader = false,
): { items: Located<JsonObject>[]; isHeaded: boolean } {
  const filled = table
    .map(({ value, line }) => ({ value: context.verbatim ? value : value.map((cell) => cell.trim()), line }))
    .filter(({ value }) => value.some((cell) => cell.trim() !== ''));
  const rows = hasHeader ? filled : withoutTitles(filled, context);
  const [first, ...body] = rows;
  if (!first) return { items: [], isHeaded: false };
  const isKnown = hasHeader || isKnownHeader(first.value, context);
  if (isKnown || isOtherHeader(first.value, body, context)) {
    if (!isKnown) context.findings.note(`The first row was taken as the header: ${examples(first.value)}.`);
    return { items: underHeader(first.value, body, context), isHeaded: true };
  }
  const columns = context.reading.as === 'record' ? [] : columnsOf(rows.map(({ value }) => value));
  const { names, note } = nameColumns(columns, context);
  if (note) context.findings.note(note);
  return { items: itemsOfRows(rows, names), isHeaded: false };
}

function underHeader(header: Cells, body: readonly Row[], context: ReadContext): Located<JsonObject>[] {
  return itemsOfRows(rowsUnder(header, body, context), distinctNames(header));
}

/** The rows of `body` but those that repeat the header. One that is wider than the header is reported. */
export function rowsUnder(header: Cells, body: readonly Row[], { findings }: ReadContext): Row[] {
  for (const { value, line } of body) {
    if (value.slice(header.length).every((cell) => cell.trim() === '')) continue;
    findings.problem(
      line,
      'This row has more cells than the header, so its quote may be cut short. Put a cell that holds the separator in quotation marks.',
    );
  }
  const repeatsHeader = ({ value }: Row) => value.length > 1 && value.join() === header.join();
  return body.filter((row) => !repeatsHeader(row));
}

/** The apostrophe that our exports put before a cell that a spreadsheet would run is no part of it. */
export function withoutGuard(cell: string): string {
  return cell.replace(/^'(?='*(?:[\t\r]|\s*[=+\-@＝＋－＠]))/, '');
}

/** A title quotes nothing, and stands above a known header, or alone in its row of a wider table. */
function withoutTitles(rows: readonly Row[], context: ReadContext): readonly Row[] {
  const widthOf = ({ value }: Row) => value.filter((cell) => cell !== '').length;
  const usualWidth = rows.map(widthOf).sort((a, b) => a - b)[rows.length >> 1] ?? 0;
  const quotes = ({ value }: Row) => value.some((cell) => context.evidence.holds(cell));
  const head = rows.slice(0, MAX_TITLE_ROWS);
  const header = head.findIndex((row) => widthOf(row) >= usualWidth && isKnownHeader(row.value, context));
  const above = head.slice(0, header);
  const isSure = header >= 0 && head[header]!.value.some((cell) => means('sureQuote', cell));
  const areTitles =
    header >= 0 && above.every((row) => widthOf(row) < usualWidth || (isSure && !quotes(row)));
  const start = areTitles
    ? header
    : head.findIndex((row) => usualWidth < 2 || widthOf(row) > 1 || quotes(row));
  if (start <= 0) return rows;
  const titles = rows.slice(0, start).map(({ value }) => value.join(' '));
  context.findings.note(`Left out above the table: ${examples(titles)}.`);
  return rows.slice(start);
}

/** Whether a row names its columns in the usual words. */
function isKnownHeader(cells: Cells, { reading, evidence }: ReadContext): boolean {
  if ([...namedFields(reading), ...(reading.ignoreFields ?? [])].some((name) => keyNamed(name, cells)))
    return true;
  const known = cells.filter((cell) => HEADER_FIELDS.some((field) => means(field, cell)));
  if (known.length !== 1) return known.length > 1;
  const [name = ''] = known;
  // "name" beside a quote is that quote's class.
  return (
    means('sureQuote', name) ||
    means('class', name) ||
    !cells.some((cell) => cell !== name && evidence.holds(cell))
  );
}

/** A header in other words is a row of short names that stands over numbers, or quotes nothing where the rows below do. */
function isOtherHeader(cells: Cells, body: readonly Row[], { evidence }: ReadContext): boolean {
  const columns = columnsOf(body.map(({ value }) => value));
  const isName = (cell: string, index: number) =>
    COLUMN_NAME.test(cell) && !(cell && columns[index]?.includes(cell));
  if (body.length === 0 || !cells.every(isName)) return false;
  if (columns.some((values, index) => cells[index] && values.every((value) => /^[\d.,]+$/.test(value))))
    return true;
  const shares = columns.map((values) => evidence.shareOf(values));
  const best = shares.indexOf(Math.max(...shares));
  return cells.length > 1 && shares[best]! > 0 && !evidence.holds(cells[best] ?? '');
}

export function distinctNames(header: Cells): string[] {
  const seen = new Set<string>();
  return header.map((cell, index) => {
    const name = cell.trim();
    const distinct = name === '' || seen.has(name) ? `${name} ${columnName(index)}`.trim() : name;
    seen.add(distinct);
    return distinct;
  });
}
