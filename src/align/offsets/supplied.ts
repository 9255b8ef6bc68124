import type { Bounds } from '../../text/bounds.ts';
import type { Deviation, OffsetAudit } from '../offset-audit.ts';
import { firstFrom, isExact, VERBATIM, type Grade, type Match } from '../search/match.ts';
import { cutsWord } from '../search/word-edges.ts';
import type { Quote } from '../types.ts';
import { deviationsOf, type Convention, type OffsetReader, type SuppliedUnit } from './conventions.ts';

/** This many offsets, spread over the list, are enough to tell its convention. */
const SAMPLE = 200;
/** When fewer of the offsets hold than this share, they were guessed, and those that hold may do so by luck. */
const LEAST_HOLDING = 1 / 3;
/** A supplied span that cuts a word may be an annotator's choice or a tool's careless search. */
const CUT_WORD: Grade = { ...VERBATIM, status: 'fuzzy', fit: 0.7, reasons: ['inexact'] };

/** A quote that came with offsets, and the places that a search found for it. */
export interface Supplied {
  readonly index: number;
  readonly quote: Quote;
  readonly matches: readonly Match[];
}

export interface Checked {
  /** By index in the list: the offsets that hold. */
  readonly held: Map<number, Match>;
  /** By index: where the other offsets point. */
  readonly hints: Map<number, number>;
  /** The indices of quotes whose offsets slice right, but are in doubt as their tool put repeats on one place. */
  readonly suspect: Set<number>;
  readonly audit: OffsetAudit;
}

/** Finds the convention that explains most of a document's offsets, and sorts them by whether they hold in it. */
export function checkOffsets(
  text: string,
  reader: OffsetReader,
  supplied: readonly Supplied[],
  unit: SuppliedUnit,
): Checked {
  const holdIn = (convention: Convention, { quote, matches }: Supplied) => {
    const bounds = quote.end == null ? null : reader.read(quote.start!, quote.end, convention);
    return bounds && matchAt(text, bounds, quote.extractionText, matches);
  };
  const prescribed: Convention = { unit, lineFeeds: false, oneBased: false, inclusive: false };
  const convention = supplied.every((item) => holdIn(prescribed, item))
    ? prescribed
    : (bestConvention(reader.conventions(unit), supplied, holdIn) ?? null);

  const [held, hints] = [new Map<number, Match>(), new Map<number, number>()];
  const spans = new Map<string, number>();
  const suspect = new Set<number>();
  const counts = { kept: 0, converted: 0, mismatched: 0, piled: 0 };
  for (const item of supplied) {
    const { index, quote, matches } = item;
    const match = convention && holdIn(convention, item);
    if (!match) {
      hints.set(index, hintOf(reader, quote.start!, convention ?? prescribed));
      counts[holdIn(prescribed, item) ? 'kept' : 'mismatched']++;
      continue;
    }
    const key = `${match.start} ${match.end} ${quote.extractionClass}`;
    if (spans.has(key) && matches.filter(isExact).length > 1) {
      suspect.add(index);
      counts.piled++;
      continue;
    }
    spans.set(key, index);
    held.set(index, match);
    counts[
      convention === prescribed || holdIn(prescribed, item)?.start === match.start ? 'kept' : 'converted'
    ]++;
  }
  const ways: Deviation[] = convention && counts.converted > 0 ? deviationsOf(convention, unit) : [];
  const deviations = Object.fromEntries(ways.map((way) => [way, counts.converted]));
  return { held, hints, suspect, audit: { ...counts, deviations } };
}

function bestConvention(
  conventions: readonly Convention[],
  supplied: readonly Supplied[],
  holdIn: (convention: Convention, item: Supplied) => Match | null,
): Convention | undefined {
  const stride = Math.ceil(supplied.length / SAMPLE);
  const sample = supplied.filter((_, index) => index % stride === 0);
  const counts = conventions.map((convention) => sample.filter((item) => holdIn(convention, item)).length);
  const most = Math.max(...counts);
  const findable = sample.filter((item) => item.matches.some(isExact)).length;
  return most > 0 && most >= LEAST_HOLDING * findable ? conventions[counts.indexOf(most)] : undefined;
}

/** The match that `bounds` hold: one that the search found there, or whatever is the quote verbatim. */
function matchAt(text: string, [start, end]: Bounds, quote: string, matches: readonly Match[]): Match | null {
  const found = matches[firstFrom(matches, start)];
  if (found?.start === start && found.end === end && isExact(found)) return found;
  if (start === end || end - start !== quote.length || !text.startsWith(quote, start)) return null;
  return { start, end, grade: cutsWord(text, [start, end]) ? CUT_WORD : VERBATIM };
}

/** An offset inside a character is moved to the next that is not. One out of range stays as it is. */
function hintOf(reader: OffsetReader, start: number, convention: Convention): number {
  for (let offset = Math.round(start); offset < start + 4; offset++) {
    const bounds = reader.read(offset, offset, { ...convention, inclusive: false });
    if (bounds) return bounds[0];
  }
  return start;
}
