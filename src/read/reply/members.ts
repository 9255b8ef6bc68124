import { isListName, means, sameName } from '../../model/field-names.ts';
import { childrenOf, leavesOf, type TreeNode } from '../syntax/tree.ts';
import { isList, objectOr, textAt } from '../syntax/values.ts';
import { describingKeys } from './described.ts';
import { classKeyOf } from './item.ts';
import { idKeyOf, labelUnder, namesSource, owned, ownedBy, type Found, type Walk } from './walk.ts';

/**
 * An object of a record, or one that wraps lists. A wrapper's quotes come before its values. `claimed` has, by key,
 * what a dialect has already made of some members.
 */
export function readMembers(
  node: TreeNode,
  label: string | null,
  walk: Walk,
  claimed?: ReadonlyMap<TreeNode['key'], Found[]>,
): Found[] {
  const { fields, reading } = walk;
  const object = objectOr(node.value);
  const members = childrenOf(node);
  const describing = describingKeys(object, false);
  const lists = members.filter(
    ({ key, value }) =>
      claimed?.has(key) ||
      (isListName(key as string) &&
        !describing.includes(key as string) &&
        typeof value === 'object' &&
        value),
  );
  const read = new Map(lists.map((list) => [list, claimed?.get(list.key) ?? walk.read(list, label, walk)]));
  const listed = [...read.values()].flat();
  const isMetadata = ({ key, value }: TreeNode) =>
    means('metadata', key as string) ||
    (/count$|^num/i.test(key as string) &&
      lists.some((list) => isList(list.value) && list.value.length === value));
  const wrapsQuotes = listed.some(({ isQuote, owner }) => isQuote || owner);
  const onlyWraps =
    lists.some(({ key, value }) => isList(value) && !sameName(key as string, 'items')) &&
    members.every(
      (member) => read.has(member) || isMetadata(member) || means('maybeDocumentId', member.key as string),
    );
  const isWrapper = wrapsQuotes || onlyWraps;
  const idKey = walk.namesDocuments && label === null ? idKeyOf(object, walk, isWrapper) : undefined;

  // In a list of groups, each gives its class to the quotes that have none.
  const classKey =
    typeof node.key === 'number' && wrapsQuotes ? classKeyOf(object, undefined, reading) : undefined;
  const lacksClass = ({ isQuote, entry }: Found) => isQuote && entry!.extractionClass === label;
  const groupClass = listed.some(lacksClass) ? textAt(object, classKey) : undefined;
  if (classKey !== undefined) fields.add(classKey, groupClass ? 'class' : 'set aside', object[classKey]);
  const withClass = (one: Found): Found =>
    groupClass && lacksClass(one) ? { ...one, entry: { ...one.entry!, extractionClass: groupClass } } : one;

  const found = members.flatMap((member) => {
    const key = member.key as string;
    if (read.has(member)) return read.get(member)!.map(withClass);
    if (key === idKey || key === classKey || fields.ignores(key, member.value, member)) return [];
    if ((isWrapper && isMetadata(member)) || describing.includes(key)) {
      if (leavesOf(member).length > 0) fields.add(key, 'set aside', member.value);
      return [];
    }
    if (!namesSource(member, walk)) return walk.read(member, labelUnder(member, label), walk);
    return ownedBy({ id: key, root: member }, walk.read(member, label, walk));
  });
  const ordered = wrapsQuotes
    ? [...found.filter(({ isQuote }) => isQuote), ...found.filter(({ isQuote }) => !isQuote)]
    : found;
  return owned(ordered, node, idKey, walk);
}
