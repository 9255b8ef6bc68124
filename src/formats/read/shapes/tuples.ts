import type { Json, JsonObject } from '../../../review/model.ts';
import type { ReadContext } from '../content.ts';
import { MOSTLY } from '../evidence.ts';
import { isList, isText, itemsOf, type Located } from '../syntax/values.ts';
import { foundShare } from './quote-field.ts';
import { wholeNumber } from './record.ts';

/** Longer lists of strings are lists of quotes, whatever their lengths. */
const MAX_TUPLE_LENGTH = 5;

export function columnName(index: number): string {
  return `column ${index + 1}`;
}

/** `[("aspirin", "drug"), …]` and `[[0, 7, "drug"], …]` as records; null when the items are not such rows. */
export function tuplesAsRecords(items: readonly Located[], context: ReadContext): Located[] | null {
  const [first] = items;
  const width = first && isList(first.value) ? first.value.length : 0;
  if (width < 2 || width > MAX_TUPLE_LENGTH) return null;
  const isRow = (value: Json) => isList(value) && value.length === width && value.every(isText);
  if (!items.every(({ value }) => isRow(value))) return null;
  const rows = items.map(({ value, line }) => ({
    value: itemsOf(value as Json[], line).map((cell) => String(cell.value)),
    line,
  }));
  const columns = columnsOf(rows.map(({ value }) => value));
  if (!context.quoteField && columns.every((values) => foundShare(values, context) > MOSTLY)) return null;
  return recordsOf(rows, nameColumns(columns, context));
}

export function columnsOf(rows: readonly (readonly string[])[]): string[][] {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return Array.from({ length: width }, (_, index) => rows.map((row) => row[index] ?? ''));
}

/** Empty cells are left out. */
export function recordsOf(
  rows: readonly Located<readonly string[]>[],
  names: readonly string[],
): Located<JsonObject>[] {
  return rows.map(({ value: cells, line }) => ({
    value: Object.fromEntries(
      cells.map((cell, index) => [names[index] ?? columnName(index), cell]).filter(([, cell]) => cell !== ''),
    ),
    line,
  }));
}

/** Names the columns of a table that has no header, where what they hold shows it: two of offsets, and one of classes. */
export function nameColumns(columns: readonly (readonly string[])[], context: ReadContext): string[] {
  const names = columns.map((_, index) => columnName(index));
  const start = columns.findIndex((values, index) =>
    values.every(
      (value, row) => (wholeNumber(value) ?? Infinity) < (wholeNumber(columns[index + 1]?.[row]) ?? 0),
    ),
  );
  if (start >= 0) names.splice(start, 2, 'start', 'end');
  const wordy = columns
    .map((values, index) => ({ values, index }))
    .filter(
      ({ values, index }) =>
        names[index] !== context.quoteField && values.some((value) => /\p{L}/u.test(value)),
    )
    .map((column) => ({ ...column, found: foundShare(column.values, context) }));
  const [label] = wordy
    .filter(({ values }) => values.every(looksLikeClass))
    .sort(
      (a, b) => a.found - b.found || new Set(a.values).size - new Set(b.values).size || b.index - a.index,
    );
  const quoteIsElsewhere =
    wordy.length > 1 ||
    names.includes(context.quoteField ?? '') ||
    (start >= 0 && (label?.found ?? 1) < MOSTLY);
  if (
    label &&
    quoteIsElsewhere &&
    wordy.every((other) => other.found >= label.found || other.found < MOSTLY)
  ) {
    const isOnlyFound =
      label.found >= MOSTLY && wordy.every((other) => other === label || other.found < label.found);
    if (!isOnlyFound) names[label.index] = 'class';
  }
  const known = names.flatMap((name, index) =>
    name === columnName(index) ? [] : `${columnName(index)} as the ${name}`,
  );
  if (known.length > 0) context.findings.note(`The columns have no names. Read ${known.join(', ')}.`);
  return names;
}

function looksLikeClass(value: string): boolean {
  return /^(?:[\p{L}\p{N}_/-]{1,30}(?: [\p{L}_/-]{1,20}){0,2})?$/u.test(value);
}
