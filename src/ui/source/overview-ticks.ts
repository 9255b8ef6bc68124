import type { ReviewDocument } from '../../model/document.ts';
import { needsReview, approximateOffsets, type Extraction } from '../../model/extraction.ts';
import type { Bounds } from '../../text/bounds.ts';
import { DANGER, extractionColour } from '../common/colours.ts';

const BINS = 120;

const isGrave = (extraction: Extraction) => extractionColour(extraction) === DANGER;

/** A part of the text in which something needs review, or which no chunk covers. */
export interface Tick {
  /** Which of the equal parts of the text it is. */
  readonly bin: number;
  /** How much trouble it holds, against the worst part. */
  readonly weight: number;
  readonly colour: string;
  /** Its gravest extraction, which a gap lacks, and where that or the gap stands. */
  readonly index?: number;
  readonly offset: number;
}

export function ticksOf({ text, extractions }: ReviewDocument, gaps: readonly Bounds[]): Tick[] {
  const binOf = (offset: number) => Math.min(BINS - 1, Math.floor((BINS * offset) / (text.length || 1)));
  const offsets = approximateOffsets(extractions);
  const bins = new Map<number, { count: number; index: number }>();
  extractions.forEach((extraction, index) => {
    if (!needsReview(extraction)) return;
    const bin = binOf(offsets[index]!);
    const held = bins.get(bin) ?? { count: 0, index };
    held.count++;
    if (isGrave(extraction) && !isGrave(extractions[held.index]!)) held.index = index;
    bins.set(bin, held);
  });

  const ticks = new Map<number, Tick>();
  for (const [offset] of gaps) {
    const bin = binOf(offset);
    ticks.set(bin, { bin, weight: 1, colour: DANGER.glow, offset });
  }
  const most = Math.max(...Array.from(bins.values(), ({ count }) => count));
  for (const [bin, { count, index }] of bins) {
    const colour = extractionColour(extractions[index]!).glow;
    ticks.set(bin, { bin, weight: count / most, colour, index, offset: offsets[index]! });
  }
  return [...ticks.values()];
}
