import { AlignmentBuilder } from './alignment.ts';
import { widthAt } from './characters.ts';
import type { Rewrite } from './rewriter.ts';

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
