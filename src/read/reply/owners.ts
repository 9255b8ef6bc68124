import { keyFor, sameName } from '../../model/field-names.ts';
import type { JsonObject } from '../../model/json.ts';
import type { TreeNode } from '../syntax/tree.ts';
import { objectOr, textAt } from '../syntax/values.ts';
import type { Found, Owner, Walk } from './walk.ts';

/** The field that names an object's document. A wrapper's id does; a row's number is not the name of 1.txt. */
export function idKeyOf(object: JsonObject, { evidence, reading }: Walk, isWrapper = false) {
  const isName = (key: string) => !!textAt(object, key);
  const isSourceName = (key: string) =>
    evidence.namesSource(textAt(object, key) ?? '') &&
    (!sameName(key, 'id') || (reading.as === 'record' && typeof object[key] === 'string'));
  return (
    keyFor('documentId', object, isName) ??
    keyFor('maybeDocumentId', object, isWrapper ? isName : isSourceName)
  );
}

/** `{"note-1": […]}` */
export function namesSource({ key, value }: TreeNode, { evidence }: Walk): boolean {
  return (
    typeof key === 'string' && typeof value === 'object' && /\.|\d/.test(key) && evidence.namesSource(key)
  );
}

/** Gives what was found in `root` to the document that it names under `idKey`, if any. */
export function owned(found: Found[], root: TreeNode, idKey: string | undefined, walk: Walk): Found[] {
  if (idKey === undefined) return found;
  const id = textAt(objectOr(root.value), idKey)!.trim();
  if (walk.namesDocuments) return ownedBy({ id, root }, found);
  walk.fields.add(idKey, 'set aside', id);
  return found;
}

export function ownedBy(owner: Owner, found: readonly Found[]): Found[] {
  return found.length === 0 ? [{ owner }] : found.map((one) => ({ owner, ...one }));
}
