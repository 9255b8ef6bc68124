import type { ReviewDocument } from '../../model/document.ts';
import { needsReview, partsOf, type Extraction } from '../../model/extraction.ts';
import { openOmissions } from '../../model/finding.ts';
import { segmentsOf, type IndexedSpan, type Segment } from '../../review/segments.ts';
import { counted, STATUS_GLYPHS } from '../../model/wording.ts';
import { OffsetConverter } from '../../text/units.ts';
import type { LandmarkFields } from '../places.ts';
import { changesSection } from './changes.ts';
import type { Filters } from './filters.ts';
import { markup, type Content, type Markup } from '../markup.ts';
import { noteOf, type NoteContext } from './note.ts';
import { passagesOf, type Row } from './passages.ts';
import { LANES, LINKS } from './style.ts';

/** Its index is its place in reading order. */
interface Span extends IndexedSpan {
  readonly extraction: Extraction;
  /** Which underline is its own, from the text down, for all its length. */
  lane: number;
}

/** One document: its source in passages, each with notes on the spans that begin in it, then what has no place. */
export class SourceView {
  readonly #document: ReviewDocument;
  readonly #whole: ReviewDocument;
  /** The places of open omissions that are not yet passed, the next one last. */
  readonly #omitted: { start: number; end: number }[];
  readonly #anchor: string;
  readonly #filters: Filters;
  readonly #context: NoteContext;
  readonly #spans: readonly Span[];
  /** Those not yet drawn, the next one last. */
  readonly #segments: Segment[];

  /** `whole` is the document before anything was left out of it. */
  constructor(
    document: ReviewDocument,
    whole: ReviewDocument,
    index: number,
    filters: Filters,
    landmarksAt: LandmarkFields,
  ) {
    const { text } = document;
    const converter = new OffsetConverter(text);
    this.#document = document;
    this.#whole = whole;
    this.#omitted = openOmissions(whole)
      .flatMap(partsOf)
      .sort((a, b) => b.start - a.start);
    this.#anchor = `d${index}`;
    this.#filters = filters;
    this.#context = { text, landmarksAt, inCodePoints: (bounds) => converter.toUnit(bounds, 'codepoint') };
    this.#spans = spansOf(document);
    const parts = this.#spans.flatMap(({ index, extraction }) =>
      partsOf(extraction).map(({ start, end }) => ({ index, start, end })),
    );
    this.#segments = segmentsOf(parts, 0, text.length).reverse();
  }

  *draw(): Iterable<Markup> {
    const { id, text, extractions } = this.#document;
    yield markup`<article id="${this.#anchor}" class="${this.#filters.classesOf(extractions)}">
<h2><bdi>${id}</bdi> <span>${counted(extractions.length, 'extraction')}</span></h2>\n`;
    yield changesSection(this.#whole, this.#context);
    let next = 0;
    for (const rows of passagesOf(text)) {
      const first = next;
      while (next < this.#spans.length && this.#spans[next]!.start < rows.at(-1)!.end) next++;
      yield this.#passage(rows, this.#spans.slice(first, next));
    }
    const unplaced = extractions.filter(({ start, end }) => start === end);
    if (unplaced.length > 0) {
      const notes = unplaced.map((extraction, at) => this.#note(extraction, this.#spans.length + at));
      yield markup`<div class="unplaced ${this.#filters.classesOf(unplaced)}"><h3>Not placed in the source</h3><ul>\n${notes}</ul></div>\n`;
    }
    yield markup`</article>\n`;
  }

  #passage(rows: readonly Row[], beginning: readonly Span[]): Markup {
    const continuing = (this.#segments.at(-1)?.spans ?? []).map((index) => this.#spans[index]!);
    const classes = this.#filters.classesOf(
      [...continuing, ...beginning].map(({ extraction }) => extraction),
    );
    const notes = beginning.map(({ extraction, index }) => this.#note(extraction, index));
    const lines = rows.map((row) => this.#row(row));
    return markup`<div class="passage ${classes}"><div class="text">\n${lines}</div>${notes.length > 0 && markup`<ul>\n${notes}</ul>`}</div>\n`;
  }

  #note(extraction: Extraction, index: number): Markup {
    const classes = `${extraction.status} n${index % LINKS} ${this.#filters.classesOf([extraction])}`;
    return markup`<li id="${this.#anchor}-${index + 1}" class="${classes}">${noteOf(extraction, index + 1, this.#context)}</li>\n`;
  }

  #row({ start, end, line }: Row): Markup {
    const { text } = this.#document;
    const parts: Content[] = [];
    for (let from = start; from < end;) {
      const segment = this.#segments.at(-1)!;
      const to = Math.min(segment.end, end);
      const spans = segment.spans.map((index) => this.#spans[index]!);
      parts.push(highlighted(text.slice(from, to).replace(/[\r\n\f]/g, ''), spans));
      const tags = spans.filter((span) => span.end === to).map((span) => this.#tag(span));
      const goingOn = spans.filter((span) => span.end > to);
      if (tags.length > 0) parts.push(underlined(tags, goingOn));
      if (to === segment.end) this.#segments.pop();
      from = to;
    }
    const breaksPage = end < text.length && text.slice(start, end).includes('\f');
    while ((this.#omitted.at(-1)?.end ?? Infinity) <= start) this.#omitted.pop();
    const holdsOmission = (this.#omitted.at(-1)?.start ?? Infinity) < end;
    const classes = [breaksPage && 'new-page', holdsOmission && 'omitted'].filter(Boolean).join(' ');
    return markup`<div${line && markup` data-line="${line}"`}${classes && markup` class="${classes}"`}><p dir="auto">${parts}</p></div>\n`;
  }

  /** Its words are drawn by the style, so that they are no part of the text when that is copied or searched. */
  #tag({ index, extraction: { status } }: Span): Markup {
    const label = `${status}, note ${index + 1}`;
    return markup`<a class="${status} n${index % LINKS}" href="#${this.#anchor}-${index + 1}" data-tag="${STATUS_GLYPHS[status]}${index + 1}" aria-label="${label}"></a>`;
  }
}

function spansOf({ extractions }: ReviewDocument): Span[] {
  const spans = extractions
    .filter(({ start, end }) => start !== end)
    .sort((a, b) => a.start! - b.start! || b.end! - a.end!)
    .map((extraction, index) => ({
      index,
      start: extraction.start!,
      end: extraction.end!,
      extraction,
      lane: 0,
    }));
  // Taken by their ends, inner spans get the lanes nearest the text.
  const laneEnds = Array.from({ length: LANES }, () => 0);
  for (const span of spans.toSorted((a, b) => a.end - b.end || b.start - a.start)) {
    span.lane = laneEnds.findIndex((end, lane) => end <= span.start || lane === LANES - 1);
    laneEnds[span.lane] = span.end;
  }
  return spans;
}

/** A segment takes the tint of its shortest span that needs review, or else of its shortest. */
function highlighted(text: string, spans: readonly Span[]): Content {
  if (text === '' || spans.length === 0) return text;
  const doubtful = spans.find(({ extraction }) => needsReview(extraction));
  const { status } = (doubtful ?? spans[0]!).extraction;
  return markup`<mark class="${status}${doubtful && ' open'}" data-status="${status}">${underlined(text, spans)}</mark>`;
}

function underlined(content: Content, spans: readonly Span[]): Content {
  const onePerLane = new Map(spans.map((span) => [span.lane, span]));
  for (const [lane, { extraction, index }] of onePerLane) {
    content = markup`<u class="${extraction.status} lane${lane} s${index % LINKS}">${content}</u>`;
  }
  return content;
}
