// A list without any printed item shows no rows to learn from. Its key, or the keys of its items, may still name a table.

import type { JsonObject } from '../../model/json.ts';
import { fieldSchema } from '../../model/record-schema.ts';
import { childPath, keysOf, type RecordNode } from '../../model/record.ts';
import { cellIn, type Layout, type LayoutCell, type LayoutTable } from '../../source/layout/layout.ts';
import { hull } from '../../source/layout/lines.ts';
import { isFigure } from '../../source/layout/tables.ts';
import { isSameName, shareIn, wordsOfName } from '../../source/layout/words.ts';
import type { OmissionReport } from '../check.ts';
import type { PlacedRecord } from '../placed-record.ts';
import { wordsOfKey, type Listing, type NewItem } from './listing.ts';
import { MAX_OFFERED, offer, type Claims } from './missing-items.ts';
import { isTotal } from './totals.ts';
import {
  ANY_DATE,
  ANY_NUMBER,
  contentOf,
  filledValues,
  SAMPLE,
  valueLike,
  valueUnlike,
  withoutNote,
  type Filled,
} from './values.ts';

/** The keys of a list's items, as pointers, each with values that show its type. */
type Keys = ReadonlyMap<string, readonly Filled[]>;

/** A list of such a name is a document's main table, whatever that is headed. */
const ANY_ROWS =
  /^(?:(?:line|invoice|order|table)[ _-]?)?(?:items|lines|rows|entries|records|positions|products)$/i;
/** A table's title stands at most so many lines above it, and is no longer than this. */
const TITLE = { reach: 2, length: 120 };
/** So many rows show what a table holds. */
const FIRST_ROWS = 5;

export function* rowsOfNamedTable(
  listing: Listing,
  record: PlacedRecord,
  claims: Claims,
  schema?: JsonObject,
): Iterable<OmissionReport> {
  const [list, another] = listing.lists as [RecordNode, RecordNode?];
  if (another || listing.byKey.has('')) return;
  const { layout } = listing;
  const name = wordsOfName(typeof list.key === 'string' ? list.key : '');
  const keys = [...keysOfItems(listing, schema).keys()];
  const scored = layout.tables.flatMap((table) => {
    const headers = [...headersOf(layout, table).values()];
    if (headers.length < 2) return [];
    const named = keys.filter((key) =>
      headers.some((header) => shareIn(wordsOfKey(key), wordsOfName(header)) > 0),
    ).length;
    const isMain =
      ANY_ROWS.test(String(list.key ?? 'rows')) &&
      headers.length > 2 &&
      figureColumns(layout, table).length > 1;
    const score =
      (2 * named >= keys.length ? named : 0) +
      2 * Number(isTitled(layout, table, name, headers)) +
      2 * Number(isMain);
    return score >= 2 && isFree(table, listing, claims) ? { table, score, headers } : [];
  });
  const [best] = scored.toSorted((a, b) => b.score - a.score);
  // A table that goes on over pages has the same headers on each.
  const rows = scored
    .filter(({ headers }) => headers.join() === best!.headers.join())
    .flatMap(({ table, headers }) => {
      const read = tableReader(table, listing, record, schema);
      return table.rows.slice(table.headerCount).flatMap((cells) => {
        const filled = cells.filter((cell) => layout.textOf(cell) !== '');
        const isItem =
          2 * filled.length > headers.length && !filled.some((cell) => isTotal(layout.textOf(cell)));
        return isItem ? { read: () => read(cells), span: contentOf(layout.text, hull(filled)) } : [];
      });
    });
  for (const { read, span } of rows.slice(0, MAX_OFFERED))
    yield offer(list, read(), span, rows.length, (called) => `No row of this table is in ${called}.`);
}

/** Reads a table's rows as items of a list. If nothing tells the items' keys, they are made of the headers. */
export function tableReader(
  table: LayoutTable,
  listing: Listing,
  record: PlacedRecord,
  schema?: JsonObject,
): (cells: readonly LayoutCell[]) => NewItem {
  const { layout, items } = listing;
  const keys = keysOfItems(listing, schema);
  const columns =
    keys.size > 0 ? columnsOfKeys(layout, table, keys) : keysOfHeaders(headersOf(layout, table), record);
  return (cells) => {
    const fields = new Map(
      [...columns].flatMap(([key, column]) => {
        const cell = cellIn(cells, column);
        return cell ? [[key, withoutNote(layout.text, cell)] as const] : [];
      }),
    );
    if (items[0]) return listing.itemFrom(fields, items[0]);
    const spans: NewItem['spans'] = {};
    const entries = [...(keys.size > 0 ? keys : columns).keys()].map((key) => {
      const [text, examples = []] = [fields.get(key), keys.get(key)];
      const value =
        text &&
        (examples.length > 0
          ? valueLike(layout.text, text, examples)
          : valueUnlike(layout.text, text, key, record));
      if (value !== undefined) spans[key] = contentOf(layout.text, text!);
      return [keysOf(key)[0]!, value ?? null] as const;
    });
    return { value: Object.fromEntries(entries), spans };
  };
}

/** By its items, or else by one that was removed, or else by the schema. */
function keysOfItems({ items, byKey, lists: [list] }: Listing, schema: JsonObject | undefined): Keys {
  if (items.length > 0)
    return new Map(Array.from(byKey, ([key, leaves]) => [key, filledValues(leaves.slice(0, SAMPLE))]));
  const removed = list!.children.find(({ type }) => type === 'object');
  if (removed)
    return new Map(
      removed.children.map(({ key, value }) => [childPath('', key!), value && value !== true ? [value] : []]),
    );
  const item = childPath(list!.path, 0);
  return new Map(
    ((schema && fieldSchema(schema, item))?.keys ?? []).map((key) => {
      const { types = [], format } = fieldSchema(schema!, childPath(item, key)) ?? {};
      return [childPath('', key), examplesOfType(types, format)];
    }),
  );
}

function examplesOfType(types: readonly string[], format: string | undefined): Filled[] {
  if (types.includes('number') || types.includes('integer')) return [ANY_NUMBER];
  return types.includes('string') ? [format === 'date' ? ANY_DATE : 'text'] : [];
}

/** By column. The first may have none. */
function headersOf(layout: Layout, table: LayoutTable): Map<number, string> {
  const columns = new Set(
    table.rows.slice(0, table.headerCount + FIRST_ROWS).flatMap((cells) => cells.map(({ column }) => column)),
  );
  const textOf = (column: number) =>
    layout
      .headersOf(table, column)
      .map((cell) => layout.textOf(cell))
      .join(' ');
  const named = [...columns].sort((a, b) => a - b).map((column) => [column, textOf(column)] as const);
  return new Map(
    named.filter(([column, header]) => header !== '' || (column === 0 && named.some(([, other]) => other))),
  );
}

function figureColumns(layout: Layout, table: LayoutTable): number[] {
  const cells = table.rows.slice(table.headerCount, table.headerCount + FIRST_ROWS).flat();
  const figures = cells.filter((cell) => /\d/.test(layout.textOf(cell)) && isFigure(layout.textOf(cell)));
  return [...new Set(figures.map(({ column }) => column))].sort((a, b) => a - b);
}

/** No other part of the record has taken most of its rows. */
function isFree({ rows, headerCount }: LayoutTable, listing: Listing, claims: Claims): boolean {
  const body = rows.slice(headerCount, headerCount + FIRST_ROWS).filter((cells) => cells.length > 0);
  return 2 * body.filter((cells) => claims.isTaken(hull(cells), listing)).length < body.length;
}

/** Its title, or the header of one of its first columns, says what the list's key does. */
function isTitled(
  layout: Layout,
  table: LayoutTable,
  name: readonly string[],
  headers: readonly string[],
): boolean {
  const first = layout.indexAt(table.rows.find((cells) => cells.length > 0)![0]!.start);
  const titles = layout.passages
    .slice(Math.max(0, first - TITLE.reach), first)
    .filter(({ row, start, end }) => !row && end - start < TITLE.length);
  return (
    titles.some((title) => shareIn(name, wordsOfName(layout.textOf(title))) === 1) ||
    headers.slice(0, 2).some((header) => isSameName(name, wordsOfName(header)))
  );
}

/** In the record's own style, `unit_price` or `unitPrice`. */
function keysOfHeaders(headers: ReadonlyMap<number, string>, record: PlacedRecord): Map<string, number> {
  const isCamel = record.leaves.slice(0, SAMPLE).some(({ node }) => /^\p{Ll}+\p{Lu}/u.test(String(node.key)));
  const columns = new Map<string, number>();
  for (const [column, header] of headers) {
    const words = header.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['item'];
    const key = childPath(
      '',
      isCamel
        ? words.map((word, at) => (at > 0 ? word[0]!.toUpperCase() + word.slice(1) : word)).join('')
        : words.join('_'),
    );
    columns.set(columns.has(key) ? `${key}_${column + 1}` : key, column);
  }
  return columns;
}

/** A key takes the column whose header shares most of its words. Of the rest, words go with words, and the last figure with the last. */
function columnsOfKeys(layout: Layout, table: LayoutTable, keys: Keys): Map<string, number> {
  const headers = headersOf(layout, table);
  const pairs = [...keys.keys()].flatMap((key) =>
    Array.from(headers, ([column, header]) => {
      const [own, printed] = [wordsOfKey(key), wordsOfName(header)];
      return { key, column, score: shareIn(own, printed) + shareIn(printed, own) };
    }),
  );
  const columns = new Map<string, number>();
  const isFreeColumn = (column: number) => ![...columns.values()].includes(column);
  for (const { key, column, score } of pairs.sort((a, b) => b.score - a.score))
    if (score > 0 && !columns.has(key) && isFreeColumn(column)) columns.set(key, column);
  const figures = figureColumns(layout, table);
  const rest = [...keys].filter(([key, examples]) => !columns.has(key) && examples.length > 0);
  const restOf = (isNumeric: boolean) =>
    rest.flatMap(([key, [example]]) => (isFigure(String(example)) === isNumeric ? key : []));
  const pair = (some: string[], free: number[]) =>
    some.slice(0, free.length).forEach((key, at) => columns.set(key, free[at]!));
  pair(
    restOf(false),
    [...headers.keys()].filter((column) => isFreeColumn(column) && !figures.includes(column)),
  );
  pair(restOf(true).reverse(), figures.filter(isFreeColumn).reverse());
  return columns;
}
