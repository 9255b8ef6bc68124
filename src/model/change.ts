import type { Project, ReviewDocument } from './document.ts';
import type { Extraction } from './extraction.ts';
import { indexFinder } from './ids.ts';

/** The fields of an object that differ. One that a side lacks is absent there, which is not the same as null. */
export interface Difference<T> {
  readonly before: Partial<T>;
  readonly after: Partial<T>;
}

/** It names its extraction by id, so it still fits after others have been added or removed. */
export interface Patch extends Difference<Extraction> {
  readonly id: number;
}

export interface ListItem {
  readonly index: number;
  readonly extraction: Extraction;
}

export interface DocumentChange {
  readonly document: number;
  readonly fields?: Difference<Omit<ReviewDocument, 'extractions'>>;
  readonly patches: readonly Patch[];
  /** In list order, with the indices that they had before the change. */
  readonly removed?: readonly ListItem[];
  /** In list order, with the indices that they have after it. */
  readonly added?: readonly ListItem[];
}

/**
 * The difference between two states of a project: plain JSON, invertible, and as small as what differs.
 * Undo, saving and the worker's copy of the project all run on it. Nothing here lists the model's fields, so a new
 * one is covered from the start.
 */
export interface Change {
  readonly documents: readonly DocumentChange[];
  readonly fields?: Difference<Omit<Project, 'documents'>>;
}

/** Edits share what they leave alone, so this looks closely only at values that are not the same object. */
export function changeBetween(before: Project, after: Project): Change {
  if (before.documents.length !== after.documents.length) {
    throw new RangeError('A change cannot add or remove a document.');
  }
  const documents = after.documents.flatMap(
    (next, index) => documentChange(index, before.documents[index]!, next) ?? [],
  );
  const fields = differenceBetween(before, after, 'documents');
  return { documents, ...(fields && { fields }) };
}

export function isEmpty(change: Change): boolean {
  return change.documents.length === 0 && !change.fields;
}

export function applyChange(project: Project, change: Change): Project {
  const documents = project.documents.slice();
  for (const part of change.documents) {
    const document = documents[part.document]!;
    const extractions = changedList(document.extractions, part);
    documents[part.document] = { ...withDifference(document, part.fields), extractions };
  }
  return { ...withDifference(project, change.fields), documents };
}

/** One change that does what these do in turn. Only one of them may set the project's own fields. */
export function joinChanges(changes: readonly Change[]): Change {
  const fields = changes.find((change) => change.fields)?.fields;
  return { documents: changes.flatMap(({ documents }) => documents), ...(fields && { fields }) };
}

export function invertChange(change: Change): Change {
  return {
    documents: change.documents.toReversed().map(({ document, fields, patches, removed, added }) => ({
      document,
      patches: patches.map(inverted),
      ...(fields && { fields: inverted(fields) }),
      ...(added && { removed: added }),
      ...(removed && { added: removed }),
    })),
    ...(change.fields && { fields: inverted(change.fields) }),
  };
}

function inverted<T extends Difference<object>>(difference: T): T {
  return { ...difference, before: difference.after, after: difference.before };
}

function sameJson(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));
}

function differenceBetween<T extends object>(previous: T, next: T, except?: keyof T): Difference<T> | null {
  if (previous === next) return null;
  const before: Partial<T> = {};
  const after: Partial<T> = {};
  let differs = false;
  const compare = (key: keyof T) => {
    if (key === except || sameJson(previous[key], next[key])) return;
    differs = true;
    if (previous[key] !== undefined) before[key] = previous[key];
    if (next[key] !== undefined) after[key] = next[key];
  };
  for (const key in previous) compare(key);
  for (const key in next) if (!(key in previous)) compare(key);
  return differs ? { before, after } : null;
}

function withDifference<T extends object>(value: T, difference: Difference<object> | undefined): T {
  if (!difference) return value;
  const changed = { ...value, ...difference.after };
  for (const key in difference.before) if (!(key in difference.after)) delete changed[key as keyof T];
  return changed;
}

function documentChange(
  document: number,
  before: ReviewDocument,
  after: ReviewDocument,
): DocumentChange | null {
  if (before === after) return null;
  const fields = differenceBetween(before, after, 'extractions');
  const { patches, removed, added } = listChange(before.extractions, after.extractions);
  if (!fields && patches.length + removed.length + added.length === 0) return null;
  return {
    document,
    patches,
    ...(fields && { fields }),
    ...(removed.length > 0 && { removed }),
    ...(added.length > 0 && { added }),
  };
}

/** An extraction that has changed places with others counts as removed and added. */
function listChange(before: readonly Extraction[], after: readonly Extraction[]) {
  const patches: Patch[] = [];
  const removed: ListItem[] = [];
  const added: ListItem[] = [];
  const indexOf = indexFinder(before);
  let from = 0;
  const removeUntil = (end: number) => {
    for (; from < end; from++) removed.push({ index: from, extraction: before[from]! });
  };
  after.forEach((extraction, index) => {
    if (before[from] === extraction) return void from++;
    if (before[from]?.id !== extraction.id) {
      const found = indexOf(extraction.id);
      if (found < from) return void added.push({ index, extraction });
      removeUntil(found);
    }
    const difference = differenceBetween(before[from++]!, extraction);
    if (difference) patches.push({ id: extraction.id, ...difference });
  });
  removeUntil(before.length);
  return { patches, removed, added };
}

function changedList(list: readonly Extraction[], { patches, removed = [], added = [] }: DocumentChange) {
  const indexOf = indexFinder(list);
  const patched = list.slice();
  for (const patch of patches) {
    const index = indexOf(patch.id);
    if (index >= 0) patched[index] = withDifference(list[index]!, patch);
  }
  if (removed.length + added.length === 0) return patched;
  const gone = new Set(removed.map(({ extraction }) => extraction.id));
  const kept = patched.filter(({ id }) => !gone.has(id)).values();
  const addedAt = new Map(added.map(({ index, extraction }) => [index, extraction]));
  return Array.from(
    { length: list.length - removed.length + added.length },
    (_, index) => addedAt.get(index) ?? kept.next().value!,
  );
}
