// Places a document's extractions with the engine, and judges its record with the checks. The pipeline, the worker and
// the library reach both through here.

import { Aligner } from '../align/aligner.ts';
import { assess, type Assessor } from '../check/assess.ts';
import { learnBatch, observe, type Batch, type Observation } from '../check/batch-profile.ts';
import type { DraftDocument, ReviewDocument } from '../model/document.ts';
import { isAligned, type DraftExtraction, type PlacedExtraction } from '../model/extraction.ts';
import type { Source } from '../model/source.ts';
import { OpenedSource } from '../source/source.ts';
import { obtain } from '../text/collections.ts';
import type { LocatedString } from '../text/located-string.ts';
import {
  hasOnlyBareQuotes,
  placeExtractions,
  type Placed,
  type Placer,
  type PlacingSettings,
  type SampledRecord,
} from './place-extractions.ts';

/** How far along the list a decision is allowed to move other strings. Its pull fades long before. */
const NEIGHBOURHOOD = 100;
/** Placing a longer record whole would hold up the next key. So many values on either side of an edit are placed instead. */
const LONG_RECORD = 2000;
const WINDOW = 2 * NEIGHBOURHOOD;

export interface Engine extends Assessor, PlacingSettings {}

/**
 * An aligner over a source and what a reader sees of it, made when it is first asked for. A caller that knows
 * what the reader sees gives that as `views`.
 */
export function alignerFor(source: Source, views?: readonly LocatedString[]): () => Aligner {
  let aligner: Aligner | undefined;
  return () => (aligner ??= new Aligner(new OpenedSource(source), views));
}

/** Takes documents of any kind. `alignerOf` gives each its aligner. */
export function placerWith(alignerOf: (source: Source) => () => Aligner): Placer {
  return {
    place(draft, settings, again) {
      const engine = { ...settings, aligner: alignerOf(draft) };
      const placed = placeUnjudged(draft, engine, again);
      const { document, audit, keepsFindings } = placed;
      const isSampled = draft.record !== undefined && !keepsFindings;
      return {
        audit,
        record: isSampled ? { document, source: () => engine.aligner().source } : undefined,
        judge: (batch) => judged(placed, { ...engine, batch }).document,
      };
    },
    learn,
  };
}

export const PLACER = placerWith(alignerFor);

const observations = new WeakMap<ReviewDocument, Observation>();

function learn(records: readonly SampledRecord[]): Batch | undefined {
  if (records.length < 2) return undefined;
  return learnBatch(
    records.map(({ document, source }) =>
      obtain(observations, document, () => observe(document, source().layout)),
    ),
  );
}

/** Places what has no placement yet, and judges the record. What a saved review had placed stays. */
export function placeDraft(draft: DraftDocument, engine: Engine): Placed {
  return judged(placeUnjudged(draft, engine), engine);
}

/** Places again everything that no person has touched. */
export function realign(document: ReviewDocument, engine: Engine): Placed {
  return judged(placeUnjudged(document, engine, true), engine);
}

/** Places again the undecided neighbours, siblings and repeats of the extractions at `indices`, and judges the record again. */
export function settleAround(
  document: ReviewDocument,
  indices: readonly number[],
  engine: Engine,
): ReviewDocument {
  const near = new Uint8Array(document.extractions.length);
  for (const index of indices) near.fill(1, Math.max(0, index - NEIGHBOURHOOD), index + NEIGHBOURHOOD + 1);
  const strings = new Set(indices.map((index) => document.extractions[index]?.extractionText));
  const items = new Set(indices.flatMap((index) => itemOf(document.extractions[index]) ?? []));
  const isAffected = (other: PlacedExtraction, index: number) =>
    near[index] === 1 || strings.has(other.extractionText) || items.has(itemOf(other)!);
  const placed =
    document.record !== undefined && document.extractions.length > LONG_RECORD
      ? placeInWindow(document, indices, engine, isAffected)
      : placeExtractions(document, engine, isAffected).document;
  return assess(placed, engine);
}

/** Places only a stretch of a long record. The sound values in its margins hold it to its part of the source. */
function placeInWindow(
  document: ReviewDocument,
  indices: readonly number[],
  engine: Engine,
  isAffected: (extraction: PlacedExtraction, index: number) => boolean,
): ReviewDocument {
  const { extractions } = document;
  // What a person adds comes last in the list, so it is found by its item.
  const items = new Set(indices.map((index) => itemOf(extractions[index])));
  const isIn = new Uint8Array(extractions.length);
  extractions.forEach((extraction, index) => {
    const item = itemOf(extraction);
    if (item !== undefined && items.has(item)) isIn.fill(1, Math.max(0, index - WINDOW), index + WINDOW + 1);
  });
  for (const index of indices) isIn.fill(1, Math.max(0, index - WINDOW), index + WINDOW + 1);
  const window = [...extractions.keys()].filter((index) => isIn[index]);
  const isInner = (index: number) =>
    [-NEIGHBOURHOOD, NEIGHBOURHOOD].every((step) => isIn[index + step] !== 0) &&
    isAffected(extractions[index]!, index);
  const part = window.map((index) => {
    const extraction = extractions[index]!;
    const isAnchor = !isInner(index) && extraction.decision === null && extraction.reasons.length === 0;
    return isAnchor ? { ...extraction, decision: 'accepted' as const } : extraction;
  });
  const placed = placeExtractions({ ...document, extractions: part }, engine, (_, at) =>
    isInner(window[at]!),
  );
  const settled = [...extractions];
  window.forEach((index, at) => {
    if (isInner(index)) settled[index] = placed.document.extractions[at]!;
  });
  return { ...document, extractions: settled };
}

/** The path of the innermost item of a list that holds a value. */
function itemOf(extraction: DraftExtraction | undefined): string | undefined {
  return extraction?.path?.match(/^.*\/\d+(?=\/)/s)?.[0];
}

interface Pending extends Placed {
  /** A saved review keeps its findings, unless there is something new to judge it by. */
  readonly keepsFindings: boolean;
}

function placeUnjudged(draft: DraftDocument, engine: Engine, again = false): Pending {
  const { document, audit } = placeExtractions(draft, engine, () => again);
  const isSaved = draft.extractions.length > 0 && draft.extractions.every(isAligned);
  const hasNews = again || engine.options.schema || engine.options.judgementFields || draft.runs;
  return { document, audit, keepsFindings: isSaved && !hasNews };
}

function judged({ document, audit, keepsFindings }: Pending, engine: Engine): Placed {
  return {
    document: keepsFindings || hasOnlyBareQuotes(document) ? document : assess(document, engine),
    audit,
  };
}
