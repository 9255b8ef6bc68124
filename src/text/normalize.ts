// Changes of case and of Unicode form, each with the alignment from the old text to the new.

import { AlignmentBuilder } from './alignment.ts';
import { codePointStart, widthAt } from './characters.ts';
import type { Rewrite } from './rewriter.ts';

export type NormalizationForm = 'NFC' | 'NFD' | 'NFKC' | 'NFKD';

/** The half-width voicing signs of katakana are letters that normalize to marks. */
const MARK = /[\p{M}\uff9e\uff9f]/uy;

/**
 * Normalizes the whole string, then walks both in step. Where they part, it takes the base with its marks, and
 * as many neighbours as it needs (Hangul's jamo, say) for that piece to normalize to what stands in the result.
 */
export function normalize(source: string, form: NormalizationForm): Rewrite {
  const text = source.normalize(form);
  const builder = new AlignmentBuilder();
  let done = 0;
  let growth = 0;
  let index = text === source ? source.length : nextDifference(source, text, 0, 0);
  while (index < source.length) {
    const start = baseOf(source, index, done);
    let end = index;
    let piece: string;
    do {
      end = endOfMarks(source, end);
      piece = source.slice(start, end).normalize(form);
    } while (end < source.length && !text.startsWith(piece, start + growth));
    builder.keep(start - done);
    if (piece.length === end - start && piece.length === widthAt(source, start)) builder.keep(piece.length);
    else builder.replace(end - start, piece.length);
    growth += piece.length - (end - start);
    done = end;
    index = nextDifference(source, text, end, growth);
  }
  builder.keep(source.length - done);
  return { text, alignment: builder.build() };
}

function nextDifference(source: string, text: string, from: number, growth: number): number {
  let index = from;
  while (index < source.length && source.charCodeAt(index) === text.charCodeAt(index + growth)) index++;
  return codePointStart(source, index);
}

function isMark(text: string, index: number): boolean {
  MARK.lastIndex = index;
  return MARK.test(text);
}

function baseOf(text: string, index: number, least: number): number {
  let base = index;
  while (base > least && isMark(text, base)) base = codePointStart(text, base - 1);
  return base;
}

/** The end of the character at `index` with the marks that follow it. */
function endOfMarks(text: string, index: number): number {
  let end = index + widthAt(text, index);
  while (isMark(text, end)) end += widthAt(text, end);
  return end;
}

const LAST_ASCII = 0x7f;

/**
 * The text comes from converting the whole string, so context counts as it does in `String`. A change of case
 * never shortens a character, and context never affects its length: all that is left is to find those that grew.
 */
export function changeCase(source: string, convert: (text: string) => string): Rewrite {
  const text = convert(source);
  const builder = new AlignmentBuilder();
  const lengths = new Map<number, number>();
  let kept = 0;
  for (let index = 0, growth = text.length - source.length; growth > 0 && index < source.length; index++) {
    const codePoint = source.codePointAt(index)!;
    if (codePoint <= LAST_ASCII) continue;
    let length = lengths.get(codePoint);
    if (length === undefined)
      lengths.set(codePoint, (length = convert(String.fromCodePoint(codePoint)).length));
    const width = widthAt(source, index);
    if (length === width) continue;
    builder.keep(index - kept);
    builder.replace(width, length);
    kept = index + width;
    growth -= length - width;
  }
  builder.keep(source.length - kept);
  return { text, alignment: builder.build() };
}
