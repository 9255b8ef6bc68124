import { Aligner } from '../align/aligner.ts';
import { sumAudits, type OffsetAudit } from '../align/offset-audit.ts';
import type { Placement, Reason } from '../model/placement.ts';
import { hasAttributes, type Quote } from '../align/quote.ts';
import { assess, type Assessor } from '../check/assess.ts';
import type { Source } from '../model/source.ts';
import { flagUnsureScan } from '../source/geometry.ts';
import { OpenedSource } from '../source/source.ts';
import type { LocatedString } from '../text/located-string.ts';
import type { Bounds } from '../text/bounds.ts';
import { placeChunks } from './chunks/chunks.ts';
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

export { describeAudit, sumAudits, type OffsetAudit } from '../align/offset-audit.ts';

/** How far along the list a decision is allowed to move other strings. Its pull fades long before. */
const NEIGHBOURHOOD = 100;

const HELD_REASONS: readonly Reason[] = ['source-changed', 'unit-in-doubt', 'conflict'];

export interface Engine extends Assessor {
  readonly onProgress?: (share: number) => void;
}

export interface Placed {
  readonly document: ReviewDocument;
  readonly audit: OffsetAudit;
}

/** A document that the checks have yet to read, so that they can wait for the rest of its batch. */
export interface Unjudged extends Placed {
  /** A saved review keeps its findings, unless there is something new to judge it by. */
  readonly keepsFindings: boolean;
}

/**
 * An aligner over a source and what a reader sees of it, made when it is first asked for. A caller that knows
 * what the reader sees gives that as `views`.
 */
export function alignerFor(source: Source, views?: readonly LocatedString[]): () => Aligner {
  let aligner: Aligner | undefined;
  return () => (aligner ??= new Aligner(new OpenedSource(source), views));
}

/** Places what has no placement yet or, with `again`, everything that no person has touched. */
export function placeUnjudged(draft: DraftDocument, engine: Engine, again = false): Unjudged {
  const { document, audit } = place(draft, engine, () => again);
  const isSaved = draft.extractions.length > 0 && draft.extractions.every(isAligned);
  const hasNews = again || engine.options.schema || engine.options.judgementFields || draft.runs;
  return { document, audit, keepsFindings: isSaved && !hasNews };
}

export function judged({ document, audit, keepsFindings }: Unjudged, engine: Engine): Placed {
  return {
    document: keepsFindings || hasOnlyBareQuotes(document) ? document : assess(document, engine),
    audit,
  };
}

/** The checks read records, attributes and what they said before. A document with none of these is spared their cost. */
function hasOnlyBareQuotes({ record, omissions, extractions }: ReviewDocument): boolean {
  const isBare = (one: Extraction) =>
    !hasAttributes(one) && one.risk === undefined && !one.findings && !one.computed && !one.judgement;
  return record === undefined && omissions === undefined && extractions.every(isBare);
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
  return assess(place(document, engine, isAffected).document, engine);
}

/** The path of the innermost item of a list that holds a value. */
function itemOf(extraction: DraftExtraction | undefined): string | undefined {
  return extraction?.path?.match(/^.*\/\d+(?=\/)/s)?.[0];
}

function place(
  draft: DraftDocument,
  engine: Engine,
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
  { aligner, options, onProgress }: Engine,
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

/** Not a spread: V8 gives a spread copy that gains a field a shape of its own, which slows every later read. */
function withId(extraction: PlacedExtraction | Extraction, index: number): Extraction {
  return 'id' in extraction ? extraction : Object.assign({}, extraction, { id: index });
}
