import type { Aligner } from '../align/aligner.ts';
import { sumAudits, type OffsetAudit } from '../align/offset-audit.ts';
import type { Placement, Reason } from '../model/placement.ts';
import type { Quote } from '../align/quote.ts';
import type { AlignOptions } from '../model/options.ts';
import type { Bounds } from '../text/bounds.ts';
import { placeChunks } from './chunks/chunks.ts';
import type { DraftDocument, ReviewDocument } from '../model/document.ts';
import {
  type DraftExtraction,
  type Extraction,
  boundsOf,
  isAligned,
  isPinned,
  withPlacement,
  type PlacedExtraction,
} from '../model/extraction.ts';

/** How far along the list a decision is allowed to move other strings. Its pull fades long before. */
const NEIGHBOURHOOD = 100;

const HELD_REASONS: readonly Reason[] = ['source-changed', 'unit-in-doubt', 'conflict'];

interface Engine {
  /** Indexing a source is the costly part, so it is asked for only when needed. */
  readonly aligner: () => Aligner;
  readonly options: AlignOptions;
  readonly onProgress?: (share: number) => void;
}

export interface Placed {
  readonly document: ReviewDocument;
  readonly audit: OffsetAudit;
}

/** Places what has no placement yet. What a saved review had placed stays. */
export function placeDraft(draft: DraftDocument, engine: Engine): Placed {
  return place(draft, engine, () => false);
}

/** Places again everything that no person has touched. */
export function realign(document: ReviewDocument, engine: Engine): Placed {
  return place(document, engine, () => true);
}

/** Places again the undecided neighbours and repeats of the extractions at `indices`. */
export function settleAround(
  document: ReviewDocument,
  indices: readonly number[],
  engine: Engine,
): ReviewDocument {
  const near = new Uint8Array(document.extractions.length);
  for (const index of indices) near.fill(1, Math.max(0, index - NEIGHBOURHOOD), index + NEIGHBOURHOOD + 1);
  const strings = new Set(indices.map((index) => document.extractions[index]?.extractionText));
  return place(document, engine, (other, index) => near[index] === 1 || strings.has(other.extractionText))
    .document;
}

function place(
  draft: DraftDocument,
  engine: Engine,
  again: (extraction: PlacedExtraction, index: number) => boolean,
): Placed {
  const kept = draft.extractions.map((extraction, index) =>
    isAligned(extraction) && (isHeld(extraction) || !again(extraction, index)) ? extraction : null,
  );
  const { placements, audit } = kept.includes(null)
    ? runEngine(draft, engine)
    : { placements: [], audit: sumAudits([]) };
  const extractions = draft.extractions.map((extraction, index) =>
    withId(kept[index] ?? newlyPlaced(extraction, placements[index]!), index),
  );
  return { document: { ...draft, extractions }, audit };
}

/** Some doubts are not the engine's to lift, however well it could place the string. */
function isHeld(extraction: PlacedExtraction): boolean {
  return isPinned(extraction) || extraction.reasons.some((reason) => HELD_REASONS.includes(reason));
}

function runEngine(draft: DraftDocument, { aligner, options, onProgress }: Engine) {
  const { text, extractions, chunks, suppliedUnit = 'codepoint' } = draft;
  if (chunks) {
    const strings = extractions.map((extraction) => extraction.extractionText);
    return { placements: placeChunks(text, strings, chunks, aligner, options), audit: sumAudits([]) };
  }
  const anchors = new Map<number, Bounds | null>();
  extractions.forEach((extraction, index) => {
    if (!isAligned(extraction) || !isPinned(extraction)) return;
    anchors.set(index, extraction.decision === 'rejected' ? null : boundsOf(extraction));
  });
  return aligner().align(extractions.map(quoteOf), { options, suppliedUnit, anchors, onProgress });
}

function quoteOf(extraction: DraftExtraction): Quote {
  const { extractionText, extractionClass, occurrenceIndex, attributes, path, value } = extraction;
  // A span placed by hand need not slice to its string, and must not count as an offset that failed.
  const isManual = isAligned(extraction) && extraction.status === 'manual';
  const [start, end] = (isManual ? undefined : extraction.supplied) ?? [];
  const suppliedParts = isManual ? undefined : extraction.suppliedParts;
  return {
    extractionText,
    extractionClass,
    occurrenceIndex,
    start,
    end,
    suppliedParts,
    attributes,
    path,
    value,
  };
}

function newlyPlaced(extraction: DraftExtraction, placement: Placement): PlacedExtraction {
  // An acceptance that came with the file vouches for the file's offsets, not for a place now in doubt.
  const lapsed = extraction.decision === 'accepted' && placement.reasons.length > 0;
  return Object.assign(withPlacement(extraction, placement), {
    decision: lapsed ? null : (extraction.decision ?? null),
  });
}

function withId(extraction: PlacedExtraction | Extraction, index: number): Extraction {
  return 'id' in extraction ? extraction : { ...extraction, id: index };
}
