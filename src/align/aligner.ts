// The engine's door. The linter lets the rest of the code import only this, `quote-aligner.ts` and `wording.ts`.

import { isBareValue } from '../model/extraction.ts';
import { checkLimits } from '../model/options.ts';
import { fieldOf } from '../model/record.ts';
import { QuoteAligner, type Aligned, type Run } from './quote-aligner.ts';
import type { Quote } from './quote.ts';
import { placeRecord } from './records/place-record.ts';
import { checkValueAgainstQuote } from './records/quoted-values.ts';
import { placeRelated } from './relations.ts';

export { Finder, nthMatch } from './find/finder.ts';
export { isExact, type Match } from './find/match.ts';
export { unplaced } from './placement.ts';
export type { Quote, Run };

/**
 * The engine for one source. It places a record's values by their siblings (records/), and all other quotes by the
 * order of their list. Then it brings the ends of relations together.
 */
export class Aligner extends QuoteAligner {
  protected override place(quotes: readonly Quote[], run: Run): Aligned {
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
    const { placements, audit } = super.place(quotes, { ...run, anchors });
    const checked = quotes.map(
      (quote, index) =>
        ofValues?.get(index) ?? checkValueAgainstQuote(quote, placements[index]!, finder, text),
    );
    const related = run.relations?.length
      ? placeRelated(quotes, checked, { layout: this.source.layout, finder }, run)
      : checked;
    return { placements: related, audit };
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
