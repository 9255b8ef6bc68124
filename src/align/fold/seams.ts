import { continuesCharacter, isUnspaced, leadsSyllable, Script, scriptOf } from './characters.ts';
import type { Skeleton } from './skeleton.ts';

/** What lies between two neighbouring units of a skeleton, from the surest word edge to none at all. */
export const Seam = {
  /** A space, punctuation or the text's end. */
  clear: 0,
  /** In a script without spaces, where any character may begin a word. */
  open: 1,
  /** Perhaps an edge: at a particle, between a number and its unit, at a line's last hyphen. */
  soft: 2,
  /** Within a word, a number or a character. */
  inside: 3,
} as const;
export type Seam = (typeof Seam)[keyof typeof Seam];

/** Soft hyphens, zero-width spaces, direction marks and Arabic's stretching stroke. */
export const INVISIBLE = /[\p{Cf}\u0640]/gu;
export const LINE_END_HYPHEN = /^[-‐\u00ad¬][ \t]*[\r\n\f]\s*$/;
const HYPHEN = 0x2d;
/** The stops before this one are followed by a space, so one alone between two letters ends nothing: "1.5". */
const FIRST_WIDE_STOP = 0x61f;

/** The seam before the unit at `index`. */
export function seamAt(skeleton: Skeleton, index: number): Seam {
  if (index === 0 || index === skeleton.length) return Seam.clear;
  const { units, origins, text } = skeleton;
  const before = units[index - 1]!;
  const after = units[index]!;
  const step = origins[index]! - origins[index - 1]!;
  if (step === 0 || continuesCharacter(after) || (step === 1 && leadsSyllable(before))) return Seam.inside;
  if (step > 1) {
    if (isPlainBreak(text, origins[index - 1]! + 1)) return Seam.clear;
    const gap = skeleton.gapBefore(index);
    if (LINE_END_HYPHEN.test(gap)) return isUnspaced(after) ? Seam.open : Seam.soft;
    if (gap.replace(INVISIBLE, '') !== '') return Seam.clear;
  }
  if (isUnspaced(before) || isUnspaced(after)) return Seam.open;
  const attaches = scriptOf(before) === Script.attaching || scriptOf(after) === Script.attaching;
  const endsNumber = scriptOf(before) === Script.digit && scriptOf(after) !== Script.digit;
  return attaches || endsNumber ? Seam.soft : Seam.inside;
}

const SENTENCE_END = /[.!?。！？؟।]|\n\s*\n/;

/** Whether the character at `offset`, which is no letter, is ASCII and no hyphen: what follows most words. */
function isPlainBreak(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  return code < 0x80 && code !== HYPHEN;
}

/** Whether the gap before `index` has a full stop, a mark like one, or a blank line. */
export function endsSentence(skeleton: Skeleton, index: number): boolean {
  const { origins, length } = skeleton;
  const isNarrow = index > 0 && index < length && origins[index]! - origins[index - 1]! <= 2;
  if (isNarrow && skeleton.text.charCodeAt(origins[index]! - 1) < FIRST_WIDE_STOP) return false;
  return SENTENCE_END.test(skeleton.gapBefore(index));
}

/** Whether a word begins at `index`. In a script without spaces, each character counts as a word. */
export function startsWord(skeleton: Skeleton, index: number): boolean {
  return seamAt(skeleton, index) <= Seam.open;
}
