// What the scores of runs say, in sentences.

import { counted, formatCount } from '../../model/wording.ts';
import { formatShare } from '../report/wording.ts';
import { MIN_DOCUMENTS } from './bootstrap.ts';
import type { Lead, RunTable } from './run-table.ts';
import type { ValueScores } from './scores.ts';

/** Which run is better, or why that cannot be told. `detail` has the figures behind it. */
export function describeRuns({ lead, runs, isScored, disagreements }: RunTable): {
  finding: string;
  detail: string;
} {
  if (lead) return describeLead(lead, runs.length > 2);
  const [own] = runs;
  if (isScored)
    return { finding: `“${own!.name}” has an F1 of ${formatShare(own!.f1)}.`, detail: describeScores(own!) };
  return disagreements === 0
    ? {
        finding: 'The runs agree on every value.',
        detail: 'They may still share a mistake, which only a review or gold can show.',
      }
    : {
        finding: `The runs disagree in ${counted(disagreements, 'place')}.`,
        detail:
          'Without gold, nothing says which is right. Settle the disagreements, and each run gets a score.',
      };
}

function describeLead(
  { better, worse, f1, documents, interval }: Lead,
  hasMore: boolean,
): { finding: string; detail: string } {
  const scores = `F1 is ${formatShare(f1[0])} against ${formatShare(f1[1])} in ${counted(documents, 'document')}`;
  const undecided = `The data cannot tell whether “${better}” or “${worse}” is better.`;
  if (!interval)
    return {
      finding: undecided,
      detail: `${scores}. It takes at least ${MIN_DOCUMENTS} documents to tell.`,
    };
  const [low, high] = interval;
  return {
    finding:
      low > 0 ? `“${better}” is better than “${worse}”${hasMore ? ', the next best' : ''}.` : undecided,
    detail: `${scores}: a lead of ${points(f1[0] - f1[1])} points, with a 95% interval from ${points(low)} to ${points(high)}.`,
  };
}

/** Percentage points, to a tenth, or to a hundredth where that would hide them. */
function points(share: number): string {
  const value = 100 * share;
  return value.toFixed(value !== 0 && Math.abs(value) < 0.05 ? 2 : 1).replace('-', '−');
}

export function describeScores({ right, wrong, missed, extra }: ValueScores): string {
  return `${counted(right, 'value is', 'values are')} right, ${formatCount(wrong)} wrong, ${formatCount(missed)} missed and ${formatCount(extra)} extra.`;
}

/** What the scores rest on, and how much of that a person confirmed. */
export function describeGold({ name, values, confirmed }: RunTable['gold'], open = 0): string {
  const share = `A person confirmed ${formatCount(confirmed)} of its ${counted(values, 'value')} (${formatShare(values && confirmed / values)})`;
  if (name !== null) {
    return confirmed === 0
      ? `The gold is “${name}”. Its ${counted(values, 'value is', 'values are')} taken as right, and none is marked as confirmed by a person.`
      : `The gold is “${name}”. ${share}, and the rest are taken as right.`;
  }
  const waiting =
    open > 0 ? ` ${counted(open, 'disagreement is', 'disagreements are')} not settled, and in no score.` : '';
  return `The gold is this review. ${share}, and what the runs agree on is taken as right.${waiting}`;
}
