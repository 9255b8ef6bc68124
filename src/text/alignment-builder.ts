import { Alignment, runsOf } from './alignment.ts';
import { RunsWriter } from './runs.ts';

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
