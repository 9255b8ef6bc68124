import { Script, scriptOf } from '../fold/characters.ts';
import { endsSentence, startsWord } from '../fold/seams.ts';
import type { Skeleton } from '../fold/skeleton.ts';

/** A word of a skeleton, or one character of a script without spaces. */
export interface Word {
  readonly from: number;
  readonly to: number;
  readonly spelling: string;
  /** How much it says about where a quote stands. A stop word has 1. */
  readonly weight: number;
  readonly kind: 'content' | 'stop' | 'number' | 'character';
  /** A bit for each of its letters, which tells most unlike words apart at once. */
  readonly letters: number;
  /** Of its spelling. */
  readonly hash: number;
  readonly opensSentence: boolean;
  /** Its first letter stands as it is folded: in lower case, and without an accent. */
  readonly startsPlain: boolean;
}

/** Words of one or two letters count as stop words in any language. These are the commonest longer ones. */
const STOP_WORDS = new Set(
  `the and for that this with from was were are has have had not but his her its our their they she you who which
  will would been than then there these those into also der die das den dem des und ein eine einer von mit ist auf
  fur les une est dans pour par sur que qui los las del una por con para che per della dos com uma het een van
  что как это для его при или علي الي التي الذي`.split(/\s+/),
);

/** A longer run of letters is no word, and comparing it as one would take quadratic time. */
const LONGEST_WORD = 40;
/** A word says more the longer it is, up to about this many letters. */
const TELLING_LENGTH = 8;
const CHARACTER_WEIGHTS: Partial<Record<Script, number>> = {
  [Script.ideographic]: 1.5,
  [Script.katakana]: 1,
  [Script.running]: 0.75,
};

export function wordsOf(skeleton: Skeleton, from: number, to: number): Word[] {
  const words: Word[] = [];
  for (let start = from, end = from + 1; end <= to; end++) {
    if (end < to && end - start < LONGEST_WORD && !startsWord(skeleton, end)) continue;
    words.push(wordAt(skeleton, start, end));
    start = end;
  }
  return words;
}

function wordAt(skeleton: Skeleton, from: number, to: number): Word {
  const spelling = skeleton.spell(from, to);
  let letters = 0;
  let hash = 0;
  let hasDigit = false;
  for (let index = from; index < to; index++) {
    letters |= 1 << skeleton.units[index]!;
    hash = Math.imul(hash ^ skeleton.units[index]!, 0x9e3779b1) >> 2;
    hasDigit ||= scriptOf(skeleton.units[index]!) === Script.digit;
  }
  const opensSentence = endsSentence(skeleton, from);
  const startsPlain = skeleton.text.charCodeAt(skeleton.origins[from]!) === skeleton.units[from];
  const characterWeight = CHARACTER_WEIGHTS[scriptOf(skeleton.units[from]!)];
  const isStop = spelling.length <= 2 || STOP_WORDS.has(spelling);
  const kind = characterWeight ? 'character' : hasDigit ? 'number' : isStop ? 'stop' : 'content';
  const weight = characterWeight ?? (kind === 'stop' ? 1 : 1 + Math.min(spelling.length, TELLING_LENGTH) / 3);
  return { from, to, spelling, weight, kind, letters, hash, opensSentence, startsPlain };
}

export function weightOf(words: readonly Word[]): number {
  return words.reduce((sum, word) => sum + word.weight, 0);
}
