// What is being typed in the inspector. It is kept here, and not in its box, so that it outlasts a reload.

import { defineState, type Store } from '../store.ts';
import { currentExtraction, currentPath } from '../view/current.ts';
import { viewState } from '../view/view.ts';

export interface Draft {
  /** As `rowKey` gives it. */
  readonly row: string;
  readonly box: 'value' | 'note';
  readonly text: string;
}

export const draftState = defineState<{ draft: Draft | null }>('project', { draft: null });

/** Tells the current row from any other. A value of a record keeps its key when it gains or loses an extraction. */
export function rowKey(store: Store): string {
  const { document, omission } = store.get(viewState);
  const extraction = currentExtraction(store);
  if (omission !== null) return `${document} omission ${omission}`;
  if (extraction && !(extraction.added && extraction.path)) return `${document} ${extraction.id}`;
  return `${document} ${currentPath(store)}`;
}

export function currentDraft(store: Store, box: Draft['box']): string | undefined {
  const { draft } = store.get(draftState);
  return draft?.box === box && draft.row === rowKey(store) ? draft.text : undefined;
}

export function setDraft(store: Store, box: Draft['box'], text: string | null): void {
  store.set(draftState, { draft: text === null ? null : { row: rowKey(store), box, text } });
}
