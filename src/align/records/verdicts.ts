import type { Candidate, Placement, Reason, Span } from '../../model/placement.ts';
import type { Match } from '../find/match.ts';
import { flagged } from '../placement.ts';
import type { Item, Member } from './items.ts';
import type { Proposal } from './true-value.ts';

const MOST_CANDIDATES = 5;
/** A candidate with this chance is a real alternative. */
const CONTENDER = 0.25;

/** A span with the chance that it is the right one. */
export interface Chance<T extends Span = Span> {
  readonly span: T;
  readonly chance: number;
}

/** A value on one of its matches. */
export function placedOn(
  { span, chance }: Chance<Match>,
  doubts: readonly Reason[],
  others: readonly Chance[],
): Placement {
  const { start, end, grade, parts } = span;
  const candidates = candidatesOf([{ span, chance: chance * grade.fit }, ...others]);
  return {
    start,
    end,
    status: grade.status,
    confidence: candidates[0]!.confidence,
    reasons: [
      ...new Set([...doubts.filter((reason) => reason !== 'ambiguous'), ...grade.reasons, ...doubts]),
    ],
    candidates,
    ...(grade.restated && { restated: true }),
    ...(parts && { parts }),
  };
}

/** A value on the other value that stands where it belongs. */
export function placedOnTrueValue(
  member: Member,
  proposals: readonly Chance[],
  others: readonly Chance[],
  isApart: boolean,
): Placement {
  const reasons: Reason[] = ['value-differs'];
  if (member.findings.stated || /\d/.test(member.quote.extractionText)) reasons.push('number-differs');
  if (isApart) reasons.push('apart');
  const candidates = candidatesOf([...proposals.slice(0, 3), ...others]);
  const { start, end, confidence } = candidates[0]!;
  return { start, end, status: 'fuzzy', confidence, reasons, candidates };
}

/** A value is no surer of its place than a sibling that could as well have had it, as in "a draw, 2 to 2". */
export function withDoubtsShared(item: Item, placements: readonly Placement[]): Placement[] {
  const contested = new Set(
    placements.flatMap(({ reasons, candidates }) =>
      reasons.includes('ambiguous')
        ? candidates.slice(1).flatMap(({ start, confidence }) => (confidence >= CONTENDER ? start : []))
        : [],
    ),
  );
  return placements.map((placement, at) =>
    contested.has(placement.start!) && placement.reasons.length === 0 && !item[at]!.isFixed && item.length > 1
      ? flagged(placement, 'ambiguous')
      : placement,
  );
}

export function chancesOf(proposals: readonly Proposal[], total: number): Chance[] {
  const sum = proposals.reduce((all, { weight }) => all + weight, 0);
  return proposals.map((span) => ({ span, chance: (total * span.weight) / sum }));
}

/** The first stays first, and none after it is given a higher confidence. */
export function candidatesOf(chances: readonly Chance[]): Candidate[] {
  const candidates: Candidate[] = [];
  for (const {
    span: { start, end },
    chance,
  } of chances) {
    if (candidates.length === MOST_CANDIDATES) break;
    if (candidates.some((other) => other.start === start && other.end === end)) continue;
    candidates.push({
      start,
      end,
      confidence: Math.min(candidates.at(-1)?.confidence ?? 1, Math.round(100 * chance) / 100),
    });
  }
  return candidates;
}
