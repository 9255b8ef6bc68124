/** A range of UTF-16 indices, the end exclusive. */
export type Bounds = readonly [start: number, end: number];

/** A range as two numbers or as one `Bounds`. A missing end stands for that end of the whole. */
export type BoundsArguments = [start?: number, end?: number] | [bounds: Bounds];

export function unpackBounds([first, second]: BoundsArguments): readonly [start?: number, end?: number] {
  return typeof first === 'object' && first !== null ? first : [first, second];
}

/** An index as `slice` reads it: a negative one counts from the end, and one outside moves to the edge. */
export function clampIndex(index: number, length: number): number {
  const whole = Math.trunc(index) || 0;
  return whole < 0 ? Math.max(0, length + whole) : Math.min(whole, length);
}
