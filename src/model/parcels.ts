import type { ReviewDocument } from './document.ts';

/** What can be copied between threads, or into storage, in a few milliseconds. Sizes are in characters of text. */
const PARCEL_SIZE = 400_000;
const EXTRACTION_SIZE = 500;
const NUMBER_SIZE = 8;
const OBJECT_SIZE = 40;

export interface Piece {
  /** Starts a document. Its list of extractions, and any other long string or list, is empty here. */
  readonly head?: ReviewDocument;
  /** Continues strings and lists of the latest head. */
  readonly more?: Partial<ReviewDocument>;
}

/** A part of a project's documents that is small enough to copy without holding up the page. */
export type Parcel = readonly Piece[];

type Sequence = string | readonly unknown[];

export function toParcels(documents: readonly ReviewDocument[]): Parcel[] {
  const parcels: Piece[][] = [];
  let room = 0;
  const add = (piece: Piece, size: number) => {
    if (size > room) {
      parcels.push([]);
      room = PARCEL_SIZE;
    }
    parcels.at(-1)!.push(piece);
    room -= size;
  };
  for (const document of documents) {
    const long = Object.entries(document).filter(
      (entry): entry is [string, Sequence] => entry[0] === 'extractions' || isLong(entry[1]),
    );
    const head = { ...document, ...Object.fromEntries(long.map(([key, value]) => [key, value.slice(0, 0)])) };
    add({ head }, sizeOf(head));
    for (const [key, value] of long) {
      const sizeOfItem = key === 'extractions' ? () => EXTRACTION_SIZE : sizeOf;
      for (const [slice, size] of slicesOf(value, sizeOfItem)) add({ more: { [key]: slice } }, size);
    }
  }
  return parcels;
}

export function fromParcels(parcels: readonly Parcel[]): ReviewDocument[] {
  const documents: ReviewDocument[] = [];
  for (const { head, more = {} } of parcels.flat()) {
    if (head) documents.push({ ...head });
    const document = documents.at(-1)!;
    for (const [key, slice] of Object.entries(more)) {
      const start: Sequence = Reflect.get(document, key);
      Reflect.set(document, key, typeof start === 'string' ? start + (slice as string) : start.concat(slice));
    }
  }
  return documents;
}

function isLong(value: unknown): boolean {
  return (typeof value === 'string' || Array.isArray(value)) && sizeOf(value) > PARCEL_SIZE / 10;
}

function sizeOf(value: unknown): number {
  if (typeof value === 'string') return value.length;
  if (typeof value !== 'object' || value === null) return NUMBER_SIZE;
  const items: readonly unknown[] = Array.isArray(value) ? value : Object.values(value);
  // Packed numbers are many, and need not be visited.
  if (items === value && typeof items[0] === 'number') return items.length * NUMBER_SIZE;
  return items.reduce<number>((sum, item) => sum + sizeOf(item), OBJECT_SIZE);
}

/** Each slice with its size. An item of a list is never split. */
function* slicesOf(value: Sequence, sizeOfItem: (item: unknown) => number): Generator<[Sequence, number]> {
  for (let from = 0, to = 0; from < value.length; from = to) {
    let size = 0;
    if (typeof value === 'string') to += size = Math.min(PARCEL_SIZE, value.length - from);
    else while (to < value.length && size < PARCEL_SIZE) size += sizeOfItem(value[to++]);
    yield [value.slice(from, to), size];
  }
}
