// What a check is given, and what it gives back. A check is a pure function of a placed record and its context.
// `checks.ts` lists the checks, and `assess.ts` turns their reports into reasons, risks and omissions.

import type { ValueFinder } from '../align/values/value-finder.ts';
import type { ValueIndex } from '../align/values/value-index.ts';
import type { ReviewDocument, Run } from '../model/document.ts';
import type { Extraction } from '../model/extraction.ts';
import type { CheckReason, Finding, Omission } from '../model/finding.ts';
import type { Scalar } from '../model/json.ts';
import type { AlignOptions } from '../model/options.ts';
import type { OpenedSource } from '../source/source.ts';
import type { Batch } from './batch-profile.ts';
import type { Exemption, Leaf, PlacedRecord } from './placed-record.ts';
import type { Signal } from './weights.ts';

export type Check = (record: PlacedRecord, context: Context) => Iterable<Report>;

/** What is costly here is worked out when it is first read. */
export interface Context {
  /** Its extractions have the placer's reasons only, unless a person has decided on them. */
  readonly document: ReviewDocument;
  readonly text: string;
  readonly options: AlignOptions;
  /** Other replies for the document. */
  readonly runs: readonly Run[];
  readonly batch: Batch | undefined;
  readonly source: OpenedSource;
  /** The numbers, dates and times of the source. */
  readonly index: ValueIndex;
  readonly finder: ValueFinder;
  /** What the checks before this one have reported. */
  readonly reports: readonly Report[];
  /** What a schema calls the field at a path: its title and its description. */
  labelsOf(path: string): readonly string[];
}

/** A value, a quote, or the path of a node. An object or a list stands for all the values under it. */
export type Target = Leaf | Extraction | string;

/** A doubt, which puts the values in the queue. A boolean or a null has no extraction to carry one. */
export interface FindingReport extends Finding {
  readonly kind: 'finding';
  /** `value-differs` only explains a reason that the placer has given. */
  readonly reason: CheckReason | 'apart' | 'value-differs';
  readonly on: readonly Target[];
  /** Its row of `WEIGHTS`, if that is not its reason's. */
  readonly signal?: Signal;
  /** Without it, a `fix` that sets a value suggests that value. */
  readonly suggestedValue?: Scalar;
}

/** Weak evidence for or against values, which moves their risk. */
export interface HintReport {
  readonly kind: 'hint';
  readonly signal: Signal;
  readonly on: readonly Target[];
  /** The share of the signal's weight that counts. It is 1 when absent. */
  readonly strength?: number;
  /** What the reviewer is told, if all the evidence together makes the value risky enough for the queue. */
  readonly finding?: Finding & Pick<FindingReport, 'reason'>;
}

export interface OmissionReport extends Omit<Omission, 'id' | 'decision'> {
  readonly kind: 'omission';
  /** If an earlier check has reported the same thing, this evidence is added to that one's. */
  readonly addsEvidence?: true;
}

/** The values need not stand in the source, so the placer's doubts about them are lifted. Findings still count. */
export interface ExemptionReport {
  readonly kind: Exemption;
  readonly on: readonly Target[];
}

export type Report = FindingReport | HintReport | OmissionReport | ExemptionReport;

/** What these reports have put in doubt. */
export function targetsOfFindings(reports: readonly Report[]): Set<Target> {
  return new Set(reports.flatMap((report) => (report.kind === 'finding' ? report.on : [])));
}
