// Labels with their values: "Due date: 3 May", "Total  93.50", a label above its value, and tick boxes.

import type { Span } from '../../model/placement.ts';
import { overlap, type Phrase, type SeenLine } from './lines.ts';
import { plainText, wrap, type LayoutTable, type Wrapped } from './tables.ts';
import { wordsOfName } from './words.ts';

/** Its span is that of the label's own words, without a colon. */
export interface Label extends Span {
  /** Without what it has in brackets, such as a unit. */
  readonly words: readonly string[];
  /** Absent when it is printed without one. */
  readonly value?: Wrapped;
  /** Where it stands, seen from its value. */
  readonly side: 'left' | 'above';
  /** Without a colon, any words before a figure or a gap are taken for a label, such as a row's first cell. */
  readonly hasColon: boolean;
}

/** Its span is that of the option's words. */
export interface TickBox extends Span {
  readonly isTicked: boolean;
  /** The boxes of one question, this one among them. */
  readonly options: readonly TickBox[];
}

const MOST_LABEL_WORDS = 6;
const LONGEST_LABEL = 80;
/** A value takes at most this many lines. */
const MOST_VALUE_LINES = 8;
/** A label that stands this many characters from the margin is in a column, whose lines wrap early. */
const COLUMN_INDENT = 20;

const OPENING = String.raw`(?:<[^<>]{1,200}>|[^\p{L}\p{N}<]){0,8}`;
const NAME = String.raw`\p{L}[\p{L}\p{M} .'’/&_#°º-]{0,60}?(?: ?\([^()]{1,20}\))?`;
const CLOSING = String.raw`(?:<\/[^<>]{1,20}>|[\s*_])*`;
/** Up to a colon that is not that of a time or an address. */
const WITH_COLON = new RegExp(
  String.raw`^(${OPENING})(${NAME}(?: \d{1,4}(?:\.\d+)?%?(?=[:：]\D|[:：]$))?)${CLOSING}(?:[:：](?!//)|=|\.{3,})[.:]*${CLOSING}`,
  'u',
);
/** Up to a figure or a code, or the whole of a phrase. A rate, as in "VAT 20% 4.00", is part of the label. */
const WITHOUT_COLON = new RegExp(
  String.raw`^(${OPENING})(${NAME})(?: @? ?\d[\d.,]* ?%(?= \S|$))?${CLOSING}(?:$|(?<=[ #])(?=[$€£¥(#-]{0,2} ?\d|[A-Z]{1,5}[-/]?\d))`,
  'u',
);
/** A further label in a phrase: the words after a figure or a separator, or else the last word before the colon. */
const FURTHER =
  /(?:(?<=[\d,;)] )\p{Lu}[\p{L}.]*(?: [\p{L}.#]+){0,2}|(?<= )\p{Lu}[\p{L}.]*(?: of \p{L}+| No\.?| #)?)[:：](?=\s|$)/u;
const BOX = /[☐□◻○◯]|\[ ?\]|\( \)|([☒☑✅■◼●◉⊠]|\[[xX✓✔]\]|\([xX•]\))/gu;

/** The labels of some lines. `headers` are the starts of phrases that name a column, and so nothing beside them. */
export function labelsIn(text: string, lines: readonly SeenLine[], headers: ReadonlySet<number>): Label[] {
  const labels: Label[] = [];
  const matchAt = (pattern: RegExp, { start, end }: Span) =>
    pattern.exec(text.slice(start, Math.min(end, start + 4 * LONGEST_LABEL)));
  const hasColon = (phrase: Span) => matchAt(WITH_COLON, phrase) !== null;

  /** The phrases under `top`, down to an empty line or the next label. */
  const under = (
    index: number,
    top: Phrase,
    belongs: (phrase: Phrase, line: SeenLine) => boolean,
  ): Phrase[] => {
    const found: Phrase[] = [];
    for (
      let line, passed = 0;
      (line = lines[++index]) && !line.opensBlock && found.length < MOST_VALUE_LINES;
    ) {
      const phrase =
        line.phrases.length > LONGEST_LABEL
          ? undefined
          : line.phrases.find((one) => overlap(one, found.at(-1) ?? top) > 0);
      // A line of a block beside it may stand between two of its own.
      if (!phrase && passed++ < 2) continue;
      if (!phrase || hasColon(phrase) || !belongs(phrase, line)) break;
      found.push(phrase);
    }
    return found;
  };

  lines.forEach(({ phrases }, index) => {
    for (let at = 0; at < phrases.length; at++) {
      const phrase = phrases[at]!;
      for (let from = phrase.start; from < phrase.end;) {
        const rest = { start: from, end: phrase.end };
        const marked = matchAt(WITH_COLON, rest);
        const match = marked ?? (headers.has(from) ? null : matchAt(WITHOUT_COLON, rest));
        if (!match) break;
        const name = match[2]!.trimEnd();
        const words = wordsOfName(name.replace(/\(.*/, ''));
        const start = from + match[1]!.length;
        let own: Span = { start: from + match[0].length, end: phrase.end };
        const further = FURTHER.exec(
          ` ${text.slice(own.start, Math.min(own.end, own.start + 4 * LONGEST_LABEL))}`,
        );
        from = further ? own.start + further.index - 1 : phrase.end;
        if (further)
          own = {
            start: own.start,
            end: own.start + text.slice(own.start, from).replace(/[\s,;]+$/, '').length,
          };
        if (words.length === 0 || words.length > MOST_LABEL_WORDS) continue;

        const next = phrases[at + 1];
        let parts = own.start < own.end ? [own] : [];
        let [side, top]: [Label['side'], Phrase] = ['left', phrase];
        if (parts.length === 0 && !further && next && !hasColon(next)) parts = [(top = phrases[++at]!)];
        if (!further && parts.length === 0 && (marked || phrases.length === 1)) {
          // Without a colon, only a lone figure is taken for the value of the line above.
          const isValue = (one: Phrase, line: SeenLine) =>
            marked
              ? line.phrases.length === 1 || phrases.length > 1 || one.left > phrase.left + 1
              : line.phrases.length === 1 &&
                /^\W{0,3}\d\S*(?: \S+){0,2}$/.test(text.slice(one.start, one.end));
          parts = under(index, phrase, isValue).slice(0, marked ? undefined : 1);
          const [first] = parts;
          // "Discount:" may be blank above "Total 45.00".
          const isLabelled = first && /^\D+ [$€£]? ?[\d,]+[.,]\d\d$/.test(text.slice(first.start, first.end));
          if (isLabelled) parts = [];
          side = 'above';
        } else if (!further && marked) {
          const wraps = (one: Phrase, line: SeenLine) =>
            top === phrase
              ? one.left > phrase.left + 1 || phrase.left >= COLUMN_INDENT
              : Math.abs(one.left - top.left) < 1 &&
                !line.phrases.some((other) => overlap(other, phrase) > 0);
          parts.push(...under(index, top, wraps));
        }
        if (parts.length === 0 && !marked) continue;
        const value =
          parts.length > 0 ? wrap(parts.map((part) => ({ start: part.start, end: part.end }))) : undefined;
        labels.push({ start, end: start + name.length, words, value, side, hasColon: marked !== null });
      }
    }
  });
  return labels;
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
      const words = wordsOfName(name.replace(/\(.*/, ''));
      if (words.length === 0 || words.length > MOST_LABEL_WORDS || /[:：]$/.test(name)) return [];
      const below = values.get(cell.column);
      const value = below && below.start < below.end ? below : undefined;
      return [{ start: cell.start, end: cell.end, words, value, side: 'above', hasColon: false }];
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
