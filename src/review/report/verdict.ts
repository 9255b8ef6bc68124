// The verdict on what the model gave: each value is borne out, in doubt, wrong, missing or unchecked, for one cause.
// A review moves values out of doubt, but a corrected value stays a wrong one, and an added value a missing one.

import { isVacant } from '../../compare/values.ts';
import type { ReviewDocument } from '../../model/document.ts';
import { isBareValue, type Extraction } from '../../model/extraction.ts';
import { hasValueDoubt, openOmissions } from '../../model/finding.ts';
import type { Json } from '../../model/json.ts';
import type { Reason } from '../../model/placement.ts';
import { childPath, fieldOf, parentPath, recordTree } from '../../model/record.ts';
import { disputedBoolean } from '../question.ts';
import { fieldOrClass, isGrounded } from './grounding.ts';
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

/** With one of these, the source says otherwise. A value that it merely lacks may be a right default, or a paraphrase. */
const REFUTATIONS: readonly Reason[] = [
  'invented-item',
  'value-differs',
  'negation-differs',
  'number-differs',
];
/** These go along with many others, and say least. */
const BROAD: ReadonlySet<Reason> = new Set(['inexact', 'ambiguous', 'unit-in-doubt', 'out-of-order']);

/** How one value stands, and why. */
export interface Ruling {
  readonly standing: Standing;
  readonly cause: Cause;
}

export interface Breakdown extends Readonly<Record<Standing, number>> {
  readonly total: number;
  /** Most frequent first. */
  readonly causes: readonly (Ruling & { readonly count: number })[];
}

export interface Verdict extends Breakdown {
  /** The worst first: those with most values that are wrong, missing or in doubt. */
  readonly byField: readonly (Breakdown & { readonly field: string | null })[];
}

export function faultsOf({ inDoubt, wrong, missing }: Breakdown): number {
  return inDoubt + wrong + missing;
}

function settled(cause: keyof typeof STANDING_OF_CAUSE): Ruling {
  return { cause, standing: STANDING_OF_CAUSE[cause] };
}

/** A check's finding says how the mistake came about, so it is the cause even where the source also says otherwise. */
function flagged({ reasons, findings }: Extraction): Ruling {
  const refutation = REFUTATIONS.find((one) => reasons.includes(one));
  const cause = findings?.[0]?.reason ?? refutation ?? reasons.find((one) => !BROAD.has(one)) ?? reasons[0]!;
  return { cause, standing: refutation ? 'wrong' : 'inDoubt' };
}

/** Null for what a person added and took back. */
export function rulingOn(extraction: Extraction, document: ReviewDocument): Ruling | null {
  const { reasons, value, added, judgement, computed } = extraction;
  const outcome = outcomeOf(extraction, document);
  if (outcome === 'added' || outcome === 'corrected') return settled(outcome);
  if (added && outcome === null) return null;
  if (value !== undefined && isVacant(value) && (outcome !== null || !isGrounded(extraction)))
    return settled('empty');
  if (outcome) return settled(outcome === 'rejected' ? outcome : 'confirmed');
  if (hasValueDoubt(extraction)) return flagged(extraction);
  if (judgement) return settled('judgement');
  if (computed) return settled('computed');
  if (isGrounded(extraction)) return settled('printed');
  return reasons.length > 0 ? flagged(extraction) : settled('ignored');
}

const DISPUTED: Ruling = { cause: 'runs-differ', standing: 'inDoubt' };

type Counts = Map<string, Ruling & { count: number }>;

/** Takes documents one at a time, and keeps a count for each field and cause. */
export class VerdictBuilder {
  readonly #all: Counts = new Map();
  readonly #fields = new Map<string | null, Counts>();

  add(document: ReviewDocument): void {
    const omissions = openOmissions(document);
    const omitted = new Set(omissions.map(({ path }) => path));
    const counted = new Set(omitted);
    for (const extraction of document.extractions) {
      const ruling = rulingOn(extraction, document);
      if (!ruling || (ruling.cause === 'empty' && omitted.has(extraction.path!))) continue;
      this.#count(fieldOrClass(extraction), ruling);
      counted.add(extraction.path!);
    }
    for (const omission of omissions) {
      const path = omission.path.replace(/\/-$/, '/0');
      const ruling = disputedBoolean(document, omission) === undefined ? settled('omitted') : DISPUTED;
      const paths = [...valuePaths(path, omission.value)];
      for (const one of paths.length > 0 ? paths : [path]) this.#count(fieldOf(one), ruling);
    }
    this.#addUnextracted(document, counted);
  }

  #addUnextracted(document: ReviewDocument, counted: ReadonlySet<string>): void {
    const values = document.extractions.filter(({ value }) => value !== undefined);
    if (values.length === 0 && !isRecord(document)) return;
    // Beside a value that has its own quote stand that quote, its offsets and the like.
    const wrappers = new Set(
      values.flatMap((one) => (one.added || isBareValue(one) ? [] : parentPath(one.path ?? ''))),
    );
    for (const { path, value, inserted, removed } of recordTree(document).values()) {
      if (value === undefined || inserted || counted.has(path)) continue;
      const cause = isVacant(value)
        ? 'empty'
        : removed
          ? 'rejected'
          : typeof value === 'boolean'
            ? 'boolean'
            : 'ignored';
      if (cause !== 'ignored' || !wrappers.has(parentPath(path))) this.#count(fieldOf(path), settled(cause));
    }
  }

  build(): Verdict {
    const byField = [...this.#fields].map(([field, causes]) => ({ field, ...breakdownOf(causes) }));
    return {
      ...breakdownOf(this.#all),
      byField: byField.sort((a, b) => faultsOf(b) - faultsOf(a) || b.unchecked - a.unchecked),
    };
  }

  #count(field: string | null, ruling: Ruling): void {
    if (!this.#fields.has(field)) this.#fields.set(field, new Map());
    const key = `${ruling.standing} ${ruling.cause}`;
    for (const counts of [this.#all, this.#fields.get(field)!]) {
      if (!counts.has(key)) counts.set(key, { ...ruling, count: 0 });
      counts.get(key)!.count++;
    }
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

function breakdownOf(counts: Counts): Breakdown {
  const sums = { total: 0, borneOut: 0, inDoubt: 0, wrong: 0, missing: 0, unchecked: 0 };
  for (const { standing, count } of counts.values()) {
    sums.total += count;
    sums[standing] += count;
  }
  return { ...sums, causes: [...counts.values()].sort((a, b) => b.count - a.count) };
}
