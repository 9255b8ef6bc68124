import type { Json } from '../../model/json.ts';
import { childPath } from '../../model/record.ts';
import type { SheetOrigin, SheetRow } from '../../model/sheet.ts';
import type { Batch, ReadContext } from '../content.ts';
import { namedFields } from '../field-roles.ts';
import { examples } from '../findings.ts';
import type { Row } from '../syntax/delimited.ts';
import { savedFile, savedRow } from '../sheet-place.ts';
import { childrenOf, listOf, type TreeNode } from '../syntax/tree.ts';
import { columnName, columnsOf, itemsOfRows, nameColumns } from './columns.ts';
import { readReply } from './read-reply.ts';
import { keyNamed, means, type Field } from '../../model/field-names.ts';

type Cells = readonly string[];

const HEADER_FIELDS: readonly Field[] = ['quote', 'class', 'start', 'end', 'documentId'];
const ITEM_ROLES = ['quote', 'class', 'start', 'end'] as const;
/** How far down a header is looked for, under a title and the like. */
export const MAX_TITLE_ROWS = 10;
const COLUMN_NAME = /^(?:[\p{L}#][\p{L}\p{N}_ .()/#-]{0,39})?$/u;

export function hasKnownHeader(rows: readonly Cells[], context: ReadContext): boolean {
  return rows.slice(0, MAX_TITLE_ROWS).some((cells) => isKnownHeader(cells, context));
}

/** A table whose rows are the items of one reply. */
interface ItemTable {
  readonly header?: Row;
  readonly names: readonly string[];
  readonly body: readonly Row[];
}

/** Columns without names cannot be a record's fields, so one of them holds quotes. */
export function readItems(rows: readonly Row[], outer: ReadContext, hasHeader = false): Batch[] {
  const table = itemTableOf(rows, outer, hasHeader);
  const items = itemsOfRows(table.body, table.names);
  const as = outer.reading.as ?? (table.header ? undefined : 'quotes');
  const context = { ...outer, reading: { ...outer.reading, as } };
  if (!outer.place || outer.verbatim) return readReply(listOf(items), context);

  const saved = new Map<Json, SheetRow>(
    items.map(({ value }, index) => [value, savedRow(index, table.body[index]!, outer.place)]),
  );
  const rowOf = ({ value }: TreeNode) => saved.get(value);
  const complete = (batch: Batch, roots: readonly TreeNode[]): Batch => {
    const own = roots.flatMap((root) => (root.parent ? root : childrenOf(root))).map(rowOf);
    const sheet = own.every((row) => row !== undefined) && originOf(batch, own, table, context);
    return sheet ? { ...batch, extra: { sheet } } : batch;
  };
  return readReply(listOf(items), context, { rowOf, complete });
}

/** Null unless each row is one extraction, or one item of the record, so that a correction has a cell to go to. */
function originOf(
  { entries, record }: Batch,
  rows: readonly SheetRow[],
  { header, names }: ItemTable,
  { fields, place }: ReadContext,
): SheetOrigin | null {
  const areExtractions = entries.length > 0 && entries.every(({ extra }) => extra?.sheet);
  const isRecord = record !== undefined && entries.every(({ path, extra }) => path && !extra?.sheet);
  if (!areExtractions && !isRecord) return null;
  const roleOf = (name: string) =>
    isRecord
      ? childPath('', name)
      : (ITEM_ROLES.find((role) => fields.has(name, role)) ??
        (means('value', name) ? 'value' : means('documentId', name) ? 'id' : null));
  return {
    columns: names.map((name, column) => header?.value[column] ?? name),
    roles: names.map(roleOf),
    rows: isRecord ? rows : rows.slice(0, 1),
    ...savedFile(place, header?.line),
  };
}

/** Its columns go by the header's names, or else by position. `hasHeader` is for when the syntax says so. */
function itemTableOf(table: readonly Row[], context: ReadContext, hasHeader: boolean): ItemTable {
  const filled = table
    .map(({ value, line }) => ({ value: context.verbatim ? value : value.map((cell) => cell.trim()), line }))
    .filter(({ value }) => value.some((cell) => cell.trim() !== ''));
  const rows = hasHeader ? filled : withoutTitles(filled, context);
  const [header, ...body] = rows;
  if (!header) return { names: [], body: [] };
  const isKnown = hasHeader || isKnownHeader(header.value, context);
  if (isKnown || isOtherHeader(header.value, body, context)) {
    if (!isKnown) context.findings.note(`The first row was taken as the header: ${examples(header.value)}.`);
    return { header, names: distinctNames(header.value), body: rowsUnder(header.value, body, context) };
  }
  const columns = context.reading.as === 'record' ? [] : columnsOf(rows.map(({ value }) => value));
  const { names, note } = nameColumns(columns, context);
  if (note) context.findings.note(note);
  return { names, body: rows };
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
