import { keyNamed, means } from '../../model/field-names.ts';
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

/** `born_in`, `BORN_IN`, `bornIn`, "born in", "is a", "founded". */
const RELATION_LIKE =
  /^(?:[a-z]+(?:[_:/][a-z]+|[A-Z][a-z]*)+|(?:[A-Z]+_)+(?:IN|OF|BY|TO|AT|ON|FOR|WITH|FROM)|(?:IS|HAS)_[A-Z_]+|(?:[a-z]+ ){1,4}(?:in|of|by|to|at|on|for|with|from|as)|(?:is|was|are|were|has|had)(?: [a-z]+){0,3}|[a-z]{3,}ed)$/;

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
  const relation = chosen.length === 0 ? relationColumn(columns, context) : undefined;
  if (relation !== undefined) {
    return { names: ['subject', 'object'].toSpliced(relation, 0, 'relation'), note: noteOnTriples(relation) };
  }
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

export function noteOnTriples(relation: number): string {
  return `The columns have no names. Read them as triples, with ${columnName(relation)} as the relation.`;
}

/** Of three columns that hold triples, the one with the relation. Its wording shows it, or else that the source has both ends. */
export function relationColumn(columns: readonly Column[], { evidence, verbatim }: ReadContext) {
  const mostly = (values: Column, test: (value: string) => boolean) =>
    values.filter(test).length >= values.length * MOSTLY;
  const areClasses = (values: Column) => mostly(values, (value) => means('usualClass', value));
  const areWords = (values: Column) => mostly(values, (value) => /\p{L}/u.test(value));
  if (columns.length !== 3 || verbatim || columns.some(areClasses)) return undefined;
  const isFound = (index: number) => evidence.shareOfColumn(columns[index]!) >= MOSTLY;
  const worded = [1, 2, 0].find((index) => mostly(columns[index]!, (value) => RELATION_LIKE.test(value)));
  if (worded === 1)
    return areWords(columns[0]!) && columns[2]!.some((value) => !/^0?\.\d+$/.test(value)) ? 1 : undefined;
  if (worded !== undefined)
    return [0, 1, 2].every((index) => index === worded || isFound(index)) ? worded : undefined;
  const areVerbs = mostly(columns[1]!, (value) =>
    /^(?:[a-z]+[^su]s|[A-Z]+(?:ED|[^SU]S)|[^\P{L}\p{sc=Latin}]+|\p{Ll}+(?: \p{Ll}+)+)$/u.test(value),
  );
  return areVerbs && areWords(columns[0]!) && isFound(0) && isFound(2) ? 1 : undefined;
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
