// Ranges of a text, and the checks of the indices and strings that a caller gives.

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

/** Throws a `RangeError` that names the value, unless it is a whole number from `least` to `most`. */
export function checkIndex(name: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value)) throw new RangeError(`${name} must be a whole number, but is ${value}`);
  if (value < least || value > most) {
    const allowed = most < least ? 'there is nothing to index' : `it must be from ${least} to ${most}`;
    throw new RangeError(`${name} ${value} is out of range: ${allowed}`);
  }
}

export function isWithin([start, end]: Bounds, least: number, most: number): boolean {
  return Number.isInteger(start) && Number.isInteger(end) && least <= start && start <= end && end <= most;
}

/** Throws a `RangeError` that names the wrong end, unless the range runs forward within `least` to `most`. */
export function checkBounds(name: string, bounds: Bounds, least: number, most: number): void {
  if (isWithin(bounds, least, most)) return;
  const [start, end] = bounds;
  checkIndex(`${name} start`, start, least, most);
  checkIndex(`${name} end`, end, least, most);
  throw new RangeError(`${name} start ${start} is after its end ${end}`);
}

export function checkString(name: string, value: unknown): asserts value is string {
  if (typeof value !== 'string') {
    throw new TypeError(`${name} must be a string, but is ${value === null ? 'null' : typeof value}`);
  }
}
