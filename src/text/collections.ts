// Searching, grouping and counting in arrays and maps.

/** The first of `0 … length` for which `reached` holds, given that it then holds for all later ones. */
export function bisect(length: number, reached: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (reached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** How often each of `things` occurs, in the order in which they first do. */
export function countBy<T>(things: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>();
  for (const thing of things) counts.set(thing, (counts.get(thing) ?? 0) + 1);
  return counts;
}

type Cache<K, V> = Pick<Map<K, V>, 'has' | 'get'> & { set(key: K, value: V): unknown };

/** What a map has for a key, which is made and kept if it has nothing yet. */
export function obtain<K, V>(map: Cache<K, V>, key: K, create: () => NoInfer<V>): V {
  let value = map.get(key);
  if (value === undefined && !map.has(key)) map.set(key, (value = create()));
  return value!;
}

/**
 * A `WeakMap` whose values are kept on their keys, for keys that live only while one document is worked on. V8 is slow to
 * fill and to collect a real one. A key must not be frozen or copied, since a copy would take the value along.
 */
export class Attached<K extends object, V> {
  readonly #slot = Symbol();

  has(key: K): boolean {
    return this.#slot in key;
  }

  get(key: K): V | undefined {
    return (key as Record<symbol, V>)[this.#slot];
  }

  set(key: K, value: V): void {
    (key as Record<symbol, V>)[this.#slot] = value;
  }
}

/** `{ ...base, ...more }`, for hot paths. V8 gives a spread copy that gains a field a shape of its own, which slows every later read. */
export function extended<Base extends object, More extends object>(
  base: Base,
  more: More,
): Omit<Base, keyof More> & More {
  return Object.assign({}, base, more);
}

/** Those that occur most often, in the order in which they first do. */
export function commonest<T>(things: readonly T[]): T[] {
  const counts = countBy(things);
  const most = [...counts.values()].reduce((a, b) => Math.max(a, b), 0);
  return [...counts.keys()].filter((thing) => counts.get(thing) === most);
}

/** At most `size` of them, evenly spread and in their order. */
export function evenSample<T>(all: readonly T[], size: number): readonly T[] {
  return all.length <= size
    ? all
    : Array.from({ length: size }, (_, at) => all[Math.floor((at * all.length) / size)]!);
}
