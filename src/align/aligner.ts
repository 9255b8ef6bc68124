import { isBareValue } from '../model/extraction.ts';
import { checkLimits, type MatchOptions } from '../model/options.ts';
import type { Placement } from '../model/placement.ts';
import { fieldOf } from '../model/record.ts';
import { flagUnsureScan } from '../source/geometry.ts';
import { OpenedSource } from '../source/source.ts';
import { asBiString, type LocatedString } from '../text/located-string.ts';
import { placeQuotes, type Run } from './aligner-quotes.ts';
import { Finder } from './find/finder.ts';
import type { OffsetAudit } from './offset-audit.ts';
import { OffsetReader } from './offsets/conventions.ts';
import type { Quote } from './quote.ts';
import { placeRecord } from './records/place-record.ts';
import { checkValueAgainstQuote } from './records/quoted-values.ts';
import { placeRelated } from './relations.ts';
import { ValueFinder } from './values/value-finder.ts';
import { ValueIndex, type ScannedText } from './values/value-index.ts';

export type { Run };

/**
 * The engine, for one source. It places a record's values by their siblings (records/), and all other quotes by the
 * order of their list; then it brings the ends of relations together. It keeps its indexes, each built when first needed, so a second run only chooses again.
 */
export class Aligner {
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

  align(quotes: readonly Quote[], run: Run): { placements: Placement[]; audit: OffsetAudit } {
    const { text } = this.source;
    checkLimits(text.length, quotes.length);
    const finder = this.finderFor(run.options);
    const values = recordValuesAmong(quotes);
    const ofValues =
      values.size > 0
        ? placeRecord(values, { layout: this.source.layout, index: this.index, finder }, run)
        : undefined;

    // To the list, the record's values are quotes that have been taken out.
    const anchors = new Map(run.anchors);
    for (const index of values.keys()) anchors.set(index, null);
    const find = ({ extractionText }: Quote) => finder.findQuote(extractionText);
    const { placements, audit } = placeQuotes(
      quotes,
      { text, offsetReader: this.#offsetReader, find },
      { ...run, anchors },
    );
    const checked = quotes.map(
      (quote, index) =>
        ofValues?.get(index) ?? checkValueAgainstQuote(quote, placements[index]!, finder, text),
    );
    const related = run.relations?.length
      ? placeRelated(quotes, checked, { layout: this.source.layout, finder }, run)
      : checked;
    return { placements: related.map((placement) => flagUnsureScan(this.source, placement)), audit };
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

/** By index. A value that says where it stands is a quote, and so is one whose field's other values are quotes that support a value. */
function recordValuesAmong(quotes: readonly Quote[]): Map<number, Quote> {
  const isValue = (quote: Quote) =>
    isBareValue(quote) && quote.start == null && quote.occurrenceIndex == null;
  const values = new Map<number, Quote>();
  if (quotes.every(({ path }) => path === undefined)) return values;
  const quotedFields = new Set(
    quotes.flatMap((quote) => (quote.path === undefined || isValue(quote) ? [] : fieldOf(quote.path))),
  );
  quotes.forEach((quote, index) => {
    if (quote.path !== undefined && !(quotedFields.size > 0 && quotedFields.has(fieldOf(quote.path))))
      values.set(index, quote);
  });
  return values;
}
