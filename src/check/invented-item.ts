// An item of which nothing is borne out. A small figure stands somewhere in any source, so finding one does not save it.

import { isBeyondDoubt } from '../align/values/value-finder.ts';
import { parentPath } from '../model/record.ts';
import type { Check } from './check.ts';
import { isFound } from './omissions/entries.ts';
import { listingsOf } from './omissions/listing.ts';
import { isConfirmed, isEmpty, type Leaf } from './placed-record.ts';

/** A value that is written in fewer characters may be found by chance. */
const TELLING_LENGTH = 4;

export const checkInventedItems: Check = function* (record, context) {
  const flagged = context.reports.flatMap((report) =>
    report.kind === 'finding' && report.reason === 'listed-twice' ? (report.fix?.[0]?.path ?? []) : [],
  );
  const isFlagged = new Set(flagged);
  for (const listing of listingsOf(record, () => context.source.layout).values()) {
    for (const item of listing.items) {
      const { node } = item;
      if (
        node.value !== undefined ||
        [...item.leaves.values()].every((leaf) => isFound(leaf) || !isQuoted(leaf))
      )
        continue;
      const leaves = record.leavesUnder(node);
      const values = leaves.filter(isQuoted);
      const found = values.filter(isFound);
      if (leaves.some(isConfirmed) || hasFlaggedAncestor(node.path, isFlagged)) continue;
      // Beside items that have their rows, what is found outside a row of its own belongs to something else.
      const others = listing.arrangement?.entries;
      const isInList = others !== undefined && others.size > Number(others.has(item));
      if ((others?.has(item) && isInList) || 3 * found.length > 2 * values.length) continue;
      // Words that the source has bear an item out, even where the placer has expected them elsewhere.
      const isTelling = (leaf: Leaf) =>
        String(leaf.value).length >= TELLING_LENGTH &&
        (typeof leaf.value === 'number' ? !isInList && isFound(leaf) : isFound(leaf) || context.finder.findString(String(leaf.value)).matches.some(isBeyondDoubt));
      if (values.some((leaf) => isTelling(leaf) && !listing.isShared(leaf))) continue;
      if (!values.some((leaf) => typeof leaf.value === 'string' && !isFound(leaf)) && found.length > 0)
        continue;
      isFlagged.add(node.path);
      yield {
        kind: 'finding',
        reason: 'invented-item',
        on: values,
        evidence:
          found.length === 0
            ? 'None of this item’s values is in the source.'
            : 'The source has no such item.',
        fix: [{ op: 'remove', path: node.path }],
        group: `invented ${node.path}`,
      };
    }
  }
};

/** It is a value that the source should print. */
function isQuoted(leaf: Leaf): boolean {
  return leaf.extraction !== undefined && !isEmpty(leaf) && leaf.exemption === undefined;
}

function hasFlaggedAncestor(path: string, flagged: ReadonlySet<string>): boolean {
  for (; path !== ''; path = parentPath(path)) if (flagged.has(path)) return true;
  return false;
}
