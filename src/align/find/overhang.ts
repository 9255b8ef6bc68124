import { endsSentence } from '../fold/seams.ts';
import type { Skeleton } from '../fold/skeleton.ts';
import type { Word } from './words.ts';

/** A model that rewords the edge of a quote puts about as many words there, and few. */
const MOST_WORDS = 4;

/** Where a match stands among the words of a window, both ends inclusive, and how many of the quote's it lacks. */
export interface Overhanging {
  readonly first: number;
  readonly last: number;
  readonly leading: number;
  readonly trailing: number;
}

/**
 * Words at a quote's edge that the source lacks were either added, or put in the place of the source's own. It
 * is the second when the quote reaches a sentence's edge and the source's is about as many words away, or when
 * the span would end on a word like "of". This gives the first and last word of the span.
 */
export function likelyEdges(
  quote: Skeleton,
  source: Skeleton,
  window: readonly Word[],
  match: Overhanging,
): [number, number] {
  const { first, last, leading, trailing } = match;
  const isSentence = endsSentence(quote, quote.length);
  const opensSentence =
    /^\P{L}*\p{Lu}/u.test(quote.text) || (isSentence && /^\P{L}*\p{Lo}/u.test(quote.text));
  const starts = window
    .slice(0, first + 1)
    .map((word) => word.from)
    .reverse();
  const ends = window.slice(last).map((word) => word.to);
  const dangles =
    trailing === 1 && window[last]!.kind === 'stop' && window[last + 1]?.opensSentence === false;
  return [
    first - (opensSentence ? wordsToSentenceEdge(source, starts, leading) : 0),
    last + (isSentence ? wordsToSentenceEdge(source, ends, trailing) : Number(dangles)),
  ];
}

/** The edges if every overhanging word stands for one of the source's. */
export function widestEdges(
  window: readonly Word[],
  { first, last, leading, trailing }: Overhanging,
): [number, number] {
  return [Math.max(0, first - leading), Math.min(window.length - 1, last + trailing)];
}

function wordsToSentenceEdge(source: Skeleton, edges: readonly number[], overhang: number): number {
  if (overhang === 0 || overhang > MOST_WORDS) return 0;
  const isEdge = (index: number) => index === 0 || index === source.length || endsSentence(source, index);
  return Math.max(0, edges.slice(0, overhang + 2).findIndex(isEdge));
}
