import { bisect } from './collections.ts';
import { checkBounds, checkIndex, checkString, type Bounds } from './bounds.ts';

/** Line and column count from 1. The column and the offset are in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

export class LineIndex {
  /** Where each line begins. LF, CRLF and CR end a line, and belong to the line that they end. */
  readonly starts: Int32Array;

  constructor(readonly text: string) {
    const starts = [0];
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(text)) starts.push(lineBreak.lastIndex);
    this.starts = new Int32Array(starts);
  }

  positionOf(offset: number): Position {
    checkIndex('Offset', offset, 0, this.text.length);
    const line = bisect(this.starts.length, (index) => this.starts[index]! > offset);
    return { line, column: offset - this.starts[line - 1]! + 1, offset };
  }
}

/** Callers ask about one source many times in a row. Held weakly, so that a book is not kept alive for it. */
let lastIndex: WeakRef<LineIndex> | undefined;

/** The lines and columns of a range's two ends. The end is exclusive. */
export function offsetToPosition(source: string, bounds: Bounds): { start: Position; end: Position } {
  checkString('The source', source);
  checkBounds('Range', bounds, 0, source.length);
  let index = lastIndex?.deref();
  if (index?.text !== source) lastIndex = new WeakRef((index = new LineIndex(source)));
  return { start: index.positionOf(bounds[0]), end: index.positionOf(bounds[1]) };
}
