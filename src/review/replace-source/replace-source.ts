import { Aligner, unplaced } from '../../align/aligner.ts';
import { compareQuote } from '../../align/wording.ts';
import { assess } from '../../check/assess.ts';
import type { Omission } from '../../model/finding.ts';
import type { Candidate, Placement, Reason, Span } from '../../model/placement.ts';
import type { AlignOptions } from '../../model/options.ts';
import type { Bounds } from '../../text/bounds.ts';
import { OffsetConverter } from '../../text/units.ts';
import { withoutLengthLimit } from '../chunks/chunks.ts';
import type { ReviewDocument } from '../../model/document.ts';
import { type Extraction, boundsOf, isPinned, withPlacement } from '../../model/extraction.ts';
import type { Source } from '../../model/source.ts';
import { SourceMap } from './map.ts';

export interface Replacement {
  readonly document: ReviewDocument;
  /** Spans that followed their text to other offsets. */
  readonly moved: number;
  /** Spans that wait for a person, since their text changed or vanished or their new place is in doubt. */
  readonly requeued: number;
}

/** An extraction without anything that points into the old text, and how far it has come in the new one. */
interface Carried {
  readonly extraction: Extraction;
  readonly fate: 'kept' | 'doubtful' | 'lost' | 'unplaced';
}

/** Puts a newer version in the place of a document's source. `aligner` is over the new text. */
export function replaceSource(
  document: ReviewDocument,
  source: Source,
  aligner: Aligner,
  options: AlignOptions,
): Replacement {
  const { text: newText, tables, geometry, file } = source;
  const { tables: _tables, geometry: _geometry, file: _file, otherSet, ...rest } = document;
  const replaced = {
    ...rest,
    text: newText,
    ...(tables && { tables }),
    ...(geometry && { geometry }),
    ...(file && { file }),
    ...(otherSet && newText === document.text && { otherSet }),
  };
  if (newText === document.text) return { document: replaced, moved: 0, requeued: 0 };
  const mover = new Mover(document, newText, options);
  const carried = document.extractions.map((extraction) => mover.carry(extraction));
  const placements = placeRest(carried, aligner, document.chunks ? withoutLengthLimit(options) : options);
  const extractions = carried.map((one, index) => settle(one, placements[index]));

  const moved = carried.filter(({ fate, extraction: { start, end } }, index) => {
    const old = document.extractions[index]!;
    return fate === 'kept' && (start !== old.start || end !== old.end);
  });
  const requeued = carried.filter(
    ({ fate, extraction }) => (fate === 'doubtful' || fate === 'lost') && extraction.decision !== 'rejected',
  );
  const { omissions: _omissions, ...fields } = replaced;
  const omissions = document.omissions?.flatMap((omission) => mover.carryOmission(omission)) ?? [];
  const unjudged = { ...fields, extractions, ...(omissions.length > 0 && { omissions }) };
  return {
    document: assess(unjudged, { aligner: () => aligner, options }),
    moved: moved.length,
    requeued: requeued.length,
  };
}

class Mover {
  readonly #document: ReviewDocument;
  readonly #newText: string;
  readonly #options: AlignOptions;
  readonly #map: SourceMap;
  readonly #converter: OffsetConverter;

  constructor(document: ReviewDocument, newText: string, options: AlignOptions) {
    this.#document = document;
    this.#newText = newText;
    this.#options = withoutLengthLimit(options);
    this.#map = new SourceMap(document.text, newText);
    this.#converter = new OffsetConverter(newText);
  }

  carry(old: Extraction): Carried {
    const extraction = this.#detached(old);
    const bounds = boundsOf(old);
    if (!bounds) return { extraction, fate: 'unplaced' };

    const { places, sure } = this.#map.follow(bounds);
    const [place] = places;
    const parts = old.parts && this.#followParts(old.parts);
    if (parts) {
      const [start, end] = [parts[0]!.start, parts.at(-1)!.end];
      const placed = { ...extraction, start, end, parts };
      // What stands between the parts may have changed, and with it what they say.
      return sure && place?.[0] === start && place[1] === end
        ? { extraction: this.#withEvidence(placed, old), fate: 'kept' }
        : { extraction: requeue(placed), fate: 'doubtful' };
    }
    if (!place) {
      const nearby = this.#nearby(old, bounds);
      return nearby
        ? { extraction: requeue(withPlacement(extraction, nearby)), fate: 'doubtful' }
        : { extraction, fate: 'lost' };
    }
    const placed = { ...extraction, start: place[0], end: place[1] };
    if (sure && !old.parts) return { extraction: this.#withEvidence(placed, old), fate: 'kept' };
    const confidence = Math.min(old.confidence, 1 / Math.max(2, places.length));
    const candidates = places.map(([start, end]) => ({ start, end, confidence }));
    return { extraction: requeue({ ...placed, confidence, candidates }), fate: 'doubtful' };
  }

  /** A decision stays with its text. What is still open, or has changed, the checks will ask about again. */
  carryOmission({ spans: _spans, ...omission }: Omission): Omission[] {
    const bounds = boundsOf(omission);
    const [start = null, end = null] = (bounds && this.#map.follow(bounds).places[0]) ?? [];
    const isGone = bounds !== null && start === null && omission.decision === 'rejected';
    return omission.decision === null || isGone ? [] : [{ ...omission, start, end }];
  }

  /** Null unless every part is found again, and in the same order. */
  #followParts(parts: readonly Span[]): Span[] | null {
    const followed: Span[] = [];
    for (const { start, end } of parts) {
      const [place] = this.#map.follow([start, end]).places;
      if (!place || place[0] < (followed.at(-1)?.end ?? 0)) return null;
      followed.push({ start: place[0], end: place[1] });
    }
    return followed;
  }

  /** An occurrence's number and supplied offsets count in the old text, and a later alignment would obey them. */
  #detached(old: Extraction): Extraction {
    const {
      supplied: _supplied,
      suppliedParts: _suppliedParts,
      occurrenceIndex: _occurrence,
      parts: _parts,
      boxes: _boxes,
      findings: _findings,
      ...extraction
    } = old;
    const candidates = extraction.candidates.flatMap((candidate): Candidate[] => {
      const [place] = this.#map.follow([candidate.start, candidate.end]).places;
      return place ? [{ ...candidate, start: place[0], end: place[1] }] : [];
    });
    const distinct = candidates.filter(
      ({ start, end }, index) =>
        candidates.findIndex((other) => other.start === start && other.end === end) === index,
    );
    const proposed = extraction.proposed && this.#followed(extraction.proposed);
    const versions = extraction.versions?.map(({ parts, ...version }) => {
      const followed = parts && this.#followParts(parts);
      return followed
        ? { ...version, start: followed[0]!.start, end: followed.at(-1)!.end, parts: followed }
        : this.#followed(version);
    });
    return {
      ...extraction,
      candidates: distinct,
      ...(proposed && { proposed }),
      ...(versions && { versions }),
    };
  }

  /** A place that is only remembered: the engine's, or another reviewer's. */
  #followed<Place extends Pick<Placement, 'start' | 'end' | 'status'>>(remembered: Place): Place {
    const bounds = boundsOf(remembered);
    const place = bounds && this.#map.follow(bounds).places[0];
    return place
      ? { ...remembered, start: place[0], end: place[1] }
      : { ...remembered, start: null, end: null, status: 'none' };
  }

  /** Where the input had said which occurrence it meant, the new place says so from now on. */
  #withEvidence(placed: Extraction, old: Extraction): Extraction {
    const vouched =
      (old.supplied !== undefined || old.occurrenceIndex !== undefined) && old.reasons.length === 0;
    if (!vouched) return placed;
    const unit = this.#document.suppliedUnit ?? 'codepoint';
    const suppliedParts = placed.parts?.map(({ start, end }) => this.#converter.toUnit([start, end], unit));
    const supplied = this.#converter.toUnit(boundsOf(placed)!, unit);
    return { ...placed, supplied, ...(suppliedParts && { suppliedParts }) };
  }

  /** Seeks the span's old text, which a person may have chosen, in what now stands between its neighbours. */
  #nearby({ extractionText }: Extraction, bounds: Bounds): Placement | null {
    const region = this.#map.surroundings(bounds);
    if (!region) return null;
    const quotes = [{ extractionText: this.#document.text.slice(...bounds) }];
    const passage = this.#newText.slice(...region);
    const found = new Aligner(passage).align(quotes, { options: this.#options }).placements[0]!;
    const local = boundsOf(found);
    if (!local) return null;

    const shift = <Place extends Candidate>(place: Place) => ({
      ...place,
      start: place.start + region[0],
      end: place.end + region[0],
    });
    const { sameWords, numberDiffers, negationDiffers } = compareQuote(
      extractionText,
      passage.slice(...local),
    );
    const reasons: Reason[] = sameWords ? [] : ['inexact'];
    if (numberDiffers) reasons.push('number-differs');
    if (negationDiffers) reasons.push('negation-differs');
    return {
      ...shift({ start: local[0], end: local[1], confidence: found.confidence }),
      status: sameWords ? 'exact' : found.status === 'partial' ? 'partial' : 'fuzzy',
      reasons,
      candidates: found.candidates.map(shift),
    };
  }
}

/** Runs the engine for what has no place, with every span that has one as an anchor. */
function placeRest(
  carried: readonly Carried[],
  aligner: Aligner,
  options: AlignOptions,
): readonly Placement[] {
  const anchors = new Map<number, Bounds | null>();
  carried.forEach(({ extraction, fate }, index) => {
    if (extraction.decision === 'rejected') anchors.set(index, null);
    else if (fate === 'kept' || fate === 'doubtful') anchors.set(index, boundsOf(extraction));
    else if (fate === 'unplaced' && extraction.decision !== null) anchors.set(index, null);
  });
  if (anchors.size === carried.length) return [];
  const quotes = carried.map(
    ({ extraction: { extractionText, extractionClass, attributes, path, value } }) => ({
      extractionText,
      extractionClass,
      attributes,
      path,
      value,
    }),
  );
  return aligner.align(quotes, { options, anchors }).placements;
}

const NOT_FOUND = unplaced('not-found');

function settle({ extraction, fate }: Carried, placement = NOT_FOUND): Extraction {
  if (fate === 'lost')
    return requeue(withPlacement(extraction, extraction.decision === 'rejected' ? NOT_FOUND : placement));
  if (fate !== 'unplaced' || extraction.decision !== null) return extraction;
  // A person took it off the engine's place, so it is only offered new ones.
  if (isPinned(extraction)) return { ...extraction, candidates: placement.candidates };
  const retried = withPlacement(extraction, placement);
  return extraction.reasons.includes('source-changed') ? requeue(retried) : retried;
}

function requeue(extraction: Extraction): Extraction {
  const reasons = [...new Set<Reason>(['source-changed', ...extraction.reasons])];
  return { ...extraction, reasons, decision: extraction.decision === 'rejected' ? 'rejected' : null };
}
