import { RunsWriter, type Runs } from './runs.ts';

/** What it costs to turn one sequence into another. No cost is negative. */
interface EditCosts {
  /** For each item of the original. */
  readonly deletions: Float64Array;
  /** For each item of the modified. */
  readonly insertions: Float64Array;
  readonly substitution: (originalIndex: number, modifiedIndex: number) => number;
}

/** A move is the sides that it advances. */
const DELETE = 1;
const INSERT = 2;
const SUBSTITUTE = DELETE | INSERT;

/** The most moves held at once, a byte each. Those of earlier rows are worked out again on the way back. */
const MAX_HELD_MOVES = 2 ** 24;
/**
 * A sweep that fails tells what the whole will cost, if it got this share of the way. Before that the limit grows
 * blindly, in steps small enough that the next sweep may tell.
 */
const TELLING_SHARE = 0.08;
const BLIND_GROWTH = 3;
/** Added to the extrapolated cost, because falling just short of it wastes a whole sweep. */
const MARGIN = 1.25;

/** The cells of one row that are within the limit, from column `first` on. */
interface Row {
  readonly index: number;
  readonly first: number;
  readonly costs: Float64Array;
}

/**
 * A cheapest alignment, by the table of Wagner and Fischer (1974) with the cut-off of Ukkonen (1985): only cells
 * that a path within some limit could cross are filled, and the limit grows until one gets through. Time is
 * O(length × cost). Of equally cheap paths it takes the one whose substitutions come last.
 */
export function cheapestPath(costs: EditCosts, maxHeldMoves = MAX_HELD_MOVES): Runs {
  const table = new Table(costs, maxHeldMoves);
  let limit = 0;
  while (!table.fill(limit)) {
    const share = table.row / costs.deletions.length;
    const growth = share >= TELLING_SHARE ? MARGIN / share : BLIND_GROWTH;
    limit = Math.max(table.leastCutOff, limit * growth);
  }
  const writer = new RunsWriter();
  for (const move of table.traceBack()) writer.step(1, move & DELETE ? 1 : 0, move & INSERT ? 1 : 0);
  return writer.finish();
}

class Table {
  /** The last row filled. Its live cells are `first` to `last` of `above`. */
  row = 0;
  /** The least limit that would have let a further cell in. */
  leastCutOff = Infinity;
  private first = 0;
  private last = 0;
  private limit = 0;
  private above: Float64Array;
  private current: Float64Array;
  private readonly leastGap: number;
  /** Rows from which filling can start again. `moves` holds those of the rows after the last of them. */
  private checkpoints: Row[] = [];
  private readonly moves: Uint8Array;
  private movesHeld = 0;
  /** For each row, where in `moves` its column 0 would be. */
  private readonly rowOffsets: Int32Array;

  constructor(
    private readonly costs: EditCosts,
    private readonly maxHeldMoves: number,
  ) {
    const columns = costs.insertions.length + 1;
    this.above = new Float64Array(columns);
    this.current = new Float64Array(columns);
    const rows = costs.deletions.length + 1;
    this.moves = new Uint8Array(Math.min(rows * columns, maxHeldMoves + columns));
    this.rowOffsets = new Int32Array(rows);
    const least = (gaps: Float64Array) => gaps.reduce((a, b) => Math.min(a, b), Number.MAX_VALUE);
    this.leastGap = Math.min(least(costs.deletions), least(costs.insertions));
  }

  /** Whether some path stays within the limit. */
  fill(limit: number): boolean {
    this.limit = limit;
    this.leastCutOff = Infinity;
    this.checkpoints = [];
    this.row = 0;
    this.current[0] = 0;
    this.closeRow(0, 0);
    while (this.first <= this.last && this.row < this.costs.deletions.length) {
      if (this.row === 0 || this.movesHeld > this.maxHeldMoves) {
        const costs = this.above.slice(this.first, this.last + 1);
        this.checkpoints.push({ index: this.row, first: this.first, costs });
        this.movesHeld = 0;
      }
      this.fillRow();
    }
    return this.first <= this.last && this.last === this.costs.insertions.length;
  }

  /** The moves of the path that `fill` found, from its start. */
  traceBack(): number[] {
    const path: number[] = [];
    let row = this.row;
    let column = this.last;
    for (const checkpoint of this.checkpoints.toReversed()) {
      if (row < this.row) this.refill(checkpoint, row);
      while (row > checkpoint.index) {
        const move = this.moves[this.rowOffsets[row]! + column]!;
        path.push(move);
        if (move & DELETE) row--;
        if (move & INSERT) column--;
      }
    }
    for (; column > 0; column--) path.push(INSERT);
    return path.reverse();
  }

  private refill({ index, first, costs }: Row, lastRow: number): void {
    this.row = index;
    this.first = first;
    this.last = first + costs.length - 1;
    this.above.set(costs, first);
    this.movesHeld = 0;
    while (this.row < lastRow) this.fillRow();
  }

  private fillRow(): void {
    const { above, current, moves, first, row } = this;
    const offset = (this.rowOffsets[row + 1] = this.movesHeld - first);
    const { deletions, insertions, substitution } = this.costs;
    const deletion = deletions[row]!;
    const last = Math.min(this.last + 1, insertions.length);
    if (last > this.last) above[last] = Infinity;
    let best = (current[first] = above[first]! + deletion);
    moves[offset + first] = DELETE;
    for (let column = first + 1; column <= last; column++) {
      const inserted = best + insertions[column - 1]!;
      const deleted = above[column]! + deletion;
      const substituted = above[column - 1]! + substitution(row, column - 1);
      let move = SUBSTITUTE;
      best = substituted;
      if (deleted < best) {
        best = deleted;
        move = DELETE;
      }
      if (inserted < best) {
        best = inserted;
        move = INSERT;
      }
      current[column] = best;
      moves[offset + column] = move;
    }
    this.row++;
    this.closeRow(first, last);
    this.movesHeld = offset + this.last + 1;
  }

  /** Extends the current row by insertions, drops the dead cells at its ends, and makes it the row above. */
  private closeRow(first: number, last: number): void {
    const { current, costs } = this;
    while (last < costs.insertions.length && this.isLive(last)) {
      current[last + 1] = current[last]! + costs.insertions[last]!;
      this.moves[this.rowOffsets[this.row]! + ++last] = INSERT;
    }
    while (first <= last && !this.isLive(first)) first++;
    while (first <= last && !this.isLive(last)) last--;
    this.first = first;
    this.last = last;
    this.current = this.above;
    this.above = current;
  }

  /** A path through a cell must still pay for the difference between the lengths that remain. */
  private isLive(column: number): boolean {
    const { deletions, insertions } = this.costs;
    const gaps = Math.abs(deletions.length - this.row - (insertions.length - column));
    const least = this.current[column]! + gaps * this.leastGap;
    if (least > this.limit) this.leastCutOff = Math.min(this.leastCutOff, least);
    return least <= this.limit;
  }
}
