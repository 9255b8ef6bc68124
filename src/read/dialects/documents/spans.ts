import type { Relation } from '../../../model/document.ts';
import type { Json } from '../../../model/json.ts';
import type { Bounds } from '../../../text/bounds.ts';
import type { Batch, Entry, ReadContext } from '../../content.ts';
import { excerpt, type Findings } from '../../findings.ts';
import { boundsFrom, isText, itemsOf, listOr, type Located } from '../../syntax/values.ts';

/** Another tool's span, which needs a quote, offsets or both. */
export interface Span extends Pick<Entry, 'extractionClass' | 'attributes' | 'extra' | 'decision'> {
  /** What the file's relations call it. */
  readonly id?: Json | undefined;
  readonly start?: Json | undefined;
  readonly end?: Json | undefined;
  /** In the place of `start` and `end`. */
  readonly parts?: readonly Bounds[];
  readonly quote?: Json | undefined;
}

/** A relation as a file gives it, between the ids of two spans. */
export type Link = Readonly<Record<keyof Relation, Json | undefined>>;

/** Collects the spans of one document, and the relations between them. What cannot be used is reported. */
export class SpanList {
  readonly entries: Entry[] = [];
  readonly #relations: Relation[] = [];
  readonly #indices = new Map<string, number>();
  readonly #findings: Findings;

  constructor(findings: Findings) {
    this.#findings = findings;
  }

  get batch(): Pick<Batch, 'entries' | 'relations'> {
    return { entries: this.entries, ...(this.#relations.length > 0 && { relations: this.#relations }) };
  }

  has(id: Json | undefined): boolean {
    return this.#indexOf(id) !== undefined;
  }

  /** `written` is the span as it stands in the file. Of spans with one id, relations mean the first. */
  add({ id, start, end, parts = [], quote, ...rest }: Span, written: Located): void {
    const supplied = parts.length > 0 ? outerBounds(parts) : boundsFrom(start, end);
    const span = parts.length > 1 ? { ...rest, suppliedParts: parts } : rest;
    if (typeof quote === 'string' && quote !== '')
      this.entries.push({ ...span, extractionText: quote, ...(supplied && { supplied }) });
    else if (supplied) this.entries.push({ ...span, extractionText: null, supplied, line: written.line });
    else return this.skip(written, 'it has neither offsets nor a quote');
    if (isText(id) && !this.has(id)) this.#indices.set(String(id), this.entries.length - 1);
  }

  relate(link: Link, written: Located): void {
    const [from, to] = [this.#indexOf(link.from), this.#indexOf(link.to)];
    if (from === undefined || to === undefined) this.skip(written, 'an end of this relation is missing');
    else this.#relations.push({ type: labelOf(link.type) ?? '', from, to });
  }

  skip({ value, line }: Located, cause: string): void {
    const shown = excerpt(typeof value === 'string' ? value : JSON.stringify(value));
    this.#findings.problem(line, `${shown} was skipped: ${cause}.`);
  }

  #indexOf(id: Json | undefined): number | undefined {
    return isText(id) ? this.#indices.get(String(id)) : undefined;
  }
}

/** Reads a JSON list, of which each item gives any number of spans. */
export function readSpans(
  { value, line }: Located<Json | undefined>,
  { findings }: ReadContext,
  spansOf: (item: Json, index: number) => readonly Span[],
): SpanList {
  const spans = new SpanList(findings);
  for (const [index, item] of itemsOf(listOr(value), line).entries())
    for (const span of spansOf(item.value, index)) spans.add(span, item);
  return spans;
}

export function outerBounds(parts: readonly Bounds[]): Bounds {
  return parts.reduce((outer, part) => [Math.min(outer[0], part[0]), Math.max(outer[1], part[1])]);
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
