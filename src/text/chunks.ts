import { BiString } from './bistring.ts';
import { checkBounds, checkIndex, checkString, type Bounds } from './bounds.ts';

/** A missing chunk costs a scan of the source. Building a filter costs about as much as this many. */
const MISSES_BEFORE_FILTER = 8;

export interface ChunkOptions {
  /** True by default. */
  readonly caseSensitive?: boolean;
  /** Whether a chunk may begin before the one before it ends. True by default. */
  readonly allowOverlap?: boolean;
  /** The most by which it may, in UTF-16 units. */
  readonly overlapSize?: number | null;
}

/** Where each chunk stands, searching forward. A chunk that is not found gives null, and moves nothing. */
export function toOffsets(
  source: string,
  chunks: Iterable<string>,
  options: ChunkOptions = {},
): (Bounds | null)[] {
  const { caseSensitive = true, allowOverlap = true, overlapSize } = options;
  checkString('The source', source);
  if (overlapSize != null) checkIndex('overlapSize', overlapSize, 0, Infinity);
  const overlap = allowOverlap ? (overlapSize ?? Infinity) : 0;
  const fold = caseSensitive ? (text: string) => text : foldCase;
  const { modified, alignment } = caseSensitive ? new BiString(source) : new BiString(source).toLowerCase();
  const searched = fold(modified);
  let from = 0;
  let misses = 0;
  let filter: SubstringFilter | undefined;
  return Array.from(chunks, (chunk, index) => {
    checkString(`Chunk ${index}`, chunk);
    const sought = fold(chunk);
    const found = !filter || filter.mayHave(sought) ? searched.indexOf(sought, from) : -1;
    if (found < 0) {
      if (++misses === MISSES_BEFORE_FILTER) filter = new SubstringFilter(searched);
      return null;
    }
    const [start, end] = alignment.originalBounds(found, found + sought.length);
    [from] = alignment.modifiedBounds(Math.max(start, end - overlap), end);
    return [start, end];
  });
}

/** A sigma that ends a chunk need not end a word of the source, so its two forms count as one. */
function foldCase(text: string): string {
  return text.toLowerCase().replaceAll('ς', 'σ');
}

/** The slices of the source, and null for null. */
export function toStrings(source: string, offsets: Iterable<Bounds | null>): (string | null)[] {
  checkString('The source', source);
  return Array.from(offsets, (bounds, index) => {
    if (bounds === null) return null;
    checkBounds(`Range ${index}:`, bounds, 0, source.length);
    return source.slice(...bounds);
  });
}

const BLOCK = 16;
/** Eight flags for each block, so that a stranger's hash is mostly not among them. */
const SPARE_BITS = 3;

/**
 * Tells quickly that a long string is not in a text. Wherever the string stands, it covers whole blocks of the text, at
 * one of `BLOCK` shifts, so each of those blocks has a hash that the text has.
 */
export class SubstringFilter {
  readonly #known: Uint8Array;
  readonly #shift: number;

  constructor(text: string) {
    const bits = 32 - Math.clz32((text.length / BLOCK) | 1) + SPARE_BITS;
    this.#known = new Uint8Array(2 ** bits);
    this.#shift = 32 - bits;
    for (let at = 0; at + BLOCK <= text.length; at += BLOCK) this.#known[this.#hash(text, at)] = 1;
  }

  /** Never false for a substring of the text. */
  mayHave(sought: string): boolean {
    for (let shift = 0; shift < BLOCK; shift++) {
      let at = shift;
      while (at + BLOCK <= sought.length && this.#known[this.#hash(sought, at)]) at += BLOCK;
      if (at + BLOCK > sought.length) return true;
    }
    return false;
  }

  #hash(text: string, start: number): number {
    let hash = 0;
    for (let at = start; at < start + BLOCK; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
    return hash >>> this.#shift;
  }
}
