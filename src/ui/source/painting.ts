import type { CSSProperties } from 'react';
import type { Status } from '../../model/placement.ts';
import { type Extraction, needsReview } from '../../model/extraction.ts';
import type { IndexedSpan } from '../../review/segments.ts';
import { STATUS_GLYPHS } from '../../model/wording.ts';
import type { View } from '../../store/view/view.ts';
import { classColour, coloured, doubtColour, GREY, statusColour, type Colour } from '../common/colours.ts';

/** An extraction at its bounds in the shown text. */
export interface DrawnSpan extends IndexedSpan {
  readonly extraction: Extraction;
}

/** As many underlines as fit between two lines of text. Further spans still have their tags. */
const LANES = 3;
const LANE_PIXELS = 3.5;

const solid = (hue: string) => `linear-gradient(${hue}, ${hue})`;
const broken = (hue: string, on: number, period: number) =>
  `repeating-linear-gradient(90deg, ${hue} 0 ${on}px, transparent 0 ${period}px)`;

/** Each status has its own line, so that none is told by hue alone. */
const UNDERLINES: Record<Status, { image: (hue: string) => string; pixels: number }> = {
  exact: { image: solid, pixels: 1 },
  fuzzy: { image: (hue) => broken(hue, 6, 9), pixels: 2 },
  partial: { image: (hue) => broken(hue, 2, 5), pixels: 2 },
  none: { image: (hue) => broken(hue, 1, 5), pixels: 1 },
  manual: { image: (hue) => `linear-gradient(${hue} 1px, transparent 0 2px, ${hue} 0)`, pixels: 3 },
};

export function colourOf(extraction: Extraction, colourBy: View['colourBy']): Colour {
  if (extraction.decision === 'rejected') return GREY;
  if (colourBy === 'class') return classColour(extraction.extractionClass);
  const { status } = extraction;
  return { ...statusColour(status), ...(needsReview(extraction) && { glow: doubtColour(status).glow }) };
}

export function glyphOf({ status, decision, reasons }: Extraction): string {
  if (decision === 'rejected') return '✕';
  // A tick alone would say that all is well with an exact span whose occurrence is in doubt.
  const isDoubted = decision === null && reasons.length > 0 && !reasons.includes('inexact');
  return STATUS_GLYPHS[status] + (isDoubted ? '?' : '');
}

/** Gives overlapping spans different lanes, by index. A span keeps its lane throughout, so it can be followed. */
export function lanesOf(spans: readonly IndexedSpan[]): Map<number, number> {
  const lanes = new Map<number, number>();
  const ends: number[] = [];
  for (const { index, start, end } of spans.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const free = ends.findIndex((taken) => taken <= start);
    const lane = free < 0 ? ends.length : free;
    if (lane < LANES) ends[lane] = end;
    lanes.set(index, lane);
  }
  return lanes;
}

/** Of the spans over one stretch, shortest first, the one that gives it its fill. */
export function leadOf(spans: readonly DrawnSpan[], current: number): DrawnSpan {
  return (
    spans.find(({ index }) => index === current) ??
    spans.find(({ extraction }) => needsReview(extraction)) ??
    spans.find(({ extraction }) => extraction.decision !== 'rejected') ??
    spans[0]!
  );
}

export function markStyle(
  spans: readonly DrawnSpan[],
  lead: DrawnSpan,
  lanes: ReadonlyMap<number, number>,
  colourBy: View['colourBy'],
): CSSProperties {
  const layers = spans.flatMap(({ index, extraction }) => {
    const lane = lanes.get(index)!;
    if (lane >= LANES) return [];
    const { image, pixels } = UNDERLINES[extraction.decision === 'rejected' ? 'none' : extraction.status];
    const top = `calc(100% - var(--lanes) + ${Math.round(lane * LANE_PIXELS) + pixels}px)`;
    return `${image(colourOf(extraction, colourBy).hue)} 0 ${top} / 100% ${pixels}px no-repeat`;
  });
  const style = { ...coloured(colourOf(lead.extraction, colourBy)), '--underlines': layers.join() || 'none' };
  return style as CSSProperties;
}
