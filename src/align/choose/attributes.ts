/** What a quote's attributes say about which of its repeats is meant: a context, a page, or a value near it. */
import { bisect } from '../../text/collections.ts';
import { UNSPACED } from '../../text/characters.ts';
import { firstFrom, isExact, type Match } from '../find/match.ts';
import { Skeleton } from '../fold/skeleton.ts';
import { hasAttributes, type Quote } from '../quote.ts';

/** Keys whose value claims to be copied from the source. */
const QUOTE_KEY =
  /^(?:exact|verbatim|source|supporting|evidence)?(?:quote|quotation|excerpt|snippet|evidence)(?:text)?$/;
/** Keys whose value is a quote if it holds the extraction. Otherwise it is the model's own description. */
const CONTEXT_KEY =
  /^(?:source|surrounding|full|original)?(?:context|sentence|passage|text)(?:text|sentence)?$/;
const SHORT_WORD = new RegExp(`^[^${UNSPACED}]{1,4}$`, 'u');
const PAGE_KEY = /^(?:source)?page(?:number|num|no|index|idx)?$/;
/** Keys that differ between items without making them different things. */
const BOOKKEEPING_KEY = /^(?:id|uuid|index|confidence|score|probability)$/;

/** A place right beside an attribute's value is at most this many times as likely as one far from it. */
const BESIDE = 200;
/** That falls by half at this distance, and to these shares across the end of a clause, and of a sentence or a line. */
const HALF_DISTANCE = 12;
const ACROSS = { clauses: 0.25, sentences: 0.02 };
const REACH = 300;
const CLAUSE_END = /, |，| (?:and|but|while|whereas) /;
const SENTENCE_END = /[.!?;](?:\s|$)|[。！？；\n]/;
/** A key counts only if this share of its values stand in a sentence with their quote. A sample of them tells. */
const MIN_SHARE = 0.5;
const SAMPLE = 24;
const LONGEST_VALUE = 200;
/** A quote with more repeats than this keeps only those in a sentence with its attributes, if there are such. */
const MANY_REPEATS = 12;

export interface Clues {
  /** The places that its context and page leave. */
  readonly matches: readonly Match[];
  /** How much more its other attributes speak for one place than for another. */
  readonly support?: (match: Match) => number;
  /** It came with a context or a quote that the source lacks. */
  readonly lacksContext: boolean;
}

/** Reads the attributes of one list of quotes against its source. */
export class AttributeReader {
  readonly #text: string;
  readonly #quotes: readonly Quote[];
  readonly #find: (text: string) => readonly Match[];
  readonly #keyShares = new Map<string, number>();
  #pageBreaks: number[] | undefined;
  #pageShift: number | undefined;

  constructor(text: string, quotes: readonly Quote[], find: (text: string) => readonly Match[]) {
    this.#text = text;
    this.#quotes = quotes;
    this.#find = find;
  }

  cluesFor(quote: Quote, places: readonly Match[]): Clues {
    if (!hasAttributes(quote)) return { matches: places, lacksContext: false };
    let matches = places;
    let lacksContext = false;
    const narrow = (fits: (match: Match) => boolean) => {
      const fitting = matches.filter(fits);
      if (fitting.length > 0 && fitting.length < matches.length) matches = fitting;
    };
    const nearby: [key: string, value: string][] = [];
    for (const [key, value] of attributesOf(quote)) {
      if (isContext(key, value, quote)) {
        const contexts = this.#find(value).filter(isFaithful);
        lacksContext ||= contexts.length === 0;
        narrow((match) => isInside(match, contexts));
      } else if (PAGE_KEY.test(key)) {
        if (matches.length > 1)
          narrow(({ start }) => this.#pageAt(start) === pageIn(value) + this.#shiftOfPages());
      } else if (!BOOKKEEPING_KEY.test(key)) nearby.push([key, value]);
    }
    if (matches.length < 2) return { matches, lacksContext };

    const anchors = nearby
      .filter(([key]) => this.#shareOf(key) >= MIN_SHARE)
      .map(([key, value]) => ({ share: this.#shareOf(key), spans: this.#placesOf(value) }))
      .filter(({ spans }) => spans.length > 0);
    if (anchors.length === 0) return { matches, lacksContext };
    if (matches.length > MANY_REPEATS) {
      for (const { spans } of anchors) narrow((match) => this.#sharesSentence(match, spans));
    }
    const support = (match: Match) =>
      anchors.reduce(
        (product, { share, spans }) => product * (1 + share * share * BESIDE * this.#closeness(match, spans)),
        1,
      );
    return { matches, support, lacksContext };
  }

  #placesOf(value: string): readonly Match[] {
    if (value.length > LONGEST_VALUE) return [];
    return this.#find(value).filter((match) => isExact(match) && match.grade.reasons.length === 0);
  }

  /** The text between a match and the nearest of `spans` on each side, where that is within reach. */
  #gaps(match: Match, spans: readonly Match[]): string[] {
    const before = spans[firstFrom(spans, match.start) - 1];
    const after = spans[firstFrom(spans, match.end)];
    const gaps: string[] = [];
    if (before && match.start - before.end < REACH) gaps.push(this.#text.slice(before.end, match.start));
    if (after && after.start - match.end < REACH) gaps.push(this.#text.slice(match.end, after.start));
    return gaps;
  }

  #sharesSentence(match: Match, spans: readonly Match[]): boolean {
    return this.#gaps(match, spans).some((gap) => !SENTENCE_END.test(gap));
  }

  #closeness(match: Match, spans: readonly Match[]): number {
    const closenessOver = (gap: string) =>
      (SENTENCE_END.test(gap) ? ACROSS.sentences : CLAUSE_END.test(gap) ? ACROSS.clauses : 1) /
      (1 + (gap.length / HALF_DISTANCE) ** 2);
    return Math.max(0, ...this.#gaps(match, spans).map(closenessOver));
  }

  /** A dose stands by its drug as a rule. A label such as "positive" does so only by chance. */
  #shareOf(key: string): number {
    let share = this.#keyShares.get(key);
    if (share === undefined) {
      const sample = this.#sample((name) => name === key);
      const beside = sample.filter(({ value, matches }) => {
        const spans = this.#placesOf(value);
        return spans.length > 0 && matches.some((match) => this.#sharesSentence(match, spans));
      });
      this.#keyShares.set(key, (share = beside.length / sample.length));
    }
    return share;
  }

  /** Pages may be counted from 0, or as they are printed. The quotes that stand only once show how. NaN if none fits. */
  #shiftOfPages(): number {
    if (this.#pageShift === undefined) {
      const shifts = this.#sample((key) => PAGE_KEY.test(key))
        .filter(({ matches }) => matches.length === 1)
        .map(({ value, matches }) => this.#pageAt(matches[0]!.start) - pageIn(value));
      const isUsual = (shift: number) => 2 * shifts.filter((other) => other === shift).length > shifts.length;
      const countsFromZero = this.#sample((key) => PAGE_KEY.test(key)).some(
        ({ value }) => pageIn(value) === 0,
      );
      this.#pageShift = shifts.length < 2 ? Number(countsFromZero) : (shifts.find(isUsual) ?? NaN);
    }
    return this.#pageShift;
  }

  /** The first values of such keys, each with the places of its quote. */
  #sample(isKey: (key: string) => boolean): { value: string; matches: readonly Match[] }[] {
    const sample = [];
    for (const quote of this.#quotes) {
      const value = attributesOf(quote).find(([key]) => isKey(key))?.[1];
      if (value !== undefined) sample.push({ value, matches: this.#find(quote.extractionText) });
      if (sample.length === SAMPLE) break;
    }
    return sample;
  }

  #pageAt(offset: number): number {
    const breaks = (this.#pageBreaks ??= Array.from(this.#text.matchAll(/\f/g), ({ index }) => index));
    return bisect(breaks.length, (index) => breaks[index]! >= offset) + 1;
  }
}

/** The same for quotes whose attributes say the same. Only those may swap places without harm. */
export function identityOf(quote: Quote): string {
  if (!hasAttributes(quote)) return '';
  return attributesOf(quote)
    .filter(([key]) => !BOOKKEEPING_KEY.test(key))
    .join('\n');
}

/** Its strings and numbers, under keys in lower case and without separators. */
function attributesOf({ attributes = {} }: Quote): [key: string, value: string][] {
  const entries: [string, string][] = [];
  for (const key in attributes) {
    const value = attributes[key];
    const text = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
    if (text !== '') entries.push([key.toLowerCase().replace(/[\s_-]/g, ''), text]);
  }
  return entries;
}

function isContext(key: string, value: string, { extractionText }: Quote): boolean {
  if (!QUOTE_KEY.test(key) && !CONTEXT_KEY.test(key)) return false;
  const [context, quote] = [value, extractionText].map((text) => {
    const skeleton = new Skeleton(text);
    return skeleton.spell(0, skeleton.length);
  }) as [string, string];
  // "I" does not stand in "business", though a Chinese word stands against its neighbours.
  const words = (text: string) =>
    ` ${text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, ' ')
      .trim()} `;
  const isInWord = SHORT_WORD.test(quote) && !words(value).includes(words(extractionText));
  // One word under "evidence" is a grade, such as "strong".
  return context.includes(quote) && !isInWord
    ? context !== quote
    : QUOTE_KEY.test(key) && /\S\s+\S+\s+\S/.test(value);
}

/** A context may have a typo or an ellipsis, but not another number or a lost negation. */
function isFaithful({ grade, parts }: Match): boolean {
  const isAltered = grade.reasons.includes('number-differs') || grade.reasons.includes('negation-differs');
  return !isAltered && (grade.status !== 'partial' || parts !== undefined);
}

function isInside({ start, end }: Match, contexts: readonly Match[]): boolean {
  return end <= (contexts[firstFrom(contexts, start + 1) - 1]?.end ?? -1);
}

/** 3 of "3", "p. 3" and "Page 3". */
function pageIn(value: string): number {
  return Number(/^\D*(\d+)$/.exec(value)?.[1]);
}
