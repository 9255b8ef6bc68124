import { Likeness, likenessOf, type Word } from './words.ts';

/** Words of the quote and of the source that stand for each other: one each, or two when regrouped or swapped. */
export interface Pair {
  readonly quote: readonly Word[];
  readonly source: readonly Word[];
  readonly likeness: Likeness;
}

export interface WordAlignment {
  /** In order, and never empty. */
  readonly pairs: readonly Pair[];
  readonly score: number;
}

/**
 * A pair earns this and its word's weight, so that even a stop word pays for stepping over a word or two that
 * the model dropped, and only telling words pay for stepping over a line.
 */
const PAIRING = 1;
/** The share of that which is earned, by likeness. */
const SHARES = [0, 0.25, 0.75, 1];
/** A word that only the quote has. It costs the same at an edge, so no edge gains by taking in a neighbour. */
const ADDED = 0.5;
/** A word in the place of another: dearer than an added one, so that it never widens the span by itself. */
const CHANGED = 0.9;
/** Source words that the quote leaves out. The first is dear and the rest cheap, as they go in runs. */
const FIRST_SKIPPED = 1.2;
const NEXT_SKIPPED = 0.3;

/** How a cell was reached. From `akin` on, a move pairs words. */
const Move = {
  begin: 0,
  add: 1,
  skip: 2,
  change: 3,
  akin: 4,
  near: 5,
  same: 6,
  join: 7,
  split: 8,
  swap: 9,
} as const;
/** By move: how many words it takes of the quote and of the source. */
const QUOTE_STEPS = [0, 1, 0, 1, 1, 1, 1, 1, 2, 2];
const SOURCE_STEPS = [0, 0, 1, 1, 1, 1, 1, 2, 1, 2];

/**
 * The stretch of `source` that the quote fits best, word by word: Smith and Waterman's local alignment, with
 * moves for words that were joined, split or swapped. Time and memory grow as the product of the two lengths.
 */
export function alignWords(
  quote: readonly Word[],
  source: readonly Word[],
  threshold: number,
): WordAlignment | null {
  const width = source.length + 1;
  const moves = new Uint8Array((quote.length + 1) * width);
  let [twoAbove, above, row] = [0, 1, 2].map(() => Array<number>(width).fill(0.0)) as [
    number[],
    number[],
    number[],
  ];
  let best = { score: -Infinity, i: 0, j: 0 };
  for (let i = 1; i <= quote.length; i++) {
    [twoAbove, above, row] = [above, row, twoAbove];
    row[0] = -ADDED * i;
    const word = quote[i - 1]!;
    const previous = quote[i - 2];
    for (let j = 1; j < width; j++) {
      const other = source[j - 1]!;
      const otherPrevious = j > 1 ? source[j - 2] : undefined;
      const likeness = likenessOf(word, other, threshold);
      let move: number = Move.change + likeness;
      let score = above[j - 1]! + (likeness === Likeness.unlike ? -CHANGED : earned(word, other, likeness));
      const consider = (otherMove: number, otherScore: number) => {
        if (otherScore > score) [move, score] = [otherMove, otherScore];
      };
      if (otherPrevious && joins(word, otherPrevious, other)) {
        consider(Move.join, above[j - 2]! + PAIRING + word.weight);
      }
      if (previous && joins(other, previous, word)) {
        consider(Move.split, twoAbove[j - 1]! + PAIRING + other.weight);
      }
      if (previous && otherPrevious && isSame(word, otherPrevious) && isSame(previous, other)) {
        consider(Move.swap, twoAbove[j - 2]! + PAIRING + word.weight + previous.weight);
      }
      const total = score - ADDED * (quote.length - i);
      const paired = move;
      consider(Move.add, above[j]! - ADDED);
      consider(
        Move.skip,
        row[j - 1]! - (moves[i * width + j - 1] === Move.skip ? NEXT_SKIPPED : FIRST_SKIPPED),
      );
      consider(Move.begin, row[0]!);
      if (move === paired && move >= Move.akin && total > best.score) best = { score: total, i, j };
      moves[i * width + j] = move;
      row[j] = score;
    }
  }
  return best.i === 0 ? null : { pairs: traceBack(quote, source, moves, best), score: best.score };
}

function earned(a: Word, b: Word, likeness: Likeness): number {
  return (PAIRING + Math.min(a.weight, b.weight)) * SHARES[likeness]!;
}

function isSame(a: Word, b: Word): boolean {
  return a.letters === b.letters && a.spelling === b.spelling;
}

function joins(whole: Word, first: Word, second: Word): boolean {
  return (
    whole.letters === (first.letters | second.letters) && whole.spelling === first.spelling + second.spelling
  );
}

function traceBack(
  quote: readonly Word[],
  source: readonly Word[],
  moves: Uint8Array,
  end: { i: number; j: number },
): Pair[] {
  const pairs: Pair[] = [];
  for (let { i, j } = end; ;) {
    const move = moves[i * (source.length + 1) + j]!;
    if (move === Move.begin) return pairs.reverse();
    const [iBefore, jBefore] = [i - QUOTE_STEPS[move]!, j - SOURCE_STEPS[move]!];
    if (move >= Move.akin) {
      const likeness = (move > Move.same ? Likeness.near : move - Move.change) as Likeness;
      pairs.push({ quote: quote.slice(iBefore, i), source: source.slice(jBefore, j), likeness });
    }
    [i, j] = [iBefore, jBefore];
  }
}
