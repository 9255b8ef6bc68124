import {
  MAX_CANDIDATES,
  REASONS,
  STATUSES,
  type Candidate,
  type Placement,
  type Reason,
  type Span,
} from '../../../model/placement.ts';
import type {
  Decision,
  DraftExtraction,
  PlacedExtraction,
  ReviewerVersion,
} from '../../../model/extraction.ts';
import type { Json, JsonObject, Scalar } from '../../../model/json.ts';
import type { Box } from '../../../model/source.ts';
import type { Bounds } from '../../../text/bounds.ts';
import { InputError } from '../../../text/input-error.ts';
import { OffsetConverter } from '../../../text/units.ts';
import { excerpt } from '../../findings.ts';
import {
  boundsFrom,
  isList,
  isObject,
  isText,
  listOr,
  objectOr,
  textAt,
  wholeNumber,
} from '../../syntax/values.ts';
import { labelOf } from './spans.ts';

const READABLE_UNITS = ['codepoint', 'utf16', 'utf8'] as const;

export interface SavedText {
  readonly text: string;
  /** Null when the offsets do not lie in the text. */
  toUtf16(bounds: Bounds): Bounds | null;
}

export function savedText(text: string, named: Json): SavedText {
  const unit = READABLE_UNITS.find((known) => known === named);
  if (!unit) {
    throw new InputError(
      `The offset_unit ${JSON.stringify(named)} cannot be read. It must be one of ${READABLE_UNITS.join(', ')}.`,
    );
  }
  const converter = new OffsetConverter(text);
  return { text, toUtf16: (bounds) => (bounds[0] <= bounds[1] ? converter.fromUnit(bounds, unit) : null) };
}

/** An extraction as a review left it. One whose offsets no longer fit its text is reported, and comes back unplaced. */
export function restoreExtraction(
  item: JsonObject,
  saved: SavedText,
  report: (message: string) => void,
): DraftExtraction | PlacedExtraction {
  const draft = savedDraft(item);
  const bounds = boundsIn(item, saved);
  const status = STATUSES.find((known) => known === item.status);
  if (!status) return bounds ? { ...draft, supplied: bounds } : draft;

  const decision = decisionOf(item);
  const history = {
    ...proposalOf(item.proposed, saved),
    ...(item.added === true && { added: true as const }),
    ...(item.audited === true && { audited: true as const }),
    ...(item.proposed_class !== undefined && { proposedClass: classOf(item.proposed_class) }),
    ...(isList(item.versions) && { versions: item.versions.map((one) => versionOf(objectOr(one), saved)) }),
  };
  const expected = textAt(item, 'source_text') ?? draft.extractionText;
  const isUnplaced = item.start == null && item.end == null && item.source_text == null;
  if (!isUnplaced && (!bounds || saved.text.slice(...bounds) !== expected)) {
    report(
      `The offsets of ${excerpt(expected)} do not fit the text: one or the other was edited. It is unplaced, and needs review.`,
    );
    const placement = unplaced(nearest(expected, saved.text, bounds?.[0] ?? 0));
    return { ...draft, ...history, ...placement, decision: decision === 'rejected' ? decision : null };
  }
  const reasons = reasonsOf(item, bounds !== null, decision);
  const parts = partsIn(item, saved);
  if (!parts && listOr(item.parts).length > 1) {
    report(`The parts of ${excerpt(expected)} do not fit its offsets, and were left out. It needs review.`);
    reasons.push('source-changed');
  }
  const boxes = listOr(item.boxes).flatMap(boxOf);
  const isSettled = decision === 'accepted' || (decision === null && reasons.length === 0);
  return {
    ...draft,
    ...history,
    ...(bounds && isSettled && { supplied: bounds }),
    start: bounds?.[0] ?? null,
    end: bounds?.[1] ?? null,
    status: bounds ? status : 'none',
    ...(parts && { parts }),
    ...(bounds && item.restated === true && { restated: true as const }),
    ...(bounds && boxes.length > 0 && { boxes }),
    confidence: confidenceOf(item.confidence),
    reasons,
    candidates: listOr(item.candidates)
      .flatMap((candidate) => candidateOf(candidate, saved))
      .slice(0, MAX_CANDIDATES),
    decision,
  };
}

export function savedDraft(item: JsonObject): DraftExtraction {
  const occurrenceIndex = wholeNumber(item.occurrence_index);
  return {
    extractionText: textAt(item, 'extraction_text') ?? '',
    extractionClass: classOf(item.extraction_class),
    attributes: objectOr(item.attributes),
    ...(occurrenceIndex !== undefined && { occurrenceIndex }),
    ...(isObject(item.extra) && { extra: item.extra }),
    ...(typeof item.path === 'string' && isScalar(item.value) && { path: item.path, value: item.value }),
    ...(isScalar(item.corrected_value) && { correctedValue: item.corrected_value }),
    ...(isText(item.note) && { note: String(item.note) }),
    ...(isText(item.reviewer) && { reviewer: String(item.reviewer) }),
  };
}

export function isScalar(value: Json | undefined): value is Scalar {
  return value === null || (value !== undefined && typeof value !== 'object');
}

function classOf(value: Json | undefined): string | null {
  return value === '' ? '' : labelOf(value);
}

export function decisionOf({ decision }: JsonObject): Decision {
  return decision === 'accepted' || decision === 'rejected' ? decision : null;
}

/** Undefined unless there are several, in order, that reach from its start to its end. */
function partsIn(item: JsonObject, saved: SavedText): Span[] | undefined {
  const parts = listOr(item.parts).map((part) => boundsIn(objectOr(part), saved));
  if (parts.length < 2) return undefined;
  const [start, end] = boundsIn(item, saved) ?? [];
  const areInOrder = parts.every((part, index) => part && part[0] >= (parts[index - 1]?.[1] ?? 0));
  return areInOrder && parts[0]![0] === start && parts.at(-1)![1] === end
    ? parts.map((part) => ({ start: part![0], end: part![1] }))
    : undefined;
}

function boxOf(value: Json): Box[] {
  const { page, left, top, right, bottom } = objectOr(value);
  const box = { page, left, top, right, bottom };
  return Object.values(box).every((number) => typeof number === 'number') ? [box as Box] : [];
}

function versionOf(version: JsonObject, saved: SavedText): ReviewerVersion {
  const parts = partsIn(version, saved);
  return {
    reviewer: textAt(version, 'reviewer') ?? '',
    decision: decisionOf(version),
    extractionClass: classOf(version.extraction_class),
    ...proposalOf(version, saved).proposed!,
    ...(parts && { parts }),
    ...(isScalar(version.corrected_value) && { correctedValue: version.corrected_value }),
  };
}

export function boundsIn({ start, end }: JsonObject, saved: SavedText): Bounds | null {
  const bounds = boundsFrom(start, end);
  return bounds ? saved.toUtf16(bounds) : null;
}

function knownReasons({ reasons }: JsonObject): Reason[] {
  return listOr(reasons).flatMap((given) => REASONS.find((known) => known === given) ?? []);
}

/** Doubt is never lost, even when its reason is missing or is one that this version does not know. */
function reasonsOf(item: JsonObject, isPlaced: boolean, decision: Decision): Reason[] {
  const reasons = knownReasons(item);
  if (reasons.length > 0 || decision !== null) return reasons;
  // A computed value, a judgement and a placeholder have no place, and are no doubt.
  if (item.needs_review === false && typeof item.risk === 'number') return [];
  if (!isPlaced) return ['not-found'];
  if (item.status === 'fuzzy' || item.status === 'partial' || item.status === 'none') return ['inexact'];
  return item.needs_review === true && item.audited !== true ? ['ambiguous'] : [];
}

function confidenceOf(value: Json | undefined): number {
  const share = isText(value) ? parseFloat(String(value).replace(',', '.')) : 0;
  return Math.min(1, Math.max(0, share || 0));
}

function candidateOf(value: Json, saved: SavedText): Candidate[] {
  const bounds = boundsIn(objectOr(value), saved);
  return bounds
    ? [{ start: bounds[0], end: bounds[1], confidence: confidenceOf(objectOr(value).confidence) }]
    : [];
}

function proposalOf(value: Json | undefined, saved: SavedText): Pick<PlacedExtraction, 'proposed'> {
  if (!isObject(value)) return {};
  const bounds = boundsIn(value, saved);
  const status = (bounds && STATUSES.find((known) => known === value.status)) ?? 'none';
  const place = { start: bounds?.[0] ?? null, end: bounds?.[1] ?? null, status };
  const reasons = knownReasons(value);
  return { proposed: reasons.length > 0 ? { ...place, reasons } : place };
}

function unplaced(candidates: Candidate[]): Placement {
  return { start: null, end: null, status: 'none', confidence: 0, reasons: ['source-changed'], candidates };
}

/** The occurrences on either side of where it stood, so that one key puts it back. */
function nearest(quote: string, text: string, offset: number): Candidate[] {
  const starts = new Set(quote === '' ? [] : [text.indexOf(quote, offset), text.lastIndexOf(quote, offset)]);
  starts.delete(-1);
  return [...starts]
    .sort((a, b) => Math.abs(a - offset) - Math.abs(b - offset))
    .map((start) => ({ start, end: start + quote.length, confidence: 1 / starts.size }));
}
