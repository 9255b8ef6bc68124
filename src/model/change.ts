import type { AlignOptions } from './options.ts';
import type { Project, ReviewDocument } from './document.ts';
import type { Extraction } from './extraction.ts';

interface Swap<T> {
  readonly before: T;
  readonly after: T;
}

type Fields = Partial<Extraction>;

/** The fields of one extraction that differ. A side is null where the extraction does not exist. */
export interface Patch extends Swap<Fields | null> {
  readonly index: number;
}

interface DocumentChange {
  readonly document: number;
  readonly text?: Swap<string>;
  readonly patches: readonly Patch[];
}

/**
 * The difference between two states of a project: plain JSON, invertible, and as small as what differs.
 * Undo, saving and the worker's copy of the project all run on it.
 */
export interface Change {
  readonly documents: readonly DocumentChange[];
  readonly options?: Swap<AlignOptions>;
}

/** Edits share what they leave alone, so this looks closely only at values that are not the same object. */
export function changeBetween(before: Project, after: Project): Change {
  const documents: DocumentChange[] = [];
  after.documents.forEach((next, document) => {
    const previous = before.documents[document]!;
    if (previous === next) return;
    const patches = patchesBetween(previous.extractions, next.extractions);
    if (previous.text !== next.text) {
      documents.push({ document, patches, text: { before: previous.text, after: next.text } });
    } else if (patches.length > 0) documents.push({ document, patches });
  });
  if (sameJson(before.options, after.options)) return { documents };
  return { documents, options: { before: before.options, after: after.options } };
}

export function isEmpty(change: Change): boolean {
  return change.documents.length === 0 && !change.options;
}

export function applyChange(project: Project, change: Change): Project {
  const documents = project.documents.slice();
  for (const part of change.documents) documents[part.document] = changed(documents[part.document]!, part);
  return { ...project, documents, options: change.options?.after ?? project.options };
}

export function invertChange({ documents, options }: Change): Change {
  return {
    documents: documents.map(({ document, text, patches }) => ({
      document,
      patches: patches.map(({ index, before, after }) => ({ index, before: after, after: before })),
      ...(text && { text: swapped(text) }),
    })),
    ...(options && { options: swapped(options) }),
  };
}

function swapped<T>({ before, after }: Swap<T>): Swap<T> {
  return { before: after, after: before };
}

function sameJson(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));
}

function patchesBetween(before: readonly Extraction[], after: readonly Extraction[]): Patch[] {
  const patches: Patch[] = [];
  for (let index = 0; index < Math.max(before.length, after.length); index++) {
    const previous = before[index];
    const next = after[index];
    if (previous === next) continue;
    if (!previous || !next) {
      patches.push({ index, before: previous ?? null, after: next ?? null });
      continue;
    }
    const patch = patchBetween(index, previous, next);
    if (patch) patches.push(patch);
  }
  return patches;
}

function patchBetween(index: number, previous: Extraction, next: Extraction): Patch | null {
  const before: Record<string, unknown> = {};
  const after: Record<string, unknown> = {};
  let differs = false;
  let key: keyof Extraction;
  for (key in previous) {
    const old = previous[key];
    if (old === undefined || sameJson(old, next[key])) continue;
    differs = true;
    before[key] = old;
    if (next[key] !== undefined) after[key] = next[key];
  }
  for (key in next) {
    if (previous[key] !== undefined || next[key] === undefined) continue;
    differs = true;
    after[key] = next[key];
  }
  return differs ? { index, before, after } : null;
}

function changed(document: ReviewDocument, { text, patches }: DocumentChange): ReviewDocument {
  const extractions = document.extractions.slice();
  let length = Infinity;
  for (const { index, before, after } of patches) {
    if (after === null) {
      // Only the last extractions are ever removed, so that no index shifts.
      length = Math.min(length, index);
      continue;
    }
    const fields: Record<string, unknown> = { ...extractions[index], ...after };
    for (const key in before) if (!(key in after)) delete fields[key];
    extractions[index] = fields as unknown as Extraction;
  }
  extractions.length = Math.min(length, extractions.length);
  return { ...document, text: text?.after ?? document.text, extractions };
}
