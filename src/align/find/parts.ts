import { compareMeanings, ELLIPSIS } from '../verify/meanings.ts';
import type { Reason, Span } from '../../model/placement.ts';
import { bestFirst, firstFrom, inexactGrade, isExact, type Match } from './match.ts';

/** An ellipsis stands for at most this many characters: a page or so. */
const LONGEST_OMISSION = 5000;
/** Most stand for less than this, and the weight of longer ones falls off from here. */
const USUAL_OMISSION = 200;
/** How many places of the rarest part are followed up, and how many of its neighbour's from each. */
const MAX_PIVOTS = 50;
const MAX_NEIGHBOURS = 4;
const PIECE = /\S[^]{0,799}$|\S[^]{200,499}(?=\s)|\S[^]{0,499}/gu;
/** Parts that leave out less than this share of their span are a match of the whole. */
const SMALL_OMISSION = 0.1;
/** A product over hundreds of parts must not round to zero. */
const MIN_WEIGHT = 1e-30;
/** The chance that both edges are right. */
const FIT = { exactParts: 0.98, inexactParts: 0.85 };

/** What a model puts between the pieces that it stitches together: an ellipsis, or an arrow between words. */
const STITCH = new RegExp(`${ELLIPSIS.source}|(?<=\\p{L}) (?:-?->|→) (?=\\p{L})`, 'u');
/** The space after a sentence or a clause, or a line's end. */
const SENTENCE_BREAK = /(?<=\p{L}{3}[.!?;]["”’]?|\d[.;])\s+|(?<=[。！？；])|\s*\n\s*/u;
const SUBSTANCE = /[\p{L}\p{N}]/u;

/** The parts of a quote around its ellipses. */
export function partsOf(quote: string): string[] {
  return splitAt(STITCH, quote);
}

export function sentencesOf(quote: string): string[] {
  return splitAt(SENTENCE_BREAK, quote);
}

function splitAt(separator: RegExp, quote: string): string[] {
  return quote
    .split(separator)
    .map((part) => part.trim())
    .filter((part) => SUBSTANCE.test(part));
}

/** A long quote in pieces of a few sentences, cut at spaces where it has any. */
export function piecesOf(quote: string): string[] {
  return quote.match(PIECE) ?? [];
}

/** The spans in which all parts stand, in order and close together. `places` has each part's matches. */
export function joinParts(text: string, quote: string, places: readonly (readonly Match[])[]): Match[] {
  const pivot = places.indexOf(places.reduce((a, b) => (b.length < a.length ? b : a)));
  return places[pivot]!.toSorted(bestFirst)
    .slice(0, MAX_PIVOTS)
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
        ? matches.slice(at, at + MAX_NEIGHBOURS)
        : matches.slice(Math.max(0, at - MAX_NEIGHBOURS), at);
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
  const gaps = parts.slice(1).map((part, index) => gapWeight(parts[index]!, part));
  const weights = [...parts.map((part) => part.grade.weight), ...gaps];
  const weight = Math.max(
    MIN_WEIGHT,
    weights.reduce((product, factor) => product * factor),
  );
  const fit = parts.every(isExact) ? FIT.exactParts : FIT.inexactParts;
  const isWhole = !STITCH.test(quote) && Math.abs(end - start - quote.length) < SMALL_OMISSION * quote.length;
  const meanings = compareMeanings(isWhole ? quote : quote.replace(STITCH, '…'), text.slice(start, end));
  const has = (reason: Reason) => parts.some((part) => part.grade.reasons.includes(reason));
  const grade = inexactGrade(
    { status: isWhole ? 'fuzzy' : 'partial', weight, fit },
    {
      numberDiffers: meanings.numberDiffers || has('number-differs'),
      negationDiffers: meanings.negationDiffers || has('negation-differs'),
    },
  );
  const stretches = isWhole ? [] : merged(text, parts);
  return { start, end, grade, ...(stretches.length > 1 && { parts: stretches }) };
}

/** The stretches that the parts cover. Two with nothing but spaces and punctuation between them are one. */
function merged(text: string, parts: readonly Match[]): Span[] {
  const stretches: Span[] = [];
  for (const { start, end } of parts.flatMap((part) => part.parts ?? [part])) {
    const last = stretches.at(-1);
    if (last && !SUBSTANCE.test(text.slice(last.end, start)))
      stretches.splice(-1, 1, { start: last.start, end });
    else stretches.push({ start, end });
  }
  return stretches;
}
