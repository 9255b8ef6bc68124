import type { Span } from '../../model/placement.ts';
import type { Table } from '../../model/source.ts';
import { plainWord } from '../values/mention.ts';
import type { Field } from './items.ts';
import { headerRows, type Layout } from './layout.ts';

/** How much likelier a value is to stand beside all the words of its key than beside none. */
const GAINS = { ownKey: 30, outerKeys: 6 };
/** A word counts this much when it follows the value, or when another value stands between them. */
const INDIRECT = 0.5;
/** How many characters before and after a value may hold its label. */
const REACH = { before: 60, after: 20, sentence: 200 };
const MOST_LABEL_WORDS = 6;
/** A line of a few words heads at most this many lines, as "Vendor" does a name and an address. */
const MOST_HEADED = 8;
const HEADING = /^[#*_\s]{0,9}\p{L}[\p{L}\p{M} ]{0,30}[*_:：\s]{0,9}$/u;

const FILLERS = new Set('of the in to a an and per value values item items data result results'.split(' '));
const SHORT_FORMS = new Map(
  Object.entries({
    qty: 'quantity',
    no: 'number',
    nr: 'number',
    num: 'number',
    id: 'number',
    amt: 'amount',
    tel: 'phone',
    telephone: 'phone',
    dob: 'birth',
    vat: 'tax',
    gst: 'tax',
  }),
);
/** A label: some words at the start of a line or a cell, before a colon, a figure or the end. */
const LABEL =
  /^[^\p{L}\p{N}]{0,4}(\p{L}[\p{L}\p{M} .'’/&_-]{0,60}(?:\([^()]{1,20}\))?)[\s*_]*(?:([:：#=])[\s*_:]*|(?=[\d$€£¥(-])|$)/u;

/** The telling words of a key or a label: `unitPrice`, `unit_price` and "Unit price" all have "unit" and "price". */
export function wordsOf(text: string): string[] {
  const words =
    text
      .replace(/<[^<>]*>/g, ' ')
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
      .match(/[\p{L}\p{M}]+|\d+/gu) ?? [];
  return words
    .map((word) => SHORT_FORMS.get(word.toLowerCase()) ?? plainWord(word))
    .filter((word) => !FILLERS.has(word));
}

/** The same for a key or a header, which may be called nothing but "Result" or "Value". */
export function wordsOfName(name: string): string[] {
  const words = wordsOf(name);
  const plain = plainWord(name.trim());
  return words.length === 0 && FILLERS.has(plain) ? [plain] : words;
}

/** One may be short for the other, or have another ending. Chinese and Japanese labels run their words together. */
function isSameWord(keyWord: string, word: string): boolean {
  if (keyWord === word || `${keyWord}s` === word) return true;
  if (keyWord > '\u2e80') return word.includes(keyWord);
  const shared = Math.min(keyWord.length, word.length, 6);
  return shared >= 4 && keyWord > '9' && keyWord.startsWith(word.slice(0, shared));
}

function shareIn(keyWords: readonly string[], words: readonly string[]): number {
  return (
    keyWords.filter((keyWord) => words.some((word) => isSameWord(keyWord, word))).length /
    (keyWords.length || 1)
  );
}

/** What a label introduces. */
export interface Slot extends Span {
  /** The label has the words of the keys above as well, so that it cannot be another object's. */
  readonly isSpecific: boolean;
}

/** Reads the words around a value, and a table's headers, as hints to which key the value belongs. */
export class Labels {
  readonly #layout: Layout;
  readonly #around = new Map<number, { direct: string[]; indirect: string[]; heading: string[] }>();
  readonly #headers = new Map<Table, Map<number, string[]>>();
  #slots: Map<string, Span[]> | undefined;

  constructor(layout: Layout) {
    this.#layout = layout;
  }

  /** 1 for a place without any word of the field's keys, and more for each. */
  weightAt(span: Span, { words, outerWords }: Field): number {
    if (words.length + outerWords.length === 0) return 1;
    let around = this.#around.get(span.start);
    if (!around) this.#around.set(span.start, (around = this.#wordsAround(span)));
    const { direct, indirect, heading } = around;
    const shareOf = (keyWords: readonly string[]) =>
      Math.max(shareIn(keyWords, direct), INDIRECT * shareIn(keyWords, indirect));
    return (
      GAINS.ownKey ** shareOf(words) *
      GAINS.outerKeys ** Math.max(shareOf(outerWords), shareIn(outerWords, heading))
    );
  }

  /** Whether any word of the field's keys stands beside a span, or in its sentence. */
  isMentionedAt(span: Span, field: Field): boolean {
    const { start, end } = this.#layout.passageAt(span.start) ?? span;
    const sentence =
      this.#layout.text.slice(Math.max(start, span.start - REACH.sentence), span.start) +
      ' ' +
      this.#layout.text.slice(span.end, Math.min(end, span.end + REACH.sentence));
    return (
      this.weightAt(span, field) > 1 ||
      shareIn([...field.words, ...field.outerWords.slice(-2)], wordsOf(sentence)) > 0
    );
  }

  /** The one column whose header says what the key does, and no more. */
  columnNamed(table: Table, { words }: Field): number | undefined {
    const headers = [...this.#headersOf(table)];
    const named = headers.filter(
      ([, header]) => header.length === words.length && shareIn(words, header) === 1,
    );
    return named.length === 1 ? named[0]![0] : undefined;
  }

  /** What stands after the labels that say what the key does, and no more. */
  slotsOf({ words, outerWords }: Field): Slot[] {
    this.#slots ??= this.#findSlots();
    const after = (label: readonly string[], isSpecific: boolean) =>
      (this.#slots!.get(nameOf(label)) ?? []).map((span) => ({ ...span, isSpecific }));
    const specific = outerWords.length > 0 ? after([...outerWords, ...words], true) : [];
    if (specific.length > 0) return specific;
    const slots = after(words, outerWords.length === 0);
    const headed = slots.filter(({ start }) => shareIn(outerWords.slice(-1), this.#headingAt(start)) === 1);
    return headed.length > 0 ? headed.map((slot) => ({ ...slot, isSpecific: true })) : slots;
  }

  #headersOf(table: Table): Map<number, string[]> {
    let headers = this.#headers.get(table);
    if (headers) return headers;
    this.#headers.set(table, (headers = new Map()));
    for (const { start, end, column } of headerRows(table).flat()) {
      headers.set(column, [
        ...(headers.get(column) ?? []),
        ...wordsOfName(this.#layout.text.slice(start, Math.min(end, start + REACH.before))),
      ]);
    }
    return headers;
  }

  #wordsAround({ start, end }: Span) {
    const { text, passages } = this.#layout;
    const index = this.#layout.indexAt(start);
    const passage = passages[index] ?? { start, end, row: undefined };
    const ending = (span: Span) => text.slice(Math.max(span.start, span.end - REACH.before), span.end);
    const cell = passage.row && this.#layout.cellAt(start);
    let before = ending({ start: (cell ?? passage).start, end: start });
    const direct: string[] = [];
    if (passage.row && cell) {
      const { table, cells, index: rowIndex } = passage.row;
      const left = cells[cells.indexOf(cell) - 1];
      if (rowIndex > 0) direct.push(...(this.#headersOf(table).get(cell.column) ?? []));
      if (left) direct.push(...wordsOf(ending(left)), ...wordsOf(ending(cells[0]!)));
    } else if (!/\p{L}{3}/u.test(before) && passages[index - 1]) {
      // A label may have a line of its own.
      const above = ending(passages[index - 1]!);
      if (!/\d/.test(above)) before = `${above} ${before}`;
    }
    const nearest = before.slice(before.search(/\D*$/));
    const after = text.slice(end, Math.min((cell ?? passage).end, end + REACH.after));
    return {
      direct: [...direct, ...wordsOf(nearest)],
      indirect: [...wordsOf(before), ...wordsOf(/^\D*/.exec(after)![0])],
      heading: this.#headingAt(start),
    };
  }

  #headingAt(offset: number): string[] {
    const { text, passages } = this.#layout;
    const index = this.#layout.indexAt(offset);
    if (passages[index]?.row) return [];
    const above = passages.slice(Math.max(0, index - MOST_HEADED), Math.max(0, index));
    const heading = above.findLast(({ start, end }) => HEADING.test(text.slice(start, end)));
    return heading ? wordsOf(text.slice(heading.start, heading.end)) : [];
  }

  #findSlots(): Map<string, Span[]> {
    const { text, passages } = this.#layout;
    const slots = new Map<string, Span[]>();
    passages.forEach((passage, index) => {
      const parts = passage.row?.cells.filter(({ start, end }) => start < end) ?? [passage];
      parts.forEach(({ start, end }, at) => {
        const label = LABEL.exec(text.slice(start, Math.min(end, start + 2 * REACH.before)));
        if (!label) return;
        const [from, hasColon] = [start + label[0].length, label[2] !== undefined];
        let slot: Span | undefined = { start: from, end };
        if (from === end && parts[at + 1] && (hasColon || at === 0))
          slot = { start: parts[at + 1]!.start, end: hasColon ? parts[at + 1]!.end : passage.end };
        else if (from === end)
          slot =
            !passage.row && (hasColon || /^\W{0,3}\d/.test(text.substr(passages[index + 1]?.start ?? 0, 4)))
              ? passages[index + 1]
              : undefined;
        const words = wordsOf(label[1]!.replace(/\(.*/, ''));
        if (!slot || words.length === 0 || words.length > MOST_LABEL_WORDS) return;
        // The first row of a table has other headers beside a header, and no value.
        if (passage.row?.index === 0 && !hasColon && !/\d/.test(text.slice(slot.start, slot.end))) return;
        const known = slots.get(nameOf(words));
        if (known) known.push(slot);
        else slots.set(nameOf(words), [slot]);
      });
    });
    return slots;
  }
}

/** The same for "Due date" and `date_due`, and for "Sub total" and `subtotal`. */
function nameOf(words: readonly string[]): string {
  return [...words.map((word) => word.replace(/s$/, '')).join('')].sort().join('');
}
