import type { QuoteAligner } from '../../align/quote-aligner.ts';
import { checkLimits, type AlignOptions } from '../../model/options.ts';
import type { Placement } from '../../model/placement.ts';
import type { Bounds } from '../../text/bounds.ts';
import { findChunks, type Found } from './search.ts';
import type { ChunkSettings } from '../../model/document.ts';

/**
 * Places a text splitter's output. A chunk that does not stand where its order puts it, letter for letter, is
 * left to the engine, and flagged however well that does.
 */
export function placeChunks(
  text: string,
  chunks: readonly string[],
  settings: ChunkSettings,
  fallBack: () => QuoteAligner,
  options: AlignOptions,
): Placement[] {
  checkLimits(text.length, chunks.length);
  const found = findChunks(text, chunks, settings);
  if (found.every((places) => places !== null)) return found.map(placementOf);

  const anchors = new Map<number, Bounds>();
  found.forEach((places, index) => places && anchors.set(index, places[0]));
  const quotes = chunks.map((extractionText) => ({ extractionText }));
  const { placements } = fallBack().align(quotes, { options: withoutLengthLimit(options), anchors });
  return found.map((places, index) =>
    places ? placementOf(places) : flagged(placements[index]!, chunks[index]!, text),
  );
}

/** The limit keeps runaway model output from being searched, and a chunk is none. */
export function withoutLengthLimit(options: AlignOptions): AlignOptions {
  return { ...options, maxTextLength: Infinity };
}

function placementOf(places: Found): Placement {
  const [[start, end]] = places;
  const confidence = 1 / places.length;
  return {
    start,
    end,
    status: 'exact',
    confidence,
    reasons: places.length > 1 ? ['ambiguous'] : [],
    candidates: places.map(([start, end]) => ({ start, end, confidence })),
  };
}

function flagged(placement: Placement, chunk: string, text: string): Placement {
  if (placement.reasons.length > 0) return placement;
  const isOutOfOrder =
    text.slice(placement.start ?? 0, placement.end ?? 0) === chunk.trim() && text.includes(chunk);
  return { ...placement, reasons: [isOutOfOrder ? 'ambiguous' : 'inexact'] };
}
