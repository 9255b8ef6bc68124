// What a selection adds to a record: the items whose rows it covers, or else one value with a name for its field.

import { splitRow } from '../check/omissions/split-row.ts';
import type { Project, ReviewDocument } from '../model/document.ts';
import type { Json } from '../model/json.ts';
import type { Span } from '../model/placement.ts';
import { childPath, keysOf, recordTree, type RecordEdit } from '../model/record.ts';
import { Layout } from '../source/layout/layout.ts';
import { isSameName, wordsOfName } from '../source/layout/words.ts';
import type { Bounds } from '../text/bounds.ts';
import { blankItem, listsAround, listsNear } from './new-nodes.ts';
import { passageAt, readValue } from './value-in-source.ts';
import { fieldAt } from './value-types.ts';

type Insert = Extract<RecordEdit, { op: 'insert' }>;

export type Addition =
  { readonly items: readonly Insert[] } | { readonly name: string; readonly bounds: Bounds };

/** `here` is the path of the current row. The list that holds it is tried first. */
export function additionAt(
  document: ReviewDocument,
  [start, end]: Bounds,
  here: string | undefined,
  project: Project,
): Addition {
  const layout = new Layout(document);
  const isSelected = (span: Span) => span.start < span.end && span.start < end && start < span.end;
  const rows = layout.passages.filter(
    ({ row }) => row && row.index >= row.table.headerCount && row.cells.some(isSelected),
  );
  const pieces = rows.length > 1 ? rows : [{ start, end }];
  const labelCount = layout.labels.filter((label) => label.hasColon && isSelected(label)).length;
  const [own] = listsAround(document, here, project);
  for (const list of listsNear(document, here, project)) {
    const items = itemsAt(document, layout, pieces, list, project);
    // One label with its value is a field, and so is one cell of a row.
    const isRow = ({ spans = {} }: Insert) =>
      labelCount !== 1 && Object.values(spans).filter(isSelected).length > 1;
    const isPlain = ({ spans = {} }: Insert) => list === own && '' in spans;
    if (items.some((item) => isRow(item) || isPlain(item))) return { items };
  }
  if (own !== undefined && blankItem(document, own, project) === null) {
    const value = valueAt(document, { start, end }, `${own}/-`, project);
    if (value !== null)
      return { items: [{ op: 'insert', path: `${own}/-`, value, spans: { '': { start, end } } }] };
  }

  // A selection that takes in the label means the value after it.
  const label = layout.labelAt(end - 1);
  const from = label?.value && start < label.end ? Math.max(start, label.value.start) : start;
  return { name: label ? keyFor(layout.textOf(label), document) : '', bounds: [from, end] };
}

function valueAt(document: ReviewDocument, span: Span, path: string, project: Project): Json {
  const parsed = readValue(document, passageAt(document.text, [span]), fieldAt(document, path, project));
  return 'value' in parsed ? parsed.value : null;
}

/** A label as a key, in the way that the record writes its keys: "Due date" as `due_date`, `dueDate` or `Due date`. */
function keyFor(label: string, document: ReviewDocument): string {
  const keys = [...recordTree(document).values()].flatMap(({ key }) => (typeof key === 'string' ? key : []));
  if (keys.some((key) => key.includes(' '))) return label;
  const words = label.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  if (!keys.some((key) => /\p{Ll}\p{Lu}/u.test(key))) return words.join('_');
  return words.map((word, at) => (at === 0 ? word : word[0]!.toUpperCase() + word.slice(1))).join('');
}

/** The items of `list` that these stretches are. Several lines of one block are one item. */
function itemsAt(
  document: ReviewDocument,
  layout: Layout,
  pieces: readonly Span[],
  list: string,
  project: Project,
): Insert[] {
  const isEmpty = recordTree(document).get(list)!.children.length === 0;
  const blank = isEmpty ? blankItem(document, list, project) : null;
  const items = new Map<number, Insert>();
  for (const piece of pieces) {
    const split = splitRow(document, layout, piece, list);
    if (!split) continue;
    const item: Insert = {
      op: 'insert',
      path: `${list}/-`,
      value: split.value,
      spans: split.spans,
      before: split.before,
    };
    items.set(Object.values(split.spans)[0]!.start, withKeysOf(blank, item, document, project));
  }
  return [...items.values()];
}

/**
 * An empty list's first item is keyed by its table's headers. Where the schema or the batch has keys for it, each takes
 * the header that it names, and those that are left pair off in their order. If they are not as many, the headers stay.
 */
function withKeysOf(blank: Json, item: Insert, document: ReviewDocument, project: Project): Insert {
  if (blank === null || typeof blank !== 'object' || Array.isArray(blank)) return item;
  const cells = Object.entries(item.spans!).map(([pointer, span]) => ({
    words: wordsOfName(keysOf(pointer).join(' ')),
    span,
  }));
  const named = Object.keys(blank).map((key) => ({
    key,
    cell: cells.find(({ words }) => isSameName(wordsOfName(key), words)),
  }));
  const free = cells.filter((cell) => !named.some((one) => one.cell === cell));
  const open = named.filter(({ cell }) => !cell);
  if (open.length > 0 && free.length > 0 && open.length !== free.length) return item;
  open.forEach((one, at) => (one.cell = free[at]));
  const filled = named.flatMap(({ key, cell }) => (cell ? { key, span: cell.span } : []));
  const values = filled.map(({ key, span }) => [
    key,
    valueAt(document, span, childPath(item.path, key), project),
  ]);
  const spans = Object.fromEntries(filled.map(({ key, span }) => [childPath('', key), span]));
  return { ...item, value: { ...blank, ...Object.fromEntries(values) }, spans };
}
