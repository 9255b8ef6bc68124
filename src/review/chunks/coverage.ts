import type { Bounds } from '../../text/bounds.ts';
import type { ReviewDocument } from '../../model/document.ts';
import { boundsOf } from '../../model/extraction.ts';

export interface Coverage {
  /** Of the source's text, from 0 to 1. Exactly 1 when there are no gaps. */
  readonly share: number;
  /** Text that no chunk covers, in order. The white space that a splitter trims is no gap. */
  readonly gaps: Bounds[];
  /** Text that several chunks cover, in order. */
  readonly overlaps: Bounds[];
}

/** Rejected chunks cover nothing. */
export function coverageOf({ text, extractions }: ReviewDocument): Coverage {
  const spans = extractions
    .map((chunk) => (chunk.decision === 'rejected' ? null : boundsOf(chunk)))
    .filter((bounds) => bounds !== null)
    .sort((a, b) => a[0] - b[0]);
  const gaps: Bounds[] = [];
  const overlaps: Bounds[] = [];
  let reach = 0;
  let blank = 0;

  const leave = (start: number, end: number) => {
    const stretch = text.slice(start, end);
    const { length } = stretch.trim();
    const from = end - stretch.trimStart().length;
    if (length > 0) gaps.push([from, from + length]);
    blank += stretch.length - length;
  };
  for (const [start, end] of spans) {
    if (start > reach) leave(reach, start);
    else if (start < Math.min(end, reach)) addMerging(overlaps, [start, Math.min(end, reach)]);
    reach = Math.max(reach, end);
  }
  leave(reach, text.length);

  const missed = gaps.reduce((sum, [start, end]) => sum + end - start, 0);
  return { share: missed === 0 ? 1 : 1 - missed / (text.length - blank), gaps, overlaps };
}

function addMerging(ranges: Bounds[], range: Bounds): void {
  const last = ranges.at(-1);
  if (last && last[1] >= range[0]) ranges[ranges.length - 1] = [last[0], Math.max(last[1], range[1])];
  else ranges.push(range);
}
