import { keysOf } from '../../model/record.ts';
import type { Bounds } from '../../text/bounds.ts';
import { bestFirst, VERBATIM, type Match } from '../find/match.ts';
import type { Quote } from '../quote.ts';
import { PLAIN_HABITS } from '../values/habits.ts';
import { scaleOf } from '../values/number-words.ts';
import type { ValueFinder, ValueFindings } from '../values/value-finder.ts';
import { wordsOf, wordsOfName } from './labels.ts';

/** What the values under one key have in common, in all items of a list. */
export interface Field {
  /** The words of its own key, and of the keys above it. */
  readonly words: readonly string[];
  readonly outerWords: readonly string[];
  /** It is a list of bare values, which may stand anywhere. */
  readonly isList: boolean;
}

/** One value of a record. */
export interface Member {
  /** Its place among the quotes. */
  readonly index: number;
  readonly quote: Quote;
  readonly field: Field;
  /** The path of the object that holds it. */
  readonly parent: string;
  readonly findings: ValueFindings;
  /** A person, or its own quote, has given it its one match. */
  readonly isFixed: boolean;
}

/** Values that are placed together: those of an object in a list, with those of the objects inside it. */
export type Item = readonly Member[];

/** The items of a list, in order. An object outside any list is a group of one, and so is a value of the record itself. */
export interface Group {
  readonly items: Item[];
  readonly isList: boolean;
}

/** A key of digits is an index only where its siblings count from near zero: `{"2024": 5}` has none. */
const HIGHEST_FIRST_INDEX = 999;

const LONGEST_UNIT = 12;
const MOST_LABEL_WORDS = 4;
/** A near match with this fit has every word of the string, at most misspelt. */
const CLOSE_FIT = 0.85;

/** Sorts a record's values into groups and items, and finds each one's places. `fixed` has the places that are settled. */
export function groupsOf(
  values: ReadonlyMap<number, Quote>,
  fixed: ReadonlyMap<number, Bounds>,
  finder: ValueFinder,
): Group[] {
  const isListAt = new Map<string, boolean>();
  const fields = new Map<string, Field>();
  const groups = new Map<string, Group>();
  const items = new Map<string, Member[]>();
  const scales = scalesByParent(values);
  for (const [index, quote] of values) {
    const steps = quote.path!.split('/').slice(1);
    const pathTo = (depth: number) => steps.slice(0, depth).join('/');
    const isIndex = steps.map(
      (step, depth) =>
        /^\d+$/.test(step) &&
        obtain(isListAt, `${depth} ${pathTo(depth)}`, () => Number(step) <= HIGHEST_FIRST_INDEX),
    );
    const last = steps.length - 1;
    // In a list of lists, a value's position is its key.
    if (isIndex[last] && isIndex[last - 1]) isIndex[last] = false;
    const outerIndex = isIndex.slice(0, last).lastIndexOf(true);
    const isList = isIndex.includes(true);
    const depth = outerIndex >= 0 ? outerIndex + 1 : isList || last === 0 ? steps.length : last;
    const shape = steps.map((step, at) => (isIndex[at] ? '*' : step));

    const field = obtain(fields, shape.join('/'), () => {
      const keys = keysOf(quote.path!).filter((_, at) => !isIndex[at]);
      return {
        words: wordsOfName(keys.at(-1) ?? ''),
        outerWords: keys.slice(0, -1).flatMap(wordsOf),
        isList: isIndex[last] ?? false,
      };
    });
    const item = obtain(items, `${depth} ${pathTo(depth)}`, () => {
      const members: Member[] = [];
      obtain(groups, shape.slice(0, depth).join('/'), () => ({ items: [], isList })).items.push(members);
      return members;
    });
    const parent = quote.path!.slice(0, quote.path!.lastIndexOf('/'));
    const found = findValue(quote, finder, scaleNamedBy(field.words) ?? scales.get(parent));
    const [start, end] = fixed.get(index) ?? [];
    const findings =
      start === undefined ? found : { ...found, matches: [{ start, end: end!, grade: VERBATIM }] };
    item.push({ index, quote, field, parent, findings, isFixed: fixed.has(index) });
  }
  return [...groups.values()];
}

/** As in `{"value": 5, "unit": "mg"}`. */
export function areNumberAndUnit(number: Member, unit: Member): boolean {
  const isUnit = unit.findings.stated?.kind !== 'number' && unit.quote.extractionText.length <= LONGEST_UNIT;
  return (
    isUnit &&
    unit.index === number.index + 1 &&
    unit.parent === number.parent &&
    number.findings.stated?.kind === 'number'
  );
}

export function findValue(
  { value, extractionText }: Pick<Quote, 'value' | 'extractionText'>,
  finder: ValueFinder,
  scale?: number,
): ValueFindings {
  return typeof value === 'number'
    ? finder.findNumber(value, extractionText, scale)
    : withoutLookAlikes(finder.findString(extractionText), extractionText);
}

/** A record's short string is often a label that no source holds, so it is not placed on words that are only like it. */
function withoutLookAlikes(findings: ValueFindings, text: string): ValueFindings {
  const isClose = ({ grade }: Match) =>
    grade.status === 'exact' ||
    (grade.status === 'fuzzy' &&
      !grade.reasons.includes('negation-differs') &&
      (grade.fit >= CLOSE_FIT || /\d/.test(text) || grade.reasons.includes('meaning-differs')));
  if (findings.stated || findings.matches.some(isClose) || text.split(/\s+/).length > MOST_LABEL_WORDS)
    return findings;
  return {
    ...findings,
    matches: [],
    suggestions: [...findings.matches.toSorted(bestFirst), ...findings.suggestions],
  };
}

/** `{"value": 2.5, "unit": "USD million"}` counts in millions. */
function scalesByParent(values: ReadonlyMap<number, Quote>): Map<string, number> {
  const scales = new Map<string, number>();
  for (const { path, value } of values.values()) {
    if (typeof value !== 'string' || !/\/\w*(?:units?|scale|magnitude)$/i.test(path!)) continue;
    const scale = scaleNamedBy(wordsOf(value));
    if (scale) scales.set(path!.slice(0, path!.lastIndexOf('/')), scale);
  }
  return scales;
}

const SCALES_IN_KEYS = new Map(Object.entries({ cents: 0.01, thousands: 1e3, mn: 1e6, mio: 1e6, bn: 1e9 }));

export function scaleNamedBy(words: readonly string[]): number | undefined {
  return words
    .map((word) => SCALES_IN_KEYS.get(word) ?? scaleOf(word, PLAIN_HABITS))
    .find((scale) => scale && scale !== 100);
}

export function obtain<K, V>(map: Map<K, V>, key: K, create: () => NoInfer<V>): V {
  if (!map.has(key)) map.set(key, create());
  return map.get(key)!;
}
