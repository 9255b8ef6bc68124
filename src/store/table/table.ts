import type { ReviewDocument } from '../../model/document.ts';
import { queueAround } from '../../review/queue-order.ts';
import type { Entry } from '../../review/table/table.ts';
import type { TableFilter } from '../../review/table/arrangement.ts';
import { matcherOf, type Filter } from '../../review/filter.ts';
import { session } from '../project/session.ts';
import { defineState, type Store } from '../store.ts';
import type { Cursor } from '../view/current.ts';
import { goTo } from '../view/navigation.ts';
import { INITIAL_VIEW, viewState } from '../view/view.ts';

export interface Sort {
  /** The key of a grid's column. */
  readonly column: string;
  readonly descending: boolean;
}

/** How the table and the queue are arranged. It lasts while the user is away in a document. */
interface TableState {
  readonly filter: TableFilter;
  readonly sort: Sort | null;
  readonly queueQuery: string;
  readonly queueSort: Sort | null;
}

export const tableState = defineState<TableState>('project', {
  filter: { query: '' },
  sort: null,
  queueQuery: '',
  queueSort: null,
});

/** Leaves the table or the report for a row of a document, with nothing filtered out around it. */
export function openInSource(store: Store, cursor: Cursor): void {
  store.set(viewState, { screen: 'review', dialog: null, filter: INITIAL_VIEW.filter });
  goTo(store, cursor);
}

/** Lists what passes `filter`, from its first doubt in any document. Each decision then leads to its next row. */
export function reviewThrough(store: Store, filter: Filter): void {
  const { documents } = session(store).project;
  const { order, scope } = store.get(viewState);
  const first = (find: (held: ReviewDocument, document: number) => Cursor | null): Cursor | undefined => {
    for (const [document, held] of documents.entries()) {
      const found = find(held, document);
      if (found) return found;
    }
  };
  const cursor =
    first((held, document) => queueAround(held, document, { filter, order, scope }).first) ??
    first((held, document) => {
      const matches = matcherOf(filter, held, document, scope);
      const index = held.extractions.findIndex((_, at) => matches(at));
      return index < 0 ? null : { document, index };
    });
  store.set(viewState, { screen: 'review', dialog: null, filter, folded: INITIAL_VIEW.folded });
  if (cursor) goTo(store, cursor);
}

/** The part of a filter that names just these entries. */
export function rowsNaming(
  label: string,
  entries: Iterable<readonly [document: number, entry: Entry]>,
): Filter['rows'] {
  const indices: Record<number, number[]> = {};
  const omissions: Record<number, number[]> = {};
  for (const [document, { index, omission }] of entries) {
    if (omission) (omissions[document] ??= []).push(omission.id);
    else if (index >= 0) (indices[document] ??= []).push(index);
  }
  return { label, indices, omissions };
}
