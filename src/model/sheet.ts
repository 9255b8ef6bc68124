/** A row of the sheet that a document came from. */
export type SheetRow = {
  /** Its place under the header, from 0. */
  readonly index: number;
  /** As they were shown. The text's cell is blank, since the document has the text. */
  readonly cells: readonly string[];
};

/** A document's `extra.sheet`, which lets it go back out with the columns that it came with. */
export type SheetOrigin = {
  readonly columns: readonly string[];
  /**
   * What was read from each column: `text`, `id`, `reply`, or the JSON Pointer of a value in the row's record; where a
   * row is an extraction, also `quote`, `value`, `class`, `start` and `end`. Null for a column that is only kept.
   */
  readonly roles: readonly (string | null)[];
  /**
   * One, or one for each item when the record is a list. Where a row is an extraction, this is the document's first,
   * and each extraction has its own as `extra.sheet`.
   */
  readonly rows: readonly SheetRow[];
};
