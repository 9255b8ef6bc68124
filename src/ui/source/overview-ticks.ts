import type { ReviewDocument } from '../../model/document.ts';
import { needsReview, approximateOffsets } from '../../model/extraction.ts';
import type { Bounds } from '../../text/bounds.ts';
import { doubtColour, statusColour } from '../common/colours.ts';

const BINS = 120;
const GRAVITY = { manual: 0, exact: 0, fuzzy: 1, partial: 2, none: 3 };

/** A part of the text in which something needs review, or which no chunk covers. */
export interface Tick {
  /** How far down the text the part begins, from 0 to 1. */
  readonly share: number;
  /** How much trouble it holds, against the worst part. */
  readonly weight: number;
  readonly colour: string;
  /** Its gravest extraction, which a gap lacks, and where that or the gap stands. */
  readonly index?: number;
  readonly offset: number;
}

export function ticksOf({ text, extractions }: ReviewDocument, gaps: readonly Bounds[]): Tick[] {
  const shareOf = (offset: number) =>
    Math.min(BINS - 1, Math.floor((BINS * offset) / (text.length || 1))) / BINS;
  const offsets = approximateOffsets(extractions);
  const bins = new Map<number, { count: number; index: number }>();
  extractions.forEach((extraction, index) => {
    if (!needsReview(extraction)) return;
    const share = shareOf(offsets[index]!);
    const bin = bins.get(share) ?? { count: 0, index };
    bin.count++;
    if (GRAVITY[extraction.status] > GRAVITY[extractions[bin.index]!.status]) bin.index = index;
    bins.set(share, bin);
  });

  const ticks = new Map<number, Tick>();
  for (const [offset] of gaps) {
    const share = shareOf(offset);
    ticks.set(share, { share, weight: 1, colour: statusColour('none').glow, offset });
  }
  const most = Math.max(...Array.from(bins.values(), ({ count }) => count));
  for (const [share, { count, index }] of bins) {
    const colour = doubtColour(extractions[index]!.status).glow;
    ticks.set(share, { share, weight: count / most, colour, index, offset: offsets[index]! });
  }
  return [...ticks.values()];
}
