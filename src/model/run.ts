/** Another reply for the same document. */
export interface Run {
  /** The same in every document that the run covers. */
  readonly name: string;
  /** Strict JSON on one line, as a document's `record` is. Of a review, it is the corrected record. */
  readonly record: string;
  /** Present when the run is an earlier review: the paths in `record` whose values a person confirmed. */
  readonly confirmed?: readonly string[];
}
