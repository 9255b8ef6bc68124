import { BiString } from './bistring.ts';
import type { Bounds } from './bounds.ts';
import { checkBounds, checkIndex, checkString } from './checks.ts';
import { SubstringFilter } from './substring-filter.ts';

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
