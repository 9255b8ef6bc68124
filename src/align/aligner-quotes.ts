import type { Bounds } from '../text/bounds.ts';
import { AttributeReader, identityOf, type Clues } from './choose/attributes.ts';
import { choose, type Choice } from './choose/choose.ts';
import type { Link } from './choose/link.ts';
import { straysAmong } from './choose/strays.ts';
import type { OffsetAudit } from './offset-audit.ts';
import type { OffsetReader, SuppliedUnit } from './offsets/conventions.ts';
import { checkOffsets, type Checked, type Supplied } from './offsets/supplied.ts';
import { flagged, placed, unplaced } from './placement.ts';
import { NOTHING, VERBATIM, type Findings, type Match } from './find/match.ts';
import { isNotAQuote, isPlaceholder } from './find/not-a-quote.ts';
import { nthMatch } from './find/finder.ts';
import type { Placement } from '../model/placement.ts';
import type { Quote } from './quote.ts';
import type { Relation } from '../model/document.ts';
import type { AlignOptions } from '../model/options.ts';

export interface Run {
  readonly options: AlignOptions;
  /** The unit that the quotes' format prescribes for their offsets. Code points when absent. */
  readonly suppliedUnit?: SuppliedUnit;
  /** By index: bounds fix a quote there, and null takes it out. What is returned for either means nothing. */
  readonly anchors?: ReadonlyMap<number, Bounds | null>;
  /** Their ends are indices of quotes. */
  readonly relations?: readonly Relation[];
  readonly onProgress?: (share: number) => void;
}

/** The share of a run that searching takes, and how many quotes go between two reports of it. */
const SEARCH_SHARE = 0.8;
const PROGRESS_STEP = 256;

/** A source, ready to be searched. */
export interface Search {
  readonly text: string;
  readonly offsetReader: OffsetReader;
  /** A quote's places, by spelling and by value. */
  find(quote: Quote): Findings;
}

/**
 * Places a list of quotes. It finds each string's places (find/), checks the offsets that came with them (offsets/),
 * and chooses among the places for all quotes together (choose/).
 */
export function placeQuotes(
  quotes: readonly Quote[],
  search: Search,
  run: Run,
): { placements: Placement[]; audit: OffsetAudit } {
  const { options, suppliedUnit = 'codepoint', onProgress } = run;
  const findings = quotes.map((quote, index) => {
    if (index % PROGRESS_STEP === 0) onProgress?.((SEARCH_SHARE * index) / quotes.length);
    // An anchored quote's places matter only to the audit of its offsets.
    const isSettled = run.anchors?.has(index) && quote.start == null;
    return isSettled ? NOTHING : search.find(quote);
  });
  const supplied = options.ignoreOffsets ? [] : suppliedAmong(quotes, findings);
  const offsets = checkOffsets(search.offsetReader, supplied, suppliedUnit);
  const reader = new AttributeReader(
    search.text,
    quotes,
    (extractionText) => search.find({ extractionText }).matches,
  );
  const clues = quotes.map((quote, index) => reader.cluesFor(quote, findings[index]!.matches));
  const links = quotes
    .map((quote, index) => linkOf(quote, index, findings[index]!, clues[index]!, offsets, run))
    .filter((link) => link !== null);

  const choices: Choice[] = Array(quotes.length);
  for (const choice of choose(links, search.text.length)) choices[choice.link.index] = choice;
  const strays = straysAmong(choices.filter(Boolean));
  let reached = 0;
  const placements = quotes.map((quote, index) => {
    const choice = choices[index];
    if (!choice) return failure(quote, findings[index]!, offsets.hints.get(index), options);
    const isSuspect = offsets.suspect.has(index);
    const placement = placed(choice, findings[index]!, isSuspect ? reached : null);
    if (clues[index]!.lacksContext) return flagged(placement, 'context-not-found');
    if (strays.has(choice)) return flagged(placement, 'out-of-order');
    if (placement.reasons.length === 0) reached = choice.match.start;
    return placement;
  });
  onProgress?.(1);
  return { placements, audit: offsets.audit };
}

function suppliedAmong(quotes: readonly Quote[], findings: readonly Findings[]): Supplied[] {
  const supplied: Supplied[] = [];
  quotes.forEach((quote, index) => {
    if (Number.isFinite(quote.start)) supplied.push({ index, quote, matches: findings[index]!.matches });
  });
  return supplied;
}

/** The quote as the chain sees it, or null when it has no place. */
function linkOf(
  quote: Quote,
  index: number,
  findings: Findings,
  { matches, support }: Clues,
  offsets: Checked,
  { anchors }: Run,
): Link | null {
  const fixed = fixedMatch(quote, findings, anchors?.get(index), offsets.held.get(index));
  if (fixed === null || (!fixed && findings.matches.length === 0)) return null;
  return {
    index,
    text: quote.extractionText,
    label: quote.extractionClass ?? null,
    identity: identityOf(quote),
    support,
    matches: fixed ? [fixed] : matches,
    fixed: fixed !== undefined,
    hint: fixed ? undefined : offsets.hints.get(index)?.[0],
    options: [],
    coverage: 1,
  };
}

/** A person's word counts first, then an occurrence index, then an offset. Null is no place; undefined is any. */
function fixedMatch(
  { occurrenceIndex }: Quote,
  { matches }: Findings,
  anchor: Bounds | null | undefined,
  held: Match | undefined,
): Match | null | undefined {
  if (anchor !== undefined) return anchor && { start: anchor[0], end: anchor[1], grade: VERBATIM };
  return occurrenceIndex == null ? held : (nthMatch(matches, occurrenceIndex) ?? null);
}

function failure(
  { extractionText }: Quote,
  { matches, suggestions }: Findings,
  hint: Bounds | undefined,
  options: AlignOptions,
): Placement {
  if (extractionText.length > options.maxTextLength) return unplaced('too-long');
  const text = extractionText.trim();
  if (isNotAQuote(text) || (isPlaceholder(text) && matches.length === 0)) return unplaced('not-a-quote');
  // There are matches only when an occurrence index asked for more of them.
  return unplaced('not-found', matches.length > 0 ? matches : suggestions, hint);
}
