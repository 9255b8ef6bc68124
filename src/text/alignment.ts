import { checkBounds, clampIndex, unpackBounds, type Bounds, type BoundsArguments } from './bounds.ts';
import { cheapestPath } from './cheapest-path.ts';
import { composeRuns } from './compose-runs.ts';
import { MAX_INDEX, MODIFIED, ORIGINAL, Runs, RunsWriter, type Side } from './runs.ts';

type Pair = readonly [originalIndex: number, modifiedIndex: number];

/** The cost of putting `modified` in the place of `original`. The missing side of a gap is undefined. */
type Cost<T, U> = (original: T | undefined, modified: U | undefined) => number;

const RANGE_NAMES = ['Original range', 'Modified range'] as const;

/**
 * A non-decreasing list of pairs of indices that are known to correspond. A range maps to the smallest range on
 * the other side that is sure to contain it, so what was inserted or deleted right at its edge stays outside.
 *
 *     original   |s|t|r|a|ß  |e|      [0,0] [1,1] [2,2] [3,3] [4,4] [5,6] [6,7]
 *     modified   |S|T|R|A|S S|E|      originalBounds(5, 7) is [4, 6]
 */
export class Alignment {
  private readonly runs: Runs;
  #values?: readonly Pair[];

  /** Drops repeated pairs. Throws `RangeError` when there are none, or when a side moves backwards. */
  constructor(pairs: Iterable<Pair> | Runs) {
    this.runs = pairs instanceof Runs ? pairs : runsOfPairs(pairs);
    Object.freeze(this);
  }

  /** Every index from 0 to `size`, or from `start` to `end`, paired with itself. */
  static identity(...range: [size: number] | [start: number, end: number] | [bounds: Bounds]): Alignment {
    const [first, second] = unpackBounds(range);
    const [start, end] = second === undefined ? [0, first!] : [first!, second];
    checkBounds('Identity', [start, end], -MAX_INDEX, MAX_INDEX);
    const writer = new RunsWriter(start, start);
    writer.step(end - start, 1, 1);
    return new Alignment(writer.finish());
  }

  /** A cheapest alignment, item by item. Without `cost`, every edit costs 1. */
  static infer<T, U>(
    original: Iterable<T>,
    modified: Iterable<U>,
    cost: Cost<T, U> = (a: unknown, b: unknown) => (a === b ? 0 : 1),
  ): Alignment {
    const [a, b] = [[...original], [...modified]];
    // The longer side always leads, so that swapping the arguments breaks ties the same way.
    if (a.length < b.length) return Alignment.infer(b, a, (x, y) => cost(y, x)).inverse();
    return new Alignment(
      cheapestPath({
        deletions: Float64Array.from(a, (item) => checkedCost(cost(item, undefined))),
        insertions: Float64Array.from(b, (item) => checkedCost(cost(undefined, item))),
        substitution: (i, j) => checkedCost(cost(a[i], b[j])),
      }),
    );
  }

  /** Every pair. The list is made on first use, and takes an array for each pair. */
  get values(): readonly Pair[] {
    return (this.#values ??= Object.freeze(
      Array.from({ length: this.length }, (_, place) => Object.freeze(this.pairAt(place))),
    ));
  }

  /** The number of pairs. */
  get length(): number {
    return this.runs.pairCount;
  }

  /** Maps a range of the modified side to the original side. With no range, the whole original side. */
  originalBounds(...range: BoundsArguments): Bounds {
    return this.boundsOn(ORIGINAL, this.search(MODIFIED, range));
  }

  /** Maps a range of the original side to the modified side. With no range, the whole modified side. */
  modifiedBounds(...range: BoundsArguments): Bounds {
    return this.boundsOn(MODIFIED, this.search(ORIGINAL, range));
  }

  /** The pairs that `values.slice` would give, of which there must be at least one. */
  slice(...range: BoundsArguments): Alignment {
    const [start = 0, end = this.length] = unpackBounds(range);
    const [from, to] = [clampIndex(start, this.length), clampIndex(end, this.length)];
    if (from >= to) throw new RangeError(`The slice from ${start} to ${end} of the alignment has no pairs`);
    const writer = new RunsWriter(...this.pairAt(from));
    writer.append(this.runs.between(from, to - 1));
    return new Alignment(writer.finish());
  }

  /** The pairs that cover a range of the original side, cut to that range. */
  sliceByOriginal(...range: BoundsArguments): Alignment {
    return this.sliceBy(ORIGINAL, range);
  }

  /** The pairs that cover a range of the modified side, cut to that range. */
  sliceByModified(...range: BoundsArguments): Alignment {
    return this.sliceBy(MODIFIED, range);
  }

  shift(dOriginal: number, dModified: number): Alignment {
    return new Alignment(this.runs.shift(dOriginal, dModified));
  }

  /** These pairs, then the others', which are not shifted and must not move backwards. */
  concat(...others: Alignment[]): Alignment {
    const writer = new RunsWriter(...this.pairAt(0));
    for (const part of [this, ...others]) {
      checkAlignment(part);
      writer.moveTo(...part.pairAt(0));
      writer.append(part.runs.between());
    }
    return new Alignment(writer.finish());
  }

  /** From this one's original side to the other's modified side. The two sides between must be the same. */
  compose(other: Alignment): Alignment {
    checkAlignment(other);
    const [mine, theirs] = [this.modifiedBounds(), other.originalBounds()];
    if (mine[0] !== theirs[0] || mine[1] !== theirs[1]) {
      throw new RangeError(
        `Cannot compose: the first alignment's modified side is [${mine.join(', ')}], ` +
          `but the second's original side is [${theirs.join(', ')}]`,
      );
    }
    return new Alignment(composeRuns(this.runs, other.runs));
  }

  inverse(): Alignment {
    return new Alignment(this.runs.swapSides());
  }

  equals(other: Alignment): boolean {
    return other instanceof Alignment && this.runs.equals(other.runs);
  }

  private pairAt(place: number): [number, number] {
    return [this.runs.at(place, ORIGINAL), this.runs.at(place, MODIFIED)];
  }

  private boundsOn(side: Side, [from, to]: Bounds): Bounds {
    return [this.runs.at(from, side), this.runs.at(to, side)];
  }

  /** The places of the nearest two pairs that enclose a range. A missing end takes in the outermost pair. */
  private search(side: Side, range: BoundsArguments): Bounds {
    const { runs } = this;
    const [start, end] = unpackBounds(range);
    const [least, most] = [runs.first(side), runs.last(side)];
    checkBounds(RANGE_NAMES[side], [start ?? least, end ?? most], least, most);
    const from = start === undefined ? 0 : runs.lastAtMost(side, start);
    return [from, end === undefined ? this.length - 1 : Math.max(from, runs.lastAtMost(side, end - 1) + 1)];
  }

  private sliceBy(side: Side, range: BoundsArguments): Alignment {
    const [from, to] = this.search(side, range);
    const [start, end] = unpackBounds(range);
    const [first, last] = [this.pairAt(from), this.pairAt(to)];
    first[side] = start ?? first[side];
    last[side] = end ?? last[side];
    const writer = new RunsWriter(...first);
    if (to - from > 1) {
      writer.moveTo(...this.pairAt(from + 1));
      writer.append(this.runs.between(from + 1, to - 1));
    }
    writer.moveTo(...last);
    return new Alignment(writer.finish());
  }
}

/** How an alignment is stored, for the files of this folder that copy or walk whole runs. */
export function runsOf(alignment: Alignment): Runs {
  return alignment['runs'];
}

export function checkAlignment(value: unknown): void {
  if (!(value instanceof Alignment)) throw new TypeError(`Expected an Alignment, but got ${typeof value}`);
}

function runsOfPairs(pairs: Iterable<Pair>): Runs {
  let writer: RunsWriter | undefined;
  for (const pair of pairs) {
    if (pair?.length !== 2) throw new TypeError(`An alignment needs pairs, but got ${JSON.stringify(pair)}`);
    writer ??= new RunsWriter(pair[0], pair[1]);
    writer.moveTo(pair[0], pair[1]);
  }
  if (!writer) throw new RangeError('An alignment cannot be empty: it needs at least one pair');
  return writer.finish();
}

function checkedCost(cost: number): number {
  if (!(cost >= 0)) throw new RangeError(`A cost must be a number of at least 0, but is ${cost}`);
  return cost;
}

/** Makes an alignment from left to right. A call allocates nothing, so one for each character of a book is fine. */
export class AlignmentBuilder {
  private readonly writer = new RunsWriter();

  /** `length` units, one to one. */
  keep(length: number): void {
    this.writer.step(length, 1, 1);
  }

  /** One block, or `count` like ones. Either side may be empty. */
  replace(originalLength: number, modifiedLength: number, count = 1): void {
    this.writer.step(count, originalLength, modifiedLength);
  }

  /** The steps of another alignment, from here on. */
  append(alignment: Alignment): void {
    this.writer.append(runsOf(alignment).between());
  }

  build(): Alignment {
    return new Alignment(this.writer.finish());
  }
}
