import type { Json } from '../../model/json.ts';
import { childPath } from '../../model/record.ts';
import {
  isList,
  isObject,
  keysInOrder,
  lineOfItem,
  rememberLines,
  spellingAt,
  type Located,
} from './values.ts';

/** A value in parsed data. Nodes are made as they are asked for, so data that nobody walks costs nothing. */
export interface TreeNode extends Located {
  readonly parent: TreeNode | null;
  /** Its key, or its index in a list. Null for the root. */
  readonly key: string | number | null;
  /** A string, or a number as it was spelled. Undefined for any other value. */
  readonly text: string | undefined;
}

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
/** `.5` and `5.` */
const BARE_POINT = /^-?(?:\.\d+|\d+\.)$/;

export function rootOf({ value, line }: Located): TreeNode {
  return nodeOf(value, line, null, null);
}

/** Values that stood one after another, such as a table's rows, as one list. */
export function listOf(items: readonly Located[]): Located {
  const value = items.map((item) => item.value);
  rememberLines(
    value,
    items.map((item) => item.line),
  );
  return { value, line: items[0]?.line };
}

/** Its members or items, in the order in which they were written. */
export function childrenOf(node: TreeNode): TreeNode[] {
  const { value } = node;
  if (isList(value)) return value.map((_, index) => childOf(node, index));
  return isObject(value) ? keysInOrder(value).map((key) => childOf(node, key)) : [];
}

export function childOf(parent: TreeNode, key: string | number): TreeNode {
  const container = parent.value as Record<string | number, Json>;
  const line = lineOfItem(container, key) ?? parent.line;
  return nodeOf(container[key]!, line, parent, key, spellingAt(container, key));
}

/** What JSON cannot spell as a number, such as `007` or `+4912`, is a code, and becomes a string. */
function nodeOf(
  value: Json,
  line: Located['line'],
  parent: TreeNode | null,
  key: TreeNode['key'],
  spelling?: string,
): TreeNode {
  if (spelling !== undefined && !JSON_NUMBER.test(spelling) && !BARE_POINT.test(spelling)) value = spelling;
  const text =
    typeof value === 'string' ? value : typeof value === 'number' ? (spelling ?? String(value)) : undefined;
  return { value, line, parent, key, text };
}

/** Its JSON Pointer, counted from the ancestor `root`. */
export function pathOf(node: TreeNode, root: TreeNode): string {
  return node === root ? '' : childPath(pathOf(node.parent!, root), node.key!);
}

/** The last name on the way to it. The indices of lists are no names. */
export function nearestKey(node: TreeNode | null): string | null {
  return node && (typeof node.key === 'string' ? node.key : nearestKey(node.parent));
}

/** Whether it is a number or a string that is not blank: what can be searched for. */
export function isLeaf({ text }: TreeNode): boolean {
  return text !== undefined && text.trim() !== '';
}

export function leavesOf(node: TreeNode): TreeNode[] {
  return isLeaf(node) ? [node] : childrenOf(node).flatMap(leavesOf);
}

/** Strict JSON on one line, with keys in their order and numbers as they were spelled. */
export function jsonOf(node: TreeNode): string {
  const { value, text } = node;
  if (typeof value === 'number' && JSON_NUMBER.test(text!)) return text!;
  if (isList(value)) return `[${childrenOf(node).map(jsonOf).join(',')}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const members = childrenOf(node).map((child) => `${JSON.stringify(child.key)}:${jsonOf(child)}`);
  return `{${members.join(',')}}`;
}
