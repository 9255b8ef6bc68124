// Pure edits to extractions: decisions, places, classes, notes and relations. Values are edited in `value-edits.ts`.

import type { Bounds } from '../text/bounds.ts';
import type { Project, Relation, ReviewDocument } from '../model/document.ts';
import {
  nextId,
  partsOf,
  withPlacement,
  type Decision,
  type Extraction,
  type ReviewerVersion,
} from '../model/extraction.ts';
import { isCheckReason } from '../model/finding.ts';
import type { Placement, Reason, Span } from '../model/placement.ts';

/** Where an extraction stands in a project. */
export interface Address {
  readonly document: number;
  readonly index: number;
}

export type Edit = (extraction: Extraction) => Extraction;

type Place = Omit<Placement, 'candidates'>;

export const NOWHERE: Place = {
  start: null,
  end: null,
  status: 'none',
  confidence: 0,
  reasons: ['not-found'],
};

/** A reviewer's version does not keep the engine's reasons, so its place is doubted as far as its status allows. */
const DOUBT_OF_STATUS = {
  exact: 'ambiguous',
  fuzzy: 'inexact',
  partial: 'inexact',
  none: 'not-found',
} as const;

/** A place that a person chose has no doubts of the engine's, so without a decision it gets one of its own. */
export function decide(decision: Decision): Edit {
  return (extraction) => {
    if (extraction.status !== 'manual') return { ...extraction, decision };
    const reasons = extraction.reasons.filter((reason) => reason !== 'unconfirmed');
    return {
      ...extraction,
      decision,
      reasons: decision === null && reasons.length === 0 ? ['unconfirmed'] : reasons,
    };
  };
}

/** The class that it came with is remembered, for as long as it has another. */
export function reclassify(extractionClass: string | null): Edit {
  return ({ proposedClass, ...extraction }) => {
    const original = proposedClass === undefined ? extraction.extractionClass : proposedClass;
    const isChanged = !extraction.added && extractionClass !== original;
    return { ...extraction, extractionClass, ...(isChanged && { proposedClass: original }) };
  };
}

/** A blank note is no note. */
export function setNote(text: string): Edit {
  return ({ note: _note, ...extraction }) =>
    text.trim() ? { ...extraction, note: text.trim() } : extraction;
}

/** Choosing a place is a decision too. */
export function placeAt([start, end]: Bounds): Edit {
  return placeOn([{ start, end }]);
}

/** At a person's place, but in the queue if it has `reasons` there. The findings behind those stay. */
export function placeInDoubt(bounds: Bounds, reasons: readonly Reason[]): Edit {
  return (extraction) => {
    const placed = placeAt(bounds)(extraction);
    if (reasons.length === 0) return placed;
    const findings = extraction.findings?.filter(
      ({ reason }) => isCheckReason(reason) && reasons.includes(reason),
    );
    return { ...placed, reasons, decision: null, ...(findings?.length && { findings }) };
  };
}

/** A quote that a person added is the words that it stands on, wherever it is moved. */
export function withOwnWords(extraction: Extraction, text: string): Extraction {
  const { added, path, start } = extraction;
  if (!added || path !== undefined || start === null) return extraction;
  const words = partsOf(extraction).map((part) => text.slice(part.start, part.end));
  return { ...extraction, extractionText: words.join(' ') };
}

/** `parts` are in reading order, and do not touch. */
function placeOn(parts: readonly Span[]): Edit {
  return (extraction) => ({
    ...moved(extraction, {
      start: parts[0]!.start,
      end: parts.at(-1)!.end,
      ...(parts.length > 1 && { parts }),
      status: 'manual',
      confidence: 1,
      reasons: [],
    }),
    decision: 'accepted',
  });
}

/** Taking the candidate that the engine chose merely accepts it. */
export function takeCandidate(bounds: Bounds): Edit {
  return (extraction) => {
    const unmoved = extraction.start === bounds[0] && extraction.end === bounds[1];
    return (unmoved ? decide('accepted') : placeAt(bounds))(extraction);
  };
}

/** It returns to the queue, to be placed elsewhere, rejected, or accepted without a place. */
export const unplace: Edit = (extraction) => {
  if (extraction.start === null) return extraction;
  return { ...moved(extraction, NOWHERE), decision: extraction.decision === 'rejected' ? 'rejected' : null };
};

/** The new part joins those that it overlaps or touches. */
export function addPart([start, end]: Bounds): Edit {
  return (extraction) => {
    const parts = partsOf(extraction);
    const before = parts.filter((part) => part.end < start);
    const after = parts.filter((part) => part.start > end);
    const touched = parts.slice(before.length, parts.length - after.length);
    const joined = {
      start: Math.min(start, touched[0]?.start ?? start),
      end: Math.max(end, touched.at(-1)?.end ?? end),
    };
    return placeOn([...before, joined, ...after])(extraction);
  };
}

/** `index` counts in `partsOf`. Without its last part, the extraction has no place. */
export function removePart(index: number): Edit {
  return (extraction) => {
    const parts = partsOf(extraction);
    if (!parts[index]) return extraction;
    return (parts.length > 1 ? placeOn(parts.toSpliced(index, 1)) : unplace)(extraction);
  };
}

/** Settles a conflict as the reviewer at `index` of `versions` had it. What that reviewer left undecided stays so. */
export function takeVersion(index: number): Edit {
  return (extraction) => {
    const version = extraction.versions?.[index];
    if (!version) return extraction;
    const { decision, extractionClass, correctedValue } = version;
    const {
      versions: _versions,
      correctedValue: _correctedValue,
      ...placed
    } = atPlaceOf(version, extraction);
    return {
      ...reclassify(extractionClass)(placed),
      reasons: placed.reasons.filter((reason) => reason !== 'conflict'),
      decision,
      ...(correctedValue !== undefined && { correctedValue }),
    };
  };
}

function atPlaceOf(version: ReviewerVersion, extraction: Extraction): Extraction {
  const { start, end, status, parts } = version;
  const isSamePlace = JSON.stringify(partsOf(version)) === JSON.stringify(partsOf(extraction));
  if (isSamePlace && status === extraction.status) return extraction;
  const candidate = extraction.candidates.find((one) => one.start === start && one.end === end);
  const { proposed, ...placed } = moved(extraction, {
    start,
    end,
    status,
    ...(parts && { parts }),
    confidence: status === 'manual' ? 1 : (candidate?.confidence ?? 0),
    reasons: status === 'manual' ? [] : [DOUBT_OF_STATUS[status]],
  });
  const isAsProposed = proposed?.start === start && proposed.end === end && proposed.status === status;
  return proposed && !isAsProposed ? { ...placed, proposed } : placed;
}

/** At a person's place, which ends any conflict, and what the checks said of the old one. The engine's place is remembered. */
function moved(earlier: Extraction, place: Place): Extraction {
  const { versions: _versions, findings: _findings, suggestedValue: _suggested, ...extraction } = earlier;
  const { start, end, status, added, candidates } = extraction;
  const reasons = extraction.reasons.filter((reason) => reason !== 'conflict');
  const proposed = { start, end, status, ...(start !== null && reasons.length > 0 && { reasons }) };
  const remembered = extraction.proposed || added ? extraction : { ...extraction, proposed };
  return withPlacement(remembered, { ...place, candidates });
}

export function editAll(project: Project, addresses: readonly Address[], edit: Edit): Project {
  const documents = project.documents.slice();
  const copies = new Map<number, Extraction[]>();
  for (const { document, index } of addresses) {
    let extractions = copies.get(document);
    if (!extractions) {
      extractions = documents[document]!.extractions.slice();
      copies.set(document, extractions);
      documents[document] = { ...documents[document]!, extractions };
    }
    extractions[index] = edit(extractions[index]!);
  }
  return { ...project, documents };
}

export function withDocument(project: Project, index: number, document: ReviewDocument): Project {
  return { ...project, documents: project.documents.with(index, document) };
}

/** Appends an extraction that the model missed. */
export function addExtraction(
  document: ReviewDocument,
  [start, end]: Bounds,
  extractionClass: string | null,
): ReviewDocument {
  const extraction: Extraction = {
    id: nextId(document.extractions),
    extractionText: document.text.slice(start, end),
    extractionClass,
    attributes: {},
    start,
    end,
    status: 'manual',
    confidence: 1,
    reasons: [],
    candidates: [],
    decision: 'accepted',
    added: true,
  };
  return { ...document, extractions: [...document.extractions, extraction] };
}

/** Takes out the extractions that pass `test`, and the relations that they are an end of. */
export function removeExtractions(
  document: ReviewDocument,
  test: (extraction: Extraction, index: number) => boolean,
): ReviewDocument {
  const extractions = document.extractions.filter((extraction, index) => !test(extraction, index));
  if (extractions.length === document.extractions.length) return document;
  const ids = new Set(extractions.map(({ id }) => id));
  return keepRelations({ ...document, extractions }, ({ from, to }) => ids.has(from) && ids.has(to));
}

/** Nothing changes if the document has it already, or if its ends are not two of the document's extractions. */
export function addRelation(document: ReviewDocument, relation: Relation): ReviewDocument {
  const { extractions, relations = [] } = document;
  const ends = extractions.filter(({ id }) => id === relation.from || id === relation.to);
  if (ends.length < 2 || relations.some((other) => isSameRelation(other, relation))) return document;
  return { ...document, relations: [...relations, relation] };
}

export function removeRelation(document: ReviewDocument, relation: Relation): ReviewDocument {
  return keepRelations(document, (other) => !isSameRelation(other, relation));
}

function isSameRelation(a: Relation, b: Relation): boolean {
  return a.type === b.type && a.from === b.from && a.to === b.to;
}

function keepRelations(document: ReviewDocument, test: (relation: Relation) => boolean): ReviewDocument {
  const { relations = [], ...rest } = document;
  const kept = relations.filter(test);
  if (kept.length === relations.length) return document;
  return kept.length > 0 ? { ...rest, relations: kept } : rest;
}
