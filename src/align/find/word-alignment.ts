import { corridorFor } from './corridor.ts';
import { isSame, Likeness, likenessOf } from './likeness.ts';
import type { Word } from './words.ts';

/** Words of the quote and of the source that stand for each other: one each, or two when regrouped or swapped. */
export interface Pair {
  readonly quote: readonly Word[];
  readonly source: readonly Word[];
  readonly likeness: number;
}

export interface WordAlignment {
  /** In order, and never empty. */
  readonly pairs: readonly Pair[];
  /** How far its score falls short of the quote's against itself. */
  readonly loss: number;
}

/**
 * A pair earns this and its word's weight, so that even a stop word pays for stepping over a word or two that
 * the model dropped, and only telling words pay for stepping over a line.
 */
const PAIRING = 1;
/** A word that only the quote has. It costs the same at an edge, so no edge gains by taking in a neighbour. */
const ADDED = 0.5;
/** A word in the place of another: dearer than an added one, so that it never widens the span by itself. */
const CHANGED = 0.9;
/** Source words that the quote leaves out. The first is dear and the rest cheap, as they go in runs. */
const FIRST_SKIPPED = 1.2;
const NEXT_SKIPPED = 0.3;
/** Running on into another sentence where the quote does not. A word that recurs over there is mostly chance. */
const CROSSED = 3;
/** So dear that a stop word is sooner taken as added than as swapped with a word outside the span. */
const SWAPPED = 2.6;

/** How a cell was reached. From `first` on, a move pairs words; `first` is a pair with none before it. */
const Move = { begin: 0, add: 1, skip: 2, change: 3, first: 4, pair: 5, join: 6, split: 7, swap: 8 } as const;
/** By move: how many words it takes of the quote and of the source. */
const QUOTE_STEPS = [0, 1, 0, 1, 1, 1, 1, 2, 2];
const SOURCE_STEPS = [0, 0, 1, 1, 1, 1, 2, 1, 2];

/**
 * The stretch of `source` that the quote fits best, word by word: Smith and Waterman's local alignment, with
 * moves for words that were joined, split or swapped. Only the cells of a corridor are filled.
 */
export function alignWords(
  quote: readonly Word[],
  source: readonly Word[],
  threshold: number,
): WordAlignment | null {
  return new Table(quote, source, threshold).best();
}

/** Cell (i, j) holds the best way to align the first i words of the quote, ending with word j of the source. */
class Table {
  readonly #moves: Uint8Array;
  /** Only the last three rows, in rotation. */
  readonly #scores: Float32Array;
  readonly #width: number;
  readonly #quote: readonly Word[];
  readonly #source: readonly Word[];
  readonly #threshold: number;

  constructor(quote: readonly Word[], source: readonly Word[], threshold: number) {
    this.#quote = quote;
    this.#source = source;
    this.#threshold = threshold;
    this.#width = source.length + 1;
    this.#moves = new Uint8Array((quote.length + 1) * this.#width);
    this.#scores = new Float32Array(3 * this.#width);
  }

  best(): WordAlignment | null {
    const spellings = new Set(this.#source.map((word) => word.hash));
    const { firsts, lasts } = corridorFor(this.#quote, this.#source);
    let best = { score: -Infinity, i: 0, j: 0 };
    for (let i = 1; i <= this.#quote.length; i++) {
      const first = firsts[i - 1]! + 1;
      const last = lasts[i - 1]! + 1;
      // Beside the corridor, as far as the next two rows look, an alignment can only begin.
      const row = (i % 3) * this.#width;
      const reach = lasts[Math.min(i + 1, lasts.length - 1)]! + 1;
      for (let j = Math.max(0, first - 2); j <= reach; j++) this.#scores[row + j] = -ADDED * i;
      // A word that the source has as it is will hardly be a misspelling of another there, and most are such.
      const mayBeMisspelt = !spellings.has(this.#quote[i - 1]!.hash);
      for (let j = first; j <= last; j++) {
        if (this.#fill(i, j, mayBeMisspelt) < Move.first) continue;
        const score = this.#scores[row + j]! - ADDED * (this.#quote.length - i);
        if (score > best.score) best = { score, i, j };
      }
    }
    const perfect = this.#quote.reduce((sum, word) => sum + PAIRING + word.weight, 0);
    return best.i === 0
      ? null
      : { pairs: this.#pairsUpTo(best.i, best.j), loss: Math.max(0, perfect - best.score) };
  }

  /** Fills one cell, and gives its move. */
  #fill(i: number, j: number, mayBeMisspelt: boolean): number {
    const scores = this.#scores;
    const width = this.#width;
    const here = (i % 3) * width + j;
    const above = ((i + 2) % 3) * width + j;
    const word = this.#quote[i - 1]!;
    const other = this.#source[j - 1]!;
    const likeness = mayBeMisspelt ? likenessOf(word, other, this.#threshold) : Number(isSame(word, other));
    const earned = likeness * (PAIRING + Math.min(word.weight, other.weight));
    let move: number = likeness > Likeness.unlike ? Move.pair : Move.change;
    const crossing = other.opensSentence && !word.opensSentence ? CROSSED : 0;
    let score =
      Math.max(scores[above - 1]! - crossing, -ADDED * (i - 1)) + (move === Move.pair ? earned : -CHANGED);
    const beginsAnew = crossing > 0 && scores[above - 1]! - crossing < -ADDED * (i - 1);
    if (beginsAnew) move = move === Move.pair ? Move.first : Move.begin;

    const rearrangement = this.#rearrangementAt(i, j);
    if (rearrangement !== undefined) {
      const from = ((i - QUOTE_STEPS[rearrangement]!) % 3) * width + j - SOURCE_STEPS[rearrangement]!;
      const gain =
        rearrangement === Move.swap
          ? PAIRING + word.weight + other.weight - SWAPPED
          : Math.max(word.weight, other.weight);
      if (scores[from]! + PAIRING + gain > score) move = rearrangement;
      score = Math.max(score, scores[from]! + PAIRING + gain);
    }
    const added = scores[above]! - ADDED;
    const skipping = this.#moves[i * width + j - 1] === Move.skip ? NEXT_SKIPPED : FIRST_SKIPPED;
    const skipped =
      scores[here - 1]! - skipping - (other.opensSentence && !this.#quote[i]?.opensSentence ? CROSSED : 0);
    const best = Math.max(score, added, skipped);
    if (best !== score) move = best === added ? Move.add : Move.skip;
    scores[here] = best;
    return (this.#moves[i * width + j] = move);
  }

  #rearrangementAt(i: number, j: number): number | undefined {
    const quote = this.#quote;
    const source = this.#source;
    if (j > 1 && joins(quote[i - 1]!, source[j - 2]!, source[j - 1]!)) return Move.join;
    if (i > 1 && joins(source[j - 1]!, quote[i - 2]!, quote[i - 1]!)) return Move.split;
    const isSwap =
      i > 1 && j > 1 && isSame(quote[i - 1]!, source[j - 2]!) && isSame(quote[i - 2]!, source[j - 1]!);
    return isSwap ? Move.swap : undefined;
  }

  #pairsUpTo(lastI: number, lastJ: number): Pair[] {
    const pairs: Pair[] = [];
    for (let [i, j] = [lastI, lastJ]; ;) {
      const move = this.#moves[i * this.#width + j]!;
      if (move === Move.begin) return pairs.reverse();
      const quote = this.#quote.slice(i - QUOTE_STEPS[move]!, i);
      const source = this.#source.slice(j - SOURCE_STEPS[move]!, j);
      if (move >= Move.first) {
        const likeness =
          move <= Move.pair ? likenessOf(quote[0]!, source[0]!, this.#threshold) : Likeness.rearranged;
        pairs.push({ quote, source, likeness });
      }
      if (move === Move.first) return pairs.reverse();
      i -= quote.length;
      j -= source.length;
    }
  }
}

function joins(whole: Word, first: Word, second: Word): boolean {
  return (
    whole.letters === (first.letters | second.letters) && whole.spelling === first.spelling + second.spelling
  );
}
