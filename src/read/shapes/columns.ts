import type { JsonObject } from '../../model/json.ts';
import type { ReadContext } from '../content.ts';
import { MOSTLY } from '../evidence.ts';
import { MAX_COMPARED_FIELDS } from '../limits.ts';
import type { Located } from '../syntax/values.ts';
import { foundShare } from './quote-field.ts';
import { wholeNumber } from './record.ts';

type Column = readonly string[];

/** Up to three plain words, or nothing. */
const CLASS_LIKE = /^(?:[\p{L}\p{N}_/-]{1,30}(?: [\p{L}_/-]{1,20}){0,2})?$/u;

export function columnName(index: number): string {
  return `column ${index + 1}`;
}

export function columnsOf(rows: readonly (readonly string[])[]): string[][] {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return Array.from({ length: Math.min(width, MAX_COMPARED_FIELDS) }, (_, index) =>
    rows.map((row) => row[index] ?? ''),
  );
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
export function nameColumns(columns: readonly Column[], context: ReadContext): string[] {
  const names = columns.map((_, index) => columnName(index));
  const start = columns.findIndex((values, index) => areOffsets(values, columns[index + 1] ?? []));
  if (start >= 0) names.splice(start, 2, 'start', 'end');
  const label = classColumn(columns, start >= 0, context);
  if (label !== undefined) names[label] = 'class';
  const named = names.flatMap((name, index) =>
    name === columnName(index) ? [] : `${columnName(index)} as the ${name}`,
  );
  if (named.length > 0) context.findings.note(`The columns have no names. Read ${named.join(', ')}.`);
  return names;
}

function areOffsets(starts: Column, ends: Column): boolean {
  return starts.every((start, row) => (wholeNumber(start) ?? Infinity) < (wholeNumber(ends[row]) ?? 0));
}

/** Of the columns of short names, the one least found in the source, then the least varied, then the last. */
function classColumn(
  columns: readonly Column[],
  hasOffsets: boolean,
  context: ReadContext,
): number | undefined {
  const wordy = columns.flatMap((values, index) =>
    values.some((value) => /\p{L}/u.test(value))
      ? { values, index, found: foundShare(values, context), variety: new Set(values).size }
      : [],
  );
  const [label] = wordy
    .filter(
      ({ values, index }) =>
        columnName(index) !== context.quoteField && values.every((value) => CLASS_LIKE.test(value)),
    )
    .sort((a, b) => a.found - b.found || a.variety - b.variety || b.index - a.index);
  if (!label) return undefined;
  const others = wordy.filter((other) => other !== label);
  const isQuoteElsewhere =
    others.some(({ found }) => found >= label.found) || (hasOffsets && label.found < MOSTLY);
  return isQuoteElsewhere ? label.index : undefined;
}
