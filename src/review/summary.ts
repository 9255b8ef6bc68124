// What a finished review has checked, and what it has not.

import { isJudgement } from '../check/judgement.ts';
import type { Project, ReviewDocument } from '../model/document.ts';
import { currentValue } from '../model/extraction.ts';
import type { AlignOptions } from '../model/options.ts';
import { fieldOf, parentPath, recordTree } from '../model/record.ts';
import { hasOnlyPlaceDoubt } from './queue.ts';
import { isJustNote } from './value-edits.ts';
import { holdsValue } from './value-in-source.ts';
import { isUnfilled } from './value-types.ts';

/** Each value of a record is counted once. */
interface Counts {
  /** The source has them, no check doubts them, and nobody has looked. */
  found: number;
  /** Of those, how many are printed several times, so that their offsets may be another's. */
  places: number;
  computed: number;
  decided: number;
  judgements: number;
  empty: number;
  /** Ignored, or set aside when the reply was read. */
  ignored: number;
  /** Not values but documents: an earlier release placed them, and the checks have never read them. */
  unassessed: number;
}

export interface Summary extends Counts {
  /** A field that has judgements without a decision. */
  judgementField?: string;
}

const NOTHING: Counts = {
  found: 0,
  places: 0,
  computed: 0,
  decided: 0,
  judgements: 0,
  empty: 0,
  ignored: 0,
  unassessed: 0,
};

/** An edit recounts only the document that it touched. */
const known = new WeakMap<ReviewDocument, { options: AlignOptions; summary: Summary | null }>();

/** Null when no document has a record, as in a list of quotes. */
export function summaryOf({ documents, options }: Project): Summary | null {
  let sum: Summary | null = null;
  for (const document of documents) {
    if (known.get(document)?.options !== options)
      known.set(document, { options, summary: summarise(document, options) });
    const { summary } = known.get(document)!;
    if (!summary) continue;
    sum ??= { ...NOTHING };
    for (const key of Object.keys(NOTHING) as (keyof Counts)[]) sum[key] += summary[key];
    sum.judgementField ??= summary.judgementField;
  }
  return sum;
}

function summarise(document: ReviewDocument, options: AlignOptions): Summary | null {
  const { record, extractions } = document;
  if (record === undefined || extractions.some((row) => !row.added && row.value === undefined)) return null;
  const values = extractions.filter(({ added }) => !added);
  const isUnassessed = values.length > 0 && values.every(({ risk }) => risk === undefined);
  const summary: Summary = { ...NOTHING, unassessed: Number(isUnassessed) };
  const rows = new Map(extractions.filter((row) => !isJustNote(row)).map((row) => [row.path, row]));
  // What stands beside a value and its quote, such as the quote itself, is no value of its own.
  const wrappers = new Set(
    extractions.flatMap((row) => (row.path && !holdsValue(row) ? parentPath(row.path) || [] : [])),
  );
  for (const node of recordTree(document).values()) {
    const row = rows.get(node.path);
    if (node.value === undefined || (!row && (node.removed || wrappers.has(parentPath(node.path))))) continue;
    if (row?.decision) summary.decided++;
    else if (isUnfilled(row ? currentValue(row) : node.value) && row?.start == null) summary.empty++;
    else if (isJudgement(node, row, row ? undefined : options)) {
      summary.judgements++;
      summary.judgementField ??= fieldOf(node.path);
    } else if (!row) summary.ignored++;
    else if (row.computed) summary.computed++;
    else {
      summary.found++;
      if (hasOnlyPlaceDoubt(row)) summary.places++;
    }
  }
  return summary;
}
