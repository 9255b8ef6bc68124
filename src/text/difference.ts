import { Alignment } from './alignment.ts';
import { BiString } from './bistring.ts';
import { graphemesOf } from './graphemes.ts';
import { Tokenization } from './tokenization.ts';
import { tokenize } from './tokenizers.ts';

/** A stretch of both strings. Where they differ, either side may be empty. */
interface DifferencePiece {
  a: string;
  b: string;
  same: boolean;
}

/** Two words are compared letter by letter when this share of their letters is alike, case and accents aside. */
const NEAR_SHARE = 0.6;
/** A longer stretch that differs is no mere typo, and would take long to compare by letter. */
const MAX_NEAR_LENGTH = 60;

/**
 * A changed word costs less than two gaps, and more when it begins and ends otherwise than the other does. A space is
 * cheap to drop, or keeping the spaces in step would count for more than the words in common.
 */
const COSTS = { gap: 8, space: 1, restyled: 2, resembling: 12, changed: 14 };

/** A token, or the white space between two. */
interface Word {
  readonly text: string;
  readonly folded: string;
}

/**
 * Cuts two strings into pieces that are the same or differ, for a person to read: letters within nearly equal
 * words, and else whole words. Numbers differ as a whole. The pieces of each side join up to that string.
 */
export function difference(a: string, b: string): DifferencePiece[] {
  const [wordsA, wordsB] = [wordsOf(a), wordsOf(b)];
  const texts = (words: Word[]) => words.map(({ text }) => text);
  const stretches = merged(piecesOf(Alignment.infer(wordsA, wordsB, wordCost), texts(wordsA), texts(wordsB)));
  const letters = stretches.map(lettersIfNear);
  const isRewritten = (index: number) => stretches[index]?.same === false && !letters[index];
  return merged(
    stretches.flatMap((piece, index) => {
      // A space between two rewritten words is part of one rewritten phrase.
      const withinPhrase = piece.a.trim() === '' && isRewritten(index - 1) && isRewritten(index + 1);
      return letters[index] ?? [withinPhrase ? { ...piece, same: false } : piece];
    }),
  );
}

function fold(text: string): string {
  return text.normalize('NFKD').toLowerCase().replace(/\p{M}/gu, '').replace(/\s+/g, ' ');
}

function wordsOf(text: string): Word[] {
  const edges = tokenize(text).alignment.values.map(([index]) => index);
  return edges.slice(1).map((end, index) => {
    const word = text.slice(edges[index], end);
    return { text: word, folded: fold(word) };
  });
}

function wordCost(a: Word | undefined, b: Word | undefined): number {
  const isSpace = (word: Word | undefined) => word?.folded === ' ';
  if (!a || !b) return isSpace(a ?? b) ? COSTS.space : COSTS.gap;
  if (a.folded === b.folded) return a.text === b.text ? 0 : COSTS.restyled;
  const resembles = a.folded[0] === b.folded[0] || a.folded.at(-1) === b.folded.at(-1);
  return resembles ? COSTS.resembling : COSTS.changed;
}

/** One piece for each step of an alignment between two lists. */
function piecesOf(
  { values }: Alignment,
  itemsA: readonly string[],
  itemsB: readonly string[],
): DifferencePiece[] {
  return values.slice(1).map(([endA, endB], step) => {
    const [startA, startB] = values[step]!;
    const [a, b] = [itemsA.slice(startA, endA).join(''), itemsB.slice(startB, endB).join('')];
    return { a, b, same: a === b };
  });
}

function lettersIfNear({ a, b, same }: DifferencePiece): DifferencePiece[] | null {
  const digits = (text: string) => text.match(/\p{N}+/gu)?.join(' ');
  if (same || Math.max(a.length, b.length) > MAX_NEAR_LENGTH || digits(a) !== digits(b)) return null;
  const [lettersA, lettersB] = [graphemesOf(a), graphemesOf(b)];
  const byLetter = stepsOf(lettersA)
    .compose(BiString.infer(a, b).alignment)
    .compose(stepsOf(lettersB).inverse());
  const pieces = piecesOf(byLetter, lettersA, lettersB);
  const alike = pieces.filter((piece) => fold(piece.a) === fold(piece.b)).length;
  return alike >= NEAR_SHARE * pieces.length ? pieces : null;
}

/** From the indices of some strings to the indices of their concatenation. */
function stepsOf(strings: readonly string[]): Alignment {
  return Tokenization.infer(strings.join(''), strings).alignment.inverse();
}

function merged(pieces: readonly DifferencePiece[]): DifferencePiece[] {
  const result: DifferencePiece[] = [];
  for (const { a, b, same } of pieces) {
    const last = result.at(-1);
    if (last?.same !== same) result.push({ a, b, same });
    else Object.assign(last, { a: last.a + a, b: last.b + b });
  }
  return result;
}
