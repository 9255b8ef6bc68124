import { bisect } from './collections.ts';
import { checkIndex } from './bounds.ts';

export const ORIGINAL = 0;
export const MODIFIED = 1;
export type Side = typeof ORIGINAL | typeof MODIFIED;

/** A knot is three numbers: the two sides of a pair, and that pair's place in the list. */
const PLACE = 2;
const KNOT_SIZE = 3;
type Column = Side | typeof PLACE;

/** What an `Int32Array` holds, which is more than the UTF-8 length of the longest string. */
export const MAX_INDEX = 2 ** 31 - 1;

/** `count` steps in a row, each of which moves the two sides by the same amounts. */
export type Run = readonly [count: number, originalStep: number, modifiedStep: number];

/**
 * The storage of an `Alignment`. Of its pairs it keeps only the knots: the first, the last, and those at which
 * the step to the next pair changes. Equal lists of pairs therefore have equal knots.
 *
 *     pairs   0,0  1,1  2,2  3,3  4,5  5,6  6,7
 *     knots   0,0            3,3  4,5       6,7
 */
export class Runs {
  constructor(private readonly knots: Int32Array) {}

  get runCount(): number {
    return this.knots.length / KNOT_SIZE - 1;
  }

  get pairCount(): number {
    return this.read(this.runCount, PLACE) + 1;
  }

  first(side: Side): number {
    return this.read(0, side);
  }

  last(side: Side): number {
    return this.read(this.runCount, side);
  }

  run(index: number): Run {
    const count = this.span(index, PLACE);
    return [count, this.span(index, ORIGINAL) / count, this.span(index, MODIFIED) / count];
  }

  /** One side of the pair at `place`. */
  at(place: number, side: Side): number {
    return this.interpolate(PLACE, place, side);
  }

  /** The place of the last pair whose `side` is at most `index`; -1 if there is none. */
  lastAtMost(side: Side, index: number): number {
    return index < this.first(side) ? -1 : this.interpolate(side, index, PLACE);
  }

  /** The runs that lead from the pair at `from` to the pair at `to`. */
  *between(from = 0, to = this.pairCount - 1): Generator<Run> {
    for (let index = this.knotAtMost(PLACE, from), place = from; place < to; index++) {
      const [, originalStep, modifiedStep] = this.run(index);
      const next = Math.min(to, this.read(index + 1, PLACE));
      yield [next - place, originalStep, modifiedStep];
      place = next;
    }
  }

  shift(dOriginal: number, dModified: number): Runs {
    checkPair(this.first(ORIGINAL) + dOriginal, this.first(MODIFIED) + dModified);
    checkPair(this.last(ORIGINAL) + dOriginal, this.last(MODIFIED) + dModified);
    const knots = this.knots.slice();
    for (let at = 0; at < knots.length; at += KNOT_SIZE) {
      knots[at + ORIGINAL]! += dOriginal;
      knots[at + MODIFIED]! += dModified;
    }
    return new Runs(knots);
  }

  swapSides(): Runs {
    const knots = this.knots.slice();
    for (let at = 0; at < knots.length; at += KNOT_SIZE) {
      knots[at + ORIGINAL] = this.knots[at + MODIFIED]!;
      knots[at + MODIFIED] = this.knots[at + ORIGINAL]!;
    }
    return new Runs(knots);
  }

  equals({ knots }: Runs): boolean {
    return knots.length === this.knots.length && knots.every((value, at) => value === this.knots[at]);
  }

  private read(knot: number, column: Column): number {
    return this.knots[knot * KNOT_SIZE + column]!;
  }

  private span(knot: number, column: Column): number {
    return this.read(knot + 1, column) - this.read(knot, column);
  }

  private knotAtMost(column: Column, value: number): number {
    return bisect(this.runCount, (knot) => this.read(knot + 1, column) > value);
  }

  /** Column `wanted` of the last pair whose column `known` is at most `value`. */
  private interpolate(known: Column, value: number, wanted: Column): number {
    const knot = this.knotAtMost(known, value);
    if (knot === this.runCount) return this.read(knot, wanted);
    const count = this.span(knot, PLACE);
    const steps = Math.floor((value - this.read(knot, known)) / (this.span(knot, known) / count));
    return this.read(knot, wanted) + steps * (this.span(knot, wanted) / count);
  }
}

function checkPair(original: number, modified: number): void {
  checkIndex('Original index', original, -MAX_INDEX, MAX_INDEX);
  checkIndex('Modified index', modified, -MAX_INDEX, MAX_INDEX);
}

/** V8 keeps a typed array of up to 64 bytes on its own heap, where making one costs far less. */
const FEW_RUNS = 4;
/** A larger array is not copied to size: its unused end was never written to, and so takes no memory. */
const MAX_COPIED = 2 ** 16;

/** Writes `Runs` from left to right, merging like steps as they come. */
export class RunsWriter {
  private knots: Int32Array;
  private size = 0;
  private place = 0;
  private originalStep = 0;
  private modifiedStep = 0;

  constructor(
    private original = 0,
    private modified = 0,
    expectedRuns = FEW_RUNS,
  ) {
    this.knots = new Int32Array((expectedRuns + 1) * KNOT_SIZE);
    checkPair(original, modified);
  }

  /** Adds `count` pairs, each one step on from the one before. A step that moves neither side adds nothing. */
  step(count: number, originalStep: number, modifiedStep: number): void {
    if ((count | originalStep | modifiedStep) < 0) {
      throw new RangeError(
        `An alignment cannot move backwards: ${count} × [${originalStep}, ${modifiedStep}]`,
      );
    }
    if (count === 0 || (originalStep === 0 && modifiedStep === 0)) return;
    if (originalStep !== this.originalStep || modifiedStep !== this.modifiedStep) {
      this.writeKnot();
      this.size += KNOT_SIZE;
      this.originalStep = originalStep;
      this.modifiedStep = modifiedStep;
    }
    this.original += count * originalStep;
    this.modified += count * modifiedStep;
    this.place += count;
  }

  /** Adds one pair, unless it repeats the last. */
  moveTo(original: number, modified: number): void {
    checkPair(original, modified);
    if (original < this.original || modified < this.modified) {
      const side = original < this.original ? 'original' : 'modified';
      const move = `from [${this.original}, ${this.modified}] to [${original}, ${modified}]`;
      throw new RangeError(`The alignment's ${side} index moves backwards, ${move}`);
    }
    this.step(1, original - this.original, modified - this.modified);
  }

  append(runs: Iterable<Run>): void {
    for (const [count, originalStep, modifiedStep] of runs) this.step(count, originalStep, modifiedStep);
  }

  finish(): Runs {
    checkPair(this.original, this.modified);
    this.writeKnot();
    const length = this.size + KNOT_SIZE;
    return new Runs(length > MAX_COPIED ? this.knots.subarray(0, length) : this.knots.slice(0, length));
  }

  private writeKnot(): void {
    if (this.size === this.knots.length) {
      const grown = new Int32Array(this.size * 2);
      grown.set(this.knots);
      this.knots = grown;
    }
    this.knots[this.size + ORIGINAL] = this.original;
    this.knots[this.size + MODIFIED] = this.modified;
    this.knots[this.size + PLACE] = this.place;
  }
}
