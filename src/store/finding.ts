import { create } from 'zustand';
import { bisect } from '../text/bisect.ts';
import type { Bounds } from '../text/bounds.ts';
import { currentExtraction } from './current.ts';
import { ask } from './engine.ts';
import { notifyFailure } from './messages.ts';
import { openSession } from './session.ts';
import { currentShownText, type ShownText } from './shown-text.ts';
import { reveal, useView } from './view.ts';

/** A longer string is seldom worth finding as it stands. */
const LONGEST_SUGGESTION = 60;

interface Found {
  readonly query: string;
  readonly shown: ShownText;
  /** Start, end, start, end… in the shown text. */
  readonly edges: Int32Array;
}

interface Finding {
  readonly isOpen: boolean;
  readonly query: string;
  readonly found: Found | null;
  /** Which hit is the current one. */
  readonly hit: number;
}

export const useFinding = create<Finding>(() => ({ isOpen: false, query: '', found: null, hit: 0 }));

/** Suggests the current extraction's string. */
export function openFinding(): void {
  if (useFinding.getState().isOpen) return;
  const text = currentExtraction()?.extractionText.replace(/\s+/g, ' ') ?? '';
  useFinding.setState({ isOpen: true, query: text.length <= LONGEST_SUGGESTION ? text : '' });
}

export function closeFinding(): void {
  useFinding.setState({ isOpen: false, found: null });
}

let searching: Promise<void> | null = null;

/** Brings the hits up to date with the query and the shown text. One search runs at a time. */
export function search(): Promise<void> {
  searching ??= searchUntilCurrent()
    .catch(notifyFailure)
    .finally(() => (searching = null));
  return searching;
}

function isStale(): boolean {
  const { isOpen, query, found } = useFinding.getState();
  return isOpen && openSession() !== null && (found?.query !== query || found.shown !== currentShownText());
}

async function searchUntilCurrent(): Promise<void> {
  while (isStale()) {
    const { query } = useFinding.getState();
    const shown = currentShownText();
    const { document } = useView.getState();
    const edges = await ask((api) => api.find(document, query, shown.isReading));
    if (!useFinding.getState().isOpen) return;
    useFinding.setState({ found: { query, shown, edges }, hit: 0 });
    if (!isStale()) goToHit(nearestHit(edges, shown));
  }
}

/** The hit closest to where the user was last taken, which at first is about where the extraction belongs. */
function nearestHit(edges: Int32Array, shown: ShownText): number {
  const near = Math.min(useView.getState().reveal?.bounds[0] ?? 0, shown.toSource([0, shown.text.length])[1]);
  const [from] = shown.toShown([near, near]);
  const count = edges.length / 2;
  const next = bisect(count, (hit) => edges[2 * hit]! >= from);
  const isEarlierCloser = next === count || from - edges[2 * next - 2]! < edges[2 * next]! - from;
  return isEarlierCloser ? next - 1 : next;
}

function goToHit(hit: number): void {
  const count = (useFinding.getState().found?.edges.length ?? 0) / 2;
  useFinding.setState({ hit: count > 0 ? (hit + count) % count : 0 });
  const bounds = currentHit();
  if (bounds) reveal(bounds);
}

export function stepHit(by: 1 | -1): void {
  goToHit(useFinding.getState().hit + by);
}

/** In the source's offsets. A hit of an earlier query or text is none. */
export function currentHit(): Bounds | null {
  const { found, hit } = useFinding.getState();
  if (!found || found.edges.length === 0 || isStale()) return null;
  return found.shown.toSource([found.edges[2 * hit]!, found.edges[2 * hit + 1]!]);
}
