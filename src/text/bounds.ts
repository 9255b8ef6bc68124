/** A range of UTF-16 indices, the end exclusive. */
export type Bounds = readonly [start: number, end: number];
