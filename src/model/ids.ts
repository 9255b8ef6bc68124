/**
 * Gives a function that finds the index of an id, or -1. Ids start out as indices and mostly stay so, which spares an
 * edit of one extraction a look at all the others.
 */
export function indexFinder(list: readonly { readonly id: number }[]): (id: number) => number {
  let indices: Map<number, number> | undefined;
  return (id) => {
    if (list[id]?.id === id) return id;
    indices ??= new Map(list.map((item, index) => [item.id, index]));
    return indices.get(id) ?? -1;
  };
}
