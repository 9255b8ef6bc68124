import { negationBalance } from './negation.ts';
import { joinersDiffer, numbersIn, romanNumeralsDiffer, signsDiffer } from './numbers.ts';

export const ELLIPSIS = /[[(]\s*(?:\.{3}|…)\s*[\])]|\.(?: ?\.){2,}|[…⋯]+/;

/** An ellipsis that hides fewer characters than this hides a few words, which may turn the meaning round. */
const SHORT_OMISSION = 25;
/** What typesetting puts inside a word: a hyphen at a line's end, a soft hyphen, a zero-width space. */
const WORD_BREAK = /(?<=[^\s\d])-[ \t]*\r?\n\s*|[\u00ad\u200b-\u200f\u2060\ufeff]/g;
/** Not the no-break and thin spaces, which may stand inside a number. */
const SPACES = /[ \t\r\n\f]+/;

export interface Meanings {
  /** A number, or a sign such as minus or "less than". */
  readonly numberDiffers: boolean;
  readonly negationDiffers: boolean;
}

/** Whether the two state other numbers or negations. What an ellipsis leaves out at length does not count. */
export function compareMeanings(quote: string, sourceText: string): Meanings {
  const [quoted, stated] = withoutSharedEnds(quote, sourceText);
  const [numbers, sourceNumbers] = [numbersIn(quoted), numbersIn(stated)];
  const negations = negationBalance(quoted, stated);
  if (sourceText.length - quote.length > SHORT_OMISSION && ELLIPSIS.test(quote)) {
    const known = new Set(sourceNumbers);
    return { numberDiffers: !numbers.every((number) => known.has(number)), negationDiffers: negations > 0 };
  }
  const numberDiffers =
    numbers.join() !== sourceNumbers.join() ||
    romanNumeralsDiffer(quoted, stated) ||
    (/\d/.test(quote) && (signsDiffer(quote, sourceText) || joinersDiffer(quoted, stated)));
  return { numberDiffers, negationDiffers: negations !== 0 };
}

function withoutSharedEnds(aText: string, bText: string): [string, string] {
  const a = aText.replace(WORD_BREAK, '').split(SPACES);
  const b = bText.replace(WORD_BREAK, '').split(SPACES);
  const most = Math.min(a.length, b.length);
  let first = 0;
  while (first < most && a[first] === b[first]) first++;
  let last = 0;
  while (first + last < most && a[a.length - 1 - last] === b[b.length - 1 - last]) last++;
  return [a.slice(first, a.length - last).join(' '), b.slice(first, b.length - last).join(' ')];
}
