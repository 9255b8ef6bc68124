// The audit: a random sample of what was not flagged, and the bound that it puts on the share of errors there.

import type { Project, ReviewDocument } from '../model/document.ts';
import { isPinned, type Extraction } from '../model/extraction.ts';
import { formatCount } from '../model/wording.ts';
import { editAll, type Address } from './edits.ts';
import { hasOnlyPlaceDoubt } from './queue.ts';
import { isCorrected, outcomeOf } from './report/outcomes.ts';
import { formatShare, outOf } from './report/wording.ts';
import { runningTotal } from './running-total.ts';

const CONFIDENCE = 0.95;
/** Halvings of the interval that holds the bound: as many as a double has bits to settle. */
const BISECTIONS = 53;

/** The smallest sample that, with nothing wrong in it, bounds the share of errors at 5%. */
export const DEFAULT_AUDIT_SIZE = 59;

type Verdict = 'open' | 'right' | 'wrong';

/** What a random sample says of the extractions that were not flagged. */
export interface AuditFigures {
  /** Drawn, and not yet decided. */
  readonly open: number;
  readonly checked: number;
  /** Of those checked: rejected, moved or corrected. */
  readonly wrong: number;
  /** The share of the unflagged that are wrong is at most this, with 95% confidence. */
  readonly upperBound: number;
}

/** What an audit draws from: the extractions that would be exported without anyone having looked at them. */
export function unflaggedIn(documents: readonly ReviewDocument[]): Address[] {
  const addresses: Address[] = [];
  documents.forEach(({ extractions }, document) => {
    extractions.forEach((extraction, index) => {
      const isSeen = extraction.audited || isPinned(extraction) || isCorrected(extraction);
      if (!isSeen && (extraction.reasons.length === 0 || hasOnlyPlaceDoubt(extraction)))
        addresses.push({ document, index });
    });
  });
  return addresses;
}

/** Marks `size` more of the unflagged as audited, each with the same chance, or all of them if there are fewer. */
export function drawAudit(project: Project, size: number, random: () => number = Math.random): Project {
  const pool = unflaggedIn(project.documents);
  const sample: Address[] = [];
  while (sample.length < size && pool.length > 0) {
    const drawn = Math.floor(random() * pool.length);
    sample.push(pool[drawn]!);
    pool[drawn] = pool.at(-1)!;
    pool.pop();
  }
  return editAll(project, sample, (extraction) => ({ ...extraction, audited: true }));
}

export function auditVerdict(extraction: Extraction): Verdict {
  if (extraction.decision === null) return 'open';
  const hasLostPlace = extraction.start === null && extraction.proposed?.start != null;
  return outcomeOf(extraction) === 'accepted' && !hasLostPlace ? 'right' : 'wrong';
}

const verdictCounts = new WeakMap<ReviewDocument, Record<Verdict, number>>();
const verdictsAmong = runningTotal<Extraction, Record<Verdict, number>>(
  () => ({ open: 0, right: 0, wrong: 0 }),
  (counts, extraction, sign) => extraction.audited && (counts[auditVerdict(extraction)] += sign),
);

/** The figures as they stand. Only the documents that have changed are counted again. */
export function auditOf(documents: readonly ReviewDocument[]): AuditFigures {
  const sum = { open: 0, right: 0, wrong: 0 };
  for (const document of documents) {
    let counts = verdictCounts.get(document);
    if (!counts) verdictCounts.set(document, (counts = verdictsAmong(document.extractions)));
    sum.open += counts.open;
    sum.right += counts.right;
    sum.wrong += counts.wrong;
  }
  return auditFigures(sum);
}

export function auditFigures({ open, right, wrong }: Record<Verdict, number>): AuditFigures {
  return { open, checked: right + wrong, wrong, upperBound: upperBound(wrong, right + wrong) };
}

/** "0 of 59 wrong: at most 5%, with 95% confidence". Null when no sample was drawn. */
export function describeAuditFigures({ open, checked, wrong, upperBound }: AuditFigures): string | null {
  const waiting = `${formatCount(open)} still to check`;
  if (checked === 0) return open > 0 ? waiting : null;
  // Rounded up, or the sentence would promise more than the sample does.
  const bound = formatShare(Math.ceil(upperBound * 1000) / 1000);
  const finding = `${outOf(wrong, checked)} wrong: at most ${bound}, with ${formatShare(CONFIDENCE)} confidence`;
  return open > 0 ? `${finding} (${waiting})` : finding;
}

/** The one-sided bound of Clopper and Pearson (1934): the rate at which so few errors would be seen 5% of the time. */
function upperBound(wrong: number, checked: number): number {
  if (wrong === checked) return 1;
  let [low, high] = [0, 1];
  for (let step = 0; step < BISECTIONS; step++) {
    const rate = (low + high) / 2;
    if (binomialCdf(wrong, checked, rate) > 1 - CONFIDENCE) low = rate;
    else high = rate;
  }
  return high;
}

/** Each term is kept as a logarithm, since the first ones of a large sample underflow. */
function binomialCdf(successes: number, trials: number, rate: number): number {
  let logTerm = trials * Math.log1p(-rate);
  let sum = Math.exp(logTerm);
  for (let count = 1; count <= successes; count++) {
    logTerm += Math.log(((trials - count + 1) / count) * (rate / (1 - rate)));
    sum += Math.exp(logTerm);
  }
  return sum;
}
