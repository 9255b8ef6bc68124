import type { ReviewDocument } from '../../model/document.ts';
import { currentValue, isBareValue, needsReview, type Extraction } from '../../model/extraction.ts';
import type { Scalar } from '../../model/json.ts';
import { fieldOf, recordNodes } from '../../model/record.ts';
import { groupBy } from '../../text/group-by.ts';
import { shareOf } from '../report/grounding.ts';
import { fieldOrClass, isModelGrounded, type Score } from '../report/model-score.ts';

/** A record's field, such as `items[].amount`, or a class of quotes. Null for quotes without a class. */
export type Field = string | null;

/** A value or a quote of one document. */
export interface Entry {
  readonly field: Field;
  /** As it stands now, after any correction. */
  readonly value: Scalar;
  /** Absent, with an index of -1, for a value that is not checked: a boolean, a null or an ignored field. */
  readonly extraction?: Extraction;
  readonly index: number;
  readonly path?: string;
}

/** All that a document has in one field, never none. Those in doubt come first, and rejected ones last. */
export type Cell = readonly Entry[];

export interface Column extends Score {
  readonly field: Field;
  /** How many of its values need review. */
  readonly open: number;
}

export function isInDoubt({ extraction }: Entry): boolean {
  return extraction !== undefined && needsReview(extraction);
}

export function entryOf(extraction: Extraction, index: number): Entry {
  const value = currentValue(extraction);
  return {
    field: fieldOrClass(extraction),
    value: value === undefined ? extraction.extractionText : value,
    extraction,
    index,
    path: extraction.path,
  };
}

const rows = new WeakMap<ReviewDocument, ReadonlyMap<Field, Cell>>();

/** A document's cells, in the order of its record. They are made once for each state of a document. */
export function cellsOf(document: ReviewDocument): ReadonlyMap<Field, Cell> {
  const known = rows.get(document);
  if (known) return known;
  const cells = groupBy(entriesOf(document), ({ field }) => field);
  const rank = (entry: Entry) => (isInDoubt(entry) ? 0 : entry.extraction?.decision === 'rejected' ? 2 : 1);
  for (const cell of cells.values()) if (cell.length > 1) cell.sort((a, b) => rank(a) - rank(b));
  rows.set(document, cells);
  return cells;
}

/** A document's values and quotes, checked or not. */
export function entriesOf({ record, extractions }: ReviewDocument): Entry[] {
  const checked = extractions.map(entryOf);
  // Beside quotes, a record's other leaves are their classes, offsets and the like.
  if (record === undefined || !extractions.every((one) => one.added || isBareValue(one))) return checked;
  const byPath = groupBy(checked, ({ path }) => path);
  const entries: Entry[] = [];
  for (const { path, value } of recordNodes(record).values()) {
    if (value === undefined) continue;
    entries.push(...(byPath.get(path) ?? [{ field: fieldOf(path), value, index: -1, path }]));
    byPath.delete(path);
  }
  return entries.concat([...byPath.values()].flat());
}

/**
 * Every field of any document, with the model's own score in it. They are in order of first appearance, but the
 * fields under one top-level key stay together.
 */
export function columnsOf(documents: readonly ReviewDocument[]): Column[] {
  const counts = new Map<Field, { field: Field; total: number; grounded: number; open: number }>();
  for (const document of documents) {
    for (const [field, cell] of cellsOf(document)) {
      let column = counts.get(field);
      if (!column) counts.set(field, (column = { field, total: 0, grounded: 0, open: 0 }));
      for (const { extraction } of cell) {
        if (!extraction) continue;
        if (!extraction.added) column.total++;
        if (isModelGrounded(extraction)) column.grounded++;
        if (needsReview(extraction)) column.open++;
      }
    }
  }
  const columns = [...counts.values()].map((one) => ({ ...one, share: shareOf(one.grounded, one.total) }));
  return [...groupBy(columns, ({ field }) => field?.split(/[.[]/, 1)[0]).values()].flat();
}
