// Lists whose items show no entries to learn from. Their values may follow one label, as in "Guests: Ida, Noor, Tam".
// Or the list is empty, or has nothing that is printed, while its key or its items' keys name a table.

import type { Span } from '../../model/placement.ts';
import { childPath, keysOf, type RecordNode } from '../../model/record.ts';
import {
  cellIn,
  partsOf,
  type Label,
  type Layout,
  type LayoutTable,
  type Wrapped,
} from '../../source/layout/layout.ts';
import { hull } from '../../source/layout/lines.ts';
import { isFigure, wrap } from '../../source/layout/tables.ts';
import { isSameName, plainWord, shareIn, wordsOfName } from '../../source/layout/words.ts';
import type { Context, OmissionReport } from '../check.ts';
import type { PlacedRecord } from '../placed-record.ts';
import { labelFor } from './empty-fields.ts';
import { isFound } from './entries.ts';
import { wordsOfKey, type Listing, type NewItem } from './listing.ts';
import { MOST_OFFERED, offer, type Claims } from './missing-items.ts';
import { isTotal } from './totals.ts';
import { contentOf, filledValues, isBlank, SAMPLE } from './values.ts';

const BULLET = /^(?:[-*•–]|\d{1,2}[.)]) +/;
/** A list of such a name is a document's main table, whatever that is headed. */
const ANY_ROWS =
  /^(?:(?:line|invoice|order|table)[ _-]?)?(?:items|lines|rows|entries|records|positions|products)$/i;
/** A table's title stands at most so many lines above it. */
const TITLE_REACH = 2;
const INVERTED_NAME = /^\p{Lu}\p{Ll}+, \p{Lu}\p{Ll}+$/u;

/** The values after a label that the list of bare values, or the empty list, lacks. Undefined if it stands under no label. */
export function labelledValues(
  list: RecordNode,
  listing: Listing,
  record: PlacedRecord,
  context: Context,
): OmissionReport[] | undefined {
  if (listing.items.length > 0 && !listing.byKey.has('')) return undefined;
  const leaves = record.childrenOf(list).flatMap(({ path }) => record.leafAt(path) ?? []);
  const { layout } = listing;
  const found = leaves.filter(isFound);
  const holder = found[0] && layout.labelAt(found[0].span.start);
  const isShared =
    found.length > 1 && holder?.hasColon && found.every(({ span }) => layout.labelAt(span.start) === holder);
  const label = isShared ? holder : labelFor(list.path, record, context);
  if (
    !label?.value ||
    !label.hasColon ||
    layout.rowAt(label.value.start)?.table.headerCount ||
    layout.tickBoxAt(label.value.end - 1)
  )
    return undefined;
  // A list that runs on below the lines of its label is read by its entries.
  if (label.side === 'above' && found.length > 2) return undefined;
  const examples = filledValues(listing.byKey.get('')?.slice(0, SAMPLE) ?? []).map(String);
  const invertsNames = record.leaves
    .slice(0, 10 * SAMPLE)
    .some(({ value }) => typeof value === 'string' && INVERTED_NAME.test(value));
  const pieces = piecesOf(layout, label, examples, invertsNames);
  const plain = (text: unknown) => plainWord(String(text)).replace(/[^\p{L}\p{N}]/gu, '');
  const holds = (piece: Wrapped, leaf: (typeof leaves)[number]) =>
    (leaf.span && leaf.span.start < piece.end && piece.start < leaf.span.end) ||
    plain(leaf.value).includes(plain(layout.textOf(piece)));
  const claimants = pieces.map((piece) => leaves.find((leaf) => holds(piece, leaf)));
  if (leaves.length > 0 && !claimants.some(Boolean)) return undefined;
  const missing = [...pieces.keys()].filter(
    (at) => !claimants[at] && listing.valueOf('', pieces[at]!) !== undefined,
  );
  return missing.map((at) => {
    const span = contentOf(layout.text, pieces[at]!);
    const item = { value: listing.valueOf('', pieces[at]!)!, spans: { '': span } };
    return offer(list, item, span, missing.length, 'value', claimants.slice(at).find(Boolean)?.path);
  });
}

/** A line each, or what semicolons or commas part. With `invertsNames`, the comma of "Finch, Orla" parts nothing. */
function piecesOf(
  layout: Layout,
  label: Label,
  examples: readonly string[],
  invertsNames: boolean,
): Wrapped[] {
  const { text } = layout;
  const parts = partsOf(label.value!);
  const written = layout.textOf(label.value!);
  const isBulleted = parts.every(({ start, end }) => BULLET.test(text.slice(start, end)));
  if (
    isBulleted ||
    (label.side === 'above' &&
      parts.length > 1 &&
      !/;|,\n/.test(text.slice(label.value!.start, label.value!.end)))
  )
    return parts.map(({ start, end }) => ({
      start: start + (BULLET.exec(text.slice(start, end))?.[0].length ?? 0),
      end,
    }));
  const others = layout.labelsNamed(label.words).slice(0, SAMPLE);
  const hasSemicolons =
    others.some(({ value }) => value && layout.textOf(value).includes(';')) || written.includes(';');
  const hasOwnCommas = examples.some((one) => one.includes(', ') && !INVERTED_NAME.test(one));
  const hasOwnAnd = invertsNames || !written.includes(', ') || examples.some((one) => one.includes(' and '));
  const separator = hasSemicolons || hasOwnCommas ? /; */g : hasOwnAnd ? /,(?: +|$)/g : /,? and |,(?: +|$)/g;
  const pieces: Span[][] = [[]];
  for (const { start, end } of parts) {
    let from = start;
    for (const { 0: gap, index } of text.slice(start, end).matchAll(separator)) {
      if (start + index > from) pieces.at(-1)!.push({ start: from, end: start + index });
      pieces.push([]);
      from = start + index + gap.length;
    }
    if (from < end)
      pieces.at(-1)!.push({
        start: from,
        end: end - Number(end === label.value!.end && /\p{Ll}{4}\.$/u.test(text.slice(from, end))),
      });
  }
  const joined: Span[][] = [];
  let isSurname = false;
  for (const piece of pieces.filter(({ length }) => length > 0)) {
    const last: Span[] | undefined = isSurname ? joined.pop() : undefined;
const words = layout.textOf(wrap(piece));
    // A lone word is a surname, or the first name of a firm such as "Finch, Reeve and Pell".
    const continues: boolean = !!last && /^\S+(?: and \S+)?$/.test(words);
    if (last && continues)
      joined.push([...last.slice(0, -1), { start: last.at(-1)!.start, end: last.at(-1)!.end + 1 }, ...piece]);
    else joined.push(...(last ? [last] : []), piece);
    isSurname = invertsNames && !hasSemicolons && !continues && /^\p{Lu}\p{Ll}+$/u.test(words);
  }
  return joined.map(wrap);
}

/** The rows of the table that a list names, when none of its items is printed. */
export function* namedTable(
  list: RecordNode,
  listing: Listing,
  record: PlacedRecord,
  claims: Claims,
): Iterable<OmissionReport> {
  const { layout } = listing;
  if (listing.lists.length > 1) return;
  const name = wordsOfName(typeof list.key === 'string' ? list.key : '');
  const keys = [...listing.byKey.keys()];
  const scored = layout.tables.flatMap((table) => {
    const headers = headersOf(layout, table);
    if (headers.size < 2 || !isFree(table, listing, claims)) return [];
    const named = keys.filter((key) =>
      [...headers.values()].some((header) => shareIn(wordsOfKey(key), wordsOfName(header)) > 0),
    ).length;
    const isMain =
      ANY_ROWS.test(String(list.key ?? 'rows')) &&
      headers.size > 2 &&
      figureColumns(layout, table).length > 1;
    const score = named + 2 * Number(isTitled(layout, table, name, headers)) + 2 * Number(isMain);
    return score >= 2 ? { table, score, headers: [...headers.values()].join() } : [];
  });
  const best = scored.reduce((a, b) => (b.score > a.score ? b : a), scored[0]!) as
    (typeof scored)[number] | undefined;
  // A table that goes on over pages has the same headers on each.
  const rows = scored
    .filter(({ headers }) => headers === best!.headers)
    .flatMap(({ table }) => {
      const read = tableReader(table, listing, record);
      const body = table.rows.slice(table.headerCount);
      return body.flatMap((cells) => {
        const filled = cells.filter((cell) => layout.textOf(cell) !== '');
        const isItem =
          filled.length >= 2 &&
          2 * filled.length > headersOf(layout, table).size &&
          !isTotal(filled.map((cell) => layout.textOf(cell)).join(' '));
        return isItem ? { item: read(cells), span: contentOf(layout.text, hull(filled)) } : [];
      });
    });
  for (const { item, span } of rows.slice(0, MOST_OFFERED)) yield offer(list, item, span, rows.length, 'row');
}

function headersOf(layout: Layout, table: LayoutTable): Map<number, string> {
  const columns = new Set(
    table.rows.slice(0, table.headerCount + 5).flatMap((cells) => cells.map(({ column }) => column)),
  );
  const named = [...columns]
    .sort((a, b) => a - b)
    .map(
      (column) =>
        [
          column,
          layout
            .headersOf(table, column)
            .map((cell) => layout.textOf(cell))
            .join(' '),
        ] as const,
    );
  return new Map(
    named.filter(([column, header]) => header !== '' || (column === 0 && named.some(([, other]) => other))),
  );
}

function figureColumns(layout: Layout, table: LayoutTable): number[] {
  const body = table.rows.slice(table.headerCount, table.headerCount + 5);
  const hasFigure = (column: number) =>
    body.some(
      (cells) =>
        cellIn(cells, column) &&
        /\d/.test(layout.textOf(cellIn(cells, column)!)) &&
        isFigure(layout.textOf(cellIn(cells, column)!)),
    );
  return [...headersOf(layout, table).keys()].filter(hasFigure);
}

/** No other part of the record has taken most of its rows. */
function isFree({ rows, headerCount }: LayoutTable, listing: Listing, claims: Claims): boolean {
  const body = rows.slice(headerCount, headerCount + 20).filter((cells) => cells.length > 0);
  return 2 * body.filter((cells) => claims.isTaken(hull(cells), listing)).length < body.length;
}

/** Its title, or the header of its first column, says what the list's key does. */
function isTitled(
  layout: Layout,
  table: LayoutTable,
  name: readonly string[],
  headers: ReadonlyMap<number, string>,
): boolean {
  const first = layout.indexAt(table.rows.find((cells) => cells.length > 0)![0]!.start);
  const titles = layout.passages
    .slice(Math.max(0, first - TITLE_REACH), first)
    .filter(({ row, start, end }) => !row && end - start < 120);
  return (
    name.length > 0 &&
    (titles.some((title) => shareIn(name, wordsOfName(layout.textOf(title))) === 1) ||
      [...headers.values()].slice(0, 2).some((header) => isSameName(name, wordsOfName(header))))
  );
}

/** Reads a table's rows as items: with the keys of the list's items if it has any, and else with keys made of the headers. */
export function tableReader(
  table: LayoutTable,
  listing: Listing,
  record: PlacedRecord,
): (cells: LayoutTable['rows'][number]) => NewItem {
  const {
    layout,
    items: [model],
  } = listing;
  const headers = headersOf(layout, table);
  const columns = model ? columnsOfKeys(listing, table, headers) : keysOfHeaders(headers, record);
  return (cells) => {
    const fields = new Map(
      [...columns].flatMap(([key, column]) =>
        cellIn(cells, column) ? [[key, cellIn(cells, column)!] as const] : [],
      ),
    );
    if (model) return listing.itemFrom(fields, model);
    const filled = [...fields].filter(([, cell]) => !isBlank(layout.textOf(cell)));
    return {
      value: Object.fromEntries(
        [...columns.keys()].map((key) => [
          keysOf(key)[0],
          (fields.has(key) ? listing.valueOf(key, fields.get(key)!) : null) ?? null,
        ]),
      ),
      spans: Object.fromEntries(filled.map(([key, cell]) => [key, contentOf(layout.text, cell)])),
    };
  };
}

/** In the record's own style, `unit_price` or `unitPrice`. */
function keysOfHeaders(headers: ReadonlyMap<number, string>, record: PlacedRecord): Map<string, number> {
  const isCamel = [...record.tree.values()]
    .slice(0, 200)
    .some(({ key }) => /^\p{Ll}+\p{Lu}/u.test(String(key)));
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
function columnsOfKeys(
  listing: Listing,
  table: LayoutTable,
  headers: ReadonlyMap<number, string>,
): Map<string, number> {
  const pairs = [...listing.byKey.keys()].flatMap((key) =>
    Array.from(headers, ([column, header]) => {
      const [own, printed] = [wordsOfKey(key), wordsOfName(header)];
      return { key, column, score: shareIn(own, printed) + shareIn(printed, own) };
    }),
  );
  const columns = new Map<string, number>();
  const isFreeColumn = (column: number) => ![...columns.values()].includes(column);
  for (const { key, column, score } of pairs.sort((a, b) => b.score - a.score))
    if (score > 0 && !columns.has(key) && isFreeColumn(column)) columns.set(key, column);
  const figures = figureColumns(listing.layout, table);
  const rest = [...listing.byKey].filter(
    ([key, leaves]) => !columns.has(key) && filledValues(leaves).length > 0,
  );
  const isNumeric = ([, leaves]: (typeof rest)[number]) => isFigure(String(filledValues(leaves)[0]));
  const pair = (keys: typeof rest, free: number[]) =>
    keys.slice(0, free.length).forEach(([key], at) => columns.set(key, free[at]!));
  pair(
    rest.filter((one) => !isNumeric(one)),
    [...headers.keys()].filter((column) => isFreeColumn(column) && !figures.includes(column)),
  );
  pair(rest.filter(isNumeric).reverse(), figures.filter(isFreeColumn).reverse());
  return columns;
}
