import type { DraftExtraction } from '../../model/extraction.ts';
import { keyFor, means } from '../../model/field-names.ts';
import type { JsonObject, Scalar } from '../../model/json.ts';
import { extended } from '../../text/collections.ts';
import { InputError } from '../../text/input-error.ts';
import { FieldRoles } from '../field-roles.ts';
import { Findings } from '../findings.ts';
import type { ReplyReading } from '../input.ts';
import { parseLine } from '../syntax/json-lines.ts';
import { childrenOf, isLeaf, nearestKey, pathOf, rootOf, type TreeNode } from '../syntax/tree.ts';
import { isObject, isText } from '../syntax/values.ts';
import { describingKeys } from './described.ts';
import { offsetsOf } from './item.ts';

/** An extraction for each value of a record that is given as strict JSON. Throws `InputError`. */
export function recordExtractions(record: string, reading: ReplyReading = {}): DraftExtraction[] {
  const root = parsedRecord(record);
  return valuesOf(root, new FieldRoles(reading)).map(({ entry, node }) => withPath(entry, node, root));
}

export function parsedRecord(record: string): TreeNode {
  const findings = new Findings('');
  const [value = null] = parseLine(record, 1, findings);
  if (findings.problems[0]) throw new InputError(findings.problems[0].message);
  return rootOf({ value, line: 1 });
}

export function withPath<T extends object>(entry: T, node: TreeNode, root: TreeNode): T {
  return extended(entry, { path: pathOf(node, root), value: node.value as Scalar }) as T;
}

/** Each number and each string that is not blank, in the record's order. Nothing here knows the source. */
export function valuesOf(
  node: TreeNode,
  fields: FieldRoles,
  attributes: JsonObject = {},
): { entry: DraftExtraction; node: TreeNode }[] {
  if (fields.ignores(node.key, node.value, node)) return [];
  if (isLeaf(node)) {
    const extractionClass = nearestKey(node);
    fields.add(extractionClass, 'checked', node.value, node);
    return [{ entry: { extractionText: node.text!, extractionClass, attributes: { ...attributes } }, node }];
  }
  if (!isObject(node.value)) return childrenOf(node).flatMap((item) => valuesOf(item, fields, attributes));
  const object = node.value;
  const quoteKey = keyFor('sureQuote', object, (key) => typeof object[key] === 'string');
  const isDescribed = quoteKey !== undefined || isText(object[keyFor('value', object) ?? '']);
  const offsets = isDescribed ? offsetsOf(object, {}) : undefined;
  const describing = describingKeys(object, quoteKey !== undefined).filter((key) => key !== quoteKey);
  const aside = Object.keys(object).filter((key) => describing.includes(key) || offsets?.keys.includes(key));
  const description = { ...attributes, ...Object.fromEntries(aside.map((key) => [key, object[key]!])) };
  const besideQuote = quoteKey === undefined ? description : { ...description, context: object[quoteKey]! };
  return childrenOf(node).flatMap((member) => {
    const key = member.key as string;
    if (aside.includes(key)) {
      if (!fields.ignores(key, member.value)) fields.add(key, 'set aside', member.value);
      return [];
    }
    const isBeside = key !== quoteKey && (isLeaf(member) || means('value', key));
    return valuesOf(member, fields, isBeside ? besideQuote : key === quoteKey ? description : attributes);
  });
}
