// What a review did to the rows of the sheet that a document came from: the cells that changed, and the rows and
// columns that came or went. The `sheet` format writes these out anew, and `original` patches them into the user's file.

import type { ReviewDocument } from '../model/document.ts';
import { boundsOf, isSound, partsOf, type Extraction } from '../model/extraction.ts';
import { keysFor } from '../model/field-names.ts';
import type { Scalar } from '../model/json.ts';
import { childPath, parentPath, recordNodes, recordTree, type RecordNode } from '../model/record.ts';
import { sheetRowOf, type SheetOrigin, type SheetRow } from '../model/sheet.ts';
import { OffsetConverter } from '../text/units.ts';
import { withoutRejected } from './fitting.ts';
import type { Losses } from './writer.ts';
import { changedValues, correctedRecord, recordValues } from './record.ts';

export interface ReviewedRow {
  /** The row as it came or, for a new one, the row of its document that it stands next to. */
  readonly saved: SheetRow;
  readonly state: 'kept' | 'removed' | 'new before' | 'new after';
  /** By column. A new row has all of its cells here but the text. */
  readonly changes: ReadonlyMap<number, Scalar>;
}

export interface ReviewedRows {
  /** For the fields that a person added, after the sheet's own. */
  readonly newColumns: readonly string[];
  readonly rows: readonly ReviewedRow[];
}

/** Gives the text of a cell of JSON that keeps the cell's layout, or undefined to have it written anew. */
export interface Respeller {
  /** `path` is that of the node that the cell holds. */
  record(cell: string, path: string): string | undefined;
  quotes(cell: string, fields: (extraction: Extraction) => QuoteFields): string | undefined;
}

export type QuoteFields = Partial<Record<'quote' | 'class' | 'start' | 'end' | 'value', Scalar>>;

/** The document with only the extractions that its sheet can hold. */
export function fitToSheet(
  origin: SheetOrigin,
  document: ReviewDocument,
  losses: Losses,
  whole: ReviewDocument,
): ReviewDocument {
  const hasQuotes =
    hasExtractionRows(origin) || (origin.roles.includes('reply') && whole.record === undefined);
  return hasQuotes ? withoutRejected(document, losses) : recordValues(document, losses, whole);
}

function hasExtractionRows({ roles }: SheetOrigin): boolean {
  return roles.includes('quote') || roles.includes('start');
}

/** With a `respeller`, the rows change as little as they can: a quote keeps its words unless a person saw to it. */
export function reviewedRows(
  origin: SheetOrigin,
  fitted: ReviewDocument,
  whole: ReviewDocument,
  respeller?: Respeller,
): ReviewedRows {
  const converter = new OffsetConverter(whole.text);
  const fieldsOf = (one: Extraction): QuoteFields => {
    const bounds = boundsOf(one);
    const [start = null, end = null] = bounds ? converter.toUnit(bounds, 'codepoint') : [];
    const isLeft = respeller && one.decision === null && one.status !== 'manual';
    return {
      quote: isLeft ? one.extractionText : quoteOf(one, whole.text),
      class: one.extractionClass,
      ...(!(isLeft && !isSound(one)) && { start, end }),
      ...(one.path !== undefined && one.correctedValue !== undefined && { value: one.correctedValue }),
    };
  };
  if (hasExtractionRows(origin))
    return { newColumns: [], rows: extractionRows(origin, fitted, whole, fieldsOf) };
  const replyColumn = origin.roles.indexOf('reply');
  if (replyColumn < 0) return recordRows(origin, fitted, whole, respeller);
  const [saved] = origin.rows as [SheetRow];
  const reply = saved.cells[replyColumn] ?? '';
  const record = correctedRecord(fitted, whole);
  const now =
    record === undefined
      ? areQuotesChanged(fitted, whole, fieldsOf) &&
        (respeller?.quotes(reply, fieldsOf) ?? quoteList(reply, fitted, fieldsOf))
      : record !== whole.record && (respeller?.record(reply, '') ?? record);
  const changes = new Map(now === false ? [] : [[replyColumn, now]]);
  return { newColumns: [], rows: [{ saved, state: 'kept', changes }] };
}

function extractionRows(
  { roles, rows: [first] }: SheetOrigin,
  fitted: ReviewDocument,
  whole: ReviewDocument,
  fieldsOf: (extraction: Extraction) => QuoteFields,
): ReviewedRow[] {
  const kept = new Set(fitted.extractions.map(({ id }) => id));
  let previous = first!;
  return whole.extractions.flatMap((one): ReviewedRow[] => {
    const saved = sheetRowOf(one);
    previous = saved ?? previous;
    if (!kept.has(one.id)) return saved ? [{ saved, state: 'removed', changes: new Map() }] : [];
    const fields = fieldsOf(one);
    const cells = roles.flatMap((role, column): [number, Scalar][] => {
      const now = !saved && role === 'id' ? previous.cells[column] : fields[role as keyof QuoteFields];
      return now === undefined || String(now ?? '') === saved?.cells[column]?.trim() ? [] : [[column, now]];
    });
    return [{ saved: previous, state: saved ? 'kept' : 'new after', changes: new Map(cells) }];
  });
}

/** A row is the record, or an item of it when it is a list, and a column is a field. */
function recordRows(
  { roles, rows: saved }: SheetOrigin,
  fitted: ReviewDocument,
  whole: ReviewDocument,
  respeller: Respeller | undefined,
): ReviewedRows {
  const record = correctedRecord(fitted, whole);
  if (record === undefined || record === whole.record)
    return { newColumns: [], rows: saved.map((row) => ({ saved: row, state: 'kept', changes: new Map() })) };
  const touched = touchedPaths(whole, changedValues(fitted, whole));
  const corrected = recordNodes(record).get('')!;
  const root = recordTree(whole).get('')!;
  const columns = new Map(roles.map((role, column) => [role, column]));
  const newColumns: string[] = [];
  const columnOf = (key: string) => {
    const role = childPath('', key);
    if (!columns.has(role)) columns.set(role, roles.length + newColumns.push(key) - 1);
    return columns.get(role)!;
  };
  const changesOf = (item: RecordNode, now: RecordNode, row: SheetRow) => {
    const changes = new Map<number, Scalar>();
    if (item.inserted) {
      for (const [column, role] of roles.entries())
        if (role === 'id' || role === null) changes.set(column, row.cells[column] ?? '');
    }
    const members = new Map(now.children.map((member) => [member.key, member]));
    for (const { key, path } of item.children.filter((member) => item.inserted || touched.has(member.path))) {
      const column = columnOf(String(key));
      const member = members.get(key);
      if (!member || member.value !== undefined) changes.set(column, member?.value ?? null);
      else {
        const respelled = recordTree(whole).get(path)!.inserted
          ? undefined
          : respeller?.record(row.cells[column] ?? '', path);
        changes.set(column, respelled ?? record.slice(member.start, member.end));
      }
    }
    return changes;
  };
  if (root.type !== 'array')
    return {
      newColumns,
      rows: [{ saved: saved[0]!, state: 'kept', changes: changesOf(root, corrected, saved[0]!) }],
    };

  let [previous, position]: [SheetRow | undefined, number] = [undefined, 0];
  const rows = root.children.flatMap((item): ReviewedRow[] => {
    const own = item.inserted ? undefined : saved[Number(item.key)];
    previous = own ?? previous;
    if (item.removed) return own ? [{ saved: own, state: 'removed', changes: new Map() }] : [];
    const row = previous ?? saved[0]!;
    const state = own ? 'kept' : previous ? 'new after' : 'new before';
    return [{ saved: row, state, changes: changesOf(item, corrected.children[position++]!, row) }];
  });
  return { newColumns, rows };
}

/** The paths at or under which something was corrected, inserted or removed. */
export function touchedPaths(
  { insertions = [], removals = [] }: Pick<ReviewDocument, 'insertions' | 'removals'>,
  values: ReadonlyMap<string, Scalar>,
): Set<string> {
  const touched = new Set(['']);
  for (let path of [...values.keys(), ...removals, ...insertions.map((one) => one.path)])
    for (; !touched.has(path); path = parentPath(path)) touched.add(path);
  return touched;
}

function areQuotesChanged(
  fitted: ReviewDocument,
  whole: ReviewDocument,
  fieldsOf: (extraction: Extraction) => QuoteFields,
): boolean {
  const isChanged = (one: Extraction) =>
    one.added ||
    one.proposed ||
    one.proposedClass !== undefined ||
    fieldsOf(one).quote !== one.extractionText;
  return fitted.extractions.length !== whole.extractions.length || fitted.extractions.some(isChanged);
}

/** A list of quotes written anew, under the names that the reply used. */
function quoteList(
  reply: string,
  { extractions }: ReviewDocument,
  fieldsOf: (extraction: Extraction) => QuoteFields,
): string {
  const keys = Array.from(reply.matchAll(/["'](\w+)["']\s*:/g), ([, key]) => key!);
  const [quoteKey, classKey, startKey, endKey] = (['quote', 'class', 'start', 'end'] as const).map(
    (field) => keysFor(field, keys)[0],
  );
  const items = extractions.map((one) => {
    const { quote, start = null, end = null } = fieldsOf(one);
    return {
      [quoteKey ?? 'text']: quote,
      ...(one.extractionClass !== null && { [classKey ?? 'label']: one.extractionClass }),
      ...(startKey && endKey && { [startKey]: start, [endKey]: end }),
      ...one.attributes,
    };
  });
  const areBare = keys.length === 0 && items.every((item) => Object.keys(item).length === 1);
  return JSON.stringify(areBare ? items.map(({ text }) => text) : items);
}

/** A person's correction, or else the source's words where their place is beyond doubt, or else the model's. */
export function quoteOf(extraction: Extraction, text: string): Scalar {
  if (extraction.path === undefined && extraction.correctedValue !== undefined)
    return extraction.correctedValue;
  if (!isSound(extraction)) return extraction.extractionText;
  return partsOf(extraction)
    .map(({ start, end }) => text.slice(start, end))
    .join(' … ');
}
