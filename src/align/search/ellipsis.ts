import { compareMeanings, ELLIPSIS } from '../compare-quote.ts';
import { bestFirst, firstFrom, inexactGrade, isExact, type Match } from './match.ts';

/** An ellipsis stands for at most this many characters: a page or so. */
const LONGEST_OMISSION = 5000;
/** Most stand for less than this, and the weight of longer ones falls off from here. */
const USUAL_OMISSION = 200;
/** How many places of the rarest part are followed up, and how many of its neighbour's from each. */
const MOST_PIVOTS = 50;
const MOST_NEIGHBOURS = 4;
/** The chance that both edges are right. */
const FIT = { exactParts: 0.98, inexactParts: 0.85 };

/** The parts of a quote around its ellipses. */
export function partsOf(quote: string): string[] {
  return quote
    .split(ELLIPSIS)
    .map((part) => part.trim())
    .filter((part) => /[\p{L}\p{N}]/u.test(part));
}

/** The spans in which all parts stand, in order and close together. `places` has each part's matches. */
export function joinParts(text: string, quote: string, places: readonly (readonly Match[])[]): Match[] {
  const pivot = places.indexOf(places.reduce((a, b) => (b.length < a.length ? b : a)));
  return places[pivot]!.toSorted(bestFirst)
    .slice(0, MOST_PIVOTS)
    .flatMap((match) => {
      const before = follow(match, places.slice(0, pivot).reverse(), -1);
      const after = follow(match, places.slice(pivot + 1), 1);
      return before && after ? [spanOf(text, quote, [...before.reverse(), match, ...after])] : [];
    });
}

/** The likeliest place of each further part, going away from `from`. Null when one has none within reach. */
function follow(from: Match, places: readonly (readonly Match[])[], direction: 1 | -1): Match[] | null {
  const path: Match[] = [];
  for (const matches of places) {
    const last = path.at(-1) ?? from;
    const at = firstFrom(matches, direction > 0 ? last.end : last.start);
    const nearest =
      direction > 0
        ? matches.slice(at, at + MOST_NEIGHBOURS)
        : matches.slice(Math.max(0, at - MOST_NEIGHBOURS), at);
    const worth = (match: Match) =>
      match.grade.weight * (direction > 0 ? gapWeight(last, match) : gapWeight(match, last));
    const [next] = nearest.filter((match) => worth(match) > 0).sort((a, b) => worth(b) - worth(a));
    if (!next) return null;
    path.push(next);
  }
  return path;
}

function gapWeight(before: Match, after: Match): number {
  const gap = after.start - before.end;
  return gap < 0 || gap > LONGEST_OMISSION ? 0 : (1 + gap / USUAL_OMISSION) ** -3;
}

function spanOf(text: string, quote: string, parts: readonly Match[]): Match {
  const [start, end] = [parts[0]!.start, parts.at(-1)!.end];
  const weight = parts.reduce(
    (product, part, index) =>
      product * part.grade.weight * (index > 0 ? gapWeight(parts[index - 1]!, part) : 1),
    1,
  );
  const fit = parts.every(isExact) ? FIT.exactParts : FIT.inexactParts;
  const whole = compareMeanings(quote, text.slice(start, end));
  const numberDiffers = parts.some((part) => part.grade.reasons.includes('number-differs'));
  const negationDiffers = parts.some((part) => part.grade.reasons.includes('negation-differs'));
  const meanings = { numberDiffers, negationDiffers: negationDiffers || whole.negationDiffers };
  return { start, end, grade: inexactGrade({ status: 'partial', weight, fit }, meanings) };
}
