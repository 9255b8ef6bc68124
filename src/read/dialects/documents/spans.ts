import type { Json } from '../../../model/json.ts';
import type { Entry, ReadContext } from '../../content.ts';
import { excerpt } from '../../findings.ts';
import { boundsFrom, isText, itemsOf, listOr, type Located } from '../../syntax/values.ts';

export interface Span extends Pick<Entry, 'extractionClass' | 'attributes' | 'extra' | 'decision'> {
  readonly start: Json | undefined;
  readonly end: Json | undefined;
  readonly quote?: Json | undefined;
}

/** Reads a list of another tool's spans, each of which needs a quote, offsets or both. */
export function readSpans(
  { value, line }: Located<Json | undefined>,
  { findings }: ReadContext,
  spansOf: (item: Json) => readonly Span[],
): Entry[] {
  return itemsOf(listOr(value), line).flatMap((item) =>
    spansOf(item.value).flatMap(({ start, end, quote, ...rest }): Entry[] => {
      const supplied = boundsFrom(start, end);
      if (typeof quote === 'string' && quote !== '')
        return [{ ...rest, extractionText: quote, ...(supplied && { supplied }) }];
      if (supplied) return [{ ...rest, extractionText: null, supplied, line: item.line }];
      findings.problem(
        item.line,
        `${excerpt(JSON.stringify(item.value))} was skipped: it has neither offsets nor a quote.`,
      );
      return [];
    }),
  );
}

export function labelOf(value: Json | undefined): string | null {
  return (isText(value) && String(value).trim()) || null;
}

/** `[start, end, label]` */
export function tripleSpan(item: Json): Span {
  const [start, end, label] = listOr(item);
  return { start, end, extractionClass: labelOf(label), attributes: {} };
}

export function isTriple(item: Json): boolean {
  const [start, end] = listOr(item);
  return typeof start === 'number' && typeof end === 'number';
}
