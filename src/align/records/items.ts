// A record's values as the placer takes them: each with its field and its possible places, and grouped into the items
// that are placed together.

import type { JsonObject } from '../../model/json.ts';
import type { Span } from '../../model/placement.ts';
import { fieldSchema } from '../../model/record-schema.ts';
import { keysOf, parentPath } from '../../model/record.ts';
import { wordsOf, wordsOfName } from '../../source/layout/words.ts';
import { groupBy, obtain } from '../../text/collections.ts';
import { bestFirst, type Match } from '../find/match.ts';
import type { Quote } from '../quote.ts';
import { PLAIN_HABITS } from '../values/habits.ts';
import { scaleOf } from '../values/number-words.ts';
import type { ValueFinder, ValueFindings } from '../values/value-finder.ts';

/** What the values under one key have in common, in all items of a list. */
export interface Field {
  /** Its key, after that of its object: `vendor.name`. */
  readonly name: string;
  /** The words of its own key. */
  readonly words: readonly string[];
  /** Those, and the words of each label that a schema gives it. */
  readonly names: readonly (readonly string[])[];
  /** The words of all keys above it. */
  readonly outerWords: readonly string[];
  /** The words of its object's key. An item of a list has none. */
  readonly parentWords: readonly string[];
  /** The same for all fields of one list's items. It is empty outside any list. */
  readonly list: string;
  /** It is a list of bare values, which may stand anywhere. */
  readonly isList: boolean;
  /** Another object beside its own has the same key, so only its object's key tells the two apart. */
  needsParent: boolean;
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
export interface ItemGroup<T = Member> {
  readonly items: (readonly T[])[];
  readonly isList: boolean;
}

/** A key of digits is an index only where its siblings count from near zero: `{"2024": 5}` has none. */
const HIGHEST_FIRST_INDEX = 999;

const MAX_IN_ROW = 6;
const LONGEST_UNIT = 12;
const MAX_LABEL_WORDS = 4;
/** A near match with this fit has every word of the string, at most misspelt. */
const CLOSE_FIT = 0.85;

/** A path, as far as grouping needs to know it. */
interface Step {
  /** The path with `*` for each index. */
  readonly shape: string;
  readonly isIndex: boolean;
  /** The innermost item of a list that it is, or lies in. */
  readonly item: { readonly path: string; readonly shape: string } | undefined;
  /** Whether its children are the items of a list, once one has been seen. */
  holdsItems?: boolean;
}

/** Sorts values by their paths into groups and items, in the order given. `make` adds what the caller needs to each. */
export function groupsOf<T extends { readonly path: string }, Made>(
  values: readonly T[],
  schema: JsonObject | undefined,
  make: (value: T, field: Field) => Made,
): { groups: ItemGroup<Made>[]; fields: Field[] } {
  const steps = new Map<string, Step>([['', { shape: '', isIndex: false, item: undefined }]]);
  // A lone record in a list is taken like the record alone. A row has fewer values.
  const isLone = values.length > MAX_IN_ROW && values.every(({ path }) => path.startsWith('/0/'));
  if (isLone) steps.set('/0', steps.get('')!);
  const stepAt = (path: string, isValue: boolean): Step => {
    const above = parentPath(path);
    const parent = steps.get(above) ?? obtain(steps, above, () => stepAt(above, false));
    const key = path.slice(above.length + 1);
    // In a list of lists, a value's position is its key.
    const isIndex =
      /^\d+$/.test(key) &&
      (parent.holdsItems ??= Number(key) <= HIGHEST_FIRST_INDEX) &&
      !(isValue && parent.isIndex);
    const shape = `${parent.shape}/${isIndex ? '*' : key}`;
    return { shape, isIndex, item: isIndex && !(isValue && parent.item) ? { path, shape } : parent.item };
  };
  const fields = new Map<string, Field>();
  const groups = new Map<string, ItemGroup<Made>>();
  const items = new Map<string, Made[]>();
  for (const value of values) {
    const { path } = value;
    const step = stepAt(path, true);
    const holder = parentPath(path) === (isLone ? '/0' : '') ? path : parentPath(path);
    const item = step.item ?? { path: holder, shape: holder };
    const members = obtain(items, item.path, () => {
      const made: Made[] = [];
      obtain(groups, item.shape, () => ({ items: [], isList: step.item !== undefined })).items.push(made);
      return made;
    });
    members.push(
      make(
        value,
        obtain(fields, step.shape, () => fieldAt(path, step, schema)),
      ),
    );
  }
  const all = [...fields.values()];
  for (const alike of groupBy(all, ({ list, words }) => `${list} ${words.join()}`).values())
    for (const field of alike) field.needsParent = alike.length > 1 && field.parentWords.length > 0;
  return { groups: [...groups.values()], fields: all };
}

function fieldAt(path: string, { shape, isIndex, item }: Step, schema: JsonObject | undefined): Field {
  const keysIn = (part: string) => keysOf(part).filter((key) => key !== '*');
  const keys = keysIn(shape);
  const own = keysIn(shape.slice(item?.shape.length ?? 0));
  const words = wordsOfName(keys.at(-1) ?? '');
  const { title = '', description = '' } = (schema && fieldSchema(schema, path)) ?? {};
  const labels = [title, description].map(wordsOfName);
  return {
    name: (own.length > 0 ? own : keys).slice(-2).join('.'),
    words,
    names: [words, ...labels.filter(({ length }) => length > 0 && length <= MAX_LABEL_WORDS)],
    outerWords: keys.slice(0, -1).flatMap(wordsOf),
    parentWords: wordsOf(own.at(-2) ?? ''),
    list: item?.shape ?? '',
    isList: isIndex,
    needsParent: false,
  };
}

/** The second follows the first with at most a space between. */
export function touches(a: Span, b: Span): boolean {
  return b.start >= a.end && b.start <= a.end + 1;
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
  if (findings.stated || findings.matches.some(isClose) || text.split(/\s+/).length > MAX_LABEL_WORDS)
    return findings;
  return {
    ...findings,
    matches: [],
    suggestions: [...findings.matches.toSorted(bestFirst), ...findings.suggestions],
  };
}

/** `{"value": 2.5, "unit": "USD million"}` counts in millions. */
export function scalesByParent(values: Iterable<Pick<Quote, 'path' | 'value'>>): Map<string, number> {
  const scales = new Map<string, number>();
  for (const { path, value } of values) {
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
