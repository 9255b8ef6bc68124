// What the readers of a reply's nodes share: their context, what they give, and the document that it belongs to.

import { isListName, keyFor, sameName } from '../../model/field-names.ts';
import type { JsonObject } from '../../model/json.ts';
import type { SheetRow } from '../../model/sheet.ts';
import type { Entry, ReadContext } from '../content.ts';
import { excerpt } from '../findings.ts';
import type { TreeNode } from '../syntax/tree.ts';
import { objectOr, textAt } from '../syntax/values.ts';

/** A walk over one reply. Each of its branches checks a leaf, uses it, lists it in `fields` or reports it. */
export interface Walk extends ReadContext {
  /** False where the reply is known to belong to one text. */
  readonly namesDocuments: boolean;
  /** The row of the user's sheet that an item was made from. */
  readonly rowOf?: (item: TreeNode) => SheetRow | undefined;
  /** Reads a part of the reply. `label` is the class that its quotes inherit. */
  read(node: TreeNode, label: string | null, walk: Walk): Found[];
}

/** The part of a reply that names its document. It is that document's record. */
export interface Owner {
  readonly id: string | undefined;
  readonly root: TreeNode;
}

/** What a walk gives. One without an entry only says that its owner is there. */
export interface Found {
  readonly entry?: Entry;
  readonly isQuote?: boolean;
  /** The value in the record that it stands for. */
  readonly node?: TreeNode | undefined;
  readonly owner?: Owner;
  /** The relations that it is an end of. The two ends of one hold the same `relation`. */
  readonly ends?: readonly { readonly relation: { readonly type: string }; readonly side: 'from' | 'to' }[];
}

/** The nearest key that says more than "results" does. */
export function labelUnder({ key }: TreeNode, label: string | null): string | null {
  return typeof key !== 'string' || isListName(key) || /^\d+$/.test(key) ? label : key;
}

export function skip({ value, line }: TreeNode, { findings }: Walk): [] {
  findings.problem(line, `${excerpt(JSON.stringify(value))} was skipped: it holds no quote.`);
  return [];
}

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
