// Pure edits to a record's values, also to those that have no extraction, and to how a whole field is checked.

import type { Project, ReviewDocument } from '../model/document.ts';
import { isBareValue, nextId, withPlacement, type Decision, type Extraction } from '../model/extraction.ts';
import { isCheckReason, type Omission } from '../model/finding.ts';
import type { Reason } from '../model/placement.ts';
import type { Scalar } from '../model/json.ts';
import { fieldOf, keysOf, recordTree } from '../model/record.ts';
import type { Bounds } from '../text/bounds.ts';
import { NOWHERE, placeAt, removeExtractions, setNote, type Edit } from './edits.ts';

/** Correcting a value accepts the extraction. Going back to the model's value clears the correction. */
export function correctValue(value: Scalar): Edit {
  return ({ correctedValue: _earlier, ...extraction }) => {
    const original = extraction.value === undefined ? extraction.extractionText : extraction.value;
    return { ...extraction, ...(value !== original && { correctedValue: value }), decision: 'accepted' };
  };
}

/**
 * Corrects any value of the record, and places it on `bounds` if they are given. A value without an extraction, such
 * as a boolean, a null or a blank string, gets an added one, which goes again when it has nothing left to say. An
 * omission of that value is settled.
 */
export function setValue(
  document: ReviewDocument,
  path: string,
  value: Scalar,
  bounds?: Bounds,
): ReviewDocument {
  const edit: Edit = (row) => correctValue(value)(bounds ? placeAt(bounds)(row) : row);
  const edited = editAt(document, path, edit, bounds);
  return edited === document || isEmptyValue(value) ? edited : withAnswered(edited, path, 'accepted');
}

/** Settles the open omission at `path`, if there is one. */
function withAnswered(
  document: ReviewDocument,
  path: string,
  decision: Omission['decision'],
): ReviewDocument {
  const isAsked = (one: Omission) => one.path === path && one.decision === null;
  if (!document.omissions?.some(isAsked)) return document;
  return {
    ...document,
    omissions: document.omissions.map((one) => (isAsked(one) ? { ...one, decision } : one)),
  };
}

/** Decides on a value that no search can bear out, such as a boolean. One without an extraction gets an added one. */
export function judgeAt(
  document: ReviewDocument,
  path: string,
  decision: NonNullable<Decision>,
): ReviewDocument {
  const edited = editAt(document, path, (row) => ({
    ...row,
    decision,
    ...(row.added && { judgement: true }),
  }));
  return withAnswered(edited, path, 'rejected');
}

/** Writes a note on any value of the record. One without an extraction gets an added one, as in `setValue`. */
export function setNoteAt(document: ReviewDocument, path: string, note: string): ReviewDocument {
  return editAt(document, path, setNote(note));
}

/** A note on a boolean or an empty value needs an extraction to hold it. That decides nothing. */
export function isJustNote(row: Extraction): boolean {
  const { added, path, value, start, correctedValue, decision, note, judgement } = row;
  const isUnchanged = start === null && correctedValue === undefined && decision === 'accepted' && !judgement;
  return (
    added === true &&
    path !== undefined &&
    note !== undefined &&
    isUnchanged &&
    (typeof value === 'boolean' || isEmptyValue(value))
  );
}

/** The paths of the values on which a person has decided. */
export function decidedPaths({ extractions }: ReviewDocument): Set<string> {
  return new Set(extractions.flatMap((row) => (row.decision && !isJustNote(row) ? (row.path ?? []) : [])));
}

function editAt(document: ReviewDocument, path: string, edit: Edit, bounds?: Bounds): ReviewDocument {
  const found = document.extractions.findLastIndex((extraction) => extraction.path === path);
  const before = document.extractions[found] ?? extractionFor(document, path, bounds);
  if (!before) return document;
  const after = edit(before);
  const isEmpty =
    after.added &&
    after.correctedValue === undefined &&
    after.start === null &&
    !after.note &&
    !after.judgement &&
    !holdsInsertedValue(document, after);
  if (isEmpty) return removeExtractions(document, (_, index) => index === found);
  const extractions = found < 0 ? [...document.extractions, after] : document.extractions.with(found, after);
  return { ...document, extractions };
}

function holdsInsertedValue(document: ReviewDocument, { path, value }: Extraction): boolean {
  return !isEmptyValue(value) && recordTree(document).get(path!)?.inserted !== undefined;
}

function extractionFor(document: ReviewDocument, path: string, bounds?: Bounds): Extraction | null {
  const nodes = recordTree(document);
  const value = nodes.get(path)?.value;
  if (value === undefined) return null;
  return {
    id: nextId(document.extractions),
    extractionText: bounds ? document.text.slice(...bounds) : String(value),
    extractionClass: keysOf(path).findLast((key) => !/^\d+$/.test(key)) ?? null,
    attributes: {},
    path,
    value,
    ...NOWHERE,
    candidates: [],
    decision: 'accepted',
    added: true,
  };
}

export function isEmptyValue(value: Scalar | undefined): boolean {
  return value === null || (typeof value === 'string' && !value.trim());
}

/**
 * Stops checking a field, as `fieldOf` names it, and all that lies under it, in every document. Its values stay in the
 * record. Extractions that hold a person's work stay too, and its omissions are dismissed.
 */
export function ignoreField(project: Project, field: string): Project {
  const goes = (one: Extraction) => one.path !== undefined && isInField(one.path, field) && !holdsWork(one);
  const isAsked = ({ path, decision }: Omission) => decision === null && isInField(path, field);
  const documents = project.documents.map((document) => {
    const omissions =
      document.omissions?.some(isAsked) &&
      document.omissions.map((one): Omission => (isAsked(one) ? { ...one, decision: 'rejected' } : one));
    return removeExtractions(omissions ? { ...document, omissions } : document, goes);
  });
  return { ...project, documents, ignoredFields: [...new Set([...(project.ignoredFields ?? []), field])] };
}

function isInField(path: string, field: string): boolean {
  const own = fieldOf(path.replace(/\/-$/, ''));
  return own === field || own.startsWith(`${field}.`) || own.startsWith(`${field}[]`);
}

/** Takes back that a field is ignored or a judgement. Its values are checked once the inputs are read again. */
export function checkFieldAgain(project: Project, field: string): Project {
  const { documents, options, ignoredFields } = project;
  const without = (fields?: readonly string[]) => fields?.filter((one) => one !== field);
  const isDismissed = ({ path, decision }: Omission) => decision === 'rejected' && isInField(path, field);
  const reopened = (document: ReviewDocument) =>
    ignoredFields?.includes(field) && document.omissions?.some(isDismissed)
      ? { ...document, omissions: document.omissions.filter((one) => !isDismissed(one)) }
      : document;
  return {
    ...project,
    documents: documents.map(reopened),
    ignoredFields: without(ignoredFields),
    options: options.judgementFields
      ? { ...options, judgementFields: without(options.judgementFields) }
      : options,
  };
}

/** Says that a field is not quoted from the source, in every document. What a person has decided on stays as it is. */
export function markJudgementField(project: Project, field: string): Project {
  const isOpen = ({ path, decision }: Extraction) =>
    path !== undefined && decision === null && fieldOf(path) === field;
  const documents = project.documents.map((document) =>
    document.extractions.some(isOpen)
      ? {
          ...document,
          extractions: document.extractions.map((row) => (isOpen(row) ? asJudgement(row) : row)),
        }
      : document,
  );
  const judgementFields = [...new Set([...(project.options.judgementFields ?? []), field])];
  return { ...project, documents, options: { ...project.options, judgementFields } };
}

/** Without the doubts that only say that its value is not printed. A quote that supports it must still be found. */
export function asJudgement(extraction: Extraction): Extraction {
  const { suggestedValue: _suggested, findings: _findings, ...row } = extraction;
  const stays = (reason: Reason) =>
    isBareValue(row) ? reason === 'conflict' || isCheckReason(reason) : reason !== 'value-differs';
  const reasons = row.reasons.filter(stays);
  const findings = extraction.findings?.filter(({ reason }) => stays(reason));
  const keepsPlace = !isBareValue(row) || row.status === 'exact' || row.status === 'manual';
  const placed = keepsPlace ? row : withPlacement(row, { ...NOWHERE, candidates: row.candidates });
  return { ...placed, reasons, judgement: true, ...(findings?.length && { findings }) };
}

/** Taking the extraction out would lose more than a plain acceptance. */
export function holdsWork(extraction: Extraction): boolean {
  const { decision, correctedValue, proposed, proposedClass, added, note, audited, versions } = extraction;
  return (
    decision === 'rejected' ||
    [correctedValue, proposed, proposedClass, added, note, audited, versions].some(
      (work) => work !== undefined,
    )
  );
}
