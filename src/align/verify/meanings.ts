import { negationBalance } from './negation.ts';
import { joinersDiffer, numbersIn, numberWordsDiffer, romanNumeralsDiffer, signsDiffer } from './numbers.ts';

export const ELLIPSIS = /[[(]\s*(?:\.{3}|…)\s*[\])]|\.(?: ?\.){2,}|[…⋯]+/;

/** An ellipsis that hides fewer characters than this hides a few words, which may turn the meaning round. */
const SHORT_OMISSION = 25;
/** What typesetting puts inside a word: a hyphen at a line's end, a soft hyphen, a zero-width space. */
const WORD_BREAK = /(?<=[^\s\d])-[ \t]*\r?\n\s*|[\u00ad\u200b-\u200f\u2060\ufeff]/g;
/** Not the no-break and thin spaces, which may stand inside a number. */
const SPACES = /[ \t\r\n\f]+/;
/** Words that stay at each end of a shared stretch, since a number may go on into it. */
const CONTEXT = 2;
/** A shared stretch is looked for this many words ahead, of which each side may have this many more or fewer. */
const FURTHEST_AGREEMENT = 40;
const DRIFT = 3;

export interface Meanings {
  /** A number, or a sign such as minus or "less than". */
  readonly numberDiffers: boolean;
  readonly negationDiffers: boolean;
}

/** Whether the two state other numbers or negations. What an ellipsis leaves out at length does not count. */
export function compareMeanings(quote: string, sourceText: string): Meanings {
  const [quoted, stated] = differingWords(quote, sourceText);
  const [numbers, sourceNumbers] = [numbersIn(quoted), numbersIn(stated)];
  const negations = negationBalance(quoted, stated);
  if (sourceText.length - quote.length > SHORT_OMISSION && ELLIPSIS.test(quote)) {
    const known = new Set(sourceNumbers);
    return { numberDiffers: !numbers.every((number) => known.has(number)), negationDiffers: negations > 0 };
  }
  const numberDiffers =
    numbers.join() !== sourceNumbers.join() ||
    romanNumeralsDiffer(quoted, stated) ||
    numberWordsDiffer(quoted, stated) ||
    (/\d/.test(quote) && (signsDiffer(quote, sourceText) || joinersDiffer(quoted, stated)));
  return { numberDiffers, negationDiffers: negations !== 0 };
}

/** The two without their shared ends, and without the long stretches between that they share too. */
function differingWords(aText: string, bText: string): [string, string] {
  const a = aText.replace(WORD_BREAK, '').split(SPACES);
  const b = bText.replace(WORD_BREAK, '').split(SPACES);
  const first = sharedRun(a, 0, b, 0);
  while (a.length > first && b.length > first && a.at(-1) === b.at(-1)) {
    a.pop();
    b.pop();
  }
  const kept: [string[], string[]] = [[], []];
  let [i, j] = [first, first];
  for (let next = nextAgreement(a, i, b, j); next; next = nextAgreement(a, i, b, j)) {
    kept[0].push(...a.slice(i, next[0] + CONTEXT));
    kept[1].push(...b.slice(j, next[1] + CONTEXT));
    const skipped = sharedRun(a, next[0], b, next[1]) - CONTEXT;
    [i, j] = [next[0] + skipped, next[1] + skipped];
  }
  return [kept[0].concat(a.slice(i)).join(' '), kept[1].concat(b.slice(j)).join(' ')];
}

/** The nearest place from which the two have a long stretch in common. */
function nextAgreement(a: string[], i: number, b: string[], j: number): [number, number] | undefined {
  for (let steps = 0; steps <= 2 * FURTHEST_AGREEMENT && i + (steps >> 1) < a.length; steps++) {
    for (let own = Math.max(0, (steps >> 1) - DRIFT); own <= Math.min(steps, (steps >> 1) + DRIFT); own++) {
      if (sharedRun(a, i + own, b, j + steps - own) > 3 * CONTEXT) return [i + own, j + steps - own];
    }
  }
  return undefined;
}

function sharedRun(a: string[], i: number, b: string[], j: number): number {
  let length = 0;
  while (i + length < a.length && a[i + length] === b[j + length]) length++;
  return length;
}
