import { SURE, type Choice } from './choose/choose.ts';
import type { Findings, Match } from './search/match.ts';
import type { Candidate, Placement, Reason } from './types.ts';

const MOST_CANDIDATES = 5;
/** Of a string with more places than this, those that are out of the question are not offered. */
const FEW_PLACES = 12;
const OUT_OF_THE_QUESTION = 0.005;
/** The most that can be said for a choice that something outside the chain puts in doubt. */
const DOUBTED = 0.8;

export function unplaced(reason: Reason, suggestions: readonly Match[] = []): Placement {
  const total = suggestions.reduce((sum, match) => sum + match.grade.weight, 0);
  const candidates = suggestions.map((match) =>
    candidate(match, (match.grade.fit * match.grade.weight) / total),
  );
  return {
    start: null,
    end: null,
    status: 'none',
    confidence: 0,
    reasons: [reason],
    candidates: ranked(candidates),
  };
}

/** What the user is told of a choice. Its confidence is the chance that both offsets are right. */
export function placed(choice: Choice, findings: Findings, isSuspect: boolean): Placement {
  const { match, isDuplicate } = choice;
  const { start, end, grade } = match;
  const chance =
    isSuspect || (findings.cutShort && !choice.link.fixed) ? Math.min(DOUBTED, choice.chance) : choice.chance;
  const reasons = [...grade.reasons];
  if (chance < SURE) reasons.push('ambiguous');
  if (isDuplicate) reasons.push('duplicate');
  const chosen = candidate(match, chance * grade.fit);
  const candidates = [chosen, ...alternatives(choice, findings, chosen.confidence)].slice(0, MOST_CANDIDATES);
  return { start, end, status: grade.status, confidence: chosen.confidence, reasons, candidates };
}

function alternatives(
  { link, match }: Choice,
  { matches, suggestions }: Findings,
  confidence: number,
): Candidate[] {
  if (matches.length + suggestions.length <= 1) return [];
  const most = Math.min(confidence, 1 - confidence);
  const least = matches.length > FEW_PLACES ? OUT_OF_THE_QUESTION : 0;
  const weighed = link.options
    .filter((option) => option.belief >= least)
    .sort((a, b) => b.belief - a.belief)
    .map((option) =>
      candidate(option.match, Math.min(most, option.belief * link.coverage * option.match.grade.fit)),
    );
  const unweighed = link.fixed && matches.length <= FEW_PLACES ? [...matches, ...suggestions] : suggestions;
  const others = [...weighed, ...unweighed.map((other) => candidate(other, 0))];
  return ranked(others.filter(({ start, end }) => start !== match.start || end !== match.end));
}

function ranked(candidates: Candidate[]): Candidate[] {
  return candidates.sort((a, b) => b.confidence - a.confidence).slice(0, MOST_CANDIDATES);
}

/** Two decimals: a chance is not known more closely. */
function candidate({ start, end }: Match, chance: number): Candidate {
  return { start, end, confidence: Math.round(100 * chance) / 100 };
}
