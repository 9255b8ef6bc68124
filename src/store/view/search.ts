// Find in the source. The worker searches, and the hits are offsets in the shown text.

import { bisect } from '../../text/collections.ts';
import type { Bounds } from '../../text/bounds.ts';
import { notifyFailure } from '../messages.ts';
import { ask, openSession } from '../project/session.ts';
import { defineState, type Store } from '../store.ts';
import { currentExtraction } from './current.ts';
import { currentShownText, type ShownText } from './shown-text.ts';
import { reveal, viewState } from './view.ts';

/** A longer string is seldom worth finding as it stands. */
const LONGEST_SUGGESTION = 60;

interface Found {
  readonly query: string;
  readonly shown: ShownText;
  /** Start, end, start, end… in the shown text. */
  readonly edges: Int32Array;
}

interface Search {
  readonly isOpen: boolean;
  readonly query: string;
  readonly found: Found | null;
  /** Which hit is the current one. */
  readonly hit: number;
}

export const searchState = defineState<Search>('project', { isOpen: false, query: '', found: null, hit: 0 });

/** Suggests the current extraction's string. */
export function openSearch(store: Store): void {
  if (store.get(searchState).isOpen) return;
  const text = currentExtraction(store)?.extractionText.replace(/\s+/g, ' ') ?? '';
  store.set(searchState, { isOpen: true, query: text.length <= LONGEST_SUGGESTION ? text : '' });
}

export function closeSearch(store: Store): void {
  store.set(searchState, { isOpen: false, found: null });
}

const searchTask = (): { running?: Promise<void> } => ({});

/** Brings the hits up to date with the query and the shown text. One search runs at a time. */
export function search(store: Store): Promise<void> {
  const task = store.instance(searchTask);
  task.running ??= searchUntilCurrent(store)
    .catch((error: unknown) => notifyFailure(store, error))
    .finally(() => (task.running = undefined));
  return task.running;
}

function isStale(store: Store): boolean {
  const { isOpen, query, found } = store.get(searchState);
  return (
    isOpen &&
    openSession(store) !== null &&
    (found?.query !== query || found.shown !== currentShownText(store))
  );
}

async function searchUntilCurrent(store: Store): Promise<void> {
  while (isStale(store)) {
    const { query } = store.get(searchState);
    const shown = currentShownText(store);
    const { document } = store.get(viewState);
    const edges = await ask(store, (api) => api.find(document, query, shown.isReading));
    if (!store.get(searchState).isOpen) return;
    store.set(searchState, { found: { query, shown, edges }, hit: 0 });
    if (!isStale(store)) goToHit(store, nearestHit(store, edges, shown));
  }
}

/** The hit closest to where the user was last taken, which at first is about where the extraction belongs. */
function nearestHit(store: Store, edges: Int32Array, shown: ShownText): number {
  const near = Math.min(
    store.get(viewState).reveal?.bounds[0] ?? 0,
    shown.toSource([0, shown.text.length])[1],
  );
  const [from] = shown.toShown([near, near]);
  const count = edges.length / 2;
  const next = bisect(count, (hit) => edges[2 * hit]! >= from);
  const isEarlierCloser = next === count || from - edges[2 * next - 2]! < edges[2 * next]! - from;
  return isEarlierCloser ? next - 1 : next;
}

function goToHit(store: Store, hit: number): void {
  const count = (store.get(searchState).found?.edges.length ?? 0) / 2;
  store.set(searchState, { hit: count > 0 ? (hit + count) % count : 0 });
  const bounds = currentHit(store);
  if (bounds) reveal(store, bounds);
}

export function stepHit(store: Store, by: 1 | -1): void {
  goToHit(store, store.get(searchState).hit + by);
}

/** In the source's offsets. A hit of an earlier query or text is none. */
export function currentHit(store: Store): Bounds | null {
  const { found, hit } = store.get(searchState);
  if (!found || found.edges.length === 0 || isStale(store)) return null;
  return found.shown.toSource([found.edges[2 * hit]!, found.edges[2 * hit + 1]!]);
}
