import type { Alignment } from '../../text/alignment.ts';
import { asBiString, type LocatedString } from '../../text/located-string.ts';
import { Skeleton } from '../fold/skeleton.ts';
import type { MatchOptions } from '../types.ts';
import { joinParts, partsOf } from './ellipsis.ts';
import { searchExactly, searchLiterally } from './exact-search.ts';
import { Haystack } from './haystack.ts';
import { bestFirst, distinct, isExact, NOTHING, reweighed, type Findings, type Match } from './match.ts';
import { searchNearly } from './near-search.ts';
import { isNotAQuote } from './not-a-quote.ts';

/** The weight of a place that no reader sees, as in a tag or a running header, against one that they do. */
const UNSEEN_WEIGHT = 0.02;
/** A near match with less than this share of the best one's weight is only suggested. */
const RIVAL_SHARE = 0.01;
/** Part of a longer word is placed, for want of anything better, from this many letters on. */
const TELLING_FRAGMENT = 5;
const MOST_SUGGESTIONS = 5;

/** A text to search, and the way from it to the source when it is a reading of that. */
interface View {
  readonly haystack: Haystack;
  readonly alignment?: Alignment;
}

/** Finds the places of one string at a time, in a source and its readings, and remembers what it found. */
export class Finder {
  private readonly text: string;
  private readonly views: readonly View[];
  private readonly known = new Map<string, Findings>();
  private knownFor: MatchOptions | undefined;

  constructor(text: string, readings: readonly LocatedString[] = []) {
    this.text = text;
    const read = readings
      .map(asBiString)
      .map(({ modified, alignment }) => ({ haystack: new Haystack(modified), alignment }));
    this.views = [...read, { haystack: new Haystack(text) }];
  }

  find(quote: string, options: MatchOptions): Findings {
    if (quote.length > options.maxTextLength) return NOTHING;
    const { fuzzyThreshold, minPartialLength } = this.knownFor ?? options;
    if (fuzzyThreshold !== options.fuzzyThreshold || minPartialLength !== options.minPartialLength)
      this.known.clear();
    this.knownFor = options;
    let findings = this.known.get(quote);
    if (!findings) this.known.set(quote, (findings = this.search(quote.trim(), options)));
    return findings;
  }

  private search(text: string, options: MatchOptions): Findings {
    if (text === '') return NOTHING;
    const quote = new Skeleton(text);
    if (quote.length === 0 || isNotAQuote(text))
      return { ...NOTHING, matches: searchLiterally(this.text, text) };

    const hits = this.views.map(({ haystack }) => searchExactly(haystack, quote));
    const cutShort = hits.some((hit) => hit.cutShort);
    const whole = this.merge(hits.map((hit) => hit.matches));
    const fragments = this.merge(hits.map((hit) => hit.fragments));
    if (whole.some(isExact)) {
      return {
        matches: fragments.length > 0 ? distinct(whole.concat(fragments)) : whole,
        suggestions: [],
        cutShort,
      };
    }
    const joined = whole.length === 0 ? this.searchParts(text, options) : [];
    if (joined.length > 0) return { ...sift(joined), cutShort };

    const near = this.merge(this.views.map(({ haystack }) => searchNearly(haystack, quote, options)));
    const hasBetter = whole.length > 0 || near.some((match) => match.grade.status === 'fuzzy');
    const placesFragments = !hasBetter && quote.length >= TELLING_FRAGMENT && /\p{L}/u.test(text);
    const others = placesFragments ? fragments : fragments.map(asSuggestion);
    const rivals = placesFragments && fragments.length > 0 ? near.map(asSuggestion) : near;
    return { ...sift([...whole, ...rivals, ...others]), cutShort };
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

  /** One list over the source, from each view's own. */
  private merge(lists: readonly (readonly Match[])[]): readonly Match[] {
    if (lists.length === 1) return lists[0]!;
    const matches = lists.flatMap((list, index) => {
      const { alignment } = this.views[index]!;
      return list.map((match) => {
        if (!alignment) return reweighed(match, UNSEEN_WEIGHT);
        const [start, end] = alignment.originalBounds(match.start, match.end);
        return { ...match, start, end };
      });
    });
    return distinct(matches.filter((match) => match.start < match.end));
  }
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

function asSuggestion(match: Match): Match {
  return { ...match, grade: { ...match.grade, status: 'none', fit: match.grade.fit / 3 } };
}
