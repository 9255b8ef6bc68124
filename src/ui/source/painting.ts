import type { CSSProperties } from 'react';
import type { Status } from '../../model/placement.ts';
import { type Extraction, needsReview } from '../../model/extraction.ts';
import type { IndexedSpan } from '../../review/segments.ts';
import type { View } from '../../store/view/view.ts';
import { classColour, coloured, extractionColour, GREY, type Colour } from '../common/colours.ts';
import { standingOf } from '../common/status-mark.tsx';

/** An extraction, or one of its parts, at its bounds in the shown text. */
export interface DrawnSpan extends IndexedSpan {
  readonly extraction: Extraction;
  /** It is the current extraction, or a value in the same object or list as that one. */
  readonly focus: 'current' | 'sibling' | null;
  /** Among its extraction's parts. */
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

const QUIET_LINE = 'color-mix(in srgb, var(--soft) 65%, transparent)';
const FOCUS: Colour = { hue: 'var(--focus)', glow: 'var(--focus)' };

/** As many underlines as fit between two lines of text. */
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

/** Colour means doubt. What is settled is grey, or the colour of the focus while it is looked at. */
export function colourOf({ extraction, focus }: DrawnSpan, colourBy: View['colourBy']): Colour {
  if (extraction.decision === 'rejected') return GREY;
  if (colourBy === 'class') return classColour(extraction.extractionClass);
  return focus && !needsReview(extraction) ? FOCUS : extractionColour(extraction);
}

/** Compares props for `memo`: the spans by what they draw, and all else by identity. */
export function areDrawnAlike<Props extends { readonly spans: readonly DrawnSpan[] }>(
  a: Props,
  b: Props,
): boolean {
  const isSame = (one: DrawnSpan, other: DrawnSpan) =>
    one.extraction === other.extraction &&
    one.index === other.index &&
    one.start === other.start &&
    one.end === other.end &&
    one.focus === other.focus;
  return (
    (Object.keys(a) as (keyof Props)[]).every((key) => key === 'spans' || a[key] === b[key]) &&
    a.spans.length === b.spans.length &&
    a.spans.every((span, at) => isSame(span, b.spans[at]!))
  );
}

/** Gives overlapping spans different lanes. A span keeps its lane throughout, so it can be followed. */
export function lanesOf(spans: readonly DrawnSpan[]): Map<DrawnSpan, number> {
  const lanes = new Map<DrawnSpan, number>();
  const ends: number[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const free = ends.findIndex((taken) => taken <= span.start);
    const lane = free < 0 ? ends.length : free;
    if (lane < LANES) ends[lane] = span.end;
    lanes.set(span, lane);
  }
  return lanes;
}

/** Of the spans over one stretch, shortest first, the one that gives it its fill. */
export function leadOf(spans: readonly DrawnSpan[]): DrawnSpan {
  return (
    spans.find(({ focus }) => focus === 'current') ??
    spans.find(({ extraction }) => needsReview(extraction)) ??
    spans.find(({ focus }) => focus === 'sibling') ??
    spans.find(({ extraction }) => extraction.decision !== 'rejected') ??
    spans[0]!
  );
}

/** The attributes of a `mark` element under `spans`, shortest first. A span that has no lane takes the first. */
export function markAttributes(
  spans: readonly DrawnSpan[],
  colourBy: View['colourBy'],
  lanes?: ReadonlyMap<DrawnSpan, number>,
) {
  const lead = leadOf(spans);
  const { extraction, focus } = lead;
  const layers = spans.flatMap((span) => {
    const lane = lanes?.get(span) ?? 0;
    if (lane >= LANES) return [];
    const { decision, status } = span.extraction;
    const { image, pixels } = UNDERLINES[decision === 'rejected' ? 'none' : status];
    const top = `calc(100% - var(--lanes) + ${Math.round(lane * LANE_PIXELS) + pixels}px)`;
    const colour = colourOf(span, colourBy);
    return `${image(colour === GREY ? QUIET_LINE : colour.hue)} 0 ${top} / 100% ${pixels}px no-repeat`;
  });
  const standing = needsReview(extraction) ? 'open' : extraction.decision;
  return {
    title: [extraction.extractionClass, standingOf(extraction)].filter(Boolean).join(': '),
    'data-status': extraction.status,
    'data-spans': spans.map(({ index }) => index).join(),
    'data-emphasis': focus === 'current' ? focus : standing,
    'data-sibling': spans.some((span) => span.focus === 'sibling') || undefined,
    style: {
      ...coloured(colourOf(lead, colourBy)),
      '--underlines': layers.join() || 'none',
    } as CSSProperties,
  };
}
