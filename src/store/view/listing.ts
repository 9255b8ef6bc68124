import type { ReviewDocument } from '../../model/document.ts';
import { isNarrowing, matcherOf, orderedRows, type Filter, type Order } from '../../review/filter.ts';
import type { Store } from '../store.ts';
import { currentDocument } from './current.ts';
import { outlineOf, type Outline, type OutlineNode } from './outline.ts';
import { viewState, type View } from './view.ts';

// A row is one number, so that a long list is a typed array. From 0 up it is the index of an extraction. Below
// `NO_ROW` it is the complement (~) of a position in the outline, for a node that no extraction stands for.

export const NO_ROW = -1;

/** The list as shown. */
export interface Listing {
  readonly document: ReviewDocument;
  readonly filter: Filter;
  readonly order: Order;
  readonly folded: ReadonlySet<string>;
  /** Present when the document has a record. */
  readonly outline: Outline | null;
  /** The one row that is listed although the filter would hide it. */
  readonly stray: number;
  /** Those that can become the current one. A folded branch is one row. */
  readonly rows: Int32Array;
  /** What is drawn: the rows, and the headings of open branches. */
  readonly lines: Int32Array;
  readonly matches: (row: number) => boolean;
}

export function nodeOfRow(outline: Outline | null, row: number): OutlineNode | undefined {
  return row < NO_ROW ? outline?.nodes[~row] : undefined;
}

export function currentRow(
  outline: Outline | null,
  { current, path }: Pick<View, 'current' | 'path'>,
): number {
  return path === null ? current : ~(outline?.positions.get(path) ?? 0);
}

const latestListing = (): { listing?: Listing } => ({});

export function listingOf(store: Store, document: ReviewDocument, view: View): Listing {
  const latest = store.instance(latestListing);
  const { listing } = latest;
  const { filter, order, folded } = view;
  const outline = outlineOf(store, document);
  const known = listing?.document === document && listing.filter === filter ? listing : undefined;
  const matches = known?.matches ?? rowMatcher(view, document, outline);
  // The current row stays listed, so that it does not vanish from under an edit.
  const row = currentRow(outline, view);
  const exists = document.extractions[row] ?? nodeOfRow(outline, row)?.node.children.length === 0;
  const stray = exists && !matches(row) ? row : NO_ROW;
  const isSameView = listing?.filter === filter && listing.order === order && listing.folded === folded;
  if (known && isSameView && known.stray === stray) return known;

  // An edit changes neither the members nor the order of the whole list.
  const isWhole = isSameView && !isNarrowing(filter) && order === 'input' && listing.outline === outline;
  const { rows, lines } =
    isWhole && listing.document.extractions.length === document.extractions.length
      ? listing
      : layOut(document, outline, view, (one) => one === stray || matches(one));
  return (latest.listing = { document, filter, order, folded, outline, stray, rows, lines, matches });
}

export function currentListing(store: Store): Listing {
  return listingOf(store, currentDocument(store), store.get(viewState));
}

/** A value that is not checked has no status, reason or class, so only a search can ask for it. */
function rowMatcher({ filter, document: index }: View, document: ReviewDocument, outline: Outline | null) {
  const matches = matcherOf(filter, document, index);
  const showsUnchecked = !isNarrowing({ ...filter, query: undefined });
  const query = filter.query?.trim().toLowerCase() ?? '';
  return (row: number): boolean => {
    if (row >= 0) return matches(row);
    const { key, value = '' } = nodeOfRow(outline, row)!.node;
    return showsUnchecked && `${key}\n${value}`.toLowerCase().includes(query);
  };
}

/** A record keeps its nesting only in its own order. */
function layOut(
  { extractions }: ReviewDocument,
  outline: Outline | null,
  { order, folded }: View,
  keep: (row: number) => boolean,
): Pick<Listing, 'rows' | 'lines'> {
  if (!outline?.isRecord || order !== 'input') {
    const checked = orderedRows(extractions, order, keep);
    const beside = outline?.beside.map((at) => ~at).filter(keep) ?? [];
    const rows = beside.length > 0 ? Int32Array.from([...checked, ...beside]) : checked;
    return { rows, lines: rows };
  }
  const { nodes, loose } = outline;
  const rows: number[] = [];
  const lines: number[] = [];
  const addRow = (row: number) => {
    rows.push(row);
    lines.push(row);
  };
  const addChildren = (parent: number) => {
    for (let at = parent + 1; at < nodes[parent]!.end; at = nodes[at]!.end) {
      const { node, index } = nodes[at]!;
      if (node.children.length === 0) {
        const row = index < 0 ? ~at : index;
        if (keep(row)) addRow(row);
        continue;
      }
      const [rowCount, lineCount] = [rows.length, lines.length];
      lines.push(~at);
      addChildren(at);
      const hasRows = rows.length > rowCount;
      if (hasRows && !folded.has(node.path)) continue;
      [rows.length, lines.length] = [rowCount, lineCount];
      if (hasRows) addRow(~at);
    }
  };
  addChildren(0);
  loose.filter(keep).forEach(addRow);
  return { rows: Int32Array.from(rows), lines: Int32Array.from(lines) };
}
