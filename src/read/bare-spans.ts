import type { DraftDocument } from '../model/document.ts';
import type { DraftExtraction, PlacedExtraction } from '../model/extraction.ts';
import type { Bounds } from '../text/bounds.ts';
import { OffsetConverter } from '../text/units.ts';
import type { BareSpan, Entry } from './content.ts';
import type { Findings } from './findings.ts';

type Unit = NonNullable<DraftDocument['suppliedUnit']>;

const INSIDE_WORD = /^[\p{L}\p{N}]{2}$/u;
const UNIT_NAMES: Record<Unit, string> = { codepoint: 'code points', utf16: 'UTF-16 units', utf8: 'bytes' };

/**
 * Gives each span that came without a quote its slice as the quote. One that has no slice is reported, and becomes null.
 *
 * Such a quote always fits its offsets, so the engine cannot notice a script that counted in the wrong unit. When all
 * spans lie on whole words in the other unit, and not in the format's own, those that differ are put up for review.
 */
export function withQuotes(
  entries: readonly Entry[],
  { text, unit }: { text: string; unit: Unit },
  findings: Findings,
): readonly (DraftExtraction | PlacedExtraction | null)[] {
  if (entries.every(hasQuote)) return entries;
  const converter = new OffsetConverter(text);
  const other = unit === 'utf16' ? 'codepoint' : 'utf16';
  const place = (span: Bounds, counted: Unit) =>
    span[0] < span[1] ? converter.fromUnit(span, counted) : null;
  const fits = (counted: Unit) =>
    entries.every((entry) => hasQuote(entry) || isOnWords(text, place(entry.supplied, counted)));
  const isInDoubt = !fits(unit) && fits(other);
  if (isInDoubt) {
    findings.note(
      `This format counts in ${UNIT_NAMES[unit]}, but some offsets fit whole words only as ${UNIT_NAMES[other]}. Those spans need review, and have both places as candidates.`,
    );
  }
  return entries.map((entry) => {
    if (hasQuote(entry)) return entry;
    const { line, ...span } = entry;
    const [own, rival] = [place(span.supplied, unit), isInDoubt ? place(span.supplied, other) : null];
    const bounds = own ?? rival;
    if (!bounds) {
      findings.problem(
        line,
        `The span ${span.supplied.join('–')} was skipped: it has no quote, and its offsets mark no stretch of the text.`,
      );
      return null;
    }
    const parts = span.suppliedParts?.map((part) => place(part, own ? unit : other) ?? part) ?? [bounds];
    const draft = { ...span, extractionText: parts.map((part) => text.slice(...part)).join(' ') };
    return rival && rival.join() !== own?.join() ? inDoubt(draft, own ? [own, rival] : [rival]) : draft;
  });
}

function hasQuote(entry: Entry): entry is Exclude<Entry, BareSpan> {
  return entry.extractionText !== null;
}

export function isOnWords(text: string, bounds: Bounds | null): boolean {
  if (!bounds) return false;
  const cutsWord = bounds.some((edge) => edge > 0 && INSIDE_WORD.test(text.slice(edge - 1, edge + 1)));
  return !cutsWord && !/\s/.test(text[bounds[0]]! + text[bounds[1] - 1]!);
}

/** An extraction at the first of the places that its offsets may mean, put up for review. */
export function inDoubt(draft: DraftExtraction, places: readonly Bounds[]): PlacedExtraction {
  const candidates = places.map(([start, end]) => ({ start, end, confidence: 0.5 }));
  return {
    ...draft,
    ...candidates[0]!,
    status: 'exact',
    reasons: ['unit-in-doubt'],
    candidates,
    decision: draft.decision ?? null,
  };
}
