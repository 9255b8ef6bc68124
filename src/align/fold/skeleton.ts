import type { Bounds } from '../../text/bounds.ts';
import { int32s, uint16s } from '../typed-arrays.ts';
import { foldCharacter } from './characters.ts';

/** What a UTF-16 unit folds to, when that is one unit. The first two values, never letters, are signals. */
const singleFolds = new Uint16Array(0x10000);
const UNUSUAL = 0;
const DROPPED = 1;
/** By code point: ligatures, Korean syllables, characters beyond the basic plane. */
const longFolds = new Map<number, string>();

/** What belongs to the character before it: marks and skin tones. */
const TRAILING_MARKS = /[\p{M}\p{Emoji_Modifier}]*/uy;
const FIRST_MARK = 0x300;

/**
 * A text's letters and digits alone, folded, so that case, accents, spaces and punctuation cannot hide a quote.
 *
 *     text     T h e   ﬁ   r e !
 *     units    t h e   f i r e
 *     origins  0 1 2   4 4 5 6
 *
 * The way back is a flat table and not an `Alignment`, because the search reads it at every hit, also to see
 * what was dropped there, and cannot afford a binary search each time.
 */
export class Skeleton {
  readonly text: string;
  readonly units: Uint16Array;
  /** For each unit, where its character starts in `text`. */
  readonly origins: Int32Array;
  readonly length: number;

  constructor(text: string) {
    let capacity = text.length;
    for (;;) {
      this.units = uint16s(capacity);
      this.origins = int32s(capacity);
      this.length = fold(text, this.units, this.origins);
      if (this.length <= capacity) break;
      capacity = this.length;
    }
    this.text = text;
  }

  /** Where the units from `from` up to `to` stand in the text, as whole characters with their accents. */
  boundsOf(from: number, to: number): Bounds {
    return [this.origins[from]!, this.endOf(to - 1)];
  }

  /** Where the character of the unit at `index` ends in the text. */
  endOf(index: number): number {
    const origin = this.origins[index]!;
    const end = origin + (this.text.codePointAt(origin)! > 0xffff ? 2 : 1);
    if (end === this.text.length || this.text.charCodeAt(end) < FIRST_MARK) return end;
    TRAILING_MARKS.lastIndex = end;
    TRAILING_MARKS.test(this.text);
    return TRAILING_MARKS.lastIndex;
  }

  /** The spaces and punctuation before the unit at `index`; at `length`, those after the last unit. */
  gapBefore(index: number): string {
    const start = index === 0 ? 0 : this.endOf(index - 1);
    return this.text.slice(start, index === this.length ? this.text.length : this.origins[index]);
  }

  /** The folded text of the units from `from` up to `to`. */
  spell(from: number, to: number): string {
    let spelling = '';
    for (let index = from; index < to; index++) spelling += String.fromCharCode(this.units[index]!);
    return spelling;
  }
}

/** Gives the number of units. Those past the arrays' ends are counted but lost, so the caller tries again. */
function fold(text: string, units: Uint16Array, origins: Int32Array): number {
  let length = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const folded = singleFolds[text.charCodeAt(offset)]!;
    if (folded === UNUSUAL) {
      length = foldUnusual(text, offset, units, origins, length);
      continue;
    }
    // A dropped character is written too, and then overwritten: a branch at each word's end would cost more.
    units[length] = folded;
    origins[length] = offset;
    length += (DROPPED - folded) >>> 31;
  }
  return length;
}

/** Folds a character that is new, or that gives several units, and gives the new length. */
function foldUnusual(
  text: string,
  offset: number,
  units: Uint16Array,
  origins: Int32Array,
  length: number,
): number {
  const point = text.codePointAt(offset)!;
  const folded = longFolds.get(point) ?? learnFold(point);
  for (let index = 0; index < folded.length; index++) {
    units[length + index] = folded.charCodeAt(index);
    origins[length + index] = offset;
  }
  return length + folded.length;
}

/** A pair's first half stays unusual, whatever follows it. Its second half, taken alone, is dropped. */
function learnFold(point: number): string {
  const folded = foldCharacter(String.fromCodePoint(point));
  const isPair = point > 0xffff || (point >= 0xd800 && point < 0xdc00);
  if (isPair || folded.length > 1) longFolds.set(point, folded);
  else singleFolds[point] = folded === '' ? DROPPED : folded.charCodeAt(0);
  return folded;
}

/** Whether `length` units are the same in both. */
export function sameUnits(a: Skeleton, aFrom: number, b: Skeleton, bFrom: number, length: number): boolean {
  return sharedLength(a, aFrom, b, bFrom, length) === length;
}

/** How many units, of `length` at most, are the same in both before the first that differs. */
export function sharedLength(a: Skeleton, aFrom: number, b: Skeleton, bFrom: number, length: number): number {
  let shared = 0;
  while (shared < length && a.units[aFrom + shared] === b.units[bFrom + shared]) shared++;
  return shared;
}
