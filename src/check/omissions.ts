// What the source has and the record lacks: items, and the values of empty fields. docs/omissions.md gives the rules.

import type { Check } from './check.ts';
import { emptyCells, emptyFields } from './omissions/empty-fields.ts';
import { labelledValues } from './omissions/labelled-lists.ts';
import { listingsOf } from './omissions/listing.ts';
import { Claims, missingItems } from './omissions/missing-items.ts';
import { rowsOfNamedTable } from './omissions/named-tables.ts';

export const checkOmissions: Check = function* (record, context) {
  const claims = new Claims(record, context);
  yield* emptyFields(record, context);
  for (const listing of listingsOf(record, () => context.source.layout).values()) {
    const labelled = listing.lists.map((list) => labelledValues(list, listing, record, context));
    yield* labelled.flatMap((reports) => reports ?? []);
    if (labelled.some(Boolean)) continue;
    yield* emptyCells(listing, record, context, claims);
    if (listing.arrangement) yield* missingItems(listing, record, claims);
    else if (!listing.isPrinted) yield* rowsOfNamedTable(listing, record, claims, context.options.schema);
  }
};
