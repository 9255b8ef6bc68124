// Which items of two lists stand for the same thing, in whatever order they come. This is record linkage: an index of
// their values finds the candidates (blocking), and the pairs that share most are taken first. It takes near-linear time.

/** An item's values, each as its field and its key, and whether it could name the item, as a 2 or a `true` cannot. */
export type Features = ReadonlyMap<string, boolean>;

/** An item is weighed against at most so many of the other list in one round. */
const MAX_RIVALS = 24;
/** Items that lost all their candidates to others try again among those that are left. */
const MAX_ROUNDS = 6;
/** Items that share no name pair only if they share this much of their values. */
const MIN_SHARE = 0.5;

interface Candidate {
  readonly ours: number;
  readonly theirs: number;
  readonly shared: number;
  /** Decides between candidates that share as many: rare values count most, and then a like position. */
  readonly rarity: number;
}

/** For each of our items, the index of its partner among theirs, or -1. */
export function pairItems(ours: readonly Features[], theirs: readonly Features[]): Int32Array {
  const partners = new Int32Array(ours.length).fill(-1);
  const taken = new Uint8Array(theirs.length);
  const take = (one: number, other: number) => {
    partners[one] = other;
    taken[other] = 1;
  };

  const copies = indexOf(theirs, (features) => [signatureOf(features)]);
  for (const list of copies.values()) list.reverse();
  ours.forEach((features, one) => {
    const copy = copies.get(signatureOf(features))?.pop();
    if (copy !== undefined) take(one, copy);
  });
  if (!partners.includes(-1) || !taken.includes(0)) return partners;

  const [inOurs, inTheirs] = [ours, theirs].map((items) => indexOf(items, (features) => features.keys()));
  const weigh = (one: number, other: number): Candidate[] => {
    let [shared, rarity, isNamed] = [0, 0, false];
    for (const [feature, canName] of ours[one]!) {
      if (!theirs[other]!.has(feature)) continue;
      const holders = inOurs!.get(feature)!.length * inTheirs!.get(feature)!.length;
      shared++;
      rarity += 1 / holders;
      isNamed ||= canName && holders === 1;
    }
    const fits = isNamed || shared >= MIN_SHARE * Math.min(ours[one]!.size, theirs[other]!.size);
    return fits ? [{ ours: one, theirs: other, shared, rarity }] : [];
  };
  for (let round = 0, hasPaired = true; hasPaired && round < MAX_ROUNDS; round++) {
    const free = indexOf(theirs, (features, other) => (taken[other] ? [] : features.keys()));
    const candidates = ours.flatMap((features, one) =>
      partners[one]! >= 0
        ? []
        : [...likeliest(features, free, one / ours.length)].flatMap((other) => weigh(one, other)),
    );
    const distance = (pair: Candidate) => Math.abs(pair.ours - pair.theirs);
    candidates.sort((a, b) => b.shared - a.shared || b.rarity - a.rarity || distance(a) - distance(b));
    for (const pair of candidates)
      if (partners[pair.ours]! < 0 && !taken[pair.theirs]) take(pair.ours, pair.theirs);
    hasPaired = candidates.length > 0;
  }
  return partners;
}

function signatureOf(features: Features): string {
  return [...features.keys()].sort().join('\n');
}

function indexOf(
  items: readonly Features[],
  keysOf: (features: Features, index: number) => Iterable<string>,
) {
  const index = new Map<string, number[]>();
  items.forEach((features, at) => {
    for (const key of keysOf(features, at)) {
      const holders = index.get(key);
      if (holders) holders.push(at);
      else index.set(key, [at]);
    }
  });
  return index;
}

/** The holders of an item's rarest values. Of a common value's, those that stand about `share` of the way along. */
function likeliest(
  features: Features,
  index: ReadonlyMap<string, readonly number[]>,
  share: number,
): Set<number> {
  const found = new Set<number>();
  const lists = [...features.keys()]
    .map((feature) => index.get(feature) ?? [])
    .sort((a, b) => a.length - b.length);
  for (const holders of lists) {
    const room = MAX_RIVALS - found.size;
    const from = Math.max(0, Math.min(holders.length - room, Math.round(share * holders.length - room / 2)));
    for (const holder of holders.slice(from, from + room)) found.add(holder);
  }
  return found;
}
