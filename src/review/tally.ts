// The counts behind the progress bar and the list's chips.

import type { Status } from '../model/placement.ts';
import type { ReviewDocument } from '../model/document.ts';
import type { Extraction } from '../model/extraction.ts';
import { openOmissions } from '../model/finding.ts';
import { hasOnlyPlaceDoubt, isQueued, type Scope } from './queue.ts';
import { runningTotal } from './running-total.ts';

export interface Progress {
  /** How many extractions there are. */
  total: number;
  /** How many extractions and omissions are in the queue. */
  open: number;
  /** How many extractions and omissions have been decided. */
  decided: number;
  /** How many of `decided` a person added, and so were never in the queue. */
  added: number;
  /** How many of `open` are omissions. */
  omissions: number;
  /** How many values are in doubt only for their place, whether or not the scope queues them. */
  places: number;
  judgements: number;
}

export interface Tally extends Progress {
  /** As `searchStatusOf` gives it. */
  byStatus: Record<Status, number>;
}

const NO_PROGRESS: Progress = {
  total: 0,
  open: 0,
  decided: 0,
  added: 0,
  omissions: 0,
  places: 0,
  judgements: 0,
};

const tallies: Record<Scope, WeakMap<ReviewDocument, Tally>> = { values: new WeakMap(), all: new WeakMap() };

/** How the search for it ended. A judgement, a computed value and a placeholder were not expected in the source. */
export function searchStatusOf({ status, reasons, judgement }: Extraction): Status | undefined {
  return judgement || (status === 'none' && reasons.length === 0) ? undefined : status;
}

function talliesIn(scope: Scope) {
  return runningTotal<Extraction, Tally>(
    (total) => ({ ...NO_PROGRESS, total, byStatus: { exact: 0, fuzzy: 0, partial: 0, none: 0, manual: 0 } }),
    (tally, extraction, sign) => {
      if (extraction.judgement) tally.judgements += sign;
      const status = searchStatusOf(extraction);
      if (status) tally.byStatus[status] += sign;
      if (isQueued(extraction, scope)) tally.open += sign;
      if (hasOnlyPlaceDoubt(extraction)) tally.places += sign;
      if (extraction.decision !== null) tally.decided += sign;
      if (extraction.decision !== null && extraction.added) tally.added += sign;
    },
  );
}

const runningTallies = { values: talliesIn('values'), all: talliesIn('all') };

export function tallyAmong(extractions: readonly Extraction[], scope: Scope = 'values'): Readonly<Tally> {
  return runningTallies[scope](extractions);
}

/** Counted once for each state of a document, so an edit recounts only the document that it touched. */
export function tallyOf(document: ReviewDocument, scope: Scope = 'values'): Readonly<Tally> {
  const known = tallies[scope].get(document);
  if (known) return known;
  const tally = { ...tallyAmong(document.extractions, scope) };
  tally.omissions = openOmissions(document).length;
  tally.open += tally.omissions;
  tally.decided += (document.omissions?.length ?? 0) - tally.omissions;
  tallies[scope].set(document, tally);
  return tally;
}

export function progressOf(documents: readonly ReviewDocument[], scope: Scope = 'values'): Progress {
  const sum = { ...NO_PROGRESS };
  for (const document of documents) {
    const { total, open, decided, added, omissions, places, judgements } = tallyOf(document, scope);
    sum.total += total;
    sum.open += open;
    sum.decided += decided;
    sum.added += added;
    sum.omissions += omissions;
    sum.places += places;
    sum.judgements += judgements;
  }
  return sum;
}

/** The classes in use, in order of first appearance, with their counts. */
export function classesOf(documents: readonly ReviewDocument[]): Map<string | null, number> {
  const counts = new Map<string | null, number>();
  for (const { extractions } of documents) {
    for (const { extractionClass } of extractions) {
      counts.set(extractionClass, (counts.get(extractionClass) ?? 0) + 1);
    }
  }
  return counts;
}
