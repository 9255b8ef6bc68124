import { isListName, keyFor } from '../../model/field-names.ts';
import type { Json } from '../../model/json.ts';
import { extended, groupBy } from '../../text/collections.ts';
import { splitAnswer } from '../answers/cited-answer.ts';
import { joinBatches, type Batch, type ReadContext } from '../content.ts';
import { Findings } from '../findings.ts';
import { parseLine } from '../syntax/json-lines.ts';
import { childrenOf, jsonOf, leavesOf, rootOf, type TreeNode } from '../syntax/tree.ts';
import { checkNesting, isList, objectOr, omit, textAt, type Located } from '../syntax/values.ts';
import { readNode } from './read-node.ts';
import { withPath } from './record.ts';
import { relationsAmong } from './relations.ts';
import type { Found, Owner, Walk } from './walk.ts';

interface ReplyOptions extends Partial<Pick<Walk, 'namesDocuments' | 'rowOf'>> {
  /** Completes a document's batch, given the parts of the reply that it was read from. */
  readonly complete?: (batch: Batch, roots: readonly TreeNode[]) => Batch;
}

/** Reads parsed data of any shape, and gives a batch for each document that it names. */
export function readReply(
  given: Located,
  context: ReadContext,
  { namesDocuments = true, rowOf, complete = (batch) => batch }: ReplyOptions = {},
): Batch[] {
  const { reply, answer } = splitAnswer(given, context);
  const whole = { id: undefined, root: rootOf(withListsParsed(reply)) };
  const found = readNode(whole.root, null, extended(context, { namesDocuments, rowOf, read: readNode }));
  const owners = groupBy(found, ({ owner = whole }) => owner);
  // The model found nothing, but says what it looked for, and that can be checked for omissions.
  if (found.length === 0 && isBlankRecord(whole.root)) owners.set(whole, []);
  const parts = Array.from(owners, ([owner, own]) => ({ root: owner.root, batch: batchOf(owner, own) }));
  const joined = Array.from(groupBy(parts, ({ batch }) => batch.id).values(), (group) => {
    const records = group.filter(({ batch }) => batch.record !== undefined);
    const roots = (records.length > 0 ? records : group).map(({ root }) => root);
    return complete(joinBatches(group.map(({ batch }) => batch)), roots);
  });
  return joined.map((batch, index) => (index === 0 && answer !== undefined ? { ...batch, answer } : batch));
}

function batchOf({ id, root }: Owner, found: readonly Found[]): Batch {
  const filled = found.filter(({ entry }) => entry);
  const entries = filled.map(({ entry, node }) => (node ? withPath(entry!, node, root) : entry!));
  const hasRecord = filled.some(({ node }) => node) || (entries.length === 0 && isBlankRecord(root));
  // A saved review holds its record one level down, and must open again.
  if (hasRecord) checkNesting(root.value, 2);
  const relations = relationsAmong(filled);
  return {
    id,
    line: root.line,
    entries,
    ...(hasRecord && { record: jsonOf(root) }),
    ...(relations.length > 0 && { relations }),
  };
}

/** It has fields, but none with a value to search for. `{"extractions": null}` is an empty list instead. */
function isBlankRecord(root: TreeNode): boolean {
  const hasField = (node: TreeNode): boolean =>
    typeof node.value === 'object' && node.value !== null
      ? childrenOf(node).some(hasField)
      : typeof node.key === 'string' && !isListName(node.key);
  return leavesOf(root).length === 0 && hasField(root);
}

/** Tool calls often hold their list as a string of JSON, and a script may have kept each item as one. */
function withListsParsed({ value, line }: Located): Located {
  if (isList(value)) return { value: withItemsParsed(value), line };
  const object = objectOr(value);
  const key = keyFor(
    'list',
    object,
    (name) => isList(object[name]) || /^\s*\[\s*["{[]/.test(textAt(object, name) ?? ''),
  );
  const given = key === undefined ? undefined : object[key];
  const list = typeof given === 'string' ? parsedWhole(given) : given;
  const parsed = isList(list) ? withItemsParsed(list) : given;
  return { value: parsed === given ? value : Object.assign(omit(object, []), { [key!]: parsed }), line };
}

function withItemsParsed(list: readonly Json[]): readonly Json[] {
  const isEncoded = (item: Json) => typeof item === 'string' && /^\s*(?:\{\s*["']|\[\s*["{])/.test(item);
  if (list.length === 0 || !list.every(isEncoded)) return list;
  const items = list.map((item) => parsedWhole(item as string));
  return items.every((item) => item !== undefined) ? items : list;
}

function parsedWhole(text: string): Json | undefined {
  const findings = new Findings('');
  const values = parseLine(text, 1, findings);
  return values.length === 1 && findings.problems.length === 0 ? values[0] : undefined;
}
