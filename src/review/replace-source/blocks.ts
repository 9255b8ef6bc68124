import type { Bounds } from '../../text/bounds.ts';

/** Tokens that are the same in both versions: the old ones from `start` to `end` stand `shift` further on. */
export interface Block {
  readonly start: number;
  readonly end: number;
  readonly shift: number;
  /** A word or two far from their old neighbours: enough to raise a doubt, but not to settle one. */
  readonly stray: boolean;
}

type Row = readonly number[];

/** Rows of these many tokens are sought anywhere, which finds what moved. */
const ANYWHERE = [12, 4];
/** Shorter rows recur by chance, and are sought only between blocks that are known. */
const NEARBY = [3, 1];
/** What is left at last may be a short line that moved. */
const STRAY = [2, 1];
/** The first search tries one row in this many, which finds every long block at a fraction of the memory. */
const SAMPLING = 8;

/**
 * What two versions have in common. After Heckel (1978): a row that stands once in each
 * ties them together there, and the tie grows both ways. A block grows as far as it can, even into another, so
 * that two blocks claim whatever could have gone either way.
 */
export function commonBlocks(old: Row, fresh: Row): Block[] {
  const ties = new Ties(old, fresh);
  ties.grow(0, 0);
  ties.grow(old.length - 1, fresh.length - 1);
  const [wholeOld, wholeFresh] = [[0, old.length] as const, [0, fresh.length] as const];
  ties.tie(wholeOld, wholeFresh, ANYWHERE[0]!, SAMPLING);
  for (const size of ANYWHERE) ties.tie(wholeOld, wholeFresh, size);
  for (const size of NEARBY) for (const [before, after] of ties.gaps()) ties.tie(before, after, size);
  for (const [before, after] of ties.gaps()) ties.tieWhole(before, after);
  const known = ties.blocks.length;
  for (const size of STRAY) ties.tie(wholeOld, wholeFresh, size);
  return ties.blocks.map((block, index) => ({ ...block, stray: index >= known }));
}

class Ties {
  readonly blocks: Omit<Block, 'stray'>[] = [];
  readonly #old: Row;
  readonly #fresh: Row;
  /** For each old token, its new place plus one, or 0 while it has none. */
  readonly #placed: Int32Array;
  readonly #taken: Uint8Array;

  constructor(old: Row, fresh: Row) {
    this.#old = old;
    this.#fresh = fresh;
    this.#placed = new Int32Array(old.length);
    this.#taken = new Uint8Array(fresh.length);
  }

  /** Makes a block around an old token and a new one, if at least `size` tokens are the same from there. */
  grow(from: number, to: number, size = 1): void {
    const shift = to - from;
    const same = (token: number) => token in this.#old && this.#old[token] === this.#fresh[token + shift];
    if (this.#placed[from] === to + 1) return;
    let [start, end] = [from, from];
    while (same(end)) end++;
    if (end - from < size) return;
    while (same(start - 1)) start--;
    for (let token = start; token < end; token++) this.#placed[token] = token + shift + 1;
    this.#taken.fill(1, start + shift, end + shift);
    this.blocks.push({ start, end, shift });
  }

  /** Ties the rows of `size` tokens that stand once in each range, of those that no block holds whole. */
  tie(before: Bounds, after: Bounds, size: number, sampling = 1): void {
    const own = singleRows(this.#old, this.#placed, before, size, sampling);
    if (own.size === 0) return;
    const others = singleRows(this.#fresh, this.#taken, after, size, sampling);
    for (const [hash, from] of own) {
      const to = others.get(hash) ?? REPEATED;
      if (from === REPEATED || to === REPEATED) continue;
      if (isFree(this.#placed, from, size) && isFree(this.#taken, to, size)) this.grow(from, to, size);
    }
  }

  /** Text that repeats itself has no row that stands once, but may stand once as a whole. */
  tieWhole([start, end]: Bounds, [from, to]: Bounds): void {
    if (end - start > to - from) return;
    const spell = (row: Row) => `,${row.join()},`;
    const [sought, searched] = [spell(this.#old.slice(start, end)), spell(this.#fresh.slice(from, to))];
    const at = searched.indexOf(sought);
    if (at === -1 || searched.includes(sought, at + 1)) return;
    this.grow(start, from + searched.slice(0, at).split(',').length - 1);
  }

  /** Each old stretch that no block holds, with the free new stretch beside either of its neighbours. */
  gaps(): [Bounds, Bounds][] {
    const gaps: [Bounds, Bounds][] = [];
    const [placed, taken] = [this.#placed, this.#taken];
    for (let start = placed.indexOf(0); start !== -1;) {
      let end = start;
      while (placed[end] === 0) end++;
      const [left, right] = [placed[start - 1] ?? 0, (placed[end] ?? taken.length + 1) - 1];
      let [afterLeft, beforeRight] = [left, right];
      while (taken[afterLeft] === 0) afterLeft++;
      while (taken[beforeRight - 1] === 0) beforeRight--;
      if (afterLeft > left)
        gaps.push([
          [start, end],
          [left, afterLeft],
        ]);
      if (beforeRight < right && beforeRight !== left)
        gaps.push([
          [start, end],
          [beforeRight, right],
        ]);
      start = placed.indexOf(0, end);
    }
    return gaps;
  }
}

const REPEATED = -1;

function isFree(held: ArrayLike<number>, start: number, size: number): boolean {
  for (let token = start; token < start + size; token++) if (held[token] === 0) return true;
  return false;
}

/** The place of each row by its hash, or `REPEATED`. */
function singleRows(row: Row, held: ArrayLike<number>, [from, to]: Bounds, size: number, sampling: number) {
  const places = new Map<number, number>();
  for (let start = from; start + size <= to; start++) {
    if (!isFree(held, start, size)) continue;
    let hash = 0;
    for (let token = start; token < start + size; token++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ row[token]!, 0x9e3779b1);
    }
    if ((hash >>> 16) % sampling === 0) places.set(hash, places.has(hash) ? REPEATED : start);
  }
  return places;
}
