import type { Bounds } from '../text/bounds.ts';
import { SURE, type Choice } from './choose/choose.ts';
import { MAX_CANDIDATES, type Candidate, type Placement, type Reason } from '../model/placement.ts';
import { firstFrom, type Findings, type Match } from './find/match.ts';

/** Of a string with more places than this, those that are out of the question are not offered. */
const FEW_PLACES = 12;
const OUT_OF_THE_QUESTION = 0.005;
/** The most that can be said for a choice that something outside the chain puts in doubt. */
const DOUBTED = 0.8;
/** The chance that offsets are right although their quote is not to be found. */
const UNFOUNDED_OFFSETS = 0.1;

/** No place, but what came nearest, and where the quote's own offsets pointed. */
export function unplaced(reason: Reason, nearest: readonly Match[] = [], supplied?: Bounds): Placement {
  const offered = nearest.slice(0, MAX_CANDIDATES);
  const total = offered.reduce((sum, match) => sum + match.grade.weight, 0);
  const candidates = offered.map((match) => candidate(match, (match.grade.fit * match.grade.weight) / total));
  const [start = 0, end = 0] = supplied ?? [];
  if (start < end && !offered.some((match) => match.start < end && start < match.end)) {
    candidates.push({ start, end, confidence: UNFOUNDED_OFFSETS });
  }
  return {
    start: null,
    end: null,
    status: 'none',
    confidence: 0,
    reasons: [reason],
    candidates: ranked(candidates),
  };
}

/**
 * What the user is told of a choice. Its confidence is the chance that both offsets are right. Where supplied offsets
 * may name the wrong occurrence, `expected` is how far the list had come in the source.
 */
export function placed(choice: Choice, findings: Findings, expected: number | null): Placement {
  const isSuspect = expected !== null;
  const { match, isDuplicate } = choice;
  const { start, end, grade } = match;
  const chance =
    isSuspect || (findings.cutShort && !choice.link.fixed) ? Math.min(DOUBTED, choice.chance) : choice.chance;
  const reasons = grade.reasons.slice();
  const chosen = candidate(match, chance * grade.fit);
  const others = alternatives(choice, findings, chosen.confidence, expected);
  if (chance < SURE && (others.length > 0 || findings.cutShort || findings.matches.length > 1))
    reasons.push('ambiguous');
  if (isDuplicate) reasons.push('duplicate');
  const candidates = others.length === 0 ? [chosen] : [chosen, ...others].slice(0, MAX_CANDIDATES);
  return {
    start,
    end,
    status: grade.status,
    confidence: chosen.confidence,
    reasons,
    candidates,
    ...(grade.restated && { restated: true }),
    ...(match.parts && { parts: match.parts }),
  };
}

/** A placement with one more reason for doubt, which also lowers its confidence. */
export function flagged(placement: Placement, reason: Reason): Placement {
  const doubted = ({ confidence }: { confidence: number }) => Math.min(DOUBTED, confidence);
  return {
    ...placement,
    confidence: doubted(placement),
    reasons: [...placement.reasons, reason],
    candidates: placement.candidates.map((one) => ({ ...one, confidence: doubted(one) })),
  };
}

function alternatives(
  { link, match }: Choice,
  { matches, suggestions }: Findings,
  confidence: number,
  expected: number | null,
): Candidate[] {
  const hasFew = matches.length <= FEW_PLACES;
  const offersUnweighed = link.matches.length < matches.length && (hasFew || expected !== null);
  if (link.options.length + suggestions.length === 1 && !offersUnweighed) return [];
  const most = Math.min(confidence, 1 - confidence);
  const least = hasFew ? 0 : OUT_OF_THE_QUESTION;
  const weighed = link.options
    .filter((option) => option.posterior >= least)
    .sort((a, b) => b.posterior - a.posterior)
    .map((option) =>
      candidate(option.match, Math.min(most, option.posterior * link.coverage * option.match.grade.fit)),
    );
  const isUnweighed = (other: Match) => !link.options.some((option) => option.match === other);
  const unweighed = offersUnweighed
    ? [...likeliest(matches, expected).filter(isUnweighed), ...suggestions]
    : suggestions;
  const others = [...weighed, ...unweighed.map((other) => candidate(other, 0))];
  return ranked(others.filter(({ start, end }) => start !== match.start || end !== match.end));
}

/** Those next after `expected` first, then those just before it. */
function likeliest(matches: readonly Match[], expected: number | null): readonly Match[] {
  if (expected === null) return matches;
  const next = firstFrom(matches, expected);
  const before = matches.slice(Math.max(0, next - MAX_CANDIDATES), next).reverse();
  const after = matches.slice(next, next + MAX_CANDIDATES);
  return [...after.slice(0, 2), ...before.slice(0, 1), ...after.slice(2), ...before.slice(1)];
}

function ranked(candidates: Candidate[]): Candidate[] {
  return candidates.sort((a, b) => b.confidence - a.confidence).slice(0, MAX_CANDIDATES);
}

/** Two decimals: a chance is not known more closely. */
function candidate({ start, end }: Match, chance: number): Candidate {
  return { start, end, confidence: Math.round(100 * chance) / 100 };
}
