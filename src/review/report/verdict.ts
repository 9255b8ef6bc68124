// The verdict on what the model gave: each value is borne out, in doubt, wrong, missing or unchecked, for one cause.
// A review moves values out of doubt, but a corrected value stays a wrong one, and an added value a missing one.

import { isVacant } from '../../compare/values.ts';
import type { ReviewDocument } from '../../model/document.ts';
import { isBareValue, type Extraction } from '../../model/extraction.ts';
import { doubtOf, openOmissions } from '../../model/finding.ts';
import type { Json } from '../../model/json.ts';
import type { Reason } from '../../model/placement.ts';
import { childPath, fieldOf, parentPath, recordTree } from '../../model/record.ts';
import { isGrounded } from './grounding.ts';
import { fieldOrClass } from './model-score.ts';
import { outcomeOf } from './outcomes.ts';

export const STANDINGS = ['borneOut', 'inDoubt', 'wrong', 'missing', 'unchecked'] as const;
export type Standing = (typeof STANDINGS)[number];

const STANDING_OF_CAUSE = {
  printed: 'borneOut',
  computed: 'borneOut',
  confirmed: 'borneOut',
  corrected: 'wrong',
  rejected: 'wrong',
  omitted: 'missing',
  added: 'missing',
  judgement: 'unchecked',
  boolean: 'unchecked',
  empty: 'unchecked',
  ignored: 'unchecked',
} as const satisfies Record<string, Standing>;

/** A value that is still flagged goes by its reason. */
export type Cause = keyof typeof STANDING_OF_CAUSE | Reason;

/** With one of these, the source lacks the value or says otherwise. Any other reason is a doubt. */
const REFUTATIONS: ReadonlySet<Cause> = new Set([
  'not-found',
  'number-differs',
  'negation-differs',
  'value-differs',
  'invented-item',
]);
/** These go along with many others, and say least. */
const BROAD: ReadonlySet<Reason> = new Set(['inexact', 'ambiguous', 'unit-in-doubt', 'out-of-order']);

export interface Breakdown extends Readonly<Record<Standing, number>> {
  readonly total: number;
  /** Most frequent first. */
  readonly causes: readonly { readonly cause: Cause; readonly count: number }[];
}

export interface Verdict extends Breakdown {
  /** The worst first: those with most values that are wrong, missing or in doubt. */
  readonly byField: readonly (Breakdown & { readonly field: string | null })[];
}

export function standingOf(cause: Cause): Standing {
  if (cause in STANDING_OF_CAUSE) return STANDING_OF_CAUSE[cause as keyof typeof STANDING_OF_CAUSE];
  return REFUTATIONS.has(cause) ? 'wrong' : 'inDoubt';
}

export function faultsOf({ inDoubt, wrong, missing }: Breakdown): number {
  return inDoubt + wrong + missing;
}

/** Null for what a person added and took back. */
export function causeOf(extraction: Extraction, document: ReviewDocument): Cause | null {
  const { reasons, value, added, judgement, computed } = extraction;
  const outcome = outcomeOf(extraction, document);
  if (outcome === 'added' || outcome === 'corrected') return outcome;
  if (added && outcome === null) return null;
  if (value !== undefined && isVacant(value) && (outcome !== null || !isGrounded(extraction))) return 'empty';
  if (outcome) return outcome === 'rejected' ? outcome : 'confirmed';
  if (reasons.length > 0 && doubtOf(reasons) === 'value')
    return reasons.find((one) => REFUTATIONS.has(one)) ?? reasons.find((one) => !BROAD.has(one)) ?? 'inexact';
  if (judgement) return 'judgement';
  if (computed) return 'computed';
  return isGrounded(extraction) ? 'printed' : (reasons[0] ?? 'ignored');
}

/** Takes documents one at a time, and keeps a count for each field and cause. */
export class VerdictBuilder {
  readonly #all = new Map<Cause, number>();
  readonly #fields = new Map<string | null, Map<Cause, number>>();

  add(document: ReviewDocument): void {
    const omissions = openOmissions(document);
    const omitted = new Set(omissions.map(({ path }) => path));
    for (const extraction of document.extractions) {
      const cause = causeOf(extraction, document);
      if (cause && !(cause === 'empty' && omitted.has(extraction.path!)))
        this.#count(fieldOrClass(extraction), cause);
    }
    for (const { path, value } of omissions) {
      const paths = [...valuePaths(path.replace(/\/-$/, '/0'), value)];
      for (const one of paths.length > 0 ? paths : [path.replace(/\/-$/, '/0')])
        this.#count(fieldOf(one), 'omitted');
    }
    this.#addUnextracted(document, omitted);
  }

  #addUnextracted(document: ReviewDocument, omitted: ReadonlySet<string>): void {
    const values = document.extractions.filter(({ value }) => value !== undefined);
    if (values.length === 0 && !isRecord(document)) return;
    // Beside a value that has its own quote stand that quote, its offsets and the like.
    const wrappers = new Set(
      values.flatMap((one) => (one.added || isBareValue(one) ? [] : parentPath(one.path ?? ''))),
    );
    const extracted = new Set(document.extractions.map(({ path }) => path));
    for (const { path, value, inserted, removed } of recordTree(document).values()) {
      if (value === undefined || inserted || extracted.has(path) || omitted.has(path)) continue;
      const cause = isVacant(value)
        ? 'empty'
        : removed
          ? 'rejected'
          : typeof value === 'boolean'
            ? 'boolean'
            : 'ignored';
      if (cause !== 'ignored' || !wrappers.has(parentPath(path))) this.#count(fieldOf(path), cause);
    }
  }

  build(): Verdict {
    const byField = [...this.#fields].map(([field, causes]) => ({ field, ...breakdownOf(causes) }));
    return {
      ...breakdownOf(this.#all),
      byField: byField.sort((a, b) => faultsOf(b) - faultsOf(a) || b.unchecked - a.unchecked),
    };
  }

  #count(field: string | null, cause: Cause): void {
    if (!this.#fields.has(field)) this.#fields.set(field, new Map());
    for (const counts of [this.#all, this.#fields.get(field)!])
      counts.set(cause, (counts.get(cause) ?? 0) + 1);
  }
}

/** Its extractions are the values of its reply, and none is a quote. */
export function isRecord({ record, extractions }: ReviewDocument): boolean {
  return record !== undefined && extractions.every((one) => one.added || isBareValue(one));
}

/** The paths that the values in `json` would have at `path`. */
function* valuePaths(path: string, json: Json): Generator<string> {
  if (typeof json === 'object' && json !== null)
    for (const [key, child] of Object.entries(json)) yield* valuePaths(childPath(path, key), child);
  else if (!isVacant(json)) yield path;
}

function breakdownOf(counts: ReadonlyMap<Cause, number>): Breakdown {
  const sums = { total: 0, borneOut: 0, inDoubt: 0, wrong: 0, missing: 0, unchecked: 0 };
  for (const [cause, count] of counts) {
    sums.total += count;
    sums[standingOf(cause)] += count;
  }
  const causes = [...counts].map(([cause, count]) => ({ cause, count }));
  return { ...sums, causes: causes.sort((a, b) => b.count - a.count) };
}
