import type { LocatedString } from '../../text/located-string.ts';
import { Skeleton } from '../fold/skeleton.ts';
import type { MatchOptions } from '../../model/options.ts';
import { searchExactly, searchLiterally, type Hits } from './exact-search.ts';
import { bestFirst, distinct, isExact, NOTHING, reweighed, type Findings, type Match } from './match.ts';
import { searchNearly } from './near-search.ts';
import { isNotAQuote } from './not-a-quote.ts';
import { joinParts, partsOf, piecesOf } from './parts.ts';
import { View } from './view.ts';

/** The weight of a near match that no reader sees, as in a tag or a running header, against one that they do. */
const UNSEEN_WEIGHT = 0.005;
/** A near match with less than this share of the best one's weight is only suggested. */
const RIVAL_SHARE = 0.01;
/** Comparing word by word takes time as the square of the length, so a longer quote is looked for in pieces. */
const LONGEST_WHOLE = 1500;
const MOST_SUGGESTIONS = 5;

/** Finds the places of one string at a time, in a source and its readings, and remembers what it found. */
export class Finder {
  private readonly text: string;
  private readonly raw: View;
  private readonly readings: readonly View[];
  private readonly known = new Map<string, Findings>();
  private knownFor: MatchOptions | undefined;

  constructor(text: string, readings: readonly LocatedString[] = []) {
    this.text = text;
    this.raw = new View(text);
    this.readings = readings.map((reading) => new View(reading));
  }

  find(quote: string, options: MatchOptions): Findings {
    if (quote.length > options.maxTextLength) return NOTHING;
    const { fuzzyThreshold, minPartialLength } = this.knownFor ?? options;
    if (fuzzyThreshold !== options.fuzzyThreshold || minPartialLength !== options.minPartialLength) {
      this.known.clear();
    }
    this.knownFor = options;
    let findings = this.known.get(quote);
    if (!findings) this.known.set(quote, (findings = this.search(quote.trim(), options)));
    return findings;
  }

  /** The same words; failing those, the parts around an ellipsis; failing those, whatever comes near. */
  private search(text: string, options: MatchOptions): Findings {
    if (text === '') return NOTHING;
    const quote = new Skeleton(text);
    if (quote.length === 0 || isNotAQuote(text))
      return { ...NOTHING, matches: searchLiterally(this.text, text) };

    const { whole, fragments, cutShort } = this.searchSameLetters(quote);
    if (whole.some(isExact)) {
      const placeable = fragments.filter((match) => match.grade.status !== 'none');
      return {
        matches: placeable.length > 0 ? distinct([...whole, ...placeable]) : whole,
        suggestions: [],
        cutShort,
      };
    }
    const joined = whole.length === 0 ? this.searchParts(text, options) : [];
    if (joined.length > 0) return { ...sift(joined), cutShort };
    return { ...sift([...whole, ...fragments, ...this.searchNear(quote, options)]), cutShort };
  }

  /** What no reader sees is no further occurrence of what they do see: rolling captions show a line three times. */
  private searchSameLetters(quote: Skeleton): Hits {
    if (this.readings.length === 0) return searchExactly(this.raw.haystack, quote);
    const seen = this.readings.map((view) => hitsIn(view, quote));
    const all = seen.some((hits) => hits.whole.length > 0) ? seen : [...seen, hitsIn(this.raw, quote)];
    return {
      whole: distinct(all.flatMap((hits) => hits.whole)),
      fragments: distinct(all.flatMap((hits) => hits.fragments)),
      cutShort: all.some((hits) => hits.cutShort),
    };
  }

  private searchParts(text: string, options: MatchOptions): Match[] {
    const parts = partsOf(text);
    if (parts.length < 2) return [];
    return joinParts(
      this.text,
      text,
      parts.map((part) => this.find(part, options).matches),
    );
  }

  private searchNear(quote: Skeleton, options: MatchOptions): readonly Match[] {
    if (quote.text.length > LONGEST_WHOLE) return this.searchPieces(quote.text, options);
    const unseen = searchNearly(this.raw.haystack, quote, options);
    if (this.readings.length === 0) return unseen;
    const seen = this.readings.flatMap((view) => view.toSource(searchNearly(view.haystack, quote, options)));
    return [...seen, ...unseen.map((match) => reweighed(match, UNSEEN_WEIGHT))];
  }

  private searchPieces(text: string, options: MatchOptions): Match[] {
    const places = piecesOf(text).map((piece) => this.find(piece, options).matches);
    const found = places.filter((matches) => matches.length > 0);
    return found.length >= places.length / 2 ? joinParts(this.text, text, found) : [];
  }
}

function hitsIn(view: View, quote: Skeleton): Hits {
  const { whole, fragments, cutShort } = searchExactly(view.haystack, quote);
  return { whole: view.toSource(whole), fragments: view.toSource(fragments), cutShort };
}

/** Parts the places that compete for the quote from those that are only suggested. */
function sift(found: readonly Match[]): Omit<Findings, 'cutShort'> {
  const placeable = distinct(found.filter((match) => match.grade.status !== 'none'));
  const least = RIVAL_SHARE * placeable.reduce((most, match) => Math.max(most, match.grade.weight), 0);
  const matches = placeable.filter((match) => match.grade.weight >= least);
  const taken = new Set(matches.map(({ start, end }) => `${start} ${end}`));
  const rest = distinct(found).filter(({ start, end }) => !taken.has(`${start} ${end}`));
  return { matches, suggestions: rest.sort(bestFirst).slice(0, MOST_SUGGESTIONS) };
}
