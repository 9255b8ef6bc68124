// What the checks say of a placed record: findings about its values, and omissions from it.

import type { Json, Scalar } from './json.ts';
import { CHECK_REASONS, type Reason, type Span } from './placement.ts';
import type { RecordEdit } from './record.ts';

export type CheckReason = (typeof CHECK_REASONS)[number];

export function isCheckReason(reason: Reason): reason is CheckReason {
  return (CHECK_REASONS as readonly Reason[]).includes(reason);
}

/** One ground for doubting a value. Its `reason` is among the extraction's `reasons`. */
export interface Finding {
  readonly reason: Reason;
  /** One plain sentence for the reviewer. */
  readonly evidence: string;
  /** The text that the evidence speaks of, such as the label, or the value that stands under the right one. */
  readonly span?: Span;
  /** What would mend the record, where there are good grounds. */
  readonly fix?: readonly RecordEdit[];
  /** Findings of one document that share it have one cause, such as a swap, and are one question. */
  readonly group?: string;
}

/** What the checks add to an extraction. */
export interface Assessment {
  readonly findings?: readonly Finding[];
  /** From 0 to 1: how likely the value is wrong. Every value of a record has one. */
  readonly risk?: number;
  /** What it should probably be, in the field's type and style. */
  readonly suggestedValue?: Scalar;
  /** It is not printed, but follows from sound values. */
  readonly computed?: true;
  /** A schema or the user says that its field is not quoted from the source, so it was not checked. */
  readonly judgement?: true;
}

/** Something that the record should probably have, and lacks. */
export interface Omission {
  /** Unique among its document's omissions, and the same for as long as it exists. */
  readonly id: number;
  /** The empty or absent field's, or a list's with `/-`. */
  readonly path: string;
  /** The value or item that is offered. Null when only its absence is known. */
  readonly value: Json;
  /** Null where it has no place, as a required key or another run's value may not. */
  readonly start: number | null;
  readonly end: number | null;
  /** Where the values of an item stand, by their pointers within it, such as `/qty`. */
  readonly spans?: Readonly<Record<string, Span>>;
  /** The path of the item that it goes before. Without it, it goes last. */
  readonly before?: string;
  /** One plain sentence for the reviewer. */
  readonly evidence: string;
  /** Omissions of one document that share it, such as many rows of one table, are one question. */
  readonly group?: string;
  /** Accepted once it has been added to the record, and rejected when it is not needed. */
  readonly decision: 'accepted' | 'rejected' | null;
}

/** Is only the occurrence in doubt, or the value itself? */
export type Doubt = 'place' | 'value';

const PLACE_REASONS: ReadonlySet<Reason> = new Set(['ambiguous', 'unit-in-doubt', 'out-of-order']);

/** What kind of doubt these reasons make. A row without any is in the queue for an audit, which asks about its value. */
export function doubtOf(reasons: readonly Reason[]): Doubt {
  return reasons.length > 0 && reasons.every((reason) => PLACE_REASONS.has(reason)) ? 'place' : 'value';
}

export function hasValueDoubt({ reasons }: { readonly reasons: readonly Reason[] }): boolean {
  return reasons.some((reason) => !PLACE_REASONS.has(reason));
}

const NO_OMISSIONS: readonly Omission[] = [];

/** Those that nobody has added or dismissed yet. */
export function openOmissions({
  omissions,
}: {
  readonly omissions?: readonly Omission[];
}): readonly Omission[] {
  return omissions?.filter(({ decision }) => decision === null) ?? NO_OMISSIONS;
}
