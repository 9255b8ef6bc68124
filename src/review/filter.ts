// Which rows the list shows, and in what order.

import type { Reason, Status } from '../model/placement.ts';
import type { ReviewDocument } from '../model/document.ts';
import { approximateOffsets, type Extraction } from '../model/extraction.ts';
import type { Omission } from '../model/finding.ts';
import { fieldOf } from '../model/record.ts';
import { searchKey } from './find.ts';
import { isQueued, type Scope } from './queue.ts';
import { fieldOrClass } from './report/grounding.ts';
import { outcomeOf } from './report/outcomes.ts';
import { searchStatusOf } from './tally.ts';

/** What a person has done with an extraction. `open` is in the queue; `undecided` may or may not be. */
export const STAGES = ['open', 'undecided', 'accepted', 'rejected', 'moved', 'added'] as const;
export type Stage = (typeof STAGES)[number];

type ByDocument = Readonly<Record<number, readonly number[]>>;

/** Every part that is given must hold. */
export interface Filter {
  readonly status?: Status;
  readonly extractionClass?: string | null;
  /** As `fieldOrClass` names it. */
  readonly field?: string | null;
  readonly reason?: Reason;
  readonly stage?: Stage;
  /** Judgements have no status, as they were not searched for. */
  readonly isJudgement?: true;
  /** Part of the string, the class or the span's text, in any case. */
  readonly query?: string;
  /** Just these rows, as one figure of the report names them: indices, and the ids of omissions, by document. */
  readonly rows?: { readonly label: string; readonly indices: ByDocument; readonly omissions?: ByDocument };
}

export type Order = 'input' | 'position' | 'confidence' | 'risk';

const AT_STAGE: Record<Stage, (extraction: Extraction, scope: Scope) => boolean> = {
  open: isQueued,
  undecided: ({ decision }) => decision === null,
  accepted: ({ decision }) => decision === 'accepted',
  rejected: ({ decision }) => decision === 'rejected',
  moved: (extraction) => outcomeOf(extraction) === 'moved',
  added: ({ added }) => added === true,
};

export function isNarrowing(filter: Filter): boolean {
  return Object.values(filter).some((value) => value !== undefined && value !== '');
}

export function matcherOf(
  filter: Filter,
  { text, extractions }: ReviewDocument,
  document: number,
  scope: Scope = 'values',
) {
  const { status, extractionClass, field, reason, stage, isJudgement, rows } = filter;
  const query = searchKey(filter.query?.trim() ?? '');
  const named = rows && new Set(rows.indices[document]);
  const holds = (part: string | null) => part !== null && searchKey(part).includes(query);
  return (index: number): boolean => {
    const extraction = extractions[index]!;
    if (status && searchStatusOf(extraction) !== status) return false;
    if (isJudgement && !extraction.judgement) return false;
    if (extractionClass !== undefined && extraction.extractionClass !== extractionClass) return false;
    if (field !== undefined && fieldOrClass(extraction) !== field) return false;
    if (reason && !extraction.reasons.includes(reason)) return false;
    if (stage && !AT_STAGE[stage](extraction, scope)) return false;
    if (named && !named.has(index)) return false;
    if (!query || holds(extraction.extractionText) || holds(extraction.extractionClass)) return true;
    return extraction.status !== 'exact' && holds(text.slice(extraction.start ?? 0, extraction.end ?? 0));
  };
}

/** Whether `filter` shows an omission. One that was added shows as its values, and one that was dismissed as rejected. */
export function showsOmission(filter: Filter, omission: Omission, document?: number): boolean {
  const { stage, query = '', field, rows, ...rest } = filter;
  const { decision, path, value } = omission;
  if (decision === 'accepted' || isNarrowing(rest)) return false;
  if (stage && !(decision === null ? ['open', 'undecided'] : ['rejected']).includes(stage)) return false;
  if (rows && !rows.omissions?.[document ?? -1]?.includes(omission.id)) return false;
  if (field !== undefined && !isOfField(path, field ?? '')) return false;
  return !query || searchKey(`${path}\n${JSON.stringify(value)}`).includes(searchKey(query.trim()));
}

/** A missing item is missing from each field of its list. */
function isOfField(path: string, field: string): boolean {
  return path.endsWith('/-') ? field.startsWith(`${fieldOf(path.slice(0, -2))}[]`) : fieldOf(path) === field;
}

const RANK_STEPS = 1e4;

/**
 * Gives each index a key that sorts it into `order`, with ties in input order. Rank and index share one number, which
 * sorts many times faster than through a comparator.
 */
export function sortKeys(extractions: readonly Extraction[], order: Order): (index: number) => number {
  const offsets = order === 'position' ? approximateOffsets(extractions) : null;
  const rankOf = (index: number): number => {
    const { confidence, risk = 1 - confidence } = extractions[index]!;
    if (order === 'confidence') return Math.round(confidence * RANK_STEPS);
    return order === 'risk' ? Math.round((1 - risk) * RANK_STEPS) : (offsets?.[index] ?? 0);
  };
  return (index) => rankOf(index) * extractions.length + index;
}

/** The indices that pass `keep`, in `order`. */
export function orderedRows(
  extractions: readonly Extraction[],
  order: Order,
  keep: (index: number) => boolean,
): Int32Array {
  const count = extractions.length;
  const keyOf = sortKeys(extractions, order);
  const keys = new Float64Array(count);
  let kept = 0;
  for (let index = 0; index < count; index++) if (keep(index)) keys[kept++] = keyOf(index);
  if (order !== 'input') keys.subarray(0, kept).sort();
  const rows = new Int32Array(kept);
  for (let row = 0; row < kept; row++) rows[row] = keys[row]! % count;
  return rows;
}
