import { keyNamed } from '../../model/field-names.ts';
import type { JsonObject } from '../../model/json.ts';
import type { ReadContext } from '../content.ts';
import { MOSTLY } from '../evidence.ts';
import { namedFields } from '../field-roles.ts';
import { MAX_COMPARED_FIELDS } from '../limits.ts';
import { rememberOrder, wholeNumber, type Located } from '../syntax/values.ts';

type Column = readonly string[];

/** In a wider table, the source alone is too weak a guide to the column of quotes. */
export const MAX_UNMEASURED = 5;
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
export function itemsOfRows(
  rows: readonly Located<readonly string[]>[],
  names: readonly string[],
): Located<JsonObject>[] {
  return rows.map(({ value: cells, line }) => {
    const members = cells
      .map((cell, index) => [names[index] ?? columnName(index), cell] as const)
      .filter(([, cell]) => cell !== '');
    const value = Object.fromEntries(members);
    rememberOrder(
      value,
      members.map(([name]) => name),
    );
    return { value, line };
  });
}

/** Names the columns of a table that has no header, where what they hold shows it. `note` says how, for the user. */
export function nameColumns(
  columns: readonly Column[],
  context: ReadContext,
): { names: string[]; note?: string } {
  const names = columns.map((_, index) => columnName(index));
  const { reading } = context;
  const chosen = namedFields(reading);
  const give = (index: number | undefined, name: string) => {
    if (index !== undefined && index >= 0 && !keyNamed(names[index], chosen)) names[index] = name;
  };
  const isNumbers = (values: Column) => values.every((value) => wholeNumber(value) !== undefined);
  /** The column whose cells are as long as the numbers from `start` on say: a start and an end, or a start and a length. */
  const quoteFor = (start: number, lengthOf: (first: number, second: number) => number) =>
    columns.findIndex(
      (values) =>
        !isNumbers(values) &&
        values.every(
          (value, row) =>
            [...value].length === lengthOf(Number(columns[start]![row]), Number(columns[start + 1]![row])),
        ),
    );
  const pairs =
    reading.startField === undefined
      ? columns
          .slice(0, -1)
          .flatMap((values, index) => (isNumbers(values) && isNumbers(columns[index + 1]!) ? index : []))
      : [];
  const measured = pairs.find(
    (index) => quoteFor(index, (_, length) => length) >= 0 && quoteFor(index, (from, to) => to - from) < 0,
  );
  const start = measured ?? pairs.find((index) => areOffsets(columns[index]!, columns[index + 1]!));
  if (start !== undefined) {
    give(start, measured === undefined ? 'start' : 'offset');
    give(start + 1, measured === undefined ? 'end' : 'length');
    if (measured !== undefined || columns.length > MAX_UNMEASURED)
      give(
        quoteFor(start, (first, second) => (measured === undefined ? second - first : second)),
        'quote',
      );
  }
  if (reading.classField === undefined) give(classColumn(columns, names, context), 'class');
  const named = names.flatMap((name, index) =>
    name === columnName(index) ? [] : `${columnName(index)} as the ${name}`,
  );
  return { names, ...(named.length > 0 && { note: `The columns have no names. Read ${named.join(', ')}.` }) };
}

function areOffsets(starts: Column, ends: Column): boolean {
  return starts.every((start, row) => (wholeNumber(start) ?? Infinity) < (wholeNumber(ends[row]) ?? 0));
}

/** Of the columns of short names, the one least found in the source, then the least varied, then the last. */
function classColumn(
  columns: readonly Column[],
  names: readonly string[],
  context: ReadContext,
): number | undefined {
  const wordy = columns.flatMap((values, index) =>
    values.some((value) => /\p{L}/u.test(value))
      ? { values, index, found: context.evidence.shareOfColumn(values), variety: new Set(values).size }
      : [],
  );
  const [label] = wordy
    .filter(
      ({ values, index }) =>
        names[index] !== 'quote' &&
        names[index] !== context.reading.quoteField &&
        values.every((value) => CLASS_LIKE.test(value)),
    )
    .sort((a, b) => a.found - b.found || a.variety - b.variety || b.index - a.index);
  if (!label) return undefined;
  const others = wordy.filter((other) => other !== label);
  const isQuoteElsewhere =
    others.some(({ found }) => found >= label.found) || (names.includes('start') && label.found < MOSTLY);
  return isQuoteElsewhere ? label.index : undefined;
}
