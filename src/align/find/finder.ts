import type { MatchOptions } from '../../model/options.ts';
import { asBiString, type LocatedString } from '../../text/located-string.ts';
import { simplified } from '../fold/chinese.ts';
import { Skeleton } from '../fold/skeleton.ts';
import type { Difference } from '../verify/compare-quote.ts';
import { searchExactly, searchLiterally, type Hits } from './exact-search.ts';
import { MAX_CANDIDATES } from '../../model/placement.ts';
import {
  bestFirst,
  distinct,
  doubted,
  isExact,
  NOTHING,
  reweighed,
  type Findings,
  type Match,
} from './match.ts';
import { searchNearly } from './near-search.ts';
import { isNotAQuote, isPlaceholder } from './not-a-quote.ts';
import { joinParts, partsOf, piecesOf, sentencesOf } from './parts.ts';
import { View } from './view.ts';

/** The weight of a near match that no reader sees, as in a tag or a running header, against one that they do. */
const UNSEEN_WEIGHT = 0.005;
/** A near match with less than this share of the best one's weight is only suggested. */
const RIVAL_SHARE = 0.01;
/** Comparing word by word can take time as the square of the length, so a longer quote is looked for in pieces. */
const LONGEST_WHOLE = 1500;
/** A longer quote is first tried as a whole. Its parts may be single words, each with thousands of places. */
const PASSAGE = 300;

/** A quote of markup, of an address or of a caption's time, which is meant to stand where no reader looks. */
const QUOTES_SYNTAX = /[<>{}=@]|:\/\/|\]\(|&#?\w+;|\d:\d\d:\d\d/;
/** What a margin number or a note mark would be made of, had the quote kept it. */
const MAY_HOLD_MARK = /[\p{N}[]/u;
const CHINESE = /\p{sc=Han}{2}/u;
const KANA = /[\p{sc=Hiragana}\p{sc=Katakana}]/u;
/** Japanese shows its kana within this many characters. */
const JAPANESE_SAMPLE = 500;

/** Finds the places of one string at a time, in a source and its readings, and remembers what it found. */
export class Finder {
  readonly #text: string;
  readonly #raw: View;
  /** What a reader sees: the readings, or else the source itself. */
  readonly #seen: readonly View[];
  #unmarked: readonly View[] | undefined;
  readonly #known = new Map<string, Findings>();
  #knownFor: MatchOptions | undefined;

  constructor(text: string, readings: readonly LocatedString[] = []) {
    this.#text = text;
    this.#raw = new View(text);
    const views = readings.map(asBiString).map(({ modified, alignment }) => new View(modified, alignment));
    this.#seen = views.length > 0 ? views : [this.#raw];
  }

  find(quote: string, options: MatchOptions): Findings {
    if (quote.length > options.maxTextLength) return NOTHING;
    const { fuzzyThreshold, minPartialLength } = this.#knownFor ?? options;
    if (fuzzyThreshold !== options.fuzzyThreshold || minPartialLength !== options.minPartialLength) {
      this.#known.clear();
    }
    this.#knownFor = options;
    let findings = this.#known.get(quote);
    if (!findings) this.#known.set(quote, (findings = this.#search(quote.trim(), options)));
    return findings;
  }

  /** Only the places with the same letters and digits, which are quick to find. */
  findCopies(text: string): readonly Match[] {
    const quote = new Skeleton(text.trim());
    return quote.length === 0
      ? searchLiterally(this.#text, text.trim())
      : this.#searchSameLetters(quote).whole;
  }

  /** The same words; failing those, the parts around an ellipsis; failing those, whatever comes near. */
  #search(text: string, options: MatchOptions): Findings {
    if (text === '') return NOTHING;
    const quote = new Skeleton(text);
    if (quote.length === 0 || isNotAQuote(text))
      return { ...NOTHING, matches: searchLiterally(this.#text, text) };

    const hits = this.#searchSameLetters(quote);
    const { whole, fragments, cutShort } = hits;
    if (isPlaceholder(text)) return { ...NOTHING, matches: whole.filter((match) => isVerbatim(match, text)) };
    if (whole.some(isExact)) {
      const placeable = fragments.filter((match) => match.grade.status !== 'none');
      return {
        matches: placeable.length > 0 ? distinct([...whole, ...placeable]) : whole,
        suggestions: [],
        cutShort,
      };
    }
    const parts = whole.length === 0 ? partsOf(text) : [];
    const near = text.length > PASSAGE ? this.#searchNear(quote, options) : undefined;
    const isCopied = parts.length > 1 && near?.some((match) => this.#hasOwnEllipses(match, parts.length));
    const joined = isCopied ? [] : this.#searchParts(text, parts, options);
    if (joined.length > 0) return { ...sift(joined), cutShort };
    return { ...sift([...whole, ...fragments, ...(near ?? this.#searchNear(quote, options))]), cutShort };
  }

  /** The ellipses of a passage may be its author's, and then leave nothing out. */
  #hasOwnEllipses({ start, end, grade, parts }: Match, partCount: number): boolean {
    return grade.status === 'fuzzy' && !parts && partsOf(this.#text.slice(start, end)).length >= partCount;
  }

  /** What no reader sees is no further occurrence of what they do see: rolling captions show a line three times. */
  #searchSameLetters(quote: Skeleton): Hits {
    const unmarked = (this.#unmarked ??= this.#seen.map((view) => view.unmarked));
    const mayHoldMark =
      unmarked.some((view, at) => view !== this.#seen[at]) && MAY_HOLD_MARK.test(quote.text);
    const views = mayHoldMark ? [...new Set([...this.#seen, ...unmarked])] : unmarked;
    const hits = views.map((view) => hitsIn(view, quote));
    const isMissing = () => hits.every(({ whole }) => whole.length === 0);
    if (isMissing() && this.#isChinese(quote.text)) {
      const plain = new Skeleton(simplified(quote.text));
      hits.push(...views.map((view) => hitsIn(view.simplified, plain)));
    }
    if (isMissing() && !this.#seen.includes(this.#raw)) hits.push(this.#searchRaw(quote));
    if (hits.length === 1) return hits[0]!;
    return {
      whole: distinct(hits.flatMap(({ whole }) => whole)),
      fragments: distinct(hits.flatMap(({ fragments }) => fragments)),
      cutShort: hits.some(({ cutShort }) => cutShort),
    };
  }

  /** What the readings of printed pages leave out, such as a running header, is there for all to see. */
  #searchRaw(quote: Skeleton): Hits {
    const hits = hitsIn(this.#raw, quote);
    if (QUOTES_SYNTAX.test(quote.text) || this.#text.includes('\f')) return hits;
    const isSeen = (match: Match) => this.#seen.some((view) => view.shows(match));
    return { ...hits, whole: hits.whole.map((match) => (isSeen(match) ? match : doubted(match))) };
  }

  /** Japanese has both forms of many characters, as different words. */
  #isChinese(quote: string): boolean {
    return CHINESE.test(quote) && !KANA.test(quote + this.#text.slice(0, JAPANESE_SAMPLE));
  }

  #searchParts(text: string, parts: readonly string[], options: MatchOptions): Match[] {
    if (parts.length < 2) return [];
    const places = parts.map((part) => this.find(part, options).matches);
    return joinParts(this.#text, text, places);
  }

  #searchNear(quote: Skeleton, options: MatchOptions): readonly Match[] {
    const near =
      quote.text.length > LONGEST_WHOLE
        ? this.#searchPieces(quote.text, options)
        : this.#searchWhole(quote, options);
    if (near.some(({ grade }) => grade.status === 'fuzzy')) return near;
    const stitched = this.#searchSentences(quote.text, options);
    return stitched.length > 0 ? stitched : near;
  }

  #searchWhole(quote: Skeleton, options: MatchOptions): readonly Match[] {
    const isChinese = this.#isChinese(quote.text);
    const plain = isChinese ? new Skeleton(simplified(quote.text)) : quote;
    const seen = this.#seen
      .map(({ unmarked }) => (isChinese ? unmarked.simplified : unmarked))
      .flatMap((view) => view.toSource(searchNearly(view.haystack, plain, options)));
    if (this.#seen.includes(this.#raw)) return seen;
    const unseen = searchNearly(this.#raw.haystack, quote, options);
    return [...seen, ...unseen.map((match) => reweighed(match, UNSEEN_WEIGHT))];
  }

  /** A model may stitch sentences together without an ellipsis. Each must then be there word for word. */
  #searchSentences(text: string, options: MatchOptions): Match[] {
    const sentences = sentencesOf(text);
    const isThere = (sentence: string) => this.#searchSameLetters(new Skeleton(sentence)).whole.some(isExact);
    return sentences.length > 1 && sentences.every(isThere)
      ? this.#searchParts(text, sentences, options)
      : [];
  }

  #searchPieces(text: string, options: MatchOptions): Match[] {
    const places = piecesOf(text).map((piece) => this.find(piece, options).matches);
    const found = places.filter((matches) => matches.length > 0);
    return found.length >= places.length / 2 ? joinParts(this.#text, text, found) : [];
  }
}

/** "None" is not the "none" of "none of them". A phrase is sure enough in any case. */
function isVerbatim(match: Match, text: string): boolean {
  const allowed = text.includes(' ') ? ['spacing', 'case'] : [];
  return isExact(match) && match.grade.differences.every((difference) => allowed.includes(difference));
}

function hitsIn(view: View, quote: Skeleton): Hits {
  const { whole, fragments, cutShort } = searchExactly(view.haystack, quote);
  return { whole: view.toSource(whole), fragments: view.toSource(fragments), cutShort };
}

/** Separates the places that compete for the quote from those that are only suggested. */
function sift(found: readonly Match[]): Omit<Findings, 'cutShort'> {
  const placeable = distinct(found.filter((match) => match.grade.status !== 'none'));
  const least = RIVAL_SHARE * placeable.reduce((most, match) => Math.max(most, match.grade.weight), 0);
  const matches = placeable.filter((match) => match.grade.weight >= least);
  const taken = new Set(matches.map(({ start, end }) => `${start} ${end}`));
  const rest = distinct(found).filter(({ start, end }) => !taken.has(`${start} ${end}`));
  return { matches, suggestions: rest.sort(bestFirst).slice(0, MAX_CANDIDATES) };
}

/** What a place must not differ in: to have the same tokens, the same in any case, and just the same words. */
const TIERS: readonly (readonly Difference[])[] = [
  ['case', 'accents', 'punctuation'],
  ['accents', 'punctuation'],
  [],
];

/**
 * The occurrence that an index from 0 names, counted among the strictest kind of exact place of which there are
 * enough. Without any exact place, it counts the equally best near matches.
 */
export function nthMatch(matches: readonly Match[], index: number): Match | undefined {
  const exact = matches.filter(isExact);
  if (exact.length === 0) {
    const best = matches.reduce((most, match) => Math.max(most, match.grade.weight), 0);
    return matches.filter((match) => match.grade.weight === best)[index];
  }
  for (const barred of TIERS) {
    const match = exact.filter(({ grade }) => !grade.differences.some((kind) => barred.includes(kind)))[
      index
    ];
    if (match) return match;
  }
  return undefined;
}
