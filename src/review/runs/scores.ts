// Scores a record against gold, value by value, and tells what one run fixed or broke since another.

import {
  compareRecords,
  replyTree,
  reviewedTree,
  type Outcome,
  type ValueNode,
} from '../../compare/records.ts';
import { ValueComparer } from '../../compare/values.ts';
import type { DraftDocument, ReviewDocument, Run } from '../../model/document.ts';
import type { Scalar } from '../../model/json.ts';
import { groupBy } from '../../text/collections.ts';
import { shareOf } from '../report/grounding.ts';

export type Counts = Record<Outcome, number>;

/** Shares run from 0 to 1, and are null when there is nothing to divide by. */
export interface ValueScores extends Readonly<Counts> {
  readonly precision: number | null;
  readonly recall: number | null;
  readonly f1: number | null;
}

/** A value that the run or the gold has. */
export interface ScoredValue {
  readonly outcome: Outcome;
  /** As the gold spells it, so that it is the same for every run. */
  readonly field: string;
  /** In the run's record. Undefined where that has no such node. */
  readonly path: string | undefined;
  readonly value: Scalar;
  /** In the gold, or where it would stand there. */
  readonly goldPath: string;
  readonly gold: Scalar;
}

/** One value, as the baseline and the run have it. An extra value is on one side only. */
export interface ValueChange {
  readonly field: string;
  readonly before: ScoredValue | undefined;
  readonly after: ScoredValue | undefined;
}

/** What the values were scored against. */
export interface GoldSize {
  /** How many values it has. */
  values: number;
  /** How many of those a person decided on. */
  confirmed: number;
}

/** A value that was fixed or that regressed, with the run's version. */
export interface ChangedValue {
  readonly id: string;
  readonly path: string;
  readonly value: Scalar;
  readonly gold: Scalar;
}

/** Documents as they stand, with any corrections, against their gold. */
export interface ValueComparison extends ValueScores {
  readonly documents: number;
  readonly gold: GoldSize & { readonly name: string };
  /** Those with most mistakes first. */
  readonly byField: readonly (ValueScores & { readonly field: string })[];
  /** Since the baseline. Null when no document has it. */
  readonly changes: { readonly fixed: ChangedValue[]; readonly regressed: ChangedValue[] } | null;
}

const FROM_THE_RUN: Record<Outcome, Outcome> = {
  right: 'right',
  wrong: 'wrong',
  missed: 'extra',
  extra: 'missed',
};

/** The record of a reply that holds nothing. */
const EMPTY_RECORD = '{}';

export function noCounts(): Counts {
  return { right: 0, wrong: 0, missed: 0, extra: 0 };
}

export function addCounts(sum: Counts, { right, wrong, missed, extra }: Counts): Counts {
  sum.right += right;
  sum.wrong += wrong;
  sum.missed += missed;
  sum.extra += extra;
  return sum;
}

export function mistakesOf({ wrong, missed, extra }: Counts): number {
  return wrong + missed + extra;
}

export function scoresOf({ right, wrong, missed, extra }: Counts): ValueScores {
  return {
    right,
    wrong,
    missed,
    extra,
    precision: shareOf(right, right + wrong + extra),
    recall: shareOf(right, right + wrong + missed),
    f1: shareOf(2 * right, 2 * (right + wrong) + missed + extra),
  };
}

/** The latest review or set of gold records among the document's runs. */
export function goldOf({ runs }: ReviewDocument): Run | undefined {
  return runs?.findLast(({ confirmed }) => confirmed !== undefined);
}

/** The model's reply. Undefined for quotes that came without one; a document without any extraction has an empty one. */
export function replyOf({ record, extractions }: DraftDocument): string | undefined {
  return record ?? (extractions.length === 0 ? EMPTY_RECORD : undefined);
}

export function scoreValues(run: ValueNode, gold: ValueNode, text: string): ScoredValue[] {
  // The gold goes first, so that its fields and paths name the values.
  const { leaves, partners } = compareRecords(gold, run, text);
  // A key that only wraps the gold's record, such as "record", is no part of a field's name.
  const wrapper = gold.children.find(({ path }) => partners.get(path)?.path === run.path)?.key;
  const unwrapped = (field: string) =>
    typeof wrapper === 'string' ? field.slice(wrapper.length).replace(/^\./, '') : field;
  return leaves.map(({ outcome, field, path, value, otherPath, other }) => ({
    outcome: FROM_THE_RUN[outcome],
    field: unwrapped(field),
    path: otherPath,
    value: other,
    goldPath: path,
    gold: value,
  }));
}

export function sizeOfGold(scored: readonly ScoredValue[], confirmed: ReadonlySet<string>): GoldSize {
  const values = scored.filter(({ outcome }) => outcome !== 'extra');
  return {
    values: values.length,
    confirmed: values.filter(({ goldPath }) => confirmed.has(goldPath)).length,
  };
}

/** Both are scored against one gold. A mistake that became another mistake is neither fixed nor regressed. */
export function changesBetween(
  baseline: readonly ScoredValue[],
  run: readonly ScoredValue[],
): { fixed: ValueChange[]; regressed: ValueChange[] } {
  const values = new ValueComparer();
  // The values of an item that the gold lacks have no path of their own there.
  const keyOf = ({ goldPath, field, value }: ScoredValue) =>
    goldPath.endsWith('/-') ? JSON.stringify([goldPath, field, values.keyOf(value)]) : `${field} ${goldPath}`;
  const earlier = groupBy(baseline.toReversed(), keyOf);
  const pairs: ValueChange[] = run.map((after) => ({
    field: after.field,
    before: earlier.get(keyOf(after))?.pop(),
    after,
  }));
  for (const left of earlier.values())
    for (const before of left) pairs.push({ field: before.field, before, after: undefined });
  const isRight = (one: ScoredValue | undefined) => !one || one.outcome === 'right';
  return {
    fixed: pairs.filter(({ before, after }) => !isRight(before) && isRight(after)),
    regressed: pairs.filter(({ before, after }) => isRight(before) && !isRight(after)),
  };
}

/** Takes documents one at a time, and passes over those without gold. `baseline` names one of their runs. */
export class ValueScorer {
  #documents = 0;
  #hasBaseline = false;
  readonly #gold = { name: '', values: 0, confirmed: 0 };
  readonly #fields = new Map<string, Counts>();
  readonly #changes = { fixed: [] as ChangedValue[], regressed: [] as ChangedValue[] };
  readonly #baseline: string | undefined;

  constructor(baseline?: string) {
    this.#baseline = baseline;
  }

  add(document: ReviewDocument): void {
    const [run, reply] = [goldOf(document), replyOf(document)];
    if (!run || reply === undefined) return;
    const gold = replyTree(run.record);
    const scored = scoreValues(reviewedTree(document) ?? replyTree(reply), gold, document.text);
    const { values, confirmed } = sizeOfGold(scored, new Set(run.confirmed));
    this.#documents++;
    this.#gold.name = run.name;
    this.#gold.values += values;
    this.#gold.confirmed += confirmed;
    for (const { field, outcome } of scored) {
      if (!this.#fields.has(field)) this.#fields.set(field, noCounts());
      this.#fields.get(field)![outcome]++;
    }
    const baseline = document.runs?.find(({ name }) => name === this.#baseline);
    if (!baseline) return;
    this.#hasBaseline = true;
    const changes = changesBetween(scoreValues(replyTree(baseline.record), gold, document.text), scored);
    for (const kind of ['fixed', 'regressed'] as const)
      for (const change of changes[kind]) this.#changes[kind].push(changedValue(document.id, change));
  }

  /** Null when no document had gold. */
  build(): ValueComparison | null {
    if (this.#documents === 0) return null;
    return {
      ...scoresOf([...this.#fields.values()].reduce(addCounts, noCounts())),
      documents: this.#documents,
      gold: this.#gold,
      byField: [...this.#fields]
        .map(([field, counts]) => ({ field, ...scoresOf(counts) }))
        .sort((a, b) => mistakesOf(b) - mistakesOf(a)),
      changes: this.#hasBaseline ? this.#changes : null,
    };
  }
}

/** Its path is the run's. Where the run lacks it, that is the gold's, and for an extra value that went, the baseline's. */
function changedValue(id: string, { before, after }: ValueChange): ChangedValue {
  if (!after) return { id, path: before!.path!, value: null, gold: null };
  return { id, path: after.path ?? after.goldPath, value: after.value, gold: after.gold };
}
