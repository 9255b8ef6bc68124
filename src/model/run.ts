/** Another reply for the same document. */
export interface Run {
  /** The same in every document that the run covers. */
  readonly name: string;
  /** Strict JSON on one line, as a document's `record` is. Of a review, it is the corrected record. */
  readonly record: string;
  /** Present when the run is an earlier review: the paths in `record` whose values a person confirmed. */
  readonly confirmed?: readonly string[];
  /** That review's decisions were carried over, and what departs from it is queued. */
  readonly reused?: true;
}

/** The extractions that a document's spans are scored against, but for rejected ones. */
export interface OtherSet {
  readonly name: string;
  readonly spans: readonly OtherSpan[];
}

export interface OtherSpan {
  /** Null where it has no place. */
  readonly start: number | null;
  readonly end: number | null;
  readonly extractionClass: string | null;
  readonly extractionText: string;
}
