// The table of a batch: documents down, fields across, and in each cell what the corrected record has or lacks there.

import { isPlaceholder } from '../../align/wording.ts';
import type { ReviewDocument } from '../../model/document.ts';
import { currentValue, isBareValue, type Extraction } from '../../model/extraction.ts';
import { openOmissions, type Omission } from '../../model/finding.ts';
import type { Scalar } from '../../model/json.ts';
import { fieldOf, itemPathOf, recordNodes, recordTree } from '../../model/record.ts';
import { groupBy } from '../../text/collections.ts';
import { disputedBoolean } from '../question.ts';
import { isQueued, type Scope } from '../queue.ts';
import { fieldOrClass, isModelGrounded, shareOf, type Score } from '../report/grounding.ts';
import { isEmptyValue } from '../value-edits.ts';

/** A record's field, such as `items[].amount`, or a class of quotes. Null for quotes without a class. */
export type Field = string | null;

/** A value or a quote of one document, or a value that it lacks. */
export interface Entry {
  readonly field: Field;
  /** As it stands now, after any correction. */
  readonly value: Scalar;
  /** Absent, with an index of -1, for a value that is not checked: a boolean, a null or an ignored field. */
  readonly extraction?: Extraction;
  readonly index: number;
  readonly path?: string;
  /** Present when the record lacks the value, and it is only offered. */
  readonly omission?: Omission;
  /** The omission is only another run's answer, and the value is the record's own boolean. */
  readonly isDisputed?: true;
  /** In a cell of several, its place in the record's order. */
  readonly turn?: number;
}

/** All that a document has in one field, never none. Those in doubt come first, and rejected ones last. */
export type Cell = readonly Entry[];

/** Its score leaves out what no search could bear out: judgements, computed values and placeholders. */
export interface Column extends Score {
  readonly field: Field;
  /** How many of its values are in the queue, with those that are missing. */
  readonly open: number;
  /** How many of its values have an extraction, and so can be reviewed. */
  readonly extractions: number;
  /** How many of its values are empty or missing. A record without the field counts as one. */
  readonly empty: number;
}

export function isInDoubt({ extraction, omission }: Entry, scope: Scope): boolean {
  return extraction ? isQueued(extraction, scope) : omission !== undefined;
}

/** A missing value, a null, a blank, or a placeholder such as "n/a". */
export function isEmptyEntry({ value, omission, isDisputed, path }: Entry): boolean {
  if ((omission && !isDisputed) || isEmptyValue(value)) return true;
  return path !== undefined && typeof value === 'string' && isPlaceholder(value.trim());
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

/** An omission's entry, with the record's own value if it has one there. */
export function withDisputed(document: ReviewDocument, entry: Entry): Entry {
  const value = disputedBoolean(document, entry.omission!);
  return value === undefined ? entry : { ...entry, value, isDisputed: true };
}

const rows = new WeakMap<ReviewDocument, ReadonlyMap<Field, Cell>>();

/** A document's cells, in the order of its record. They are made once for each state of a document. */
export function cellsOf(document: ReviewDocument): ReadonlyMap<Field, Cell> {
  const known = rows.get(document);
  if (known) return known;
  const missing = openOmissions(document)
    .flatMap(missingEntries)
    .map((entry) => withDisputed(document, entry));
  const filled = new Set(missing.map(({ path }) => path));
  const isReplaced = (entry: Entry) => filled.has(entry.path) && !isInDoubt(entry, 'values');
  // Each field keeps its turn, though a missing value takes the place of its empty one.
  const cells = groupBy([...entriesOf(document), ...missing], ({ field }) => field);
  for (const [field, cell] of cells) {
    if (cell.length === 1) continue;
    const kept = withTurns(cell.filter((entry) => !isReplaced(entry)));
    cells.set(
      field,
      kept.sort((a, b) => rankOf(a) - rankOf(b)),
    );
  }
  rows.set(document, cells);
  return cells;
}

/** A missing item's turn is just before that of the item which it would go before. */
function withTurns(cell: readonly Entry[]): Entry[] {
  const itemTurns = new Map<string | undefined, number>();
  if (cell.at(-1)!.omission)
    for (const [turn, { path }] of cell.entries()) if (path) itemTurns.set(itemPathOf(path) ?? path, turn);
  return cell.map((entry, turn) => ({
    ...entry,
    turn: (itemTurns.get(entry.omission?.before) ?? turn + 0.5) - 0.5,
  }));
}

function rankOf(entry: Entry): number {
  if (isInDoubt(entry, 'all')) return isInDoubt(entry, 'values') ? 0 : 1;
  return entry.extraction?.decision === 'rejected' ? 3 : 2;
}

/** The value that an omission offers, or each value of its item under that value's own field. */
function missingEntries(omission: Omission): Entry[] {
  const base = omission.path.replace(/\/-$/, '/0');
  const isItem = base !== omission.path;
  const leaves = [...recordNodes(JSON.stringify(omission.value)).values()].filter(
    ({ value }) => value !== undefined,
  );
  return (leaves.length > 0 ? leaves : [{ path: '', value: null }]).map(({ path, value = null }) => ({
    field: fieldOf(base + path),
    value,
    index: -1,
    ...(!isItem && { path: base + path }),
    omission,
  }));
}

/** A document's values and quotes, checked or not, in the order of its corrected record. */
export function entriesOf(document: ReviewDocument): Entry[] {
  const { record, extractions } = document;
  const checked = extractions.map(entryOf);
  // Beside quotes, a record's other leaves are their classes, offsets and the like.
  if (record === undefined || !extractions.every((one) => one.added || isBareValue(one))) return checked;
  const byPath = groupBy(checked, ({ path }) => path);
  const entries: Entry[] = [];
  for (const { path, value, removed } of recordTree(document).values()) {
    if (value === undefined) continue;
    entries.push(
      ...(byPath.get(path) ?? (removed ? [] : [{ field: fieldOf(path), value, index: -1, path }])),
    );
    byPath.delete(path);
  }
  return entries.concat([...byPath.values()].flat());
}

/**
 * Every field of any document, with the model's own score in it. They are in order of first appearance, but the
 * fields under one top-level key stay together.
 */
export function columnsOf(documents: readonly ReviewDocument[], scope: Scope = 'values'): Column[] {
  const blank = { total: 0, grounded: 0, open: 0, extractions: 0, empty: 0, records: 0, isOfRecord: false };
  const counts = new Map<Field, { field: Field } & typeof blank>();
  for (const document of documents) {
    for (const [field, cell] of cellsOf(document)) {
      let column = counts.get(field);
      if (!column) counts.set(field, (column = { field, ...blank }));
      if (document.record !== undefined) column.records++;
      for (const entry of cell) {
        const { extraction } = entry;
        const isEmpty = isEmptyEntry(entry);
        if (isEmpty) column.empty++;
        if (isInDoubt(entry, scope)) column.open++;
        if (entry.path !== undefined) column.isOfRecord = true;
        if (!extraction) continue;
        column.extractions++;
        const isPlaceheld = isEmpty && extraction.correctedValue === undefined;
        if (extraction.added || extraction.judgement || extraction.computed || isPlaceheld) continue;
        column.total++;
        if (isModelGrounded(extraction)) column.grounded++;
      }
    }
  }
  const allRecords = documents.filter(({ record }) => record !== undefined).length;
  const columns = [...counts.values()].map(({ records, isOfRecord, ...column }) => ({
    ...column,
    empty: column.empty + (isOfRecord ? allRecords - records : 0),
    share: shareOf(column.grounded, column.total),
  }));
  return [...groupBy(columns, ({ field }) => field?.split(/[.[]/, 1)[0]).values()].flat();
}
