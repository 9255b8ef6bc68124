import type { Bounds } from '../../text/bounds.ts';
import { toOffsets } from '../../text/chunks.ts';
import type { ChunkSettings } from '../../model/document.ts';

/** Where a chunk stands, and then where else it could just as well. */
export type Found = readonly [Bounds, ...Bounds[]];

const MAX_PLACES = 5;
/** How far past the chunk before it a chunk is sought on its own, before `toOffsets`'s answer is taken. */
const REACH = 20_000;

/**
 * `toOffsets`, corrected by what is known of splitters: a chunk begins after the one before it begins, and as a
 * rule ends after it ends and leaves no word out between them. Null where a chunk is not found.
 */
export function findChunks(
  text: string,
  chunks: readonly string[],
  settings: ChunkSettings,
): (Found | null)[] {
  const walk = new Walk(text, settings);
  const hits = toOffsets(text, chunks, settings);
  const found = chunks.map((chunk, index) => walk.next(chunk, hits[index] ?? null, chunks[index + 1]));
  return found.map((places, index) => {
    if (!places) return null;
    let following = index + 1;
    while (found[following] === null) following++;
    return walk.withLaterPlaces(chunks[index]!, places, found[following]?.[0]);
  });
}

class Walk {
  readonly #text: string;
  readonly #caseSensitive: boolean;
  readonly #maxOverlap: number;
  /** The chunk before, at the earliest and the likeliest of its places, and how late it may end. */
  #earliest: Bounds = [-1, 0];
  #likeliest: Bounds = this.#earliest;
  #latestEnd = 0;
  /** How far the last chunks that were beyond doubt overlapped. */
  #overlap: number;

  constructor(text: string, { caseSensitive, allowOverlap, overlapSize }: ChunkSettings) {
    this.#text = text;
    this.#caseSensitive = caseSensitive;
    this.#maxOverlap = allowOverlap ? (overlapSize ?? Infinity) : 0;
    this.#overlap = allowOverlap ? (overlapSize ?? 0) : 0;
  }

  next(chunk: string, hit: Bounds | null, following: string | undefined): Found | null {
    if (chunk === '') return null;
    const adjoining = this.#nextWord(this.#latestEnd);
    const first =
      this.#find(chunk, this.#advancing(this.#earliest, chunk), adjoining) ??
      this.#findApart(chunk, hit, following);
    if (!first) return null;

    const limit = Math.max(first[0], adjoining);
    const places = this.#placesBetween(chunk, first[0], limit);
    const expected = Math.max(this.#advancing(this.#likeliest, chunk), this.#likeliest[1] - this.#overlap);
    const likeliest = places.length === 1 ? first : (this.#find(chunk, expected, limit) ?? places.at(-1)!);
    if (places.length === 1 && this.#earliest === this.#likeliest && this.#latestEnd > 0) {
      this.#overlap = Math.max(0, this.#likeliest[1] - first[0]);
    }
    this.#earliest = first;
    this.#likeliest = likeliest;
    this.#latestEnd = places.length < MAX_PLACES ? places.at(-1)![1] : limit + chunk.length;
    return distinct(likeliest, places);
  }

  /** Where text was left out after a chunk, it may also stand later, up to the next chunk that was found. */
  withLaterPlaces(chunk: string, places: Found, next: Bounds | undefined): Found {
    const [[start, end]] = places;
    const nextStart = next?.[0] ?? this.#text.length;
    if (nextStart <= this.#nextWord(end)) return places;
    const limit = next ? Math.min(nextStart - 1, next[1] - 1 - (end - start)) : nextStart;
    const later = this.#placesBetween(chunk, start + 1, limit);
    return distinct(later.find((place) => this.#nextWord(place[1]) >= nextStart) ?? places[0], [
      ...places,
      ...later,
    ]);
  }

  /** A place inside the chunk before, or beyond a gap: unless the list goes on in that gap. */
  #findApart(chunk: string, hit: Bounds | null, following: string | undefined): Bounds | null {
    const from = this.#allowed(this.#earliest);
    const place =
      this.#find(chunk, from, this.#latestEnd + REACH) ??
      (hit && (hit[0] >= from ? hit : this.#find(chunk, from, this.#text.length)));
    if (!place || !following || place[0] <= this.#latestEnd) return place;
    if (this.#find(following, this.#advancing(place, following), this.#nextWord(place[1]))) return place;
    return this.#find(following, this.#advancing(this.#earliest, following), place[0] - 1) ? null : place;
  }

  /** The first offset at which a chunk may begin after `previous`. */
  #allowed([start, end]: Bounds): number {
    return Math.max(start + 1, end - this.#maxOverlap);
  }

  /** The same, for it to end after `previous` too. */
  #advancing(previous: Bounds, chunk: string): number {
    return Math.max(this.#allowed(previous), previous[1] - chunk.length + 1);
  }

  #nextWord(from: number): number {
    const word = /\S|$/g;
    word.lastIndex = Math.min(from, this.#text.length);
    return word.exec(this.#text)!.index;
  }

  /** The first place that begins from `from` to `to`, both included. */
  #find(chunk: string, from: number, to: number): Bounds | null {
    if (from > to) return null;
    // Another case may be longer.
    const window = this.#text.slice(from, to + 2 * chunk.length);
    const [place] = toOffsets(window, [chunk], { caseSensitive: this.#caseSensitive });
    return place && from + place[0] <= to ? [from + place[0], from + place[1]] : null;
  }

  #placesBetween(chunk: string, from: number, to: number): Bounds[] {
    const places: Bounds[] = [];
    let place = this.#find(chunk, from, to);
    while (place && places.push(place) < MAX_PLACES) place = this.#find(chunk, place[0] + 1, to);
    return places;
  }
}

function distinct(likeliest: Bounds, places: readonly Bounds[]): Found {
  const others = new Map(places.map((place) => [place[0], place]));
  others.delete(likeliest[0]);
  return [likeliest, ...[...others.values()].slice(0, MAX_PLACES - 1)];
}
