import { MODIFIED, ORIGINAL, RunsWriter, type Runs, type Side } from './runs.ts';

/** Walks one of two alignments. Its inner side is the one that it shares with the other. */
class Cursor {
  /** Steps left in the current run; 0 at the end. */
  left = 0;
  innerStep = 0;
  outerStep = 0;
  /** How far each side has come. */
  inner = 0;
  outer = 0;
  private nextRun = 0;

  constructor(
    private readonly runs: Runs,
    private readonly innerSide: Side,
  ) {
    this.advance(0);
  }

  /** Whether the next step has nothing on the shared side. */
  get movesAlone(): boolean {
    return this.left > 0 && this.innerStep === 0;
  }

  advance(steps: number): void {
    this.inner += steps * this.innerStep;
    this.outer += steps * this.outerStep;
    this.left -= steps;
    if (this.left > 0 || this.nextRun === this.runs.runCount) return;
    const [count, originalStep, modifiedStep] = this.runs.run(this.nextRun++);
    this.left = count;
    this.innerStep = this.innerSide === ORIGINAL ? originalStep : modifiedStep;
    this.outerStep = this.innerSide === ORIGINAL ? modifiedStep : originalStep;
  }

  /** Goes to the first pair at or past `inner`. */
  reach(inner: number): void {
    while (this.inner < inner) {
      this.advance(Math.min(this.left, Math.ceil((inner - this.inner) / this.innerStep)));
    }
  }
}

/**
 * Chains two alignments, run by run. A pair is kept only where both have one at the same shared index, so the
 * result never claims more than they know.
 */
export function composeRuns(firstRuns: Runs, secondRuns: Runs): Runs {
  const first = new Cursor(firstRuns, MODIFIED);
  const second = new Cursor(secondRuns, ORIGINAL);
  // Each run of one side usually cuts a run of the other in two.
  const expectedRuns =
    firstRuns.runCount + secondRuns.runCount + Math.min(firstRuns.runCount, secondRuns.runCount);
  const writer = new RunsWriter(firstRuns.first(ORIGINAL), secondRuns.first(MODIFIED), expectedRuns);
  while (first.left > 0 || second.left > 0) {
    if (first.movesAlone !== second.movesAlone) {
      const cursor = first.movesAlone ? first : second;
      writer.step(
        cursor.left,
        cursor === first ? first.outerStep : 0,
        cursor === second ? second.outerStep : 0,
      );
      cursor.advance(cursor.left);
    } else if (first.innerStep === second.innerStep && !first.movesAlone) {
      const count = Math.min(first.left, second.left);
      writer.step(count, first.outerStep, second.outerStep);
      first.advance(count);
      second.advance(count);
    } else {
      const [original, modified] = [first.outer, second.outer];
      passBlock(first, second);
      writer.step(1, first.outer - original, second.outer - modified);
    }
  }
  return writer.finish();
}

/** Moves both cursors to the next pair that they share. */
function passBlock(first: Cursor, second: Cursor): void {
  if (first.movesAlone) {
    // A deletion and an insertion at one place have no order: together they are a replacement.
    while (first.movesAlone) first.advance(first.left);
    while (second.movesAlone) second.advance(second.left);
    return;
  }
  first.advance(1);
  while (first.inner !== second.inner) {
    second.reach(first.inner);
    first.reach(second.inner);
  }
}
