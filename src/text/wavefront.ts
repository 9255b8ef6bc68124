import { cheapestPath } from './cheapest-path.ts';
import { RunsWriter, type Runs } from './runs.ts';

/** Costs in small whole numbers, where every gap costs the same and no substitution more than two gaps. */
interface UniformCosts {
  readonly originalLength: number;
  readonly modifiedLength: number;
  readonly gap: number;
  readonly substitution: (originalIndex: number, modifiedIndex: number) => number;
}

/** Past this many stops, at 12 bytes each, the strings are so unlike that the table is quicker and smaller. */
const MAX_STOPS = 2 ** 21;

/** An edit is one number: the stop that it leaves, above two bits for the sides that it advances. */
const DOWN = 1;
const ACROSS = 2;
const MOVE_BITS = 2;

/**
 * A cheapest alignment by diagonal transition (Ukkonen 1985, Myers 1986). With uniform gaps, the cell furthest
 * along a diagonal is never worse off than one before it, so only that one is followed. Time is about
 * O(length + cost²): on similar strings far less than `cheapestPath` needs, which takes any costs.
 */
export function wavefront(costs: UniformCosts, maxStops = MAX_STOPS): Runs {
  const { originalLength, modifiedLength, gap, substitution } = costs;
  const front = new Front(costs, Math.min(maxStops, (originalLength + 1) * (modifiedLength + 1)));
  if (front.reachEnd()) return front.path();
  const gaps = (length: number) => new Float64Array(length).fill(gap);
  return cheapestPath({ deletions: gaps(originalLength), insertions: gaps(modifiedLength), substitution });
}

class Front {
  /** A stop is a cell at which a path needs an edit to go on. Each knows the stop before it. */
  private readonly rows: Int32Array;
  private readonly columns: Int32Array;
  private readonly previous: Int32Array;
  private stopCount = 0;
  /** For each diagonal, the first row that no path has reached. */
  private readonly unreached: Int32Array;
  /**
   * Edits, by how much more than the cheapest their path costs, with the gaps that it still needs to reach the
   * last diagonal. An edit raises that by two gaps at most.
   */
  private readonly waiting: number[][];

  constructor(
    private readonly costs: UniformCosts,
    capacity: number,
  ) {
    this.rows = new Int32Array(capacity);
    this.columns = new Int32Array(capacity);
    this.previous = new Int32Array(capacity);
    this.unreached = new Int32Array(costs.originalLength + costs.modifiedLength + 1);
    this.waiting = Array.from({ length: 2 * costs.gap + 1 }, () => []);
  }

  /** False when there is no room for more stops. */
  reachEnd(): boolean {
    // The first edit makes no move, from the cell at 0, 0.
    this.wait(0, 0);
    while (this.stopCount < this.rows.length) {
      const edit = this.waiting[0]!.pop();
      if (edit === undefined) this.waiting.push(this.waiting.shift()!);
      else if (this.follow(edit)) return true;
    }
    return false;
  }

  /** From one stop to the next, a path takes at most one gap and then runs along its diagonal. */
  path(): Runs {
    const stops: number[] = [];
    for (let stop = this.stopCount - 1; stop > 0; stop = this.previous[stop]!) stops.push(stop);
    const writer = new RunsWriter();
    writer.step(this.rows[0]!, 1, 1);
    for (const stop of stops.reverse()) {
      const down = this.rows[stop]! - this.rows[this.previous[stop]!]!;
      const across = this.columns[stop]! - this.columns[this.previous[stop]!]!;
      const along = Math.min(down, across);
      writer.step(1, down - along, across - along);
      writer.step(along, 1, 1);
    }
    return writer.finish();
  }

  /** Makes an edit and goes on while that is free. True when this reaches the last cell. */
  private follow(edit: number): boolean {
    const { originalLength, modifiedLength, gap, substitution } = this.costs;
    const from = edit >> MOVE_BITS;
    let row = this.rows[from]! + (edit & DOWN ? 1 : 0);
    let column = this.columns[from]! + (edit & ACROSS ? 1 : 0);
    const diagonal = originalLength + column - row;
    if (row < this.unreached[diagonal]!) return false;
    let cost = 0;
    while (row < originalLength && column < modifiedLength && (cost = substitution(row, column)) === 0) {
      row++;
      column++;
    }
    const stop = this.stopCount++;
    this.rows[stop] = row;
    this.columns[stop] = column;
    this.previous[stop] = from;
    this.unreached[diagonal] = row + 1;
    const stay = stop << MOVE_BITS;
    if (row < originalLength) this.wait(stay | DOWN, diagonal > modifiedLength ? 0 : 2 * gap);
    if (column < modifiedLength) this.wait(stay | ACROSS, diagonal < modifiedLength ? 0 : 2 * gap);
    if (cost > 0) this.wait(stay | DOWN | ACROSS, cost);
    return row === originalLength && column === modifiedLength;
  }

  private wait(edit: number, extraCost: number): void {
    this.waiting[extraCost]!.push(edit);
  }
}
