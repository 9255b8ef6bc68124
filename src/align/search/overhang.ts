import type { Skeleton } from '../fold/skeleton.ts';
import type { Word } from './words.ts';

const SENTENCE_END = /[.!?。！？؟।]|\n\s*\n/;
/** A model that rewords the edge of a sentence puts about as many words there, and few. */
const MOST_WORDS = 4;

/**
 * Words at a quote's edge that the source lacks were either added, or put in the place of the source's own.
 * When the quote is a sentence and the source's sentence goes on for about as many words, it is the second.
 * Each function gives how many of the source's words, `beyond` the match and nearest first, to take in.
 */
export function replacedAtStart(
  quote: Skeleton,
  overhang: number,
  source: Skeleton,
  from: number,
  beyond: readonly Word[],
): number {
  if (!/^\P{L}*[\p{Lu}\p{Lo}]/u.test(quote.text) || !endsSentence(quote, quote.length)) return 0;
  return wordsToSentenceEdge(source, [from, ...beyond.map((word) => word.from)], overhang);
}

export function replacedAtEnd(
  quote: Skeleton,
  overhang: number,
  source: Skeleton,
  to: number,
  beyond: readonly Word[],
): number {
  if (!endsSentence(quote, quote.length)) return 0;
  return wordsToSentenceEdge(source, [to, ...beyond.map((word) => word.to)], overhang);
}

function wordsToSentenceEdge(source: Skeleton, edges: readonly number[], overhang: number): number {
  if (overhang === 0 || overhang > MOST_WORDS) return 0;
  const count = edges
    .slice(0, overhang + 2)
    .findIndex((edge) => edge === 0 || edge === source.length || endsSentence(source, edge));
  return Math.max(0, count);
}

function endsSentence(skeleton: Skeleton, index: number): boolean {
  return SENTENCE_END.test(skeleton.gapBefore(index));
}
