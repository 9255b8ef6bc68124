// Labels with their values: "Due date: 3 May", "Total  93.50", a label above its value, and tick boxes.

import type { Span } from '../../model/placement.ts';
import { bisect } from '../../text/collections.ts';
import { overlap, type Phrase, type SeenLine } from './lines.ts';
import { isFigure, plainText, wrap, type LayoutTable, type Wrapped } from './tables.ts';
import { remarkOf, wordsOfName } from './words.ts';

/** Its span is that of the label's own words, without a colon. */
export interface Label extends Span {
  /** Without what it has in brackets, such as a unit. */
  readonly words: readonly string[];
  /** What it has in brackets. */
  readonly remark: readonly string[];
  /** Absent when it is printed without one. */
  readonly value?: Wrapped;
  /** Where it stands, seen from its value. */
  readonly side: 'left' | 'above';
  /** Without a colon, any words before a figure or a gap are taken for a label, such as a row's first cell. */
  readonly hasColon: boolean;
  /** The label that it stands under, as "Paid" does in "Damage: Reserve 5.00 | Paid 2.00", or "Name:" below "Seller:". */
  readonly outer?: Label;
}

/** Its span is that of the option's words. */
export interface TickBox extends Span {
  readonly isTicked: boolean;
  /** The boxes of one question, this one among them. */
  readonly options: readonly TickBox[];
}

const MAX_LABEL_WORDS = 6;
const LONGEST_LABEL = 80;
/** A value takes at most this many lines. */
const MAX_VALUE_LINES = 8;
/** A label that stands this many characters from the margin is in a column, whose lines wrap early. */
const COLUMN_INDENT = 20;
/** On a page, a value's next line is at most so many heights of a line below the last. */
const MAX_DROP = 3;

export const PAGE_NUMBER = /^\W{0,9}page \d+(?: ?(?:of|\/) ?\d+)?\W{0,9}$/i;
/** What a label says of its value's unit: anything in brackets, or a currency at its end. */
const UNIT = /\(.*| (?:in )?(?:USD|EUR|GBP|CHF|[ACNS][AUGZ]D|INR|IDR|MYR|RM|R[ps]|kr)\.?$/;
const OPENING = String.raw`(?:<[^<>]{1,200}>|[^\p{L}\p{N}<]){0,8}`;
const NAME = String.raw`\p{L}[\p{L}\p{M} .'’/&_#°º-]{0,60}?(?: ?\([^()]{1,20}\))?`;
const CLOSING = String.raw`(?:<\/[^<>]{1,20}>|[\s*_])*`;
/** Up to a colon that is not that of a time or an address. */
const WITH_COLON = new RegExp(
  String.raw`^(${OPENING})(${NAME}(?: \d{1,4}(?:\.\d+)?%?(?=[:：]\D|[:：]$))?)${CLOSING}(?:[:：](?!//)|=|\.{3,})[.:]*${CLOSING}`,
  'u',
);
const MONTH = String.raw`(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)(?:\.|t\.?|uary|ruary|ch|il|e|y|ust|tember|ober|ember)? `;
/** Up to a figure, a date or a code, or the whole of a phrase. A rate, as in "VAT 20% 4.00", is part of the label. */
const WITHOUT_COLON = new RegExp(
  String.raw`^(${OPENING})(${NAME})(?: @? ?\d[\d.,]* ?%(?= \S|[*_<]|$))?${CLOSING}(?:$|(?<=[ #])(?=[$€£¥(#-]{0,2} ?\d|(?:[A-Z]{1,5}[-/]?|R[ps]\.?|${MONTH})\d))`,
  'u',
);
/** A further label in a phrase: the words after a figure or a separator, or else the last word before the colon. */
const FURTHER =
  /(?:(?<=[\d,;)] )\p{Lu}[\p{L}.]*(?: [\p{L}.#]+){0,2}|(?<= )\p{Lu}[\p{L}.]*(?: of \p{L}+| No\.?| #)?)[:：](?=\s|$)/u;
const BOX = /[☐□◻○◯]|\[ ?\]|\( \)|([☒☑✅■◼●◉⊠]|\[[xX✓✔]\]|\([xX•]\))/gu;

/** The labels of some lines. `cells` are the starts of phrases that a table explains, which are labels only with a colon. */
export function labelsIn(text: string, lines: readonly SeenLine[], cells: ReadonlySet<number>): Label[] {
  return new LabelReader(text, lines, cells).read();
}

class LabelReader {
  readonly #text: string;
  readonly #lines: readonly SeenLine[];
  readonly #cells: ReadonlySet<number>;
  readonly #labels: Label[] = [];
  /** By the start of a phrase, the label that it stands under. Null if the phrase has been read as part of a value. */
  readonly #outer = new Map<number, Label | null>();

  /** The line being read is a row of words, which name what is below them. */
  #isHeader = false;

  constructor(text: string, lines: readonly SeenLine[], cells: ReadonlySet<number>) {
    this.#text = text;
    this.#lines = lines;
    this.#cells = cells;
  }

  read(): Label[] {
    this.#lines.forEach(({ phrases }, index) => {
      this.#isHeader =
        phrases.length > 2 && phrases.every(({ start, end }) => !/\d/.test(this.#opening(start, end)));
      phrases.forEach(({ start, end }, at) => {
        if (this.#outer.get(start) !== null)
          for (let from = start; from < end;) from = this.#readAt(index, at, from);
      });
    });
    return this.#labels;
  }

  /** Reads the label that begins at `from` in a phrase, if there is one. Gives the offset to go on from. */
  #readAt(index: number, at: number, from: number): number {
    const phrase = this.#lines[index]!.phrases[at]!;
    const marked = WITH_COLON.exec(this.#opening(from, phrase.end));
    const isCell = this.#cells.has(from) || this.#isHeader;
    const match = marked ?? (isCell ? null : WITHOUT_COLON.exec(this.#opening(from, phrase.end)));
    if (!match) return phrase.end;
    const [start, name, after] = [from + match[1]!.length, match[2]!.trimEnd(), from + match[0].length];
    const further = FURTHER.exec(` ${this.#opening(after, phrase.end)}`);
    const next = further ? after + further.index - 1 : phrase.end;
    const words = wordsOfName(name.replace(UNIT, ''));
    if (words.length === 0 || words.length > MAX_LABEL_WORDS) return next;

    const end = further ? after + this.#text.slice(after, next).replace(/[\s,;]+$/, '').length : phrase.end;
    const own = after < end ? [{ start: after, end }] : [];
    // Prose has words before its figures too.
    if (!marked && this.#opening(after, end).split(' ').length > MAX_LABEL_WORDS) return next;
    const outer = this.#outer.get(phrase.start) ?? undefined;
    // A line of an address is no label for what stands beside it.
    const isLine =
      !marked &&
      outer?.value !== undefined &&
      this.#outer.get(this.#lines[index]!.phrases[at + 1]?.start ?? -1) !== undefined;
    const beside = further || isLine ? own : this.#valueBeside(index, at, own, marked !== null);
    const isAbove = !further && beside.length === 0;
    const parts = !isAbove
      ? beside
      : marked
        ? this.#valueBelow(index, at)
        : outer
          ? []
          : this.#figureBelow(index);
    if (parts.length === 0 && !marked) return next;
    const value =
      parts.length > 0 ? wrap(parts.map((part) => ({ start: part.start, end: part.end }))) : undefined;
    const side = isAbove ? 'above' : 'left';
    const label: Label = {
      start,
      end: start + name.length,
      words,
      remark: remarkOf(name),
      value,
      side,
      hasColon: marked !== null,
      outer,
    };
    this.#labels.push(label);
    const inner = marked ? this.#pairsIn(parts, label) : [];
    this.#labels.push(...inner);
    for (const part of parts)
      this.#outer.set(part.start, isAbove && marked && inner.length === 0 ? label : null);
    if (!value && isAbove) this.#head(index, phrase, label);
    return next;
  }

  /** The rest of the label's phrase or else the next phrase, with the lines over which that wraps. */
  #valueBeside(index: number, at: number, own: readonly Span[], hasColon: boolean): Span[] {
    const { phrases } = this.#lines[index]!;
    const phrase = phrases[at]!;
    const top = own.length > 0 ? phrase : phrases[at + 1];
    if (!top || (top !== phrase && this.#hasColon(top))) return [];
    if (!hasColon) return [own[0] ?? top];
    const wraps = (one: Phrase, line: SeenLine) =>
      top === phrase
        ? one.left > phrase.left + 1 || phrase.left >= COLUMN_INDENT
        : Math.abs(one.left - top.left) < 1 && !line.phrases.some((other) => overlap(other, phrase) > 0);
    const piped = phrase.left >= COLUMN_INDENT ? this.#piped(phrases, top) : [];
    return [own[0] ?? top, ...piped, ...this.#under(index, top, wraps)];
  }

  #valueBelow(index: number, at: number): Span[] {
    const { phrases } = this.#lines[index]!;
    const phrase = phrases[at]!;
    const isInColumn = phrases.length > 1 || phrase.left >= COLUMN_INDENT;
    const parts = this.#under(
      index,
      phrase,
      (one, line) => isInColumn || line.phrases.length === 1 || one.left > phrase.left + 1,
    );
    // "Discount:" may be blank above "Total 45.00".
    const isLabelled =
      parts[0] &&
      parts[0].left <= phrase.left &&
      /^\D+ [$€£]? ?[\d,]+[.,]\d\d$/.test(this.#opening(parts[0].start, parts[0].end));
    return isLabelled && !isInColumn ? [] : parts;
  }

  /** Without a colon, only a lone figure or date is taken for the value of the line above. */
  #figureBelow(index: number): Span[] {
    const [line, below] = [this.#lines[index]!, this.#lines[index + 1]];
    if (line.phrases.length > 1 || below?.phrases.length !== 1 || below.opensBlock) return [];
    return /^(?:\W{0,3}|(?:[A-Z]{2,3}|R[ps]\.?) ?)\d\S*(?: \S+){0,2}$/.test(
      this.#opening(below.start, below.end),
    )
      ? [below]
      : [];
  }

  /** The phrases under `top`, down to an empty line or the next label. A column goes on after a page break. */
  #under(index: number, top: Phrase, belongs: (phrase: Phrase, line: SeenLine) => boolean): Phrase[] {
    const found: Phrase[] = [];
    for (
      let count = 0, passed = 0, drop = 0, line;
      count < MAX_VALUE_LINES && (line = this.#lines[++index]);
    ) {
      if (line.opensBlock) {
        const resumed = top.left >= COLUMN_INDENT ? this.#resumedAfterPage(index) : undefined;
        if (resumed === undefined) break;
        line = this.#lines[(index = resumed)]!;
        top = { ...line.phrases[0]!, left: line.phrases[0]!.left - 2 };
      }
      drop += line.drop ?? 0;
      if (drop > MAX_DROP && !line.opensBlock) break;
      const column = { left: top.left, right: Math.max(top.right, top.left + COLUMN_INDENT / 2) };
      const phrase = line.phrases[bisect(line.phrases.length, (at) => line.phrases[at]!.right > column.left)];
      const isUnder = phrase && overlap(phrase, column) > 0;
      // Lines of a block beside it may stand between two of its own.
      if (!isUnder && passed++ < MAX_VALUE_LINES / 2) continue;
      if (!isUnder || this.#hasColon(phrase) || !belongs(phrase, line)) break;
      found.push(phrase, ...(top.left >= COLUMN_INDENT ? this.#piped(line.phrases, phrase) : []));
      [count, drop] = [count + 1, 0];
    }
    return found;
  }

  /** If a page begins at a line: the line after its number and its table's header, where that is in a column alone. */
  #resumedAfterPage(index: number): number | undefined {
    const { start, end } = this.#lines[index]!;
    if (
      !PAGE_NUMBER.test(this.#opening(start, end)) &&
      !this.#text.slice(this.#lines[index - 1]!.end, start).includes('\f')
    )
      return undefined;
    const ahead = this.#lines.slice(index, index + 3);
    const at = ahead.findIndex(
      ({ phrases }, nth) =>
        nth > 0 && ahead[nth - 1]!.phrases.length > 2 && phrases[0]!.left >= COLUMN_INDENT,
    );
    return at < 0 ? undefined : index + at;
  }

  /** The phrases that follow one with only a pipe between them. */
  #piped(phrases: readonly Phrase[], first: Phrase): Phrase[] {
    const rest = phrases.slice(phrases.indexOf(first), phrases.indexOf(first) + MAX_VALUE_LINES);
    const end = rest.findIndex(
      (one, at) => at > 0 && (this.#opening(rest[at - 1]!.end, one.start) !== ' | ' || this.#hasColon(one)),
    );
    return rest.slice(1, end < 0 ? undefined : end);
  }

  /** The labels in a value that is nothing but names with figures, as "systolic 120, diastolic 80" is. */
  #pairsIn(parts: readonly Span[], outer: Label): Label[] {
    const pairs: Label[] = [];
    let name: Span[] = [];
    for (const part of parts) {
      for (const { 0: word, index } of this.#opening(part.start, part.end).matchAll(/\S*[^\s,;|]/g)) {
        const span = { start: part.start + index, end: part.start + index + word.length };
        if (/^\p{L}+$/u.test(word) && name.length < MAX_LABEL_WORDS) name.push(span);
        else if (name.length === 0 || !isFigure(word)) return [];
        else {
          const words = wordsOfName(name.map(({ start, end }) => this.#text.slice(start, end)).join(' '));
          const { start } = name[0]!;
          const end = name.findLast((one) => !this.#text.slice(start, one.start).includes('\n'))!.end;
          pairs.push({ start, end, words, remark: [], value: span, side: 'left', hasColon: false, outer });
          name = [];
        }
      }
    }
    return pairs.length > 1 ? pairs : [];
  }

  /** A label without a value heads the labels below it, if it opens a block or they are indented. */
  #head(index: number, top: Phrase, label: Label): void {
    const opensBlock = this.#lines[index]!.opensBlock;
    for (const line of this.#lines.slice(index + 1, index + 1 + MAX_VALUE_LINES)) {
      const phrase = line.phrases.find((one) => overlap(one, top) > 0);
      if (line.opensBlock || !phrase || !(opensBlock || phrase.left > top.left + 1)) break;
      this.#outer.set(phrase.start, label);
    }
  }

  #hasColon({ start, end }: Span): boolean {
    return WITH_COLON.test(this.#opening(start, end));
  }

  /** As much of a stretch as a label and its value may take. */
  #opening(start: number, end: number): string {
    return this.#text.slice(start, Math.min(end, start + 4 * LONGEST_LABEL));
  }
}

/** The headers of a table with one row are labels, and so is each row of words above a row of values in a form. */
export function labelsAbove(text: string, { rows, headerCount }: LayoutTable): Label[] {
  const isWords = (row: number) => rows[row]!.every((cell) => !/\d/.test(text.slice(cell.start, cell.end)));
  const isForm =
    headerCount === 1 && rows.length % 2 === 0 && rows.every((_, row) => isWords(row) === (row % 2 === 0));
  const isSingle = headerCount > 0 && rows.length === headerCount + 1;
  const labelRows = isSingle
    ? [headerCount - 1]
    : isForm
      ? [...rows.keys()].filter((row) => row % 2 === 0)
      : [];
  return labelRows.flatMap((row) => {
    const values = new Map(rows[row + 1]!.map((cell) => [cell.column, cell]));
    return rows[row]!.flatMap((cell): Label[] => {
      const name = plainText(text, cell);
      const words = wordsOfName(name.replace(UNIT, ''));
      if (words.length === 0 || words.length > MAX_LABEL_WORDS || /[:：]$|\d[.,]\d/.test(name)) return [];
      const below = values.get(cell.column);
      const value = below && below.start < below.end ? below : undefined;
      return [
        {
          start: cell.start,
          end: cell.end,
          words,
          remark: remarkOf(name),
          value,
          side: 'above',
          hasColon: false,
        },
      ];
    });
  });
}

/** Boxes on one line are one question, and so are those that open lines that follow each other. */
export function tickBoxesIn(text: string): TickBox[] {
  const marks = [...text.matchAll(BOX)];
  const boxes: TickBox[] = [];
  let options: TickBox[] = [];
  let followsWords = false;
  marks.forEach((mark, index) => {
    const [last, after] = [marks[index - 1], mark.index + mark[0].length];
    const from = Math.max(last ? last.index + last[0].length : 0, mark.index - LONGEST_LABEL);
    const before = text.slice(from, mark.index);
    const ahead = text.slice(after, Math.min(marks[index + 1]?.index ?? Infinity, after + 4 * LONGEST_LABEL));
    const [line, ...lines] = before.split('\n').reverse();
    const opensLine = /^[\s*+•-]*$/.test(line!);
    const continues =
      last &&
      from === last.index + last[0].length &&
      (lines.length === 0 ? !/[:：]/.test(before) : lines.length === 1 && opensLine);
    if (!continues) {
      options = [];
      // "Yes ☐ No ☒" ends its line with a box.
      const rest = /^[^\n]*/.exec(text.slice(mark.index, mark.index + 4 * LONGEST_LABEL))![0];
      followsWords = !opensLine && rest.replace(BOX, '☐').trimEnd().endsWith('☐');
    }
    const words = followsWords
      ? /[^\s:：?|][^\n:：?|]*?(?=\s*$)/.exec(before)
      : /^([ \t]*)([^\s|]+(?: [^\s|]+)*)/.exec(ahead);
    if (!words) return;
    const start = followsWords ? from + words.index : after + words[1]!.length;
    const box = {
      start,
      end: start + (words[2] ?? words[0]).length,
      isTicked: mark[1] !== undefined,
      options,
    };
    options.push(box);
    boxes.push(box);
  });
  return boxes;
}
