import { snapToGraphemes } from '../../text/edges.ts';
import { LineIndex } from '../../text/position.ts';

/** A passage is kept to about this size, so that its notes stay in sight of their spans. */
const PASSAGE_LENGTH = 600;
const PASSAGE_ROWS = 12;
/** How far past that length a long line may run, to be cut after a sentence or at least a word. */
const CUT_REACH = 300;

/** A line with its line end, or a part of a long one. */
export interface Row {
  readonly start: number;
  readonly end: number;
  /** From 1. Null when it continues a line. */
  readonly line: number | null;
}

/** The whole text as runs of rows, parted at empty lines where it has them. */
export function* passagesOf(text: string): Iterable<Row[]> {
  let rows: Row[] = [];
  let afterBlank = false;
  for (const row of rowsOf(text)) {
    const blank = text.slice(row.start, row.end).trim() === '';
    const full = rows.length >= PASSAGE_ROWS || row.start - (rows[0] ?? row).start >= PASSAGE_LENGTH;
    if (!blank && (afterBlank || full)) {
      yield rows;
      rows = [];
    }
    rows.push(row);
    afterBlank = blank;
  }
  if (rows.length > 0) yield rows;
}

function* rowsOf(text: string): Iterable<Row> {
  const { starts } = new LineIndex(text);
  for (const [index, lineStart] of starts.entries()) {
    const lineEnd = starts[index + 1] ?? text.length;
    for (let start = lineStart; start < lineEnd;) {
      const end =
        lineEnd - start > PASSAGE_LENGTH + CUT_REACH + 2 ? cutAfter(text, start + PASSAGE_LENGTH) : lineEnd;
      yield { start, end, line: start === lineStart ? index + 1 : null };
      start = end;
    }
  }
}

function cutAfter(text: string, from: number): number {
  const reach = text.slice(from, from + CUT_REACH);
  const found = /[.!?]\s|[。！？]/.exec(reach) ?? /\s/.exec(reach);
  const cut = from + (found ? found.index + found[0].length : 0);
  return snapToGraphemes(text, [cut - 1, cut])[1];
}
