import type { Json } from '../../model/json.ts';
import { childPath } from '../../model/record.ts';
import { isList, isObject, keysInOrder, lineOfItem, spellingAt, type Located } from './values.ts';

/** A value in parsed data. Nodes are made as they are asked for, so data that nobody walks costs nothing. */
export interface Node extends Located {
  /** Its JSON Pointer. */
  readonly path: string;
  /** Its key, or its index in a list. Null for the root. */
  readonly key: string | number | null;
  /** A string, or a number as it was spelled. Undefined for any other value. */
  readonly text: string | undefined;
}

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
/** `.5` and `5.` */
const BARE_POINT = /^-?(?:\.\d+|\d+\.)$/;

export function rootOf({ value, line }: Located, spelling?: string): Node {
  return nodeOf(value, line, '', null, spelling);
}

/** Its members or items, in the order in which they were written. */
export function childrenOf(node: Node): Node[] {
  const { value } = node;
  if (isList(value)) return value.map((_, index) => childOf(node, index));
  return isObject(value) ? keysInOrder(value).map((key) => childOf(node, key)) : [];
}

export function childOf({ value, line, path }: Node, key: string | number): Node {
  const container = value as Record<string | number, Json>;
  const ownLine = lineOfItem(container, key) ?? line;
  return nodeOf(container[key]!, ownLine, childPath(path, key), key, spellingAt(container, key));
}

/** What JSON cannot spell as a number, such as `007` or `+4912`, is a code, and becomes a string. */
function nodeOf(value: Json, line: Node['line'], path: string, key: Node['key'], spelling?: string): Node {
  if (typeof value !== 'number')
    return { value, line, path, key, text: typeof value === 'string' ? value : undefined };
  const text = spelling ?? String(value);
  return { value: JSON_NUMBER.test(text) || BARE_POINT.test(text) ? value : text, line, path, key, text };
}

/** Whether it is a number or a string that is not blank: what can be searched for. */
export function isLeaf({ text }: Node): boolean {
  return text !== undefined && text.trim() !== '';
}

/** Strict JSON on one line, with keys in their order and numbers as they were spelled. */
export function jsonOf(node: Node): string {
  const { value, text } = node;
  if (typeof value === 'number' && JSON_NUMBER.test(text!)) return text!;
  if (isList(value)) return `[${childrenOf(node).map(jsonOf).join(',')}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const members = childrenOf(node).map((child) => `${JSON.stringify(child.key)}:${jsonOf(child)}`);
  return `{${members.join(',')}}`;
}
