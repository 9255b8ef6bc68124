import { visit } from 'jsonc-parser';
import type { Scalar } from './json.ts';

/** A value in a record. `start` and `end` index the record's JSON text, so writing a value back is a splice. */
export interface RecordNode {
  /** Its JSON Pointer. */
  readonly path: string;
  /** Its key, or its index in a list. Null for the record itself. */
  readonly key: string | number | null;
  readonly type: 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null';
  readonly start: number;
  readonly end: number;
  /** Undefined for an object or a list. */
  readonly value?: Scalar;
  readonly children: readonly RecordNode[];
}

export function childPath(path: string, key: string | number): string {
  return `${path}/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

export function parentPath(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** The keys and indices that lead to `path`, all as strings. */
export function keysOf(path: string): string[] {
  return path
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** The field that a value is an instance of, which all items of a list share: `items[].amount` for `/items/3/amount`. */
export function fieldOf(path: string): string {
  return keysOf(path)
    .map((key, depth) => (/^(?:0|[1-9]\d*)$/.test(key) ? '[]' : depth === 0 ? key : `.${key}`))
    .join('');
}

/** Every node of a record by its path, in the record's order, each before its children. The root's path is ''. */
export function recordNodes(record: string): Map<string, RecordNode> {
  type OpenNode = RecordNode & { end: number; children: RecordNode[] };
  const nodes = new Map<string, RecordNode>();
  const open: OpenNode[] = [];
  let property = '';
  const add = (type: RecordNode['type'], start: number, end: number, value?: Scalar): OpenNode => {
    const parent = open.at(-1);
    const key = !parent ? null : parent.type === 'array' ? parent.children.length : property;
    const node = {
      path: parent ? childPath(parent.path, key!) : '',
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
