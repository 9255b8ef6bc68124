import type { Address } from '../review/edits.ts';
import { isNarrowing, matcherOf, orderedRows, type Filter } from '../review/filter.ts';
import { type Extraction, boundsOf, needsReview, approximateOffsets } from '../model/extraction.ts';
import { progressOf } from '../review/tally.ts';
import type { Bounds } from '../text/bounds.ts';
import { currentDocument, currentListing } from './current.ts';
import { announce } from './messages.ts';
import { session } from './session.ts';
import { INITIAL_VIEW, useView } from './view.ts';

/** Makes an extraction the current one and, unless the user is pointing at it there, shows it in the source. */
export function goTo(
  { document, index }: Address,
  { scroll = true, picked = INITIAL_VIEW.picked } = {},
): void {
  const { extractions } = session().project.documents[document]!;
  const current = Math.min(index, extractions.length - 1);
  useView.setState({
    document,
    current,
    currentSince: performance.now(),
    picked,
    preview: null,
    ...(scroll && { reveal: { bounds: likelyPlace(extractions, current) } }),
  });
}

/** For an extraction without a place, where its neighbours in the list stand: the inspector shows its candidates. */
export function likelyPlace(extractions: readonly Extraction[], index: number): Bounds {
  const extraction = extractions[index];
  if (!extraction) return [0, 0];
  const bounds = boundsOf(extraction);
  if (bounds) return bounds;
  const near = approximateOffsets(extractions)[index]!;
  return [near, near];
}

function rowsMatching(document: number, filter: Filter): Int32Array {
  const target = session().project.documents[document]!;
  return orderedRows(target.extractions, useView.getState().order, matcherOf(filter, target, document));
}

export function goToDocument(document: number): void {
  const target = session().project.documents[document];
  if (!target) return;
  const rows = rowsMatching(document, useView.getState().filter);
  goTo({ document, index: rows.find((index) => needsReview(target.extractions[index]!)) ?? rows[0] ?? -1 });
}

/** Moves along the list by `rows`. With `extend`, the rows passed are picked too. */
export function step(by: number, extend = false): void {
  const { document, current } = useView.getState();
  const { rows } = currentListing();
  const index = rows[Math.max(0, Math.min(rows.length - 1, rows.indexOf(current) + by))];
  if (index === undefined) return;
  if (extend) pickThrough(index);
  else goTo({ document, index });
}

/** Picks the rows from the current one to `index`. Going back over picked rows lets them go. */
export function pickThrough(index: number): void {
  const { document, current, picked: before } = useView.getState();
  const { rows } = currentListing();
  const ends = [Math.max(0, rows.indexOf(current)), rows.indexOf(index)];
  const picked = new Set(before);
  for (const row of rows.subarray(Math.min(...ends), Math.max(...ends) + 1)) {
    if (before.has(index)) picked.delete(row);
    else picked.add(row);
  }
  goTo({ document, index }, { picked: picked.add(index) });
}

export function togglePicked(index: number): void {
  const { document, current, picked: before } = useView.getState();
  const picked = new Set(before.size > 0 || current < 0 ? before : [current]);
  if (!picked.delete(index)) picked.add(index);
  goTo({ document, index: picked.has(index) ? index : ([...picked].at(-1) ?? index) }, { picked });
}

export function pickAllShown(): void {
  const { rows, stray } = currentListing();
  const picked = new Set(rows);
  picked.delete(stray);
  const { document, current } = useView.getState();
  const [first] = picked;
  // The inspector must not show a row that the next key would pass over.
  if (first !== undefined && !picked.has(current)) goTo({ document, index: first }, { picked });
  else useView.setState({ picked });
}

export function clearPicked(): void {
  useView.setState({ picked: INITIAL_VIEW.picked });
}

/** The next row that `filter` shows and that is `wanted`: on through this document, the others, and round again. */
export function findNext(filter: Filter, wanted: (extraction: Extraction) => boolean): Address | null {
  const { document: here, current, order } = useView.getState();
  const { extractions } = currentDocument();
  const matches = matcherOf(filter, currentDocument(), here);
  const rows = orderedRows(
    extractions,
    order,
    (i) => i === current || (wanted(extractions[i]!) && matches(i)),
  );
  const position = rows.indexOf(current);
  if (position + 1 < rows.length) return { document: here, index: rows[position + 1]! };
  return findElsewhere(filter, wanted) ?? (position > 0 ? { document: here, index: rows[0]! } : null);
}

/** The first such row in the documents after this one, going round. */
export function findElsewhere(filter: Filter, wanted: (extraction: Extraction) => boolean): Address | null {
  const { documents } = session().project;
  for (let ahead = 1; ahead < documents.length; ahead++) {
    const document = (useView.getState().document + ahead) % documents.length;
    const { extractions } = documents[document]!;
    if (!extractions.some(wanted)) continue;
    const index = rowsMatching(document, filter).find((row) => wanted(extractions[row]!));
    if (index !== undefined) return { document, index };
  }
  return null;
}

/**
 * After a decision: the next that the filter shows, those in the queue first. Once the filter has nothing
 * undecided left, it gives way to the rest of the queue.
 */
export function moveOn(): void {
  const { filter } = useView.getState();
  const shown =
    findNext(filter, needsReview) ??
    (isNarrowing(filter) ? findNext(filter, ({ decision }) => decision === null) : null);
  const next = shown ?? findNext({}, needsReview);
  if (next && !shown) useView.setState({ filter: {} });
  if (next) goTo(next);
  else clearPicked();
}

export function goToNextOpen(): void {
  const shown = findNext(useView.getState().filter, needsReview);
  const next = shown ?? findNext({}, needsReview);
  if (!next) {
    const left = progressOf(session().project.documents).open;
    return announce(left > 0 ? 'This is the last one to review.' : 'Nothing is left to review.');
  }
  if (!shown) {
    useView.setState({ filter: {} });
    announce('The filter was cleared, as it hid what is left to review.');
  }
  goTo(next);
}

/** Goes to the filter's first row, unless it shows the current one. */
export function setFilter(filter: Filter): void {
  useView.setState({ filter, picked: INITIAL_VIEW.picked });
  const { rows, stray } = currentListing();
  const { document, current } = useView.getState();
  if (stray < 0 && current >= 0) return;
  const index = rows.find((row) => row !== stray) ?? -1;
  goTo({ document, index }, { scroll: index >= 0 });
}

/** Like `setFilter`, but goes on to another document when this one has nothing to show. */
export function showRows(filter: Filter): void {
  useView.setState({ current: -1, dialog: null });
  setFilter(filter);
  const elsewhere = useView.getState().current < 0 && findElsewhere(filter, () => true);
  if (elsewhere) goTo(elsewhere);
}
