import type { Placement, Reason, Span } from '../model/placement.ts';
import { groupBy, obtain } from '../text/collections.ts';
import type { Run } from './quote-aligner.ts';
import { firstFrom, VERBATIM, type Match } from './find/match.ts';
import { flagged } from './placement.ts';
import type { Quote } from './quote.ts';
import type { Layout } from '../source/layout/layout.ts';
import { placedOn } from './records/item-placer.ts';
import { isBeyondDoubt, type ValueFinder } from './values/value-finder.ts';

interface Search {
  readonly layout: Layout;
  readonly finder: ValueFinder;
}

type Pair = readonly [from: Match, to: Match];

/** No more passages than this are weighed for one relation, and no more mentions of an end in each. */
const MAX_PASSAGES = 200;
const MAX_MENTIONS = 20;
/** The chance that ends which stand apart are rightly where they are. */
const APART = 0.5;
/** So much of a word is the same in "founded", "founder" and `FOUNDED_BY`. */
const STEM = /\p{Lu}{4,5}|\p{L}\p{Ll}{3,4}/gu;

/**
 * Moves the two ends of each relation to a sentence or a row that holds both. Where there is none, they are `apart`.
 *
 * An end that is a value of the record was named for this relation alone, and goes where that stands. An entity of a
 * list counts wherever it is mentioned, and moves only when its place is in doubt. Offsets on both ends are left alone.
 */
export function placeRelated(
  quotes: readonly Quote[],
  placements: readonly Placement[],
  search: Search,
  { relations = [], anchors }: Run,
): Placement[] {
  const result = [...placements];
  const isGiven = (end: number) => quotes[end]!.start != null || quotes[end]!.occurrenceIndex != null;
  const isFixed = (end: number) => isGiven(end) || !!anchors?.has(end);
  const isValue = (end: number) => quotes[end]!.path !== undefined;
  const mentions = new Mentions(search);
  const placesOf = (end: number): readonly Match[] => {
    if (anchors?.get(end) === null) return [];
    const [start, stop] = anchors?.get(end) ?? [placements[end]!.start, placements[end]!.end];
    const own = start === null || stop === null ? [] : [{ start, end: stop, grade: VERBATIM }];
    const all = isFixed(end) && isValue(end) ? [] : mentions.of(quotes[end]!.extractionText);
    return all.length === 0 && isFixed(end) ? own : all;
  };
  const [moved, apart] = [new Set<number>(), new Set<number>()];
  let reached = 0;
  for (const { type, from, to } of relations) {
    const ends = [from, to];
    const [first, second] = [placesOf(from), placesOf(to)];
    if (from === to || ends.every(isGiven) || first.length === 0 || second.length === 0) continue;
    const context = ends
      .map((end) => quotes[end]!.attributes?.context)
      .find((one) => typeof one === 'string');
    const together = likeliest(mentions.pairs(first, second), type, context, search);
    const pairs = together.length > 0 ? together : [nearestPair(first, second)];
    const chosen = pairs.find(([{ start }]) => start >= reached) ?? pairs[0]!;
    if (together.length > 0) reached = search.layout.passageAt(chosen[0].start)?.start ?? 0;
    ends.forEach((end, side) => {
      if (together.length === 0) apart.add(end);
      const gainsPlace = together.length > 0 && placements[end]!.reasons.includes('ambiguous');
      if (isFixed(end) || moved.has(end) || !(isValue(end) || gainsPlace)) return;
      const chance = together.length > 0 ? 1 / pairs.length : APART;
      const doubts: Reason[] = pairs.length > 1 ? ['ambiguous'] : [];
      const others = [
        ...pairs.slice(0, MAX_MENTIONS).map((pair) => ({ span: pair[side]!, chance })),
        ...placesOf(end)
          .slice(0, MAX_MENTIONS)
          .map((span) => ({ span, chance: 0 })),
      ];
      const kept = placements[end]!.reasons.filter((reason) => reason === 'context-not-found');
      result[end] = placedOn({ span: chosen[side]!, chance }, [...doubts, ...kept], others);
      if (pairs.length === 1) moved.add(end);
    });
  }
  for (const end of apart) {
    const placement = result[end]!;
    if (placement.start !== null && !placement.reasons.includes('apart'))
      result[end] = flagged(placement, 'apart');
  }
  return result;
}

/** Where names are mentioned. Each is looked up and sorted into passages once. */
class Mentions {
  readonly #search: Search;
  readonly #byText = new Map<string, readonly Match[]>();
  readonly #byPassage = new Map<readonly Match[], Map<number, Match[]>>();

  constructor(search: Search) {
    this.#search = search;
  }

  /** The places that are beyond doubt, or else all. */
  of(text: string): readonly Match[] {
    return obtain(this.#byText, text, () => {
      const { matches } = this.#search.finder.findQuote(text);
      return matches.some(isBeyondDoubt) ? matches.filter(isBeyondDoubt) : matches;
    });
  }

  /** For each passage that holds both, the two mentions that are nearest each other. */
  pairs(first: readonly Match[], second: readonly Match[]): Pair[] {
    const [one, other] = [first, second].map((matches) =>
      obtain(this.#byPassage, matches, () =>
        groupBy(matches, ({ start }) => this.#search.layout.indexAt(start)),
      ),
    ) as [Map<number, Match[]>, Map<number, Match[]>];
    const pairs: Pair[] = [];
    for (const passage of (one.size < other.size ? one : other).keys()) {
      const [froms = [], tos = []] = [one, other].map((all) => all.get(passage)?.slice(0, MAX_MENTIONS));
      const all = froms
        .flatMap((from) => tos.map((to): Pair => [from, to]))
        .filter((pair) => gapOf(pair) >= 0);
      if (all.length > 0 && pairs.push(closest(all)) === MAX_PASSAGES) break;
    }
    return pairs;
  }
}

/** Those within the quote that came with the relation, and then those whose passage has a word of its type. */
function likeliest(all: readonly Pair[], type: string, context: string | undefined, search: Search) {
  if (all.length < 2) return all;
  const { layout, finder } = search;
  const quoted = context === undefined ? [] : finder.findQuote(context).matches.slice(0, MAX_MENTIONS);
  const isQuoted = ({ start, end }: Span) => quoted.some((span) => span.start <= start && end <= span.end);
  const stems = type.match(STEM)?.map((stem) => stem.toLowerCase()) ?? [];
  const hasStem = ([{ start }]: Pair) => {
    const passage = layout.passageAt(start);
    const words = layout.text.slice(passage?.start, passage?.end).toLowerCase();
    return stems.some((stem) => words.includes(stem));
  };
  return [(pair: Pair) => pair.some(isQuoted), hasStem].reduce(
    (pairs, fits) => (pairs.some(fits) ? pairs.filter(fits) : pairs),
    all,
  );
}

function nearestPair(first: readonly Match[], second: readonly Match[]): Pair {
  return closest(
    first.slice(0, MAX_PASSAGES).flatMap((from) => {
      const next = firstFrom(second, from.start);
      return second.slice(Math.max(0, next - 1), next + 1).map((to): Pair => [from, to]);
    }),
  );
}

function closest(pairs: readonly Pair[]): Pair {
  return pairs.reduce((best, pair) => (gapOf(pair) < gapOf(best) ? pair : best));
}

/** Negative when they overlap. */
function gapOf([from, to]: Pair): number {
  return Math.max(from.start, to.start) - Math.min(from.end, to.end);
}
