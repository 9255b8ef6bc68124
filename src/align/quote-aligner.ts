// The half of the engine that places a list of quotes. It stands apart from `aligner.ts`, which adds records and
// relations, so that the command need not load those for a plain list.

import type { Relation } from '../model/document.ts';
import { checkLimits, type AlignOptions, type MatchOptions } from '../model/options.ts';
import type { Placement } from '../model/placement.ts';
import { flagUnsureScan } from '../source/geometry.ts';
import { OpenedSource } from '../source/source.ts';
import type { Bounds } from '../text/bounds.ts';
import { asBiString, type LocatedString } from '../text/located-string.ts';
import { AttributeReader, identityOf, type Clues } from './choose/attributes.ts';
import { choose, straysAmong, type Choice } from './choose/choose.ts';
import type { Link } from './choose/link.ts';
import { Finder, nthMatch } from './find/finder.ts';
import { NOTHING, VERBATIM, type Findings, type Match } from './find/match.ts';
import { isNotAQuote, isPlaceholder } from './find/not-a-quote.ts';
import type { OffsetAudit } from './offsets/audit.ts';
import { OffsetReader, type SuppliedUnit } from './offsets/conventions.ts';
import { checkOffsets, type Checked, type Supplied } from './offsets/supplied.ts';
import { flagged, placed, unplaced } from './placement.ts';
import type { Quote } from './quote.ts';
import { ValueFinder } from './values/value-finder.ts';
import { ValueIndex, type ScannedText } from './values/value-index.ts';

export { describeAudit, sumAudits, type OffsetAudit } from './offsets/audit.ts';
export { hasAttributes, type Quote } from './quote.ts';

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

export interface Aligned {
  /** One for each quote, in order. */
  readonly placements: Placement[];
  readonly audit: OffsetAudit;
}

/** The engine for one source. It keeps its indexes, each built when first needed, so a second run only chooses again. */
export class QuoteAligner {
  readonly source: OpenedSource;
  readonly #readings: readonly LocatedString[];
  readonly #finder: Finder;
  readonly index: ValueIndex;
  readonly #offsetReader: OffsetReader;
  #latestFinder: { options: MatchOptions; finder: ValueFinder } | undefined;

  /**
   * `readings` are what a reader sees of the source. They are searched as well, but results always index the source's
   * text. An opened source brings its own, and a string has none.
   */
  constructor(source: string | OpenedSource, readings?: readonly LocatedString[]) {
    const isText = typeof source === 'string';
    this.source = isText ? new OpenedSource({ text: source }) : source;
    const { text } = this.source;
    checkLimits(text.length, 0);
    this.#readings = readings ?? (isText ? undefined : source.reading?.views) ?? [];
    this.#finder = new Finder(text, this.#readings);
    this.index = new ValueIndex(
      text,
      () => this.#scannedText(),
      (offset) => {
        const { layout } = this.source;
        return layout
          .headersAt(offset)
          .map((header) => layout.textOf(header))
          .join(' ');
      },
    );
    this.#offsetReader = new OffsetReader(text);
  }

  align(quotes: readonly Quote[], run: Run): Aligned {
    const { placements, audit } = this.place(quotes, run);
    return { placements: placements.map((placement) => flagUnsureScan(this.source, placement)), audit };
  }

  protected place(quotes: readonly Quote[], run: Run): Aligned {
    const { text } = this.source;
    checkLimits(text.length, quotes.length);
    return placeQuotes(
      quotes,
      { text, offsetReader: this.#offsetReader, finder: this.finderFor(run.options) },
      run,
    );
  }

  /** The checks look up many of the values that were just placed, so the latest finder is kept with what it has found. */
  finderFor(options: MatchOptions): ValueFinder {
    if (this.#latestFinder?.options !== options)
      this.#latestFinder = { options, finder: new ValueFinder(this.#finder, this.index, options) };
    return this.#latestFinder.finder;
  }

  #scannedText(): ScannedText {
    if (!this.#readings[0]) return { text: this.source.layout.withCellsApart() };
    const { modified, alignment } = asBiString(this.#readings[0]);
    return { text: modified, alignment };
  }
}

/** A source, ready to be searched. */
interface Search {
  readonly text: string;
  readonly offsetReader: OffsetReader;
  readonly finder: ValueFinder;
}

/** Finds each string's places (find/), checks the offsets that came with them (offsets/), and chooses for all together (choose/). */
function placeQuotes(quotes: readonly Quote[], search: Search, run: Run): Aligned {
  const { options, suppliedUnit = 'codepoint', onProgress } = run;
  const findings = quotes.map((quote, index) => {
    if (index % PROGRESS_STEP === 0) onProgress?.((SEARCH_SHARE * index) / quotes.length);
    // An anchored quote's places matter only to the audit of its offsets.
    const isSettled = run.anchors?.has(index) && quote.start == null;
    return isSettled ? NOTHING : search.finder.findQuote(quote.extractionText);
  });
  const supplied = options.ignoreOffsets ? [] : suppliedAmong(quotes, findings);
  const offsets = checkOffsets(search.offsetReader, supplied, suppliedUnit);
  const reader = new AttributeReader(search.text, quotes, (text) => search.finder.findQuote(text).matches);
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
