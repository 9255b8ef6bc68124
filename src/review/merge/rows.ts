// Merges the copies of one extraction: into the version that the reviewers agree on, or into a conflict.

import { sameValue } from '../../compare/values.ts';
import { partsOf, withPlacement, type Extraction, type ReviewerVersion } from '../../model/extraction.ts';
import {
  MAX_CANDIDATES,
  REASONS,
  type Candidate,
  type Placement,
  type Reason,
} from '../../model/placement.ts';
import { groupBy } from '../../text/collections.ts';
import { isJustNote } from '../value-edits.ts';

/** An extraction as one review has it. */
export interface Copy {
  readonly reviewer: string;
  readonly extraction: Extraction;
}

export interface MergedRow {
  readonly extraction: Extraction;
  /** `taken`: one reviewer dealt with it. `agreed`: several did, and alike. */
  readonly result: 'untouched' | 'taken' | 'agreed' | 'conflict';
}

/**
 * One extraction from its copies in several reviews. To accept one is to vouch for its place, class and value
 * together, so reviewers' versions are compared whole, and are never mixed into one that nobody saw.
 */
export function mergeRow(given: readonly Copy[]): MergedRow {
  const shared = sharedFields(given.map(({ extraction }) => extraction));
  const telling = given.filter(({ extraction }) => !isJustNote(extraction));
  if (telling.length === 0)
    return { extraction: { ...given[0]!.extraction, ...shared }, result: 'untouched' };
  const copies = sortedBy(telling, ({ reviewer, extraction }) => `${signatureOf(extraction)} ${reviewer}`);
  const rows = copies.map(({ extraction }) => extraction);
  // A review may not say which class was the model's. Then either one may be a person's.
  const classIsInDoubt =
    rows.every(({ proposedClass }) => proposedClass === undefined) &&
    rows.some(({ extractionClass }) => extractionClass !== rows[0]!.extractionClass);
  const touched = copies.filter(
    ({ extraction }) => isTouched(extraction) || (classIsInDoubt && !isInConflict(extraction)),
  );
  const versions = [
    ...rows.flatMap((row) => (isInConflict(row) ? row.versions! : [])),
    ...touched.map(versionOf),
  ];
  if (new Set(versions.map(signatureOf)).size > 1 && !areOneValue(versions, rows[0]!))
    return { extraction: { ...conflictAmong(rows, versions), ...shared }, result: 'conflict' };
  if (touched.length === 0) return { extraction: { ...mostDoubtful(rows), ...shared }, result: 'untouched' };
  // Rejections agree whatever else was changed, and the one that changed most is kept.
  const { extraction } = touched.toSorted((a, b) => changesIn(b.extraction) - changesIn(a.extraction))[0]!;
  return { extraction: { ...extraction, ...shared }, result: touched.length > 1 ? 'agreed' : 'taken' };
}

/** A value may be typed, which leaves its span alone, or taken from the source, and in any spelling. */
function areOneValue(versions: readonly ReviewerVersion[], { path, added, value }: Extraction): boolean {
  const valueOf = ({ correctedValue = added ? value : undefined }: ReviewerVersion) => correctedValue;
  const [first] = versions as [ReviewerVersion];
  if (path === undefined || valueOf(first) === undefined) return false;
  const isAlike = (version: ReviewerVersion) =>
    version.decision === 'accepted' &&
    version.extractionClass === first.extractionClass &&
    typeof valueOf(version) === typeof valueOf(first) &&
    sameValue(valueOf(version), valueOf(first));
  const chosenPlaces = new Set(versions.filter(({ status }) => status === 'manual').map(placeOf));
  return versions.every(isAlike) && chosenPlaces.size <= 1;
}

function isInConflict({ decision, reasons, versions }: Extraction): boolean {
  return decision === null && versions !== undefined && reasons.includes('conflict');
}

function isTouched(row: Extraction): boolean {
  const isPersons = row.added === true || row.status === 'manual';
  return row.decision !== null || changesIn(row) > 0 || (isPersons && !isInConflict(row));
}

function changesIn({ proposed, proposedClass, correctedValue }: Extraction): number {
  return [proposed, proposedClass, correctedValue].filter((change) => change !== undefined).length;
}

function originalClass({ extractionClass, proposedClass = extractionClass }: Extraction): string | null {
  return proposedClass;
}

export function placeOf(placement: Pick<Placement, 'start' | 'end' | 'parts'>): string {
  return partsOf(placement)
    .map(({ start, end }) => `${start}-${end}`)
    .join();
}

/** Equal for versions that agree. */
function signatureOf(version: Omit<ReviewerVersion, 'reviewer'>): string {
  const { decision, extractionClass, correctedValue } = version;
  if (decision === 'rejected') return decision;
  return JSON.stringify({ decision, place: placeOf(version), extractionClass, correctedValue });
}

function versionOf({ reviewer, extraction }: Copy): ReviewerVersion {
  const { decision, extractionClass, start, end, status, parts, correctedValue } = extraction;
  return {
    reviewer: extraction.reviewer ?? reviewer,
    decision,
    extractionClass,
    start,
    end,
    status,
    ...(parts && { parts }),
    ...(correctedValue !== undefined && { correctedValue }),
  };
}

/** Notes are joined, under their writers' names where several gave one. Each stands once, also when one is part of a note that an earlier merge joined. */
function sharedFields(rows: readonly Extraction[]): Pick<Extraction, 'note' | 'audited'> {
  const areSeveral = new Set(rows.flatMap(({ reviewer }) => reviewer ?? [])).size > 1;
  const signed = ({ note, reviewer }: Extraction) =>
    note && areSeveral && reviewer && !`\n${note}`.includes(`\n${reviewer}: `)
      ? `${reviewer}: ${note}`
      : note;
  const notes = [...new Set(rows.flatMap((row) => signed(row) || []))].sort();
  const isRepeat = (note: string) =>
    notes.some((other) => other !== note && `\n${other}\n`.includes(`\n${note}\n`));
  const note = notes.filter((one) => !isRepeat(one)).join('\n');
  return { ...(note && { note }), ...(rows.some(({ audited }) => audited) && { audited: true }) };
}

/** Decisions on its neighbours may have moved an untouched row, or lifted its doubt, in one review only. */
function mostDoubtful(rows: readonly Extraction[]): Extraction {
  const row = rows.reduce((most, one) => (one.reasons.length > most.reasons.length ? one : most));
  if (row.reasons.length > 0 || rows.every((one) => placeOf(one) === placeOf(row))) return row;
  return { ...row, reasons: ['ambiguous'], candidates: candidatesAmong(rows, row) };
}

/** How far a copy is from what the engine gave. */
function distanceOf({ added, proposed }: Extraction): number {
  return added ? 2 : proposed ? 1 : 0;
}

/** The row as it was before review, back in the queue, with each reviewer's version beside it. */
function conflictAmong(rows: readonly Extraction[], versions: readonly ReviewerVersion[]): Extraction {
  const base = rows.find(isInConflict) ?? rows.toSorted((a, b) => distanceOf(a) - distanceOf(b))[0]!;
  const {
    proposed,
    proposedClass: _proposedClass,
    correctedValue: _correctedValue,
    reviewer: _reviewer,
    ...row
  } = base;
  const doubts = new Set<Reason>(['conflict', ...((proposed ?? row).reasons ?? [])]);
  if ((proposed ?? row).start === null && doubts.size === 1) doubts.add('not-found');
  const keyOf = (version: ReviewerVersion) => `${version.reviewer} ${signatureOf(version)}`;
  const distinct = [...groupBy(sortedBy(versions, keyOf), keyOf).values()].map(([first]) => first!);
  return {
    ...(proposed ? withPlacement(row, { ...proposed, confidence: 0, reasons: [], candidates: [] }) : row),
    extractionClass: originalClass(rows.find((one) => one.proposedClass !== undefined) ?? base),
    reasons: REASONS.filter((reason) => doubts.has(reason)),
    candidates: candidatesAmong(distinct, row),
    decision: null,
    versions: distinct,
  };
}

/** The reviewers' places come first, and the engine's fill the rest. */
function candidatesAmong(places: readonly Pick<Placement, 'start' | 'end'>[], row: Extraction): Candidate[] {
  const chosen = places.flatMap(({ start, end }) =>
    start === null || end === null ? [] : { start, end, confidence: 1 / places.length },
  );
  const byPlace = groupBy([...chosen, ...row.candidates], placeOf);
  return [...byPlace.values()].map(([first]) => first!).slice(0, MAX_CANDIDATES);
}

function sortedBy<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  const groups = groupBy(items, keyOf);
  return [...groups.keys()].sort().flatMap((key) => groups.get(key)!);
}
