import { checkString } from '../text/bounds.ts';
import { Tokenization } from '../text/tokenization.ts';
import { checkExtraction, checkOccurrenceIndex, withDefaults } from './arguments.ts';
import { checkLimits, type MatchOptions } from '../model/options.ts';
import { Finder, nthMatch, type Match, type Quote } from '../align/aligner.ts';

/** UTF-16 indices of the source's original text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface FoundMatch extends Span {
  readonly status: 'exact' | 'fuzzy' | 'partial';
}

type NoMatch = { readonly start: null; readonly end: null; readonly status: 'none' };

/** A source is indexed once, however many strings are looked up in it. */
const finders = new WeakMap<Tokenization, Finder>();

/**
 * Where one string stands in `source`, which is `tokenize(sourceText)`. It tries the same words, the same in any
 * case, a fuzzy match and a partial one. Null when there is none, or fewer than `occurrenceIndex` asks for.
 */
export function findMatch(
  text: string,
  source: Tokenization,
  occurrenceIndex = 0,
  options?: Partial<MatchOptions>,
): FoundMatch | null {
  checkString('The text', text);
  checkSource(source);
  if (source.length === 0) return null;
  const [from, to] = source.textBounds();
  let finder = finders.get(source);
  if (!finder) finders.set(source, (finder = new Finder(source.text.modified.slice(from, to))));
  const match = lookUp(finder, text, occurrenceIndex, options);
  if (!match) return null;
  const [start, end] = source.text.alignment.originalBounds(from + match.start, from + match.end);
  return start < end ? { start, end, status: match.grade.status as FoundMatch['status'] } : null;
}

/** The extraction, with the place that `findMatch` gives it. */
export function alignExtraction<Extraction extends Quote>(
  extraction: Extraction,
  source: Tokenization,
  options?: Partial<MatchOptions>,
): Omit<Extraction, keyof FoundMatch> & (FoundMatch | NoMatch) {
  const { extractionText, occurrenceIndex } = checkExtraction(extraction, 'The extraction');
  const match = findMatch(extractionText, source, occurrenceIndex ?? 0, options);
  return { ...extraction, ...(match ?? { start: null, end: null, status: 'none' }) };
}

/**
 * Where a run of tokens stands in the source's text. `haystackTokens` has a string for each token of `source`,
 * as it is or folded in any way, such as to its stem.
 */
export function searchTokens(
  needleTokens: readonly string[],
  haystackTokens: readonly string[],
  source: Tokenization,
  occurrenceIndex = 0,
  options?: Partial<MatchOptions>,
): Span | null {
  checkSource(source);
  if (haystackTokens.length !== source.length) {
    throw new RangeError(
      `There are ${haystackTokens.length} haystack tokens, but the source has ${source.length}`,
    );
  }
  const haystack = Tokenization.infer(haystackTokens.join(' '), haystackTokens);
  const match = lookUp(new Finder(haystack.text.modified), needleTokens.join(' '), occurrenceIndex, options);
  if (!match) return null;
  const [start, end] = source.originalBounds(haystack.boundsForText(match.start, match.end));
  return { start, end };
}

function lookUp(
  finder: Finder,
  text: string,
  index: number,
  options?: Partial<MatchOptions>,
): Match | undefined {
  checkOccurrenceIndex(index);
  return nthMatch(finder.find(text, withDefaults(options)).matches, index);
}

function checkSource(source: Tokenization): void {
  if (!(source instanceof Tokenization))
    throw new TypeError('The source must be a Tokenization: pass tokenize(text)');
  checkLimits(source.text.length, 0);
}
