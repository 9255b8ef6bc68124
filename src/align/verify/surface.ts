import { isUnspaced, Script, scriptOf } from '../fold/characters.ts';
import { INVISIBLE, LINE_END_HYPHEN } from '../fold/seams.ts';
import type { Skeleton } from '../fold/skeleton.ts';

export type Difference = 'case' | 'accents' | 'spacing' | 'punctuation' | 'form' | 'hyphenation' | 'markup';

/** How two texts with one skeleton differ. */
export interface Surface {
  readonly differences: Set<Difference>;
  /** A word of one is two words in the other: "ice cream" and "icecream". */
  wordsRegrouped: boolean;
}

const EMPHASIS = /[*_`~]/g;
/** An accent that a TeX PDF left as a sign of its own beside its letter: "r´eunion". */
const DETACHED_ACCENT = /^ ?[´`¨ˆ˜¸ˇ˘˙˚˝¯˛] ?$/;

export function compareSurfaces(a: Skeleton, b: Skeleton): Surface {
  const surface: Surface = { differences: new Set(letterDifferences(a.text, b.text)), wordsRegrouped: false };
  for (let index = 0; index <= a.length; index++) {
    if (isTight(a, index) && isTight(b, index)) continue;
    const [aGap, bGap] = [a.gapBefore(index), b.gapBefore(index)];
    if (aGap === bGap) continue;
    if (aGap === '' && DETACHED_ACCENT.test(bGap) && surface.differences.has('accents')) continue;
    const difference = gapDifference(aGap, bGap);
    surface.differences.add(difference);
    if (difference !== 'hyphenation' && partsWords(aGap) !== partsWords(bGap) && needsGap(a, index)) {
      surface.wordsRegrouped = true;
    }
  }
  return surface;
}

/** One style of quotation mark, dash and stop, so that typesetting does not count as other punctuation. */
export function plainPunctuation(text: string): string {
  return text
    .replace(/[´ʼʹ′]/g, "'")
    .normalize('NFKC')
    .replace(/''|``|["'“”„‟‘’‚‛«»‹›「」『』]/g, '"')
    .replace(/[\p{Pd}−]+/gu, '-')
    .replace(/[。।۔]/g, '.')
    .replace(/[、،]/g, ',');
}

function isTight({ origins, length }: Skeleton, index: number): boolean {
  return index > 0 && index < length && origins[index]! - origins[index - 1]! <= 1;
}

function partsWords(gap: string): boolean {
  return gap.replace(INVISIBLE, '').replace(/[*`^]/g, '') !== '';
}

/** Whether a gap at `index` decides what the words are. It does not in Chinese, nor in "10 mg". */
function needsGap({ units, length }: Skeleton, index: number): boolean {
  if (index === 0 || index === length) return false;
  const [before, after] = [units[index - 1]!, units[index]!];
  const isDigit = (unit: number) => scriptOf(unit) === Script.digit;
  return !isUnspaced(before) && !isUnspaced(after) && isDigit(before) === isDigit(after);
}

function gapDifference(a: string, b: string): Difference {
  const hyphenates = (gap: string, other: string) => LINE_END_HYPHEN.test(gap) && !partsWords(other);
  if (hyphenates(a, b) || hyphenates(b, a)) return 'hyphenation';
  const [aMarks, bMarks] = [marksOf(a), marksOf(b)];
  if (aMarks === bMarks) return a.includes('\u00ad') || b.includes('\u00ad') ? 'hyphenation' : 'spacing';
  if (aMarks.normalize('NFKC') === bMarks.normalize('NFKC')) return 'form';
  return aMarks.replace(EMPHASIS, '') === bMarks.replace(EMPHASIS, '') ? 'markup' : 'punctuation';
}

function marksOf(gap: string): string {
  return gap.replace(/[\s\p{Cf}]/gu, '');
}

/** Each kind of difference is reported when it is what remains after the other kinds are undone. */
function letterDifferences(aText: string, bText: string): Difference[] {
  const [a, b] = [lettersOf(aText), lettersOf(bText)];
  if (a === b) return [];
  const differsAfter = (undo: (letters: string) => string) =>
    undo(a.normalize('NFKD')) !== undo(b.normalize('NFKD'));
  const accents = differsAfter((letters) => letters.toLowerCase().replace('i̇', 'i').toUpperCase());
  const cased = differsAfter((letters) => letters.replace(/\P{Lu}/gu, '').replace(/./gu, 'A'));
  const differences: Difference[] = [];
  if (cased || (!accents && differsAfter(String))) differences.push('case');
  if (accents) differences.push('accents');
  return differences.length > 0 ? differences : ['form'];
}

function lettersOf(text: string): string {
  return text.replace(/[^\p{L}\p{N}\p{M}]|[ˆˇ]/gu, '');
}
