import { isListName } from '../../model/field-names.ts';
import type { SheetRow } from '../../model/sheet.ts';
import type { Entry, ReadContext } from '../content.ts';
import { excerpt } from '../findings.ts';
import type { TreeNode } from '../syntax/tree.ts';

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
