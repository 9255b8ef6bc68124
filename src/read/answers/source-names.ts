import type { Json } from '../../model/json.ts';
import { groupBy } from '../../text/collections.ts';
import type { Entry } from '../content.ts';
import { wordsOf } from '../evidence.ts';
import { isList, isText } from '../syntax/values.ts';

/** A quote, with the id of the document that its reply put it under. */
export interface CitingEntry {
  readonly entry: Entry;
  readonly id?: string | undefined;
}

/** What a quote says of its source. `source` is an index, and undefined when no source goes by that name. */
export interface Naming {
  readonly name: string;
  readonly source: number | undefined;
}

interface Mention {
  readonly key: string;
  readonly name: string;
}

const SOURCE_KEY =
  /^(?:(?:cited)?(?:source|src|doc|document|passage|context|chunk|file)s?(?:id|index|idx|number|num|no|title|name|url)?|title|url)$/;
/** These number the answer's footnotes, which may be its sources or its quotes. */
const MARKER_KEY = /^(?:citation|cite|marker|footnote|ref|reference|id|n|number|index)(?:id|number)?$/;
const NUMBER = /^[[(#^ ]*(?:(?:source|doc|document|passage|context|chunk|[sd])[ _#:-]*)?(\d{1,4})[\]).]*$/i;
/** A shorter name is part of too many titles. */
const MIN_PART_LENGTH = 4;

/**
 * The source that each quote names, by title or by number.
 *
 * @param titles For each source, all that it may be called, its file's or its own name first.
 * @param hasAnswer Whether there is prose, whose footnotes the quotes may carry.
 */
export function namingsOf(
  quotes: readonly CitingEntry[],
  titles: readonly (readonly string[])[],
  hasAnswer: boolean,
): (Naming | undefined)[] {
  const markers = quotes.map(({ entry }) => (hasAnswer ? mentionsIn(entry, MARKER_KEY) : []));
  const numbers = markers.flatMap(([marker]) => numberIn(marker?.name) ?? []);
  // Footnotes that count up once each, to beyond the last source, number the quotes.
  const numberQuotes = numbers.length > titles.length && new Set(numbers).size === numbers.length;
  const mentions = quotes.map(({ entry, id }, index) => {
    const own = [
      ...(id === undefined ? [] : [{ key: 'documentid', name: id }]),
      ...mentionsIn(entry, SOURCE_KEY),
    ];
    return own.length > 0 || numberQuotes ? own : markers[index]!;
  });
  const byTitle = titleFinder(titles);
  const byNumber = new Map(
    Array.from(
      groupBy(mentions.flat(), ({ key }) => key),
      ([key, all]) => [key, numberFinder(key, all, titles)],
    ),
  );
  const sourceOf = ({ key, name }: Mention) =>
    /index$|idx$/.test(key) ? byNumber.get(key)!(name) : (byTitle(name) ?? byNumber.get(key)!(name));
  // A key under which nothing names a source is about something else.
  const keys = new Set(
    mentions
      .flat()
      .flatMap((one) =>
        sourceOf(one) !== undefined || (hasAnswer && numberIn(one.name) !== undefined) ? one.key : [],
      ),
  );
  return mentions.map((all) => {
    const namings = all
      .filter(({ key }) => keys.has(key))
      .map((one) => ({ name: one.name, source: sourceOf(one) }));
    return namings.find(({ source }) => source !== undefined) ?? namings[0];
  });
}

function mentionsIn({ attributes }: Entry, pattern: RegExp): Mention[] {
  return Object.entries(attributes).flatMap(([name, given]: [string, Json]) => {
    const key = name.toLowerCase().replace(/[\s_-]/g, '');
    const value = isList(given) && given.length === 1 ? given[0] : given;
    return pattern.test(key) && isText(value) && value !== '' ? { key, name: String(value).trim() } : [];
  });
}

function numberIn(name = ''): number | undefined {
  const digits = NUMBER.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** The one source of that title, or else the one whose title holds the name or is held by it. */
function titleFinder(titles: readonly (readonly string[])[]): (name: string) => number | undefined {
  const plain = (name: string) => ` ${wordsOf(name).trim()} `;
  const all = titles.flatMap((own, source) => own.map((title) => ({ title: plain(title), source })));
  const byTitle = groupBy(all, ({ title }) => title);
  const only = (some: typeof all) =>
    new Set(some.map(({ source }) => source)).size === 1 ? some[0]!.source : undefined;
  const holds = (whole: string, part: string) => part.length >= MIN_PART_LENGTH + 2 && whole.includes(part);
  const known = new Map<string, number | undefined>();
  return (given) => {
    const name = plain(given);
    if (!known.has(name)) {
      const near = () =>
        NUMBER.test(given) ? [] : all.filter(({ title }) => holds(title, name) || holds(name, title));
      known.set(name, only(byTitle.get(name) ?? near()));
    }
    return known.get(name);
  };
}

/** Sources called `doc-1` and `doc-2` go by those numbers. Others are counted, from 0 where the numbers or their key say so. */
function numberFinder(key: string, mentions: readonly Mention[], titles: readonly (readonly string[])[]) {
  const numbers = mentions.flatMap(({ name }) => numberIn(name) ?? []);
  const isIndex = /(?:index|idx)$/.test(key) && !numbers.includes(titles.length);
  const first = numbers.includes(0) || isIndex ? 0 : 1;
  const own = titles.map(([name = '']) => Number(/^\D*(\d{1,3})\D*$/.exec(name)?.[1] ?? NaN));
  const areNumbered = !own.includes(NaN) && new Set(own).size === own.length;
  const order = own.map((_, source) => source).sort((a, b) => (areNumbered ? own[a]! - own[b]! : 0));
  const goByOwn = areNumbered && !isIndex && (first === 1 || own.includes(0));
  return (name: string) => {
    const number = numberIn(name) ?? NaN;
    return goByOwn ? order.find((source) => own[source] === number) : order[number - first];
  };
}
