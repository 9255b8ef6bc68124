import { bisect } from './collections.ts';
import { checkBounds, type Bounds } from './bounds.ts';
import { TextUnits, type UnitAlignments } from './unit-alignments.ts';

/** Both ends are inclusive. */
export interface OffsetRange<Offset = number> {
  readonly start: Offset;
  readonly end: Offset;
}

/** When the code points from `start` to `end` of a transcript were spoken, in seconds. */
export interface TimedRange extends OffsetRange {
  readonly startTime: number;
  readonly endTime: number;
}

/** One place in a reference string, in each kind of offset. */
export interface ReferenceOffsets {
  /** Code points. */
  readonly char: number;
  /** UTF-8 bytes. */
  readonly byte: number;
  /** Code points, but for carriage returns and whatever stands in angle brackets. */
  readonly edt: number;
  /** Seconds of speech. */
  readonly time?: number;
}

/** The offsets of each code point of a reference string, whose text may be absent. */
export class Reference {
  /** In code points. */
  readonly length: number;
  /** In the order of the text. */
  readonly times: readonly TimedRange[];

  constructor(
    readonly units: UnitAlignments,
    times: Iterable<TimedRange> = [],
  ) {
    this.length = (this.textUnits?.utf16 ?? units.utf8).originalBounds()[1];
    const checked = Array.from(times, (range, index) => checkedTimes(range, index, this.length));
    this.times = checked.sort((a, b) => a.start - b.start);
    const overlapping = this.times.find(({ start }, index) => start <= (this.times[index - 1]?.end ?? -1));
    if (overlapping)
      throw new RangeError(`Two timed ranges hold offset ${overlapping.start}: ends are inclusive`);
  }

  get textUnits(): TextUnits | undefined {
    return this.units instanceof TextUnits ? this.units : undefined;
  }

  equals({ units, times }: Reference): boolean {
    if (units === this.units && times === this.times) return true;
    const sameUnits = units.utf8.equals(this.units.utf8) && units.edt.equals(this.units.edt);
    return sameUnits && JSON.stringify(times) === JSON.stringify(this.times);
  }

  /** The offsets at which a code point starts or ends. */
  offsetsAt(char: number, edge: 'start' | 'end'): ReferenceOffsets {
    const [firstByte, nextByte] = this.units.utf8.modifiedBounds(char, char + 1);
    const [edt] = this.units.edt.modifiedBounds(char, char + 1);
    const offsets = { char, byte: edge === 'start' ? firstByte : nextByte - 1, edt };
    const times = this.timesOf([char, char + 1]);
    return times ? { ...offsets, time: times[`${edge}Time`] } : offsets;
  }

  /** The time taken up by the timed ranges that some code points touch. Cues may overlap in time. */
  timesOf([start, end]: Bounds): { startTime: number; endTime: number } | null {
    const { times } = this;
    const from = bisect(times.length, (index) => times[index]!.end >= start);
    const to = bisect(times.length, (index) => times[index]!.start >= end);
    if (from >= to) return null;
    return times.slice(from, to).reduce(
      (span, { startTime, endTime }) => ({
        startTime: Math.min(span.startTime, startTime),
        endTime: Math.max(span.endTime, endTime),
      }),
      { startTime: Infinity, endTime: -Infinity },
    );
  }
}

function checkedTimes(
  { start, end, startTime, endTime }: TimedRange,
  index: number,
  length: number,
): TimedRange {
  checkBounds(`Timed range ${index}:`, [start, end], 0, length - 1);
  if (!Number.isFinite(startTime) || !Number.isFinite(endTime) || endTime < startTime) {
    throw new RangeError(`Timed range ${index} cannot last from ${startTime} to ${endTime} seconds`);
  }
  return { start, end, startTime, endTime };
}
