// The list as it is shown: which rows pass the filter, in what order, and under which headings.
//
// A row is one number, so that a long list is a typed array. From 0 up it is the index of an extraction. Below
// `NO_ROW` it is the complement (~) of a position in the outline, for an omission or a node that no extraction stands for.

import type { ReviewDocument } from '../../model/document.ts';
import { openOmissions, type Omission } from '../../model/finding.ts';
import {
  isNarrowing,
  matcherOf,
  orderedRows,
  showsOmission,
  type Filter,
  type Order,
} from '../../review/filter.ts';
import { searchKey } from '../../review/find.ts';
import { isQueued, type Scope } from '../../review/queue.ts';
import { groupBy } from '../../text/collections.ts';
import type { Store } from '../store.ts';
import { currentDocument, type Cursor } from './current.ts';
import { isBranch, nodeAt, outlineOf, type Outline, type OutlineNode } from './outline.ts';
import { viewState, type View } from './view.ts';

export const NO_ROW = -1;

export interface Listing {
  readonly document: ReviewDocument;
  readonly filter: Filter;
  readonly order: Order;
  readonly scope: Scope;
  readonly folded: ReadonlySet<string>;
  /** Present when the document has a record. */
  readonly outline: Outline | null;
  /** The one row that is listed only because it is the current one: the filter would hide it, or it is a heading. */
  readonly stray: number;
  /** Those that a step can lead to. A folded branch is one row. */
  readonly rows: Int32Array;
  /** What is drawn: the rows, and the headings of open branches. */
  readonly lines: Int32Array;
  readonly matches: (row: number) => boolean;
}

export function nodeOfRow(outline: Outline | null, row: number): OutlineNode | undefined {
  return row < NO_ROW ? outline?.nodes[~row] : undefined;
}

/** What to go to for a row, within its document. */
export function cursorOfRow(outline: Outline | null, row: number): Omit<Cursor, 'document'> {
  const at = nodeOfRow(outline, row);
  if (!at) return { index: Math.max(NO_ROW, row) };
  return at.omission ? { index: NO_ROW, omission: at.omission.id } : { index: NO_ROW, path: at.node.path };
}

export function currentRow(
  outline: Outline | null,
  { current, path, omission }: Pick<View, 'current' | 'path' | 'omission'>,
): number {
  if (omission !== null) return ~(outline?.omissionPositions.get(omission) ?? 0);
  return path === null ? current : ~(outline?.positions.get(path) ?? 0);
}

const latestListing = (): { listing?: Listing } => ({});

export function listingOf(store: Store, document: ReviewDocument, view: View): Listing {
  const latest = store.instance(latestListing);
  const { listing } = latest;
  const { filter, order, scope, folded } = view;
  const outline = outlineOf(store, document);
  const isSameFilter = listing?.filter === filter && listing.scope === scope;
  const known = isSameFilter && listing.document === document ? listing : undefined;
  const matches = known?.matches ?? rowMatcher(view, document, outline);
  // The current row stays listed, so that it does not vanish from under an edit.
  const row = currentRow(outline, view);
  const at = nodeOfRow(outline, row);
  const isStray =
    at && isBranch(at)
      ? !folded.has(at.node.path)
      : (at ?? document.extractions[row]) !== undefined && !matches(row);
  const stray = isStray ? row : NO_ROW;
  const isSameView =
    isSameFilter && listing.order === order && listing.folded === folded && listing.stray === stray;
  if (known && isSameView) return known;

  // An edit changes neither the members nor the order of the whole list, unless it has omissions.
  const isWhole = isSameView && !isNarrowing(filter) && order === 'input' && listing.outline === outline;
  const { rows, lines } =
    isWhole &&
    !outline?.omissionPositions.size &&
    listing.document.extractions.length === document.extractions.length
      ? listing
      : layOut(document, outline, view, stray, (one) => one === stray || matches(one));
  return (latest.listing = { document, filter, order, scope, folded, outline, stray, rows, lines, matches });
}

export function currentListing(store: Store): Listing {
  return listingOf(store, currentDocument(store), store.get(viewState));
}

/**
 * A value that is not checked has no status, reason or class, so only a search can ask for it. A dismissed omission is
 * listed only among what was rejected.
 */
function rowMatcher(
  { filter, scope, document: index }: View,
  document: ReviewDocument,
  outline: Outline | null,
) {
  const matches = matcherOf(filter, document, index, scope);
  const showsUnchecked = !isNarrowing({ ...filter, query: undefined });
  const query = searchKey(filter.query?.trim() ?? '');
  const replaced = rowsOfEmptyFields(
    document,
    outline,
    (omission) => showsOmission(filter, omission, index),
    scope,
  );
  return (row: number): boolean => {
    if (replaced.has(row)) return false;
    if (row >= 0) return matches(row);
    const { node, omission } = nodeOfRow(outline, row)!;
    if (omission)
      return (
        (omission.decision === null || filter.stage === 'rejected') && showsOmission(filter, omission, index)
      );
    return showsUnchecked && (!query || searchKey(`${node.key}\n${node.value ?? ''}`).includes(query));
  };
}

/** The rows of the empty fields for which a listed omission stands in, so that a field takes one row. */
function rowsOfEmptyFields(
  document: ReviewDocument,
  outline: Outline | null,
  isListed: (omission: Omission) => boolean,
  scope: Scope,
): Set<number> {
  const rows = new Set<number>();
  for (const omission of openOmissions(document)) {
    const field = isListed(omission) && nodeAt(outline, omission.path);
    if (!field || field.node.value === undefined) continue;
    if (field.index < 0) rows.add(~outline!.positions.get(omission.path)!);
    else if (!isQueued(document.extractions[field.index]!, scope)) rows.add(field.index);
  }
  return rows;
}

/** A record keeps its nesting only in its own order. */
function layOut(
  { extractions }: ReviewDocument,
  outline: Outline | null,
  { order, folded }: View,
  stray: number,
  keep: (row: number) => boolean,
): Pick<Listing, 'rows' | 'lines'> {
  if (!outline?.isRecord || order !== 'input') {
    const checked = orderedRows(extractions, order, keep);
    const rowsAt = (positions: Iterable<number> = []) => Array.from(positions, (at) => ~at).filter(keep);
    const [missing, beside] = [rowsAt(outline?.omissionPositions.values()), rowsAt(outline?.beside)];
    const rows =
      missing.length + beside.length > 0 ? Int32Array.from([...missing, ...checked, ...beside]) : checked;
    return { rows, lines: rows };
  }
  const { nodes, loose, positions } = outline;
  // A second quote for a value follows the first. Any other loose extraction comes last.
  const following = groupBy(loose, (index) => positions.get(extractions[index]!.path ?? '') ?? 0);
  const rows: number[] = [];
  const lines: number[] = [];
  const addRow = (row: number) => {
    rows.push(row);
    lines.push(row);
  };
  const addBranch = (at: number) => {
    const [rowCount, lineCount] = [rows.length, lines.length];
    if (~at === stray) addRow(~at);
    else lines.push(~at);
    addChildren(at);
    const hasRows = rows.length > rowCount;
    if (hasRows && !folded.has(nodes[at]!.node.path)) return;
    [rows.length, lines.length] = [rowCount, lineCount];
    if (hasRows) addRow(~at);
  };
  const addChildren = (parent: number) => {
    for (let at = parent + 1; at < nodes[parent]!.end; at = nodes[at]!.end) {
      const { index } = nodes[at]!;
      const row = index < 0 ? ~at : index;
      if (isBranch(nodes[at]!)) addBranch(at);
      else if (keep(row)) addRow(row);
      if (following.size > 0) following.get(at)?.filter(keep).forEach(addRow);
    }
  };
  addChildren(0);
  following.get(0)?.filter(keep).forEach(addRow);
  return { rows: Int32Array.from(rows), lines: Int32Array.from(lines) };
}
