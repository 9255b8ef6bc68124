// The edits that start in the source: placing or adding what is selected, and moving an edge.

import { boundsOf } from '../../model/extraction.ts';
import { announce } from '../../store/messages.ts';
import { addExtraction } from '../../store/review/edits.ts';
import { addSelection } from '../../store/review/record.ts';
import { applySelection, moveEdges } from '../../store/review/values.ts';
import { currentDocument, currentExtraction, currentValuePath } from '../../store/view/current.ts';
import { outlineOf } from '../../store/view/outline.ts';
import { closeSearch, currentHit } from '../../store/view/search.ts';
import { currentShownText } from '../../store/view/shown-text.ts';
import { reveal } from '../../store/view/view.ts';
import type { Bounds } from '../../text/bounds.ts';
import { snapToGraphemes, stepEdge } from '../../text/edges.ts';
import { focusList } from '../common/focus.ts';
import { store } from '../store.ts';
import { selectedBounds } from './dom-offsets.ts';

/** Hands `act` the browser's selection or else the current hit, in the source's offsets, and clears both. */
export function withChosenText(act: (bounds: Bounds) => void): void {
  const shown = currentShownText(store);
  const selected = selectedBounds();
  const bounds = selected ? shown.toSource(snapToGraphemes(shown.text, selected)) : currentHit(store);
  if (!bounds || bounds[0] === bounds[1])
    return announce(store, 'Select some text in the source first, or find it with /.');
  getSelection()?.removeAllRanges();
  closeSearch(store);
  act(bounds);
  focusList();
}

export function placeOnSelection(): void {
  if (currentExtraction(store) ?? currentValuePath(store))
    withChosenText((bounds) => applySelection(store, bounds));
  else announce(store, 'Pick the extraction to place first.');
}

export function addFromSelection(): void {
  const isRecord = outlineOf(store, currentDocument(store))?.isRecord;
  withChosenText((bounds) => (isRecord ? void addSelection(store, bounds) : addExtraction(store, bounds)));
}

export type Edge = 'start' | 'end';

/** The span with one edge at `offset` of the shown text. The other edge stays exactly where it is. */
export function withEdgeAt(span: Bounds, edge: Edge, offset: number): Bounds | null {
  const shown = currentShownText(store);
  const [start, end] = shown.toShown(span);
  if (edge === 'start') return offset < end ? [shown.toSource([offset, end])[0], span[1]] : null;
  return offset > start ? [span[0], shown.toSource([start, offset])[1]] : null;
}

export function nudgeEdge(edge: Edge, direction: 1 | -1, by: 'word' | 'grapheme'): void {
  const extraction = currentExtraction(store);
  const span = extraction && boundsOf(extraction);
  if (!span) return announce(store, 'This extraction has no span to adjust.');
  const shown = currentShownText(store);
  const side = edge === 'start' ? 0 : 1;
  const bounds = withEdgeAt(span, edge, stepEdge(shown.text, shown.toShown(span)[side], edge, direction, by));
  if (!bounds) return announce(store, 'The span cannot get shorter that way.');
  moveEdges(store, bounds);
  reveal(store, [bounds[side], bounds[side]]);
}
