// Checks the offsets that came with the quotes: their convention, which of them hold, and which are piled on a first occurrence.

import type { Bounds } from '../../text/bounds.ts';
import { firstFrom, isExact, VERBATIM, type Grade, type Match } from '../find/match.ts';
import { cutsWord } from '../find/word-edges.ts';
import type { Quote } from '../quote.ts';
import { comparePlain } from '../verify/compare-quote.ts';
import { sumAudits, type OffsetAudit } from './audit.ts';
import { deviationsOf, type Convention, type OffsetReader, type SuppliedUnit } from './conventions.ts';

/** This many offsets, spread over the list, are enough to tell its convention. */
const SAMPLE = 200;
/** When fewer of the offsets hold than this share, they were guessed, and those that hold may do so by luck. */
const MIN_HOLDING = 1 / 3;
/** A supplied span that cuts a word may be an annotator's choice or a tool's careless search. */
const CUT_WORD: Grade = { ...VERBATIM, status: 'fuzzy', fit: 0.7, reasons: ['meaning-differs'] };

/** A quote that came with offsets, and the places that a search found for it. */
export interface Supplied {
  readonly index: number;
  readonly quote: Quote;
  readonly matches: readonly Match[];
}

/** Each by the quote's index in the list. */
export interface Checked {
  /** The offsets that hold their quote. */
  readonly held: ReadonlyMap<number, Match>;
  /** Where the others point. Such bounds may be empty, or lie outside the text. */
  readonly hints: ReadonlyMap<number, Bounds>;
  /** The quotes whose offsets slice right, but may well name the wrong occurrence. */
  readonly suspect: ReadonlySet<number>;
  readonly audit: OffsetAudit;
}

const NONE_SUPPLIED: Checked = {
  held: new Map(),
  hints: new Map(),
  suspect: new Set(),
  audit: sumAudits([]),
};

/** Finds the convention that explains most of a document's offsets, and sorts them by whether they hold in it. */
export function checkOffsets(
  reader: OffsetReader,
  supplied: readonly Supplied[],
  unit: SuppliedUnit,
): Checked {
  if (supplied.length === 0) return NONE_SUPPLIED;
  const prescribed: Convention = { unit, lineFeeds: false, oneBased: false, inclusive: false };
  const allHold = supplied.every((item) => heldBy(item, reader, prescribed));
  const found = allHold ? prescribed : bestConvention(reader, supplied, unit);
  const convention = found ?? prescribed;

  const holding: Held[] = [];
  const hints = new Map<number, Bounds>();
  for (const item of supplied) {
    const match = heldBy(item, reader, convention);
    if (match) holding.push({ ...item, match });
    else hints.set(item.index, hintOf(item.quote, reader, convention));
  }
  const { piled, suspect } = findPiles(holding, found === undefined);
  const held = holding.filter(({ index }) => !piled.has(index));
  const isConverted = (item: Held) => heldBy(item, reader, prescribed)?.start !== item.match.start;
  const converted = allHold ? 0 : held.filter(isConverted).length;
  const deviations = Object.fromEntries(deviationsOf(convention, unit).map((way) => [way, converted]));
  const audit = {
    kept: held.length - converted,
    converted,
    mismatched: hints.size,
    piled: piled.size,
    deviations,
  };
  return { held: new Map(held.map(({ index, match }) => [index, match])), hints, suspect, audit };
}

function bestConvention(
  reader: OffsetReader,
  supplied: readonly Supplied[],
  unit: SuppliedUnit,
): Convention | undefined {
  const stride = Math.ceil(supplied.length / SAMPLE);
  const sample = supplied.filter((_, index) => index % stride === 0);
  const conventions = reader.conventions(unit);
  const counts = conventions.map(
    (convention) => sample.filter((item) => heldBy(item, reader, convention)).length,
  );
  const most = Math.max(...counts);
  const findable = sample.filter((item) => item.matches.some(isExact)).length;
  return most > 0 && most >= MIN_HOLDING * findable ? conventions[counts.indexOf(most)] : undefined;
}

/** What the offsets hold in `convention`: an exact match that the search found, or anything that is the quote verbatim. */
function heldBy({ quote, matches }: Supplied, reader: OffsetReader, convention: Convention): Match | null {
  const bounds = quote.end == null ? null : reader.read(quote.start!, quote.end, convention);
  if (!bounds) return null;
  const [start, end] = bounds;
  if (quote.suppliedParts && quote.suppliedParts.length > 1) return heldInParts(quote, reader, convention);
  const found = matches[firstFrom(matches, start)];
  if (found?.start === start && found.end === end && isExact(found)) return found;
  const { length } = quote.extractionText;
  if (length === 0 || end - start !== length || !reader.text.startsWith(quote.extractionText, start))
    return null;
  return { start, end, grade: cutsWord(reader.text, bounds) ? CUT_WORD : VERBATIM };
}

/** Fragments, as brat has them, hold a quote that is their texts one after the other. */
function heldInParts(
  { extractionText, suppliedParts = [] }: Quote,
  reader: OffsetReader,
  convention: Convention,
): Match | null {
  const read = suppliedParts.map(([start, end]) => reader.read(start, end, convention));
  const fragments = read.filter((bounds) => bounds !== null).filter(([start, end]) => start < end);
  const texts = fragments.map((bounds) => reader.text.slice(...bounds));
  const holds = [' ', ''].some((joiner) => comparePlain(extractionText, texts.join(joiner)).sameWords);
  if (fragments.length < read.length || !holds) return null;
  const parts = fragments.map(([start, end]) => ({ start, end })).sort((a, b) => a.start - b.start);
  const end = parts.reduce((last, part) => Math.max(last, part.end), 0);
  return { start: parts[0]!.start, end, grade: VERBATIM, parts };
}

/** A start inside a character is moved to the next that is not. One out of range stays as it is. */
function hintOf(quote: Quote, reader: OffsetReader, convention: Convention): Bounds {
  const start = Math.round(quote.start!);
  let bounds = reader.read(start, quote.end ?? start, convention);
  for (let offset = start; !bounds && offset < start + 4; offset++) {
    bounds = reader.read(offset, offset, { ...convention, inclusive: false });
  }
  return bounds ?? [start, start];
}

/** When this share of a list's steps back land on a first occurrence, its tool searched from the top each time. */
const TELLTALE_SHARE = 0.75;

/** A quote whose offsets slice to it. */
export interface Held {
  readonly index: number;
  readonly quote: Quote;
  readonly match: Match;
  readonly matches: readonly Match[];
}

/**
 * Some tools give every repeat the offsets of the first occurrence, which slice right and are wrong. `piled` are
 * the indices of quotes that stand where an identical one stands already, and must be placed again. `suspect` has
 * those too, and the ones that may keep their place but cannot be vouched for.
 */
function findPiles(held: readonly Held[], areGuesses: boolean): { piled: Set<number>; suspect: Set<number> } {
  const piled = new Set<number>();
  const suspect = new Set<number>();
  const classesBySpan = new Map<string, Set<Quote['extractionClass']>>();
  for (const { index, quote, match } of held.filter(hasRival)) {
    const key = `${match.start} ${match.end}`;
    const classes = classesBySpan.get(key) ?? new Set();
    if (classes.has(quote.extractionClass)) piled.add(index);
    if (classes.size > 0 || areGuesses) suspect.add(index);
    classesBySpan.set(key, classes.add(quote.extractionClass));
  }
  for (const { index } of strandedAtFirst(held, piled.size > 0)) suspect.add(index);
  return { piled, suspect };
}

/** Those that step back to their first occurrence although a later one would have kept the list in order. */
function strandedAtFirst(held: readonly Held[], isPiling: boolean): Held[] {
  const stranded: Held[] = [];
  let stepsBack = 0;
  let reached = 0;
  for (const item of held) {
    const { match, matches } = item;
    const isBack = match.end <= reached;
    if (isBack) stepsBack++;
    const later =
      isBack && matches.find(isExact) === match ? matches[firstFrom(matches, reached)] : undefined;
    if (later && isExact(later)) stranded.push(item);
    else reached = match.start;
  }
  return isPiling || stranded.length >= TELLTALE_SHARE * stepsBack ? stranded : [];
}

function hasRival({ match, matches }: Held): boolean {
  return matches.some((other) => isExact(other) && other.start !== match.start);
}
