// Hands a document's extractions to the engine, and gives them their places. This is the part of `placing.ts` that
// needs neither records nor checks, and so all that the command loads for a plain list of quotes.

import {
  hasAttributes,
  QuoteAligner,
  sumAudits,
  type OffsetAudit,
  type Quote,
} from '../align/quote-aligner.ts';
import type { Batch } from '../check/batch-profile.ts';
import { flagCitation } from '../model/citation.ts';
import type { DraftDocument, ReviewDocument } from '../model/document.ts';
import {
  type DraftExtraction,
  type Extraction,
  boundsOf,
  currentValue,
  isAligned,
  isBareValue,
  isPinned,
  withPlacement,
  type PlacedExtraction,
} from '../model/extraction.ts';
import type { AlignOptions } from '../model/options.ts';
import type { Placement, Reason } from '../model/placement.ts';
import { flagUnsureScan } from '../source/geometry.ts';
import { OpenedSource } from '../source/source.ts';
import type { Bounds } from '../text/bounds.ts';
import { extended } from '../text/collections.ts';
import { placeChunks } from './chunks/chunks.ts';

export { describeAudit, sumAudits, type OffsetAudit } from '../align/quote-aligner.ts';

const HELD_REASONS: readonly Reason[] = ['source-changed', 'unit-in-doubt', 'conflict'];

export interface PlacingSettings {
  readonly options: AlignOptions;
  readonly onProgress?: (share: number) => void;
}

interface QuoteEngine extends PlacingSettings {
  readonly aligner: () => QuoteAligner;
}

export interface Placed {
  readonly document: ReviewDocument;
  readonly audit: OffsetAudit;
}

/** A placed record that the profile of its batch is learned from. */
export interface SampledRecord {
  readonly document: ReviewDocument;
  readonly source: () => OpenedSource;
}

/** A document that the checks have yet to read, so that they can wait for the rest of its batch. */
export interface Unjudged {
  readonly audit: OffsetAudit;
  readonly record?: SampledRecord;
  judge(batch: Batch | undefined): ReviewDocument;
}

/** What the pipeline needs of the engine and the checks. */
export interface Placer {
  /** Places what has no placement yet or, with `again`, everything that no person has touched. */
  place(draft: DraftDocument, settings: PlacingSettings, again: boolean): Unjudged;
  learn(records: readonly SampledRecord[]): Batch | undefined;
}

/** For documents that have only bare quotes. `PLACER` in `placing.ts` takes any, and gives the same for these. */
export const QUOTE_PLACER: Placer = {
  place(draft, { options, onProgress }, again) {
    const aligner = () => new QuoteAligner(new OpenedSource(draft));
    const { document, audit } = placeExtractions(draft, { aligner, options, onProgress }, () => again);
    return { audit, judge: () => document };
  },
  learn: () => undefined,
};

/** Whether it has no record, relation, value, attribute or earlier finding, and so nothing for a check to read. */
export function hasOnlyBareQuotes({ record, relations, omissions, extractions }: DraftDocument): boolean {
  return (
    record === undefined && omissions === undefined && !relations?.length && extractions.every(isBareQuote)
  );
}

function isBareQuote(extraction: DraftExtraction & Partial<Extraction>): boolean {
  const { path, risk, findings, computed, judgement } = extraction;
  const isAssessed = risk !== undefined || findings || computed || judgement;
  return (
    path === undefined && currentValue(extraction) === undefined && !hasAttributes(extraction) && !isAssessed
  );
}

/** Places what has no placement yet, and what `again` picks of the rest, unless a person has touched it. */
export function placeExtractions(
  draft: DraftDocument,
  engine: QuoteEngine,
  again: (extraction: PlacedExtraction, index: number) => boolean,
): Placed {
  const { relations, soundEnds } = relationsOf(draft);
  const kept = draft.extractions.map((extraction, index) =>
    isAligned(extraction) && (isHeld(extraction) || soundEnds.has(index) || !again(extraction, index))
      ? extraction
      : null,
  );
  const { placements, audit } = kept.includes(null)
    ? runEngine(draft, engine, { relations, soundEnds })
    : { placements: [], audit: sumAudits([]) };
  const extractions = draft.extractions.map((extraction, index) => {
    const held = kept[index];
    return held ? withId(held, index) : newlyPlaced(extraction, placements[index]!, index);
  });
  return { document: { ...draft, extractions }, audit };
}

/** Some doubts are not the engine's to lift, however well it could place the string. An audit's sample stays as drawn. */
function isHeld(extraction: PlacedExtraction): boolean {
  return (
    isPinned(extraction) ||
    extraction.audited === true ||
    extraction.reasons.some((reason) => HELD_REASONS.includes(reason))
  );
}

/** A document's relations between indices. An end that is beyond doubt stays where it is: a person may have related it there. */
function relationsOf({ extractions, relations = [] }: DraftDocument) {
  if (relations.length === 0) return { relations, soundEnds: new Set<number>() };
  const indices = new Map(extractions.map((one, index) => ['id' in one ? one.id : index, index]));
  const indexed = relations.flatMap(({ type, ...ends }) => {
    const [from, to] = [indices.get(ends.from), indices.get(ends.to)];
    return from === undefined || to === undefined ? [] : { type, from, to };
  });
  const isSound = (end: DraftExtraction) => isAligned(end) && !end.supplied && end.reasons.length === 0;
  const ends = indexed.flatMap(({ from, to }) => [from, to]);
  return { relations: indexed, soundEnds: new Set(ends.filter((index) => isSound(extractions[index]!))) };
}

function runEngine(
  draft: DraftDocument,
  { aligner, options, onProgress }: QuoteEngine,
  { relations, soundEnds }: ReturnType<typeof relationsOf>,
) {
  const { text, extractions, chunks, suppliedUnit = 'codepoint' } = draft;
  if (chunks) {
    const strings = extractions.map((extraction) => extraction.extractionText);
    const placements = placeChunks(text, strings, chunks, aligner, options);
    return {
      placements: placements.map((placement) => flagUnsureScan(draft, placement)),
      audit: sumAudits([]),
    };
  }
  const anchors = new Map<number, Bounds | null>();
  extractions.forEach((extraction, index) => {
    if (!isAligned(extraction) || !(isPinned(extraction) || soundEnds.has(index))) return;
    anchors.set(index, extraction.decision === 'rejected' ? null : boundsOf(extraction));
  });
  return aligner().align(extractions.map(quoteOf), { options, suppliedUnit, anchors, relations, onProgress });
}

function quoteOf(extraction: DraftExtraction): Quote {
  const { extractionClass, occurrenceIndex, attributes, path } = extraction;
  // A corrected value counts as the value.
  const value = currentValue(extraction);
  const isCorrected = value !== extraction.value && (typeof value === 'string' || typeof value === 'number');
  const extractionText = isCorrected && isBareValue(extraction) ? String(value) : extraction.extractionText;
  // A span placed by hand need not slice to its string, and must not count as an offset that failed.
  const isManual = isAligned(extraction) && extraction.status === 'manual';
  const supplied = isManual ? undefined : extraction.supplied;
  const suppliedParts = isManual ? undefined : extraction.suppliedParts;
  return {
    extractionText,
    extractionClass,
    occurrenceIndex,
    start: supplied?.[0],
    end: supplied?.[1],
    suppliedParts,
    attributes,
    path: value === null || typeof value === 'boolean' ? undefined : path,
    value,
  };
}

function newlyPlaced(extraction: DraftExtraction | Extraction, found: Placement, index: number): Extraction {
  const placement = flagCitation(extraction, found);
  // An acceptance that came with the file vouches for the file's offsets, not for a place now in doubt.
  const lapsed = extraction.decision === 'accepted' && placement.reasons.length > 0;
  return Object.assign(withPlacement(extraction, placement), {
    decision: lapsed ? null : (extraction.decision ?? null),
    id: 'id' in extraction ? extraction.id : index,
  });
}

function withId(extraction: PlacedExtraction | Extraction, index: number): Extraction {
  return 'id' in extraction ? extraction : extended(extraction, { id: index });
}
