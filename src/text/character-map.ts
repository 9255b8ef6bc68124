import { AlignmentBuilder, runsOf, type Alignment } from './alignment.ts';
import { bisect } from './collections.ts';
import type { Bounds } from './bounds.ts';

/** Characters of the content that share one rule, in code points with exclusive ends. */
interface Region {
  readonly content: Bounds;
  readonly reference: Bounds;
  /** Whether they map one to one. If not, each of them covers the whole of `reference`. */
  readonly oneToOne: boolean;
}

/**
 * Where each code point of some content stands in its reference. A part of the content is a window on the same
 * alignment, so that an inserted character keeps its place even when its neighbour is cut away.
 */
export class CharacterMap {
  constructor(
    /** From the reference to the whole content, in code points. */
    readonly alignment: Alignment,
    readonly window: Bounds = alignment.modifiedBounds(),
  ) {}

  get length(): number {
    return this.window[1] - this.window[0];
  }

  slice([start, end]: Bounds): CharacterMap {
    return new CharacterMap(this.alignment, [this.window[0] + start, this.window[0] + end]);
  }

  /** The code points of the reference that one of the content stands for. There is always at least one. */
  placeOf(index: number): Bounds {
    const at = this.window[0] + index;
    const place = this.alignment.originalBounds(at, at + 1);
    return place[0] < place[1] ? place : this.neighbourOf(at);
  }

  /** The characters whose places touch a range of the reference. */
  touching([start, end]: Bounds): Bounds {
    return [
      bisect(this.length, (index) => this.placeOf(index)[1] > start),
      bisect(this.length, (index) => this.placeOf(index)[0] >= end),
    ];
  }

  /** From the whole reference to the window, with all that lies outside it deleted. */
  windowAlignment(): Alignment {
    if (this.length === this.alignment.modifiedBounds()[1]) return this.alignment;
    const part = this.alignment.sliceByModified(this.window);
    const [start, end] = part.originalBounds();
    const builder = new AlignmentBuilder();
    builder.replace(start, 0);
    builder.append(part);
    builder.replace(this.alignment.originalBounds()[1] - end, 0);
    return builder.build();
  }

  /** In order and without gaps, with like neighbours merged. */
  regions(): Region[] {
    const regions: Region[] = [];
    for (const region of this.unmergedRegions()) {
      const merged = regions.length > 0 && merge(regions.at(-1)!, region);
      if (merged) regions[regions.length - 1] = merged;
      else regions.push(region);
    }
    return regions;
  }

  private *unmergedRegions(): Generator<Region> {
    let start = 0;
    for (const [count, referenceStep, step] of runsOf(
      this.alignment.sliceByModified(this.window),
    ).between()) {
      const end = start + count * step;
      const oneToOne = referenceStep === 1 && step === 1;
      const length = oneToOne || referenceStep === 0 ? end - start : step;
      for (; start < end; start += length) {
        const reference: Bounds = [this.placeOf(start)[0], this.placeOf(start + length - 1)[1]];
        yield { content: [start, start + length], reference, oneToOne: oneToOne && length > 1 };
      }
    }
  }

  /** An inserted character attaches to the nearest one before it that has a place, or else after it. */
  private neighbourOf(at: number): Bounds {
    const { alignment } = this;
    const [, referenceLength] = alignment.originalBounds();
    if (referenceLength === 0)
      throw new RangeError('The reference is empty, so no character has a place in it');
    for (const direction of [-1, 1] as const) {
      const place = this.nearestPlace(at, direction);
      if (place) return direction < 0 ? [place[1] - 1, place[1]] : [place[0], place[0] + 1];
    }
    return [0, 1];
  }

  private nearestPlace(at: number, direction: 1 | -1): Bounds | null {
    const { alignment } = this;
    const [, length] = alignment.modifiedBounds();
    for (let index = at; index >= 0 && index < length;) {
      const place = alignment.originalBounds(index, index + 1);
      if (place[0] < place[1]) return place;
      // Past everything that was inserted at this one point.
      const [start, end] = insertedAt(alignment, place[0]);
      index = direction < 0 ? start - 1 : end;
    }
    return null;
  }
}

/** The content that stands for nothing at a point of the reference. */
function insertedAt(alignment: Alignment, point: number): Bounds {
  const [, start] = alignment.modifiedBounds(undefined, point);
  const [end] = alignment.modifiedBounds(point, undefined);
  return [start, end];
}

function merge(first: Region, second: Region): Region | null {
  const content: Bounds = [first.content[0], second.content[1]];
  if (mapsOneToOne(first) && mapsOneToOne(second) && first.reference[1] === second.reference[0]) {
    return { content, reference: [first.reference[0], second.reference[1]], oneToOne: true };
  }
  const samePlace = first.reference[0] === second.reference[0] && first.reference[1] === second.reference[1];
  return samePlace && !first.oneToOne && !second.oneToOne ? { ...first, content } : null;
}

/** One character in the place of one fits both rules. */
function mapsOneToOne({ content, reference, oneToOne }: Region): boolean {
  return oneToOne || (content[1] - content[0] === 1 && reference[1] - reference[0] === 1);
}
