// Makes runs of other documents, and finds the document that each belongs to.

import type { DraftDocument, Run } from '../model/document.ts';
import type { DraftExtraction } from '../model/extraction.ts';
import { recordNodes, recordText } from '../model/record.ts';
import { reviewedTree, reviewedValues, type ValueNode } from './records.ts';

/** Whether a person has worked on it. */
export function isReviewed({ extractions, insertions, removals, omissions }: DraftDocument): boolean {
  const isDecided = ({ decision }: { readonly decision?: string | null }) => decision != null;
  const isEdited = (row: DraftExtraction) => isDecided(row) || row.correctedValue !== undefined || !!row.note;
  return Boolean(insertions ?? removals) || extractions.some(isEdited) || omissions?.some(isDecided) === true;
}

/** The record as JSON text, with a review's corrections. Undefined when the document has none. */
export function reviewedRecord(document: DraftDocument): string | undefined {
  return recordText(document, reviewedValues(document));
}

/** A document's reply as another run, with any corrections. With `asReview` it also says what a person confirmed. */
export function runOf(document: DraftDocument, name: string, asReview = false): Run | undefined {
  const record = reviewedRecord(document);
  if (record === undefined || !asReview) return record === undefined ? undefined : { name, record };
  const decided = new Set(
    document.extractions.flatMap(({ path, decision }) => (decision ? (path ?? []) : [])),
  );
  const confirmed: string[] = [];
  // The two trees have one shape. The first has the review's ids, and the second the corrected record's pointers.
  const visit = (reviewed: ValueNode, written: ValueNode) => {
    if (decided.has(reviewed.path)) confirmed.push(written.path);
    reviewed.children.forEach((child, at) => visit(child, written.children[at]!));
  };
  visit(reviewedTree(document)!, recordNodes(record).get('')!);
  return { name, record, confirmed };
}

/** With `run` in place of any that has its name. */
export function withRun<T extends DraftDocument>(document: T, run: Run): T {
  const { runs = [] } = document;
  const at = runs.findIndex(({ name }) => name === run.name);
  return { ...document, runs: at < 0 ? [...runs, run] : runs.with(at, run) };
}

type Identity = Pick<DraftDocument, 'id' | 'text'>;

/**
 * The documents of another run, each handed out once to the document that it belongs to: by its text, and among equal
 * texts by its id. A reply that came without its text has an empty one, and goes by its id alone.
 */
export class DocumentPairer<T extends Identity> {
  readonly #left: Set<T>;
  readonly #byKey = new Map<string, T[]>();

  constructor(documents: readonly T[]) {
    this.#left = new Set(documents);
    for (const document of documents.toReversed()) {
      for (const key of document.text ? keysOf(document).slice(0, 2) : keysOf(document).slice(2)) {
        const alike = this.#byKey.get(key);
        if (alike) alike.push(document);
        else this.#byKey.set(key, [document]);
      }
    }
  }

  take(document: Identity): T | undefined {
    for (const key of keysOf(document)) {
      const alike = this.#byKey.get(key) ?? [];
      for (let found = alike.pop(); found; found = alike.pop()) if (this.#left.delete(found)) return found;
    }
    return undefined;
  }

  /** Those that nothing has taken. */
  get left(): T[] {
    return [...this.#left];
  }
}

/** The surest first. Line ends and the space around a text are no part of what a model read in it. */
function keysOf({ id, text }: Identity): string[] {
  const plain = text.replaceAll('\r\n', '\n').trim();
  return [`both ${JSON.stringify(id)}${plain}`, `text ${plain}`, `id ${id}`];
}
