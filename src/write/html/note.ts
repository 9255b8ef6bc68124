import { boundsOf, isBareValue, needsReview, type Extraction } from '../../model/extraction.ts';
import { REASON_LABELS, STATUS_GLYPHS } from '../../model/wording.ts';
import type { Bounds } from '../../text/bounds.ts';
import { asText } from '../json.ts';
import type { LandmarkFields } from '../places.ts';
import { markup, type Markup } from '../markup.ts';

export interface NoteContext {
  readonly text: string;
  readonly inCodePoints: (bounds: Bounds) => Bounds;
  readonly landmarksAt: LandmarkFields;
}

/** What the margin says of an extraction. `number` is the one beside its span. */
export function noteOf(extraction: Extraction, number: number, context: NoteContext): Markup {
  const { status, extractionClass, extractionText, attributes, path, value, correctedValue, note } =
    extraction;
  const bounds = boundsOf(extraction);
  const flags = needsReview(extraction) ? extraction.reasons.map((reason) => REASON_LABELS[reason]) : [];
  const verdict = extraction.added ? 'added' : extraction.decision;
  const details = Object.entries(attributes).map(([name, value]) => `${name}: ${asText(value)}`);
  const name = path !== undefined && isBareValue(extraction) ? path : extractionClass;
  if (path !== undefined && name !== path) details.unshift(`${path}: ${asText(value ?? null)}`);
  const repeatsSource =
    bounds &&
    correctedValue === undefined &&
    oneLine(context.text.slice(...bounds)) === oneLine(extractionText);
  return markup`<span class="tag" title="${status}">${STATUS_GLYPHS[status]} ${number}</span><div>${[
    bounds && markup`<span class="place">${placeOf(bounds, context)}</span>`,
    name && markup`<b dir="auto">${name}</b> `,
    markup`<q dir="auto"${repeatsSource && markup` class="same"`}>${extractionText}</q>`,
    correctedValue !== undefined && markup` corrected to <b dir="auto">${asText(correctedValue)}</b>`,
    flags.map((flag) => markup` <em>${flag}</em>`),
    extraction.judgement && markup` <small>judgement, not checked</small>`,
    extraction.computed && markup` <small>computed</small>`,
    verdict && markup` <small>${verdict}</small>`,
    flags.length > 0 && extraction.findings?.map(({ evidence }) => markup`<p dir="auto">${evidence}</p>`),
    details.length > 0 && markup`<p dir="auto">${details.join(' · ')}</p>`,
    note && markup`<p dir="auto">Note: ${note}</p>`,
  ]}</div>`;
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ');
}

export function placeOf(bounds: Bounds, { inCodePoints, landmarksAt }: NoteContext): string {
  const { start_time, end_time, page } = landmarksAt(bounds);
  const offsets = inCodePoints(bounds).join('–');
  if (start_time !== undefined) return `${clock(start_time)}–${clock(end_time ?? start_time)} · ${offsets}`;
  return page === undefined ? offsets : `p. ${page} · ${offsets}`;
}

function clock(seconds: number): string {
  const whole = Math.floor(seconds);
  const [hours, ...rest] = [whole / 3600, (whole / 60) % 60, whole % 60].map(Math.floor);
  return [hours, ...rest.map((part) => String(part).padStart(2, '0'))].join(':').replace(/^0:0?/, '');
}
