// A record is a tree whose nodes keep their ids. A node's id is its `path`: its JSON Pointer in the reply, which never
// changes. An inserted item takes the next index that its list has not used, wherever it stands, and a removed node
// stays in the tree. So no edit changes the path of another node, and only `children` says in what order they stand.

import { visit } from 'jsonc-parser';
import type { Json, Scalar } from './json.ts';
import type { Span } from './placement.ts';

/** One step of mending a record. `review/record-edits.ts` applies it. */
export type RecordEdit =
  | { readonly op: 'set'; readonly path: string; readonly value: Scalar; readonly span?: Span }
  | {
      readonly op: 'insert';
      /** A list's path with `/-`, or the path of a field. A plain value that is there already is replaced. */
      readonly path: string;
      readonly value: Json;
      /** The sibling that it goes before. Without it, it goes last. */
      readonly before?: string;
      /** Where its values stand, by their pointers within `value`. That of a lone value is ''. */
      readonly spans?: Readonly<Record<string, Span>>;
    }
  | { readonly op: 'remove'; readonly path: string };

/** A node that a person put into the record, with all that lies under it. */
export interface Insertion {
  readonly path: string;
  /** As strict JSON. Later corrections of its values are their extractions'. */
  readonly json: string;
  readonly before?: string;
}

/** A reply, and what a person has done to its structure. A changed value is its extraction's `correctedValue`. */
export interface EditedRecord {
  /**
   * The model's reply as strict JSON on one line, whenever an extraction has a `path`. It is kept as text, since
   * an object would lose the order of its keys and the spelling of its numbers. It never changes.
   */
  readonly record?: string;
  /** In the order in which they were made. */
  readonly insertions?: readonly Insertion[];
  /** The paths of the nodes that were taken out. */
  readonly removals?: readonly string[];
}

/** A value in a record. `start` and `end` index the JSON text that it came from, which keeps its spelling. */
export interface RecordNode {
  /** Its id. */
  readonly path: string;
  /** Its key, or its index in a list. Null for the record itself. */
  readonly key: string | number | null;
  readonly type: 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null';
  readonly start: number;
  readonly end: number;
  /** Undefined for an object or a list. */
  readonly value?: Scalar;
  readonly children: readonly RecordNode[];
  /** Present when it is, or lies under, an insertion: the JSON text that `start` and `end` index. */
  readonly inserted?: string;
  /** It, or a node above it, was taken out. */
  readonly removed?: true;
}

/** Every node by its path. The root's path is ''. */
export type RecordTree = ReadonlyMap<string, RecordNode>;

type OpenNode = { -readonly [Key in keyof Omit<RecordNode, 'children'>]: RecordNode[Key] } & {
  children: OpenNode[];
};

export function childPath(path: string, key: string | number): string {
  const isPlain = typeof key === 'number' || !/[~/]/.test(key);
  return `${path}/${isPlain ? key : key.replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

export function parentPath(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** The keys and indices that lead to `path`, all as strings. */
export function keysOf(path: string): string[] {
  const keys = path.split('/').slice(1);
  return path.includes('~') ? keys.map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~')) : keys;
}

/** The field that a value is an instance of, which all items of a list share: `items[].amount` for `/items/3/amount`. */
export function fieldOf(path: string): string {
  return keysOf(path)
    .map((key, depth) => (/^(?:0|[1-9]\d*)$/.test(key) ? '[]' : depth === 0 ? key : `.${key}`))
    .join('');
}

/** Every node of a record by its path, in the record's order, each before its children. The root's path is ''. */
export function recordNodes(record: string): Map<string, RecordNode> {
  return parseNodes(record, '', null);
}

function parseNodes(record: string, rootPath: string, rootKey: RecordNode['key']): Map<string, OpenNode> {
  const nodes = new Map<string, OpenNode>();
  const open: OpenNode[] = [];
  let property = '';
  const add = (type: RecordNode['type'], start: number, end: number, value?: Scalar): OpenNode => {
    const parent = open.at(-1);
    const key = !parent ? rootKey : parent.type === 'array' ? parent.children.length : property;
    const node = {
      path: parent ? childPath(parent.path, key!) : rootPath,
      key,
      type,
      start,
      end,
      value,
      children: [],
    };
    parent?.children.push(node);
    nodes.set(node.path, node);
    return node;
  };
  const close = (offset: number) => void (open.pop()!.end = offset + 1);
  visit(record, {
    onObjectBegin: (offset) => void open.push(add('object', offset, offset)),
    onArrayBegin: (offset) => void open.push(add('array', offset, offset)),
    onObjectEnd: close,
    onArrayEnd: close,
    onObjectProperty: (name) => void (property = name),
    onLiteralValue: (value: Scalar, offset, length) =>
      void add(
        value === null ? 'null' : (typeof value as RecordNode['type']),
        offset,
        offset + length,
        value,
      ),
  });
  return nodes;
}

/** An edit asks for the same tree many times over, so the latest is kept. */
let latest: (EditedRecord & { readonly tree: RecordTree }) | undefined;

/**
 * The record with its insertions and removals, in its present order, each node before its children. Values are as
 * they first came. It is empty when there is no record.
 */
export function recordTree({ record, insertions, removals }: EditedRecord): RecordTree {
  if (latest && latest.record === record && latest.insertions === insertions && latest.removals === removals)
    return latest.tree;
  const nodes = parseNodes(record ?? '', '', null);
  for (const insertion of insertions ?? []) graft(nodes, insertion);
  const tree =
    nodes.size > 0 && (insertions || removals) ? inOrder(nodes.get('')!, new Set(removals)) : nodes;
  latest = { record, insertions, removals, tree };
  return tree;
}

/** An insertion whose parent is no list or object is passed over. */
function graft(nodes: Map<string, OpenNode>, { path, json, before }: Insertion): void {
  const parent = nodes.get(parentPath(path));
  if (path === '' || !parent || parent.value !== undefined) return;
  const key = keysOf(path).at(-1)!;
  const branch = parseNodes(json, path, parent.type === 'array' ? Number(key) : key);
  const root = branch.get(path);
  if (!root) return;
  const replaced = nodes.get(path);
  if (replaced && replaced.value === undefined) return;
  const sibling = replaced ?? (before === undefined ? undefined : nodes.get(before));
  const at = sibling ? parent.children.lastIndexOf(sibling) : -1;
  if (at < 0) parent.children.push(root);
  else parent.children.splice(at, replaced ? 1 : 0, root);
  for (const node of branch.values()) nodes.set(node.path, Object.assign(node, { inserted: json }));
}

function inOrder(root: OpenNode, removals: ReadonlySet<string>): RecordTree {
  const tree = new Map<string, RecordNode>();
  const add = (node: OpenNode, isUnderRemoved: boolean) => {
    if (isUnderRemoved || removals.has(node.path)) node.removed = true;
    tree.set(node.path, node);
    for (const child of node.children) add(child, node.removed === true);
  };
  add(root, false);
  return tree;
}

/** `node` and all that lies under it, each before its children. */
export function* nodesUnder(node: RecordNode): Generator<RecordNode> {
  yield node;
  for (const child of node.children) yield* nodesUnder(child);
}

/** Whether `path` is `ancestor`, or lies under it. */
export function isWithin(path: string, ancestor: string): boolean {
  return path.startsWith(ancestor) && (path.length === ancestor.length || path[ancestor.length] === '/');
}

const IDENTIFIER_KEY =
  /(?:^|[^a-z])(?:id|no|nr|num|number|ref|reference|(?:post|zip)?code|zip|phone|fax|account|sku)$/;

/** Whether the last key of a path says that digits under it name something, and do not count it. */
export function namesIdentifier(path: string): boolean {
  const key = keysOf(path).at(-1) ?? '';
  return IDENTIFIER_KEY.test(key.replace(/\B(?=[A-Z][a-z])/g, '_').toLowerCase());
}

/** The path of the innermost item of a list that is, or holds, the node at `path`. */
export function itemPathOf(path: string): string | undefined {
  return /^.*\/(?:0|[1-9]\d*)(?=\/|$)/s.exec(path)?.[0];
}

/**
 * The record as JSON text, with its insertions, without its removals, and with `values` at their paths. What no edit
 * has touched is copied, so it keeps its order and its spelling.
 */
export function recordText(edited: EditedRecord, values: ReadonlyMap<string, Scalar>): string | undefined {
  const { record, insertions = [], removals = [] } = edited;
  if (record === undefined || values.size + insertions.length + removals.length === 0) return record;
  const touched = new Set(['']);
  for (let path of [...values.keys(), ...removals, ...insertions.map((one) => one.path)])
    for (; !touched.has(path); path = parentPath(path)) touched.add(path);
  const textOf = (node: RecordNode): string => {
    if (node.value !== undefined && values.has(node.path)) return JSON.stringify(values.get(node.path));
    if (node.value !== undefined || !touched.has(node.path))
      return (node.inserted ?? record).slice(node.start, node.end);
    const kept = node.children.filter(({ removed }) => !removed);
    return node.type === 'array'
      ? `[${kept.map(textOf).join(',')}]`
      : `{${kept.map((child) => `${JSON.stringify(child.key)}:${textOf(child)}`).join(',')}}`;
  };
  return textOf(recordTree(edited).get('')!);
}
