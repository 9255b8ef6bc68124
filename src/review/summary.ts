// What a finished review has checked, and what it has not.

import { isJudgement } from '../check/judgement.ts';
import type { Project } from '../model/document.ts';
import { currentValue } from '../model/extraction.ts';
import { fieldOf, recordTree } from '../model/record.ts';
import { hasOnlyPlaceDoubt } from './queue.ts';
import { holdsValue } from './value-in-source.ts';
import { isUnfilled } from './value-types.ts';

/** Each value of a record is counted once. */
export interface Summary {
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
  /** The fields that have judgements without a decision, the commonest first. */
  judgementFields: string[];
}

/** Null when no document has a record, as in a list of quotes. */
export function summaryOf({ documents, options }: Project): Summary | null {
  const summary = { found: 0, places: 0, computed: 0, decided: 0, judgements: 0, empty: 0, ignored: 0 };
  const fields = new Map<string, number>();
  const records = documents.filter(
    ({ record, extractions }) =>
      record !== undefined && extractions.every((row) => row.added || row.value !== undefined),
  );
  for (const document of records) {
    const rows = new Map(document.extractions.map((row) => [row.path, row]));
    // What stands beside a value and its quote, such as the quote itself, is no value of its own.
    const wrappers = new Set(
      document.extractions.flatMap((row) =>
        row.path && !holdsValue(row) ? row.path.replace(/[^/]*$/, '') : [],
      ),
    );
    for (const node of recordTree(document).values()) {
      const row = rows.get(node.path);
      const value = row ? currentValue(row) : node.value;
      if (
        node.value === undefined ||
        (!row && (node.removed || wrappers.has(node.path.replace(/[^/]*$/, ''))))
      )
        continue;
      if (row?.decision) summary.decided++;
      else if (isUnfilled(value) && row?.start == null) summary.empty++;
      else if (isJudgement(node, row, row ? undefined : options)) {
        summary.judgements++;
        fields.set(fieldOf(node.path), (fields.get(fieldOf(node.path)) ?? 0) + 1);
      } else if (!row) summary.ignored++;
      else if (row.computed) summary.computed++;
      else {
        summary.found++;
        if (hasOnlyPlaceDoubt(row)) summary.places++;
      }
    }
  }
  const judgementFields = [...fields].sort((a, b) => b[1] - a[1]).map(([field]) => field);
  return records.length > 0 ? { ...summary, judgementFields } : null;
}
