import { negationBalance } from './compare/negation.ts';
import { numbersIn, signsDiffer } from './compare/numbers.ts';
import { compareSurfaces, type Difference } from './compare/surface.ts';
import { sameUnits, Skeleton } from './fold/skeleton.ts';

export type { Difference };

export interface QuoteComparison {
  /** What the status `exact` asks for. */
  readonly sameWords: boolean;
  /** How the two differ although their letters are the same. Empty when the letters are not. */
  readonly differences: Difference[];
  /** A number, or a sign such as minus or "less than". */
  readonly numberDiffers: boolean;
  readonly negationDiffers: boolean;
}

export const ELLIPSIS = /[[(]\s*(?:\.{3}|…)\s*[\])]|\.(?: ?\.){2,}|[…⋯]+/;

/** White space other than one plain space. */
const ODD_SPACE = /\s{2,}|[^\S ]/g;

/** An ellipsis that hides fewer characters than this hides a few words, which may turn the meaning round. */
const SHORT_OMISSION = 25;

/** Tags, the targets of Markdown links, and a caption's number and times. */
const MARKUP = /<\/?[a-z\d][^<>]*>|<!--[^<>]*-->|(?<=\])\([^()\s]*\)|^(?:\d+\r?\n)?[\d:.,]+ --> .*$/gim;
const ENTITY =
  /&(?:#(\d{1,6})|#x([\da-f]{1,5})|([a-z])(?:acute|grave|uml|circ|tilde|cedil|ring)|([a-z]+));/gi;
const SIGN_ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', euro: '€', pound: '£' };

/** How what a model wrote differs from the text that it was placed on. */
export function compareQuote(quote: string, sourceText: string): QuoteComparison {
  const comparison = comparePlain(quote, sourceText);
  const bare = comparison.sameWords ? sourceText : withoutMarkup(sourceText);
  if (bare === sourceText) return comparison;
  const read = comparePlain(withoutMarkup(quote), bare);
  return read.sameWords
    ? { ...read, differences: [...new Set([...read.differences, 'markup' as const])] }
    : read;
}

/** The same, for a source that has no markup or has been stripped of it. */
export function comparePlain(quote: string, sourceText: string): QuoteComparison {
  if (quote === sourceText) return sameWordsBut([]);
  if (quote.replace(ODD_SPACE, ' ') === sourceText.replace(ODD_SPACE, ' ')) return sameWordsBut(['spacing']);
  const [a, b] = [new Skeleton(quote), new Skeleton(sourceText)];
  if (a.length !== b.length || !sameUnits(a, 0, b, 0, a.length)) {
    return { sameWords: false, differences: [], ...compareMeanings(quote, sourceText) };
  }
  const { differences, wordsRegrouped } = compareSurfaces(a, b);
  const hasDigits = /\p{N}/u.test(quote);
  const otherSigns = signsDiffer(quote, sourceText);
  const numberDiffers = hasDigits && (otherSigns || numbersIn(quote).join() !== numbersIn(sourceText).join());
  const sameWords = a.length > 0 && !wordsRegrouped && !otherSigns && !numberDiffers;
  return { sameWords, differences: [...differences], numberDiffers, negationDiffers: false };
}

/** Whether the two state other numbers or negations. What an ellipsis leaves out at length does not count. */
export function compareMeanings(quote: string, sourceText: string) {
  const [numbers, sourceNumbers] = [numbersIn(quote), numbersIn(sourceText)];
  const negations = negationBalance(quote, sourceText);
  if (sourceText.length - quote.length > SHORT_OMISSION && ELLIPSIS.test(quote)) {
    const known = new Set(sourceNumbers);
    return { numberDiffers: !numbers.every((number) => known.has(number)), negationDiffers: negations > 0 };
  }
  const numberDiffers =
    numbers.join() !== sourceNumbers.join() || (numbers.length > 0 && signsDiffer(quote, sourceText));
  return { numberDiffers, negationDiffers: negations !== 0 };
}

function sameWordsBut(differences: Difference[]): QuoteComparison {
  return { sameWords: true, differences, numberDiffers: false, negationDiffers: false };
}

/** Enough to explain a match to the user. The search itself runs on a parser's reading of the markup. */
function withoutMarkup(text: string): string {
  return text
    .replace(/<\/?(?:p|div|br|li|t[dhr]|h\d)\b[^<>]*>/gi, ' ')
    .replace(MARKUP, '')
    .replace(ENTITY, (_, decimal?: string, hex?: string, letter?: string, name?: string) => {
      if (name !== undefined) return SIGN_ENTITIES[name] ?? ' ';
      return letter ?? String.fromCodePoint(decimal ? Number(decimal) : parseInt(hex!, 16));
    });
}
