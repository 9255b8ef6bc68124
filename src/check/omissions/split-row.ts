// Makes an item of a stretch of the source that a person has selected.

import type { ReviewDocument } from '../../model/document.ts';
import type { Span } from '../../model/placement.ts';
import { fieldOf } from '../../model/record.ts';
import type { Layout } from '../../source/layout/layout.ts';
import { PlacedRecord } from '../placed-record.ts';
import { rowEntry } from './entries.ts';
import { listingsOf, type NewItem } from './listing.ts';
import { tableReader } from './named-tables.ts';

/**
 * The text at `span` as an item of the list at `listPath`, with the list's keys and types, and the item that it goes
 * before. Part of a row stands for all of it. Null when there is no such list, or nothing shows how to split the text.
 */
export function splitRow(
  document: ReviewDocument,
  layout: Layout,
  span: Span,
  listPath: string,
): (NewItem & { readonly before?: string }) | null {
  const record = new PlacedRecord(document);
  const listing = listingsOf(record, () => layout).get(fieldOf(listPath));
  const start = span.start + Math.max(0, layout.text.slice(span.start, span.end).search(/[\p{L}\p{N}]/u));
  if (!listing || layout.passages.length === 0) return null;
  const { arrangement } = listing;
  const own = [...(arrangement?.entries ?? [])].filter(([{ list }]) => list.path === listPath);
  const next = own.find(([, entry]) => entry.start > start)?.[0];
  const model = own.findLast(([, entry]) => entry.start <= start)?.[0] ?? next ?? listing.items[0];
  const row = layout.rowAt(start);
  let item: NewItem | undefined;
  if (model && listing.byKey.has('')) item = listing.itemFrom(new Map([['', span]]), model);
  else if (arrangement?.kind === 'rows') {
    const first = layout.indexAt(start);
    const end = span.start + layout.text.slice(span.start, span.end).search(/[^\p{L}\p{N}]*$/u);
    const entry = rowEntry(layout, first, Math.max(1, layout.indexAt(end - 1) - first + 1));
    item = listing.itemFrom(listing.read(entry).fields, model!);
  } else if (arrangement) {
    const column = layout.cellAt(start)?.column;
    const entry = arrangement.all.findLast((one) =>
      arrangement.kind === 'columns' ? one.index === column : one.start <= start,
    );
    item = entry && listing.itemFrom(listing.read(entry).fields, model!);
  } else if (row) item = tableReader(row.table, listing, record)(row.cells);
  return item && Object.keys(item.spans).length > 0
    ? { ...item, ...(next && { before: next.node.path }) }
    : null;
}
