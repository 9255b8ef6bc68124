import { compareMeanings, type Meanings } from './meanings.ts';
import { signsDiffer } from './numbers.ts';
import { compareSurfaces, type Difference } from './surface.ts';
import { raised } from '../../source/markup/superscript.ts';
import { decodeCommonEntities } from '../../text/common-entities.ts';
import { sameUnits, Skeleton } from '../fold/skeleton.ts';

export type { Difference };

export interface QuoteComparison extends Meanings {
  /** What the status `exact` asks for. */
  readonly sameWords: boolean;
  /** How the two differ although their letters are the same. Empty when the letters are not. */
  readonly differences: Difference[];
}

/** White space other than one plain space. */
const ODD_SPACE = /\s{2,}|[^\S ]/g;

/** Tags, the targets of Markdown links, and a caption's number and times. */
const MARKUP = /<\/?[a-z\d][^<>]*>|<!--[^<>]*-->|(?<=\])\([^()\s]*\)|^(?:\d+\r?\n)?[\d:.,]+ --> .*$/gim;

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
  const numberDiffers =
    signsDiffer(quote, sourceText) || (hasDigits && compareMeanings(quote, sourceText).numberDiffers);
  const sameWords = a.length > 0 && !wordsRegrouped && !numberDiffers;
  return { sameWords, differences: [...differences], numberDiffers, negationDiffers: false };
}

function sameWordsBut(differences: Difference[]): QuoteComparison {
  return { sameWords: true, differences, numberDiffers: false, negationDiffers: false };
}

/** Enough to explain a match to the user. The search itself runs on a parser's reading of the markup. */
export function withoutMarkup(text: string): string {
  const bare = text
    .replace(/<sup>([-−+\d]+)<\/sup>/gi, (_, power: string) => raised(power))
    .replace(/<\/?(?:p|div|br|li|t[dhr]|h\d)\b[^<>]*>/gi, ' ')
    .replace(MARKUP, '');
  return decodeCommonEntities(bare, ' ');
}
