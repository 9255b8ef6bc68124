// How a span is drawn, in the text and on the pages alike: its colour, its underline, and its mark's attributes.

import type { CSSProperties } from 'react';
import type { Status } from '../../model/placement.ts';
import type { ReviewDocument } from '../../model/document.ts';
import type { Extraction } from '../../model/extraction.ts';
import type { Omission } from '../../model/finding.ts';
import { fieldOf } from '../../model/record.ts';
import type { IndexedSpan } from '../../review/segments.ts';
import type { View } from '../../store/view/view.ts';
import { classColour, coloured, DOUBT, extractionColour, GREY, type Colour } from '../common/colours.ts';
import { explanationOf } from '../common/status-mark.tsx';
import { fieldTitle, pathText } from '../common/value-text.ts';

/** An extraction, one of its parts, or an omission, at its bounds in the shown text. Omissions are numbered after the extractions. */
export interface DrawnSpan extends IndexedSpan {
  readonly subject: Extraction | Omission;
  /** It is in the queue. */
  readonly isOpen: boolean;
  /** It is the current row, or a value in the same object or list as that one. */
  readonly focus: 'current' | 'sibling' | null;
  /** Among its extraction's parts. */
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

/** The `index` of the span of an extraction, or of the omission with that id. */
export function spanIndexOf(
  { extractions, omissions }: ReviewDocument,
  index: number,
  omission: number | null,
): number {
  const at = omission === null ? -1 : (omissions?.findIndex(({ id }) => id === omission) ?? -1);
  return at < 0 ? index : extractions.length + at;
}

export function extractionOf({ subject }: DrawnSpan): Extraction | undefined {
  return 'status' in subject ? subject : undefined;
}

/** Only the current extraction's edges can be dragged. */
export function hasHandles(span: DrawnSpan): boolean {
  return span.focus === 'current' && extractionOf(span) !== undefined;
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
export function colourOf(span: DrawnSpan, colourBy: View['colourBy']): Colour {
  const extraction = extractionOf(span);
  if (span.subject.decision === 'rejected') return GREY;
  if (!extraction) return DOUBT;
  if (colourBy === 'class') return classColour(extraction.extractionClass);
  return span.isOpen ? extractionColour(extraction) : span.focus ? FOCUS : GREY;
}

/** Compares props for `memo`: the spans by what they draw, and all else by identity. */
export function areDrawnAlike<Props extends { readonly spans: readonly DrawnSpan[] }>(
  a: Props,
  b: Props,
): boolean {
  const isSame = (one: DrawnSpan, other: DrawnSpan) =>
    one.subject === other.subject &&
    one.isOpen === other.isOpen &&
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
    spans.find(({ isOpen }) => isOpen) ??
    spans.find(({ focus }) => focus === 'sibling') ??
    spans.find(({ subject }) => subject.decision !== 'rejected') ??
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
  const extraction = extractionOf(lead);
  const colour = colourOf(lead, colourBy);
  const hasLanes = spans.length > 1 || (lanes?.get(lead) ?? 0) > 0;
  const layers = (hasLanes ? spans : []).flatMap((span) => {
    const lane = lanes?.get(span) ?? 0;
    // An omission that leads has a dashed frame instead.
    if (lane >= LANES || (span === lead && !extraction)) return [];
    const status = span.subject.decision === 'rejected' ? 'none' : (extractionOf(span)?.status ?? 'fuzzy');
    const { image, pixels } = UNDERLINES[status];
    const top = `calc(100% - var(--lanes) + ${Math.round(lane * LANE_PIXELS) + pixels}px)`;
    const own = colourOf(span, colourBy);
    return `${image(own === GREY ? QUIET_LINE : own.hue)} 0 ${top} / 100% ${pixels}px no-repeat`;
  });
  return {
    'data-hint': hintOf(lead),
    'data-status': extraction?.status,
    'data-missing': !extraction || undefined,
    'data-spans': spans.map(({ index }) => index).join(),
    'data-emphasis': lead.focus === 'current' ? lead.focus : lead.isOpen ? 'open' : lead.subject.decision,
    'data-sibling': spans.some((span) => span.focus === 'sibling') || undefined,
    'data-lanes': hasLanes || undefined,
    // Most marks are grey and alone. Without a style of their own, they share the one that the browser worked out.
    style: {
      ...(colour !== GREY && { ...coloured(colour), '--line-colour': colour.hue }),
      ...(hasLanes && { '--underlines': layers.join() || 'none' }),
    } as CSSProperties,
  };
}

/** Whose span it is, and under that, what its mark means. */
function hintOf({ subject }: DrawnSpan): string {
  if (!('status' in subject))
    return `Missing from ${pathText(subject.path) || 'the record'}\n${subject.evidence}`;
  const name = subject.path === undefined ? subject.extractionClass : fieldTitle(fieldOf(subject.path));
  return [name, explanationOf(subject)].filter(Boolean).join('\n');
}
