import type { Placement, Span } from '../../model/placement.ts';
import { wordsOf } from '../../source/layout/words.ts';
import { firstFrom, type Findings, type Match } from '../find/match.ts';
import type { Quote } from '../quote.ts';
import type { ValueFinder } from '../values/value-finder.ts';
import { findValue, scaleNamedBy } from './items.ts';

/** Answers that a quote supports without holding them. */
const JUDGEMENT = /^(?:yes|no|true|false)$/i;

/** The matches that lie within a span. A value's own sign or unit may reach past a quote that ends at its digits. */
export function matchesWithin({ matches }: Findings, { start, end }: Span): Match[] {
  const slack = 4;
  return matches
    .slice(firstFrom(matches, start - slack), firstFrom(matches, end))
    .filter((match) => match.end > start && match.end <= end + slack);
}

/** The placement of a quote, flagged when the source does not have the quote's value there. */
export function checkValueAgainstQuote(
  quote: Quote,
  placement: Placement,
  finder: ValueFinder,
  text: string,
): Placement {
  const { value, extractionClass, attributes } = quote;
  const { start, end } = placement;
  if (start === null || end === null || value == null || typeof value === 'boolean') return placement;
  const spelling = String(value).trim();
  if (spelling === '' || JUDGEMENT.test(spelling)) return placement;

  const scale = scaleNamedBy(
    wordsOf(`${extractionClass ?? ''} ${quote.path} ${String(attributes?.unit ?? '')}`),
  );
  const findings = findValue({ value, extractionText: spelling }, finder, scale);
  const agrees = ({ grade }: Match) => grade.status === 'exact' && !grade.reasons.includes('meaning-differs');
  if (matchesWithin(findings, { start, end }).some(agrees)) return placement;
  // Words may be put in another order, as in "Lovelace, Ada".
  const quoted = new Set(wordsOf(text.slice(start, end)));
  const words = findings.stated || typeof value === 'number' ? [] : wordsOf(spelling);
  if (words.length > 1 && words.every((word) => quoted.has(word))) return placement;
  return { ...placement, reasons: ['value-differs', ...placement.reasons] };
}
