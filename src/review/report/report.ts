import { REASONS, type Reason } from '../../model/placement.ts';
import type { ReviewDocument } from '../../model/document.ts';
import { type Extraction, needsReview } from '../../model/extraction.ts';
import type { Scalar } from '../../model/json.ts';
import { auditFigures, auditVerdict, type AuditFigures } from '../audit.ts';
import { entriesOf } from '../table/table.ts';
import { isEmptyValue } from '../value-edits.ts';
import { clustersOf, stretchesOf, type Cluster, type Stretch } from './clusters.ts';
import { countInto, emptyGrounding, failuresOf, type Grounding } from './grounding.ts';
import { fieldOrClass, ModelScorer, type ModelScore } from './model-score.ts';
import { outcomeOf, reviewFigures, type ReviewFigures } from './outcomes.ts';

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
  /** The records' numbers and strings that are in no score, since their field is ignored. Most frequent first. */
  readonly unchecked: readonly { readonly field: string | null; readonly count: number }[];
  readonly documents: number;
  /** How many need review. */
  readonly open: number;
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
}

export function buildReport(documents: readonly ReviewDocument[]): Report {
  const builder = new ReportBuilder();
  for (const document of documents) builder.add(document);
  return builder.build();
}

/** Takes documents one at a time. It keeps none, only the corrections and a count for each field and unplaced string. */
export class ReportBuilder {
  #documents = 0;
  #open = 0;
  #stretches: readonly Stretch[] = [];
  #clusters: readonly Cluster[] = [];
  #worst: readonly DocumentGrounding[] = [];
  readonly #all = emptyGrounding();
  readonly #classes = new Map<string | null, Grounding>();
  readonly #reasons = new Map<Reason, number>(REASONS.map((reason) => [reason, 0]));
  readonly #unplaced = new Map<string, number>();
  readonly #outcomes = { accepted: 0, moved: 0, corrected: 0, rejected: 0, added: 0 };
  readonly #model = new ModelScorer();
  readonly #unchecked = new Map<string | null, number>();
  readonly #corrections: Correction[] = [];
  readonly #audit = { open: 0, right: 0, wrong: 0 };

  add(document: ReviewDocument): void {
    const own = { document: this.#documents++, id: document.id, ...emptyGrounding() };
    for (const [index, extraction] of document.extractions.entries()) {
      countInto(own, extraction);
      this.#count(extraction);
      if (outcomeOf(extraction) !== 'corrected') continue;
      const { path = null, value = null, correctedValue = null } = extraction;
      const address = { document: own.document, id: own.id, index };
      this.#corrections.push({ ...address, field: fieldOrClass(extraction), path, value, correctedValue });
    }
    if (document.record !== undefined) this.#countUnchecked(document);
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

  build(): Report {
    const alone = this.#documents === 1;
    const byCount = (a: { count: number }, b: { count: number }) => b.count - a.count;
    const unplaced = [...this.#unplaced].map(([text, count]) => ({ text, count }));
    return {
      ...this.#all,
      model: this.#model.score(),
      unchecked: [...this.#unchecked].map(([field, count]) => ({ field, count })).sort(byCount),
      documents: this.#documents,
      open: this.#open,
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
    };
  }

  #countUnchecked(document: ReviewDocument): void {
    for (const { extraction, field, value } of entriesOf(document))
      if (!extraction && typeof value !== 'boolean' && !isEmptyValue(value))
        increment(this.#unchecked, field);
  }

  #count(extraction: Extraction): void {
    const { extractionClass, extractionText, start, decision, reasons } = extraction;
    if (!this.#classes.has(extractionClass)) this.#classes.set(extractionClass, emptyGrounding());
    countInto(this.#classes.get(extractionClass)!, extraction);
    countInto(this.#all, extraction);
    this.#model.add(extraction);
    if (extraction.audited) this.#audit[auditVerdict(extraction)]++;
    if (needsReview(extraction)) {
      this.#open++;
      for (const reason of reasons) increment(this.#reasons, reason);
    }
    if (start === null && decision !== 'rejected') increment(this.#unplaced, extractionText);
    const outcome = outcomeOf(extraction);
    if (outcome) this.#outcomes[outcome]++;
  }
}

function increment<K>(counts: Map<K, number>, key: K): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

function ranked<T>(items: T[], order: (a: T, b: T) => number): T[] {
  return items.sort(order).slice(0, RANKED);
}
