// An edit changes a few extractions among thousands, and shares the rest with the list before it. So whatever is counted
// over a list need not be counted afresh after each key: comparing two references is far quicker than reading an object.

/** A shorter list is counted afresh, and does not displace a long one. */
const MIN_KEPT = 200;
/** Taking an item out and putting another in is two steps, so past this share of changes it is quicker to start again. */
const MAX_CHANGED = 0.25;

/**
 * Gives a function that totals a list, starting from its total for the list before. `count` must add an item to the
 * total, or with a `sign` of -1, take it out again. Each call gives a new total, which the caller must not change.
 */
export function runningTotal<Item, Total>(
  zero: (length: number) => Total,
  count: (total: Total, item: Item, sign: 1 | -1, index: number) => void,
): (items: readonly Item[]) => Total {
  let latest: { items: readonly Item[]; total: Total } | undefined;
  return (items) => {
    const changed = latest && changedIndices(latest.items, items);
    const total = changed ? structuredClone(latest!.total) : zero(items.length);
    if (!changed) items.forEach((item, index) => count(total, item, 1, index));
    for (const index of changed ?? []) {
      count(total, latest!.items[index]!, -1, index);
      count(total, items[index]!, 1, index);
    }
    if (items.length >= MIN_KEPT) latest = { items, total };
    return total;
  };
}

/** Gives a function that lists the indices of the items that pass `test`, in order. */
export function runningIndices<Item>(test: (item: Item) => boolean): (items: readonly Item[]) => number[] {
  const passing = runningTotal<Item, Set<number>>(
    () => new Set(),
    (indices, item, sign, index) => (sign < 0 ? indices.delete(index) : test(item) && indices.add(index)),
  );
  return (items) => [...passing(items)].sort((a, b) => a - b);
}

/** Undefined when the lists have too little in common. */
function changedIndices<Item>(before: readonly Item[], after: readonly Item[]): number[] | undefined {
  if (before.length !== after.length) return undefined;
  const changed: number[] = [];
  for (let index = 0; index < after.length; index++)
    if (before[index] !== after[index] && changed.push(index) > MAX_CHANGED * after.length) return undefined;
  return changed;
}
