/**
 * A PDF draws Arabic and Hebrew as they are seen, from the left, and often a glyph at a time. This puts such a line
 * into the order in which it is read, which undoes what Unicode's bidirectional algorithm does in the common cases.
 */
import type { Run } from './runs.ts';

const RTL = String.raw`\u0590-\u065f\u066d-\u06ef\u06fa-\u08ff\ufb1d-\ufdff\ufe70-\ufefc`;
const LETTER = String.raw`(?![${RTL}])\p{L}`;
const NUMBER = String.raw`[-+\p{Sc}]?\p{N}+(?:[-.,:/٫٬]\p{N}+)*%?`;
const HAS_RTL = new RegExp(`[${RTL}]`, 'u');
/** Within a line from the right, words of other scripts run from the left with what follows them, and so does a number. */
const LTR_STRETCH = new RegExp(
  String.raw`\p{N}*${LETTER}(?:[^${RTL}]*(?:${LETTER}|\p{N}))?|${NUMBER}|[\u{10000}-\u{10ffff}]`,
  'gu',
);
const RTL_STRETCH = new RegExp(`[${RTL}](?:(?:(?!${LETTER}).)*[${RTL}])?`, 'gu');
/** A line that begins and ends in different scripts runs from the right if this share of its letters does. */
const MIN_RTL_SHARE = 0.3;
const BRACKETS = '()[]{}';

export const hasRightToLeft = (text: string) => HAS_RTL.test(text);

/** The letters of one glyph, such as the ligature of lam and alef, which are turned round again with their line. */
export function inDrawnOrder(letters: string): string {
  return HAS_RTL.test(letters) ? reordered(letters, orderOf(letters)) : letters;
}

export function inReadingOrder(run: Run): Run {
  const order = orderOf(run.text);
  const extents = order.map(({ index, isTurned }) => {
    const [from, to] = run.extents[index]!;
    return isTurned ? ([to, from] as const) : ([from, to] as const);
  });
  return { ...run, text: reordered(run.text, order), extents };
}

interface Unit {
  readonly index: number;
  isTurned: boolean;
}

/** The UTF-16 units of a text that is given from the left, in the order of reading. */
function orderOf(text: string): Unit[] {
  const units = Array.from({ length: text.length }, (_, index) => ({ index, isTurned: false }));
  const turn = (start: number, length: number) =>
    units.slice(start, start + length).forEach((unit, nth) => {
      unit.isTurned = !unit.isTurned;
      units[start + length - 1 - nth] = unit;
    });
  const stretches = runsFromRight(text) ? [{ index: 0, 0: text }] : text.matchAll(RTL_STRETCH);
  for (const { index, 0: stretch } of stretches) {
    for (const inner of stretch.matchAll(LTR_STRETCH)) turn(index + inner.index, inner[0].length);
    turn(index, stretch.length);
  }
  return units;
}

function runsFromRight(text: string): boolean {
  const letters = (text.match(/\p{L}/gu) ?? []).map(hasRightToLeft);
  if (letters[0] === letters.at(-1)) return letters[0] ?? true;
  return letters.filter(Boolean).length >= MIN_RTL_SHARE * letters.length;
}

/** Files differ in whether they name a mirrored bracket as it looks or as it is meant. The first must open. */
function reordered(text: string, order: readonly Unit[]): string {
  const bracketAt = ({ index, isTurned }: Unit) => (isTurned ? BRACKETS.indexOf(text[index]!) : -1);
  const isMirrored = (order.map(bracketAt).find((bracket) => bracket !== -1) ?? 0) % 2 === 1;
  return order.map((unit) => (isMirrored && BRACKETS[bracketAt(unit) ^ 1]) || text[unit.index]).join('');
}
