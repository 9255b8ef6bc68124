// The report: every figure that the app, the exported page and the command show of a project.

import { REASONS, type Reason } from '../../model/placement.ts';
import type { ReviewDocument } from '../../model/document.ts';
import { needsReview, type Extraction } from '../../model/extraction.ts';
import type { Scalar } from '../../model/json.ts';
import { auditFigures, auditVerdict, type AuditFigures } from '../audit.ts';
import { compareSpans, type Comparison } from '../comparison/comparison.ts';
import { hasOnlyPlaceDoubt } from '../queue.ts';
import { RunTableBuilder, type RunTable } from '../runs/run-table.ts';
import { ValueScorer, type ValueComparison } from '../runs/scores.ts';
import { clustersOf, stretchesOf, type Cluster, type Stretch } from './clusters.ts';
import {
  countInto,
  emptyGrounding,
  failuresOf,
  fieldOrClass,
  isFailure,
  ModelScorer,
  type Grounding,
  type ModelScore,
} from './grounding.ts';
import { isCorrected, outcomeOf, reviewFigures, type ReviewFigures } from './outcomes.ts';
import { VerdictBuilder, type Verdict } from './verdict.ts';

/** The length of each ranking: what can be taken in at a glance. */
const RANKED = 10;

interface ClassGrounding extends Grounding {
  readonly extractionClass: string | null;
}

interface DocumentGrounding extends Grounding {
  /** Its index among the documents given. */
  readonly document: number;
  readonly id: string;
}

/** A value that a person changed. */
export interface Correction {
  readonly document: number;
  readonly id: string;
  /** The extraction's index in its document. */
  readonly index: number;
  readonly field: string | null;
  readonly path: string | null;
  readonly value: Scalar;
  readonly correctedValue: Scalar;
}

/** How far a model's output can be trusted. Plain data, in which each figure names what selects its rows. */
export interface Report extends Grounding {
  /** Before review. The report's own `Grounding` is that of the extractions as they stand now. */
  readonly model: ModelScore;
  readonly verdict: Verdict;
  readonly documents: number;
  /** How many need review. */
  readonly open: number;
  /** How many of those are a record's values of which only the place is in doubt. */
  readonly places: number;
  readonly omissions: Readonly<Record<'open' | 'added' | 'dismissed', number>>;
  /** Largest first. */
  readonly byClass: readonly ClassGrounding[];
  /** Why those need review, most frequent first. One extraction may have several reasons. */
  readonly reasons: readonly { readonly reason: Reason; readonly count: number }[];
  /** The most frequent strings that are neither placed nor rejected. */
  readonly unplaced: readonly { readonly text: string; readonly count: number }[];
  /** The whole source from start to end, for a chart. Empty unless there is just one document. */
  readonly stretches: readonly Stretch[];
  /** Most failures first. */
  readonly clusters: readonly Cluster[];
  /** Of the documents with failures, the least grounded first. Empty when there is just one document. */
  readonly worst: readonly DocumentGrounding[];
  readonly review: ReviewFigures;
  /** All of them, in the documents' order. */
  readonly corrections: readonly Correction[];
  readonly audit: AuditFigures;
  /** The documents' spans against their other set. */
  readonly spans: Comparison | null;
  /** Their values against their gold. */
  readonly values: ValueComparison | null;
  readonly runs: RunTable | null;
  /** A sentence for each thing that could not be read or paired, and so is in no figure. */
  readonly leftOut: readonly string[];
}

interface ReportOptions {
  readonly leftOut?: readonly string[];
  /** The name of the run since which values count as fixed or regressed. */
  readonly baseline?: string;
}

export function buildReport(documents: readonly ReviewDocument[], options: ReportOptions = {}): Report {
  const builder = new ReportBuilder(options.baseline);
  for (const document of documents) builder.add(document);
  return builder.build(options.leftOut);
}

/**
 * Takes documents one at a time. It keeps the corrections and counts by field and by unplaced string, and of the
 * documents only those that have another set.
 */
export class ReportBuilder {
  #documents = 0;
  #open = 0;
  #places = 0;
  #stretches: readonly Stretch[] = [];
  #clusters: readonly Cluster[] = [];
  #worst: readonly DocumentGrounding[] = [];
  readonly #all = emptyGrounding();
  readonly #classes = new Map<string | null, Grounding>();
  readonly #reasons = new Map<Reason, number>(REASONS.map((reason) => [reason, 0]));
  readonly #unplaced = new Map<string, number>();
  readonly #outcomes = { accepted: 0, moved: 0, corrected: 0, rejected: 0, added: 0 };
  readonly #model = new ModelScorer();
  readonly #verdict = new VerdictBuilder();
  readonly #omissions = { open: 0, added: 0, dismissed: 0 };
  readonly #corrections: Correction[] = [];
  readonly #audit = { open: 0, right: 0, wrong: 0 };
  readonly #runs = new RunTableBuilder();
  readonly #values: ValueScorer;
  /** At their indices among all documents. */
  readonly #compared: ReviewDocument[] = [];

  constructor(baseline?: string) {
    this.#values = new ValueScorer(baseline);
  }

  add(document: ReviewDocument): void {
    const own = { document: this.#documents++, id: document.id, ...emptyGrounding() };
    for (const [index, extraction] of document.extractions.entries()) {
      countInto(own, extraction);
      this.#count(extraction, document);
      if (!isCorrected(extraction) || extraction.decision === 'rejected') continue;
      const { path = null, value = null, correctedValue = null } = extraction;
      const address = { document: own.document, id: own.id, index };
      this.#corrections.push({ ...address, field: fieldOrClass(extraction), path, value, correctedValue });
    }
    for (const { decision } of document.omissions ?? [])
      this.#omissions[decision === null ? 'open' : decision === 'accepted' ? 'added' : 'dismissed']++;
    this.#verdict.add(document);
    this.#values.add(document);
    this.#runs.add(document);
    if (document.otherSet) this.#compared[own.document] = document;
    this.#stretches = stretchesOf(document, own.document);
    if (failuresOf(own) === 0) return;
    this.#worst = ranked(
      [...this.#worst, own],
      (a, b) => a.share! - b.share! || failuresOf(b) - failuresOf(a),
    );
    this.#clusters = ranked(
      [...this.#clusters, ...clustersOf(document, this.#stretches)],
      (a, b) => b.failures.length - a.failures.length,
    );
  }

  build(leftOut: readonly string[] = []): Report {
    const alone = this.#documents === 1;
    const byCount = (a: { count: number }, b: { count: number }) => b.count - a.count;
    const unplaced = [...this.#unplaced].map(([text, count]) => ({ text, count }));
    return {
      ...this.#all,
      model: this.#model.score(),
      verdict: this.#verdict.build(),
      documents: this.#documents,
      open: this.#open,
      places: this.#places,
      omissions: this.#omissions,
      byClass: [...this.#classes]
        .map(([extractionClass, grounding]) => ({ extractionClass, ...grounding }))
        .sort((a, b) => b.total - a.total),
      reasons: [...this.#reasons]
        .flatMap(([reason, count]) => (count ? { reason, count } : []))
        .sort(byCount),
      unplaced: ranked(unplaced, byCount),
      stretches: alone ? this.#stretches : [],
      clusters: this.#clusters,
      worst: alone ? [] : this.#worst,
      review: reviewFigures(this.#outcomes),
      corrections: this.#corrections,
      audit: auditFigures(this.#audit),
      spans: compareSpans(this.#compared),
      values: this.#values.build(),
      runs: this.#runs.build(),
      leftOut,
    };
  }

  #count(extraction: Extraction, document: ReviewDocument): void {
    const { extractionClass, extractionText, start, reasons } = extraction;
    if (!this.#classes.has(extractionClass)) this.#classes.set(extractionClass, emptyGrounding());
    countInto(this.#classes.get(extractionClass)!, extraction);
    countInto(this.#all, extraction);
    this.#model.add(extraction);
    if (extraction.audited) this.#audit[auditVerdict(extraction)]++;
    if (needsReview(extraction)) {
      this.#open++;
      if (hasOnlyPlaceDoubt(extraction)) this.#places++;
      for (const reason of reasons) increment(this.#reasons, reason);
    }
    if (start === null && isFailure(extraction)) increment(this.#unplaced, extractionText);
    const outcome = outcomeOf(extraction, document);
    if (outcome) this.#outcomes[outcome]++;
  }
}

function increment<K>(counts: Map<K, number>, key: K): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

function ranked<T>(items: T[], order: (a: T, b: T) => number): T[] {
  return items.sort(order).slice(0, RANKED);
}
