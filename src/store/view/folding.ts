// Folding the branches of a record in the list.

import { parentPath } from '../../model/record.ts';
import { announce } from '../messages.ts';
import type { Store } from '../store.ts';
import { currentOmission, currentPath } from './current.ts';
import { currentListing, currentRow, nodeOfRow } from './listing.ts';
import { goTo, goToRow } from './navigation.ts';
import { isBranch, nodeAt } from './outline.ts';
import { INITIAL_VIEW, viewState } from './view.ts';

/** The current row is never left out of sight: a branch that hides it takes over, and hands back to its first row. */
function setFolded(store: Store, folded: ReadonlySet<string>): void {
  const { document, path: node } = store.get(viewState);
  const before = currentListing(store);
  const path = currentPath(store) ?? currentOmission(store)?.path ?? '';
  store.set(viewState, { folded, picked: INITIAL_VIEW.picked });
  let outermost: string | undefined;
  for (let above = path; above; above = parentPath(above)) if (folded.has(above)) outermost = above;
  if (outermost) return goTo(store, { document, index: -1, path: outermost }, { scroll: false });
  if (node === null || !before.folded.has(node)) return;
  const { lines, rows, outline } = currentListing(store);
  const heading = lines.indexOf(~outline!.positions.get(node)!);
  const first = lines.subarray(heading + 1).find((line) => rows.includes(line));
  if (first !== undefined) goToRow(store, first);
}

export function toggleFolded(store: Store, path: string): void {
  const folded = new Set(store.get(viewState).folded);
  if (!folded.delete(path)) folded.add(path);
  setFolded(store, folded);
}

/** Folds or unfolds the current branch, or folds the one that holds the current value. */
export function foldCurrent(store: Store): void {
  const { outline, order } = currentListing(store);
  const at =
    nodeOfRow(outline, currentRow(outline, store.get(viewState))) ?? nodeAt(outline, currentPath(store));
  const branch = at && (isBranch(at) ? at : outline!.nodes[at.parent]!).node.path;
  if (branch && order === 'input' && outline!.isRecord) toggleFolded(store, branch);
  else announce(store, 'There is nothing to fold here.');
}

/** Unfolds everything, or with nothing folded, folds the innermost branches, so that each item takes one row. */
export function foldAll(store: Store): void {
  const { outline, order, folded } = currentListing(store);
  if (!outline?.isRecord || order !== 'input') return announce(store, 'There is nothing to fold here.');
  const branches = folded.size > 0 ? [] : outline.nodes.slice(1).map(({ node }) => node);
  const innermost = branches.filter(
    ({ children }) => children.length > 0 && children.every((child) => child.children.length === 0),
  );
  setFolded(store, new Set(innermost.map(({ path }) => path)));
}
