// Lines as a reader sees them: phrases with their places across the page. Tables and labels are read from these, so
// they need not know whether the places come from a page's geometry or from counting characters.

import type { Span } from '../../model/placement.ts';
import type { PageGeometry } from '../../model/source.ts';
import { levelWordsOn, rangeOfPage, type Word } from '../geometry.ts';

/** Words with no more than a space between them. `left` and `right` are in characters' widths from the margin. */
export interface Phrase extends Span {
  readonly left: number;
  readonly right: number;
}

/** Its span reaches from its first character in the text to its last, which on a page may take in other lines. */
export interface SeenLine extends Span {
  /** From left to right. Never empty. */
  readonly phrases: readonly Phrase[];
  /** An empty line stands before it, or nothing does. */
  readonly opensBlock: boolean;
  /** Known only on a page: how far it stands below the line before, in heights of a line. */
  readonly drop?: number;
}

const LINE = /\S(?:[^\r\n\f]*\S)?/g;
const EMPTY_LINE = /\n[ \t\r]*\n|\r[ \t]*\r|\f/;
/** A currency sign that is set apart belongs to the amount after it. */
const PHRASE = /(?:[$€£] +(?=[\d(]))?[^\s|]+(?:[ \u00a0\u2009\u202f][^\s|]+)*/g;

/** The lines of plain text between two offsets. */
export function textLines(text: string, from: number, to: number): SeenLine[] {
  const lines: SeenLine[] = [];
  for (const { 0: found, index } of text.slice(from, to).matchAll(LINE)) {
    const [start, previous] = [from + index, lines.at(-1)];
    let margin = start;
    while (text[margin - 1] === ' ') margin--;
    const phrases: Phrase[] = [];
    PHRASE.lastIndex = 0;
    for (let match; (match = PHRASE.exec(found));) {
      const [first, last] = [start + match.index, start + PHRASE.lastIndex];
      phrases.push({ start: first, end: last, left: first - margin, right: last - margin });
    }
    const opensBlock = !previous || EMPTY_LINE.test(text.slice(previous.end, start));
    if (phrases.length > 0) lines.push({ start, end: start + found.length, phrases, opensBlock });
  }
  return lines;
}

/** Words that follow each other both in the text and along one baseline. `top` and `bottom` are in points. */
interface Run {
  readonly phrases: Phrase[];
  readonly top: number;
  readonly bottom: number;
}

// In heights of a line.
/** Two words whose middles are nearer than this stand on one line. */
const LEVEL = 0.4;
/** A line that stands further below the last has an empty line before it. */
const BLOCK_DROP = 2.4;
/** Letters this many times as tall as most are a stamp or a watermark, and share a line with nothing. */
const STAMP = 3;

// In characters' widths.
const PHRASE_GAP = 1.2;
/** The spaces of a justified line differ by less than this. */
const EVEN = 0.15;
/** A sign that stands further left of the last word begins another line. */
const BACKWARDS = 3;

/** A line of prose has at least so many characters, and a cell seldom has. Fewer will do if it begins mid-sentence. */
const PROSE_LENGTH = { any: 60, inLowerCase: 20 };
/** A cell seldom wraps over more lines. */
const MAX_CELL_LINES = 6;

const middleOf = ({ top, bottom }: Run) => (top + bottom) / 2;
const heightOf = ({ top, bottom }: Run) => bottom - top;
const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

/** A page's lines from top to bottom, in whatever order it draws them. Columns of prose stay one after the other. */
export function pageLines(text: string, page: PageGeometry): SeenLine[] {
  const words = levelWordsOn(page);
  const { start, end } = rangeOfPage(page);
  if (!showsLines(text.slice(start, end), words)) return textLines(text, start, end);
  const runs = runsOf(text, words, page);
  const tallest = STAMP * median(runs.map(heightOf));
  const stamps = runs.filter((run) => heightOf(run) > tallest).map((run) => [run]);
  return [
    ...sectionsOf(
      text,
      runs.filter((run) => heightOf(run) <= tallest),
    ),
    ...stamps,
  ].flatMap(levelled);
}

/** Its lines run from left to right, and each word has a box of its own. A parser may box only some, or whole paragraphs. */
function showsLines(text: string, words: readonly Word[]): boolean {
  const count = (holds: (word: Word, last: Word | undefined) => boolean) =>
    words.filter((word, at) => holds(word, words[at - 1])).length;
  return (
    2 * count(({ direction }) => direction === 'right') > words.length &&
    10 * count(({ left, top }, last) => left === last?.left && top === last.top) < words.length &&
    words.reduce((sum, { start, end }) => sum + end - start, 0) >= text.replace(/\s+/g, '').length
  );
}

function runsOf(text: string, words: readonly Word[], { height }: PageGeometry): Run[] {
  const widthOf = ({ left, right, start, end }: Word) => (right - left) / (end - start);
  const unit = median(words.map(widthOf)) || 1;
  const groups: Word[][] = [];
  words.forEach((word, index) => {
    const last = words[index - 1];
    const shared = last && Math.min(last.bottom, word.bottom) - Math.max(last.top, word.top);
    // A scan boxes a full stop or a dash by its ink, so only words need to be level.
    const isLevel =
      last?.line === word.line &&
      (word.end - word.start < 2 && !/[\p{L}\p{N}]/u.test(text[word.start]!)
        ? true
        : word.left >= last.left &&
          (!/[\p{L}\p{N}]/u.test(text[last.start]!) ||
            shared! > (1 - LEVEL) * Math.min(last.bottom - last.top, word.bottom - word.top)));
    if (isLevel && !(word.right < last.left - BACKWARDS * unit)) groups.at(-1)!.push(word);
    else groups.push([word]);
  });
  return groups.map((group) => {
    const gapBefore = (index: number) => group[index]!.left - group[index - 1]!.right;
    const spaces = group.flatMap(({ start }, at) =>
      at > 0 && start > group[at - 1]!.end ? gapBefore(at) : [],
    );
    const width = Math.max(unit, median(group.map(widthOf)));
    const isJustified =
      spaces.length > 1 &&
      spaces.every((space) => Math.abs(space - spaces[0]!) < EVEN * width) &&
      2 * group.filter(({ start }) => /\p{Ll}/u.test(text[start]!)).length >= spaces.length;
    const phrases: Phrase[] = [];
    group.forEach(({ start, end, left, right }, at) => {
      const last = phrases.at(-1);
      const isSign = last && last.end - last.start === 1 && '$€£'.includes(text[last.start]!);
      const continues =
        last && (isSign || isJustified || (gapBefore(at) <= PHRASE_GAP * width && text[last.end] !== '\t'));
      if (continues) phrases[phrases.length - 1] = { ...last, end, right: right / unit };
      else phrases.push({ start, end, left: left / unit, right: right / unit });
    });
    const [top, bottom] = [median(group.map((word) => word.top)), median(group.map((word) => word.bottom))];
    return { phrases, top: top * height, bottom: bottom * height };
  });
}

/**
 * Where the drawing goes back up the page, it either fills in the next cell or column of a table, or begins something
 * of its own: another column of prose, or a block beside one that has columns itself.
 */
function sectionsOf(text: string, runs: readonly Run[]): Run[][] {
  const isProse = ({ phrases: [first, second] }: Run) =>
    !second &&
    first!.end - first!.start >= PROSE_LENGTH[/\p{Ll}/u.test(text[first!.start]!) ? 'inLowerCase' : 'any'];
  const hasColumns = ({ phrases }: Run) => phrases.length > 1;
  const sections: Run[][] = [];
  let stack: Run[] = [];
  runs.forEach((run, index) => {
    const last = runs[index - 1];
    const goesUp = last && middleOf(run) < middleOf(last) - LEVEL * heightOf(run);
    let isApart = !last;
    if (goesUp) {
      const passed = stack.filter((other) => other.bottom > middleOf(run));
      const edge = last.phrases.at(-1)!.right;
      const ahead = runs.slice(index, index + MAX_CELL_LINES);
      const end = ahead.findIndex(
        (one, at) =>
          one.phrases[0]!.left <= edge ||
          overlap(one.phrases[0]!, run.phrases[0]!) <= 0 ||
          one.top - run.top > BLOCK_DROP * at * heightOf(run) ||
          (at > 0 && one.top <= ahead[at - 1]!.top),
      );
      const beside = end < 0 ? ahead : ahead.slice(0, end);
      const prose = passed.filter(isProse).length;
      isApart =
        prose > MAX_CELL_LINES ||
        (prose > 2 && beside.filter(isProse).length > 2) ||
        [passed, beside].some((some) => some.filter(hasColumns).length > 1);
      stack = [];
    }
    stack.push(run);
    if (isApart) sections.push([run]);
    else sections.at(-1)!.push(run);
  });
  return sections;
}

/** Joins the runs that are level with each other. */
function levelled(section: readonly Run[]): SeenLine[] {
  const levels: Run[][] = [];
  for (const run of section.toSorted((a, b) => middleOf(a) - middleOf(b))) {
    const first = levels.at(-1)?.[0];
    if (first && middleOf(run) - middleOf(first) < LEVEL * Math.min(heightOf(run), heightOf(first)))
      levels.at(-1)!.push(run);
    else levels.push([run]);
  }
  const height = median(section.map(heightOf)) || 1;
  return levels.map((runs, index) => {
    const phrases = runs.flatMap((run) => run.phrases).sort((a, b) => a.left - b.left);
    const [run, above] = [runs[0]!, levels[index - 1]?.[0]];
    const drop = above ? (middleOf(run) - middleOf(above)) / height : Infinity;
    return { ...hull(phrases), phrases, opensBlock: drop > BLOCK_DROP, drop };
  });
}

/** The smallest span around some. */
export function hull(spans: readonly Span[]): Span {
  let [start, end] = [Infinity, -Infinity];
  for (const span of spans) [start, end] = [Math.min(start, span.start), Math.max(end, span.end)];
  return { start, end };
}

/** Negative when the two lie apart. */
export function overlap(a: Pick<Phrase, 'left' | 'right'>, b: Pick<Phrase, 'left' | 'right'>): number {
  return Math.min(a.right, b.right) - Math.max(a.left, b.left);
}
