// The reviewer's name, which is optional. The browser remembers it, and each decision and note carries it.

import type { Change, Patch } from '../../model/change.ts';
import type { Project } from '../../model/document.ts';
import { indexFinder } from '../../model/ids.ts';
import { defineState, type Store } from '../store.ts';

const STORAGE_KEY = 'spanlight:reviewer';
export const LONGEST_NAME = 80;

/** Null until a name is given in this tab. */
const reviewerState = defineState<{ name: string | null }>('tab', { name: null });

export function reviewerName(store: Store): string {
  try {
    return store.get(reviewerState).name ?? store.localStorage().getItem(STORAGE_KEY) ?? '';
  } catch {
    return '';
  }
}

export function setReviewerName(store: Store, typed: string): void {
  const name = typed.trim().slice(0, LONGEST_NAME);
  store.set(reviewerState, { name });
  try {
    if (name) store.localStorage().setItem(STORAGE_KEY, name);
    else store.localStorage().removeItem(STORAGE_KEY);
  } catch {
    // The name then lasts as long as the tab.
  }
}

const SIGNED_FIELDS = ['decision', 'note', 'correctedValue'] as const;

/** `change` to `project`, with `name` on what it decides or notes. Without a name, an earlier reviewer's is taken off. */
export function signed(change: Change, project: Project, name: string): Change {
  const isSigned = ({ before, after }: Patch) => SIGNED_FIELDS.some((key) => key in before || key in after);
  const documents = change.documents.map((part) => {
    const { extractions } = project.documents[part.document]!;
    const indexOf = indexFinder(extractions);
    const patches = part.patches.map((patch) => {
      const row = isSigned(patch) && extractions[indexOf(patch.id)];
      if (!row) return patch;
      const { decision = row.decision, note = 'note' in patch.before ? undefined : row.note } = patch.after;
      const reviewer = (decision || note) && name ? name : undefined;
      if (reviewer === row.reviewer) return patch;
      return {
        id: patch.id,
        before: { ...patch.before, ...(row.reviewer !== undefined && { reviewer: row.reviewer }) },
        after: { ...patch.after, ...(reviewer && { reviewer }) },
      };
    });
    const known = part.added && new Set(extractions.map(({ id }) => id));
    const added = part.added?.map(({ index, extraction }) => ({
      index,
      extraction: name && !known!.has(extraction.id) ? { ...extraction, reviewer: name } : extraction,
    }));
    return { ...part, patches, ...(added && { added }) };
  });
  return { ...change, documents };
}
