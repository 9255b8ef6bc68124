// Which documents the table lists, and in what order.

import type { ReviewDocument } from '../../model/document.ts';
import type { Scalar } from '../../model/json.ts';
import { searchKey } from '../find.ts';
import type { Scope } from '../queue.ts';
import { tallyOf } from '../tally.ts';
import { cellsOf, isEmptyEntry, isInDoubt, type Entry, type Field } from './table.ts';

/** Which documents the table lists. Every part that is given must hold. */
export interface TableFilter {
  /** Part of the id or of any value, whatever its case and accents. */
  readonly query: string;
  readonly only?:
    | { readonly test: 'doubt' | 'settled' }
    | { readonly test: 'field-doubt' | 'field-empty'; readonly field: Field };
}

const searchTexts = new WeakMap<ReviewDocument, string>();

export function searchTextOf(document: ReviewDocument): string {
  let text = searchTexts.get(document);
  if (text === undefined) {
    const values = [...cellsOf(document).values()].flatMap((cell) => cell.map(({ value }) => value));
    searchTexts.set(document, (text = searchKey([document.id, ...values].join('\n'))));
  }
  return text;
}

/** The value that a document is sorted by in a field. Null when it has none, or none that was not rejected. */
export function leadingValue(document: ReviewDocument, field: Field): Scalar {
  const isHeld = (entry: Entry) => entry.extraction?.decision !== 'rejected' && !isEmptyEntry(entry);
  return cellsOf(document).get(field)?.find(isHeld)?.value ?? null;
}

function passes(document: ReviewDocument, only: TableFilter['only'], scope: Scope): boolean {
  switch (only?.test) {
    case undefined:
      return true;
    case 'doubt':
      return tallyOf(document, scope).open > 0;
    case 'settled':
      return tallyOf(document, scope).open === 0;
    case 'field-doubt':
      return (
        cellsOf(document)
          .get(only.field)
          ?.some((entry) => isInDoubt(entry, scope)) ?? false
      );
    case 'field-empty':
      return leadingValue(document, only.field) === null;
  }
}

/** The indices of the documents that pass. */
export function filterDocuments(
  documents: readonly ReviewDocument[],
  { query, only }: TableFilter,
  scope: Scope = 'values',
): number[] {
  const wanted = searchKey(query.trim());
  return [...documents.keys()].filter(
    (index) =>
      passes(documents[index]!, only, scope) && (!wanted || searchTextOf(documents[index]!).includes(wanted)),
  );
}

/** A number as a sheet shows it: "-$1,250.00", "12%". */
const FORMATTED_NUMBER = /^[-+]?\p{Sc}? ?(?:\d+|\d{1,3}(?:,\d{3})+)(?:\.\d+)? ?[%\p{Sc}]?$/u;
const collator = new Intl.Collator(undefined, { numeric: true });

function sortKeyOf(value: Scalar): number | string | null {
  if (value === null || typeof value === 'number') return value;
  const text = String(value).trim();
  return FORMATTED_NUMBER.test(text) ? Number(text.replace(/[^\d.-]/g, '')) : text;
}

/** Numbers by size, and then text. Nulls come last in either direction, and ties keep their order. */
export function sortByValue<T>(items: readonly T[], valueOf: (item: T) => Scalar, descending: boolean): T[] {
  const numbers: [key: number, item: T][] = [];
  const texts: [key: string, item: T][] = [];
  const empty: T[] = [];
  for (const item of items) {
    const key = sortKeyOf(valueOf(item));
    if (key === null) empty.push(item);
    else if (typeof key === 'number') numbers.push([key, item]);
    else texts.push([key, item]);
  }
  const sign = descending ? -1 : 1;
  numbers.sort(([a], [b]) => sign * (a - b));
  texts.sort(([a], [b]) => (a === b ? 0 : sign * collator.compare(a, b)));
  return [
    ...(descending ? [...texts, ...numbers] : [...numbers, ...texts]).map(([, item]) => item),
    ...empty,
  ];
}
