import type { Filter, Order } from '../../review/filter.ts';
import type { Scope } from '../../review/queue.ts';
import type { Bounds } from '../../text/bounds.ts';
import { defineState, type Store } from '../store.ts';

export type DialogName = 'export' | 'settings' | 'replace' | 'keys';

/** One document under review, the table of all documents, the queue across them, the report, or the runs compared. */
export type Screen = 'review' | 'table' | 'queue' | 'report' | 'runs';

/** What the user is looking at. None of it is an edit, so none of it is undone. */
export interface View {
  readonly screen: Screen;
  readonly document: number;
  /** The index of the current extraction, or -1. */
  readonly current: number;
  /** While no extraction is current: the path of the record's node that is, such as a null or a folded branch. */
  readonly path: string | null;
  /** While neither is current: the id of the omission that is. */
  readonly omission: number | null;
  /** When the current extraction became so, on the clock of `performance.now`. Any later key puts it long ago. */
  readonly currentSince: number;
  /** Rows picked together. Empty when only the current one is meant. */
  readonly picked: ReadonlySet<number>;
  /** The paths of the record's branches that are folded, in any document. */
  readonly folded: ReadonlySet<string>;
  readonly filter: Filter;
  readonly order: Order;
  /** Which doubts are in the queue. */
  readonly scope: Scope;
  readonly colourBy: 'status' | 'class';
  /** A stretch of the source to outline: a candidate under the pointer, say. */
  readonly preview: Bounds | null;
  /** Where the source was last asked to scroll. Each request is a new object. */
  readonly reveal: { readonly bounds: Bounds } | null;
  readonly dialog: DialogName | null;
  /** The list of documents is open. */
  readonly isSwitching: boolean;
}

export const INITIAL_VIEW: View = {
  screen: 'review',
  document: 0,
  current: -1,
  path: null,
  omission: null,
  currentSince: 0,
  picked: new Set(),
  folded: new Set(),
  filter: {},
  order: 'input',
  scope: 'values',
  colourBy: 'status',
  preview: null,
  reveal: null,
  dialog: null,
  isSwitching: false,
};

export const viewState = defineState<View>('project', INITIAL_VIEW);

export function openDialog(store: Store, dialog: DialogName | null): void {
  store.set(viewState, { dialog });
}

export function showScreen(store: Store, screen: Screen): void {
  store.set(viewState, { screen });
}

/** Goes to `screen`, or from there back to the review. */
export function toggleScreen(store: Store, screen: Screen): void {
  showScreen(store, store.get(viewState).screen === screen ? 'review' : screen);
}

/** Whoever presses a key or the pointer may be at work on the current extraction, however briefly it has shown. */
export function markCurrentSeen(store: Store): void {
  store.set(viewState, { currentSince: -Infinity });
}

export function reveal(store: Store, bounds: Bounds): void {
  store.set(viewState, { reveal: { bounds } });
}
