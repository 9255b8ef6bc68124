// Matches a record's keys with the source's labels, headers and headings: how well a place is named for a field, which
// field a place belongs to, and which places a field should be filled from (its slots). Names match by their words and
// stems, never by similar letters.

import type { Span } from '../../model/placement.ts';
import { cellIn, type Layout, type LayoutTable, type Wrapped } from '../../source/layout/layout.ts';
import {
  impliesDate,
  isSameName,
  isSameWord,
  remarkOf,
  shareIn,
  wordsOf,
  wordsOfName,
} from '../../source/layout/words.ts';
import { isCurrencyCode } from '../values/currencies.ts';
import { Attached, obtain } from '../../text/collections.ts';
import type { Field } from './items.ts';
import { widthOf } from './regions.ts';

/**
 * How well a label names a field. Below `WIDER`, the label has only some words of the key, as "Due" has of `due_date`,
 * and the fit is their share.
 */
export const FIT = {
  /** It says what the key does and no more: "Total due" for `total`, or "Paid" in the row "Damage" for `damage.paid`. */
  EXACT: 3,
  /** The same, but for the key's object or the word "name", so it may be another field's. */
  UNPARENTED: 2,
  /** It has further words, as "Total sales" has for `total`. */
  WIDER: 1,
};

/** A label, a header or a heading. */
export interface Name extends Wrapped {
  readonly words: readonly string[];
  /** What it has in brackets. That is mostly a unit, so it counts only for a key that says it too. */
  readonly remark: readonly string[];
  readonly kind: 'label' | 'column' | 'row' | 'heading';
}

/** What a label or a header introduces. */
export interface Slot extends Wrapped {
  readonly name: Name;
  readonly fit: number;
}

/** How much likelier a value is to stand beside all the words of its key, or of the keys above, than beside none. */
const GAINS = { ownKey: 30, outerKeys: 6, exactLabel: 10 };
/** A word counts this much when it follows the value, or when another value stands between them. */
const INDIRECT = 0.5;
/** How many characters before and after a value may hold its label. */
const REACH = { before: 60, after: 20 };
const LONGEST_NAME = 200;
const MAX_EXTRA_WORDS = 2;
/** A word that more names or keys than this have is not looked up, since it tells none of them apart. */
const MAX_NAMESAKES = 200;
/** The fit of a label that has only the last word of a key, which tells no more than the kind of its value. */
const HEAD_ONLY = 0.4;
/** These add nothing to a name that has other words. */
const EMPTY_WORDS = new Set(['amount', 'name', 'payable', 'grand', 'rounded', 'final']);

/** The other names of a total. Any of them may be another sum, so they never count as its own label. */
const NAMES_A_TOTAL = /^(?:nett?|rounded|gross) amount$|^(?:amount|balance) (?:due|payable)$/;
const SAYS_TAX = / (?:(exc?|excl\S*|before|without)|inc|incl\S*|after|with) tax\b| (?:(ht)|ttc)$/;

/** What does not depend on the record is read once for a source. */
const NAMES = new Attached<Layout, PlaceNames>();

export class Labels {
  readonly #places: PlaceNames;
  readonly #fields = new WordIndex<Field>();
  readonly #slots = new Map<Field, readonly Slot[]>();
  readonly #ownSlots = new Map<Field, readonly Slot[]>();
  readonly #columns = new Map<LayoutTable, Map<Field, number | undefined>>();
  readonly #fits = new Map<Field, Map<string, number>>();

  constructor(layout: Layout, fields: readonly Field[]) {
    this.#places = obtain(NAMES, layout, () => new PlaceNames(layout));
    for (const field of fields) this.#fields.add([...field.names.flat(), ...field.parentWords], field);
  }

  /** All that names the place at an offset, the nearest first. */
  namesAt(offset: number): readonly Name[] {
    return this.#places.at(offset).names;
  }

  /** The name at an offset that fits a field best, if any fits. */
  fitAt(offset: number, field: Field): { readonly name: Name; readonly fit: number } | undefined {
    const header = field.list === '' || field.needsParent ? undefined : this.#ownHeaderAt(offset, field);
    if (header) return { name: header, fit: FIT.EXACT };
    const place = this.#places.at(offset);
    let best: { name: Name; fit: number } | undefined;
    for (const name of place.names) {
      const fit = this.#fit(field, name, place);
      if (fit > (best?.fit ?? 0)) best = { name, fit };
    }
    return best;
  }

  /** Most values of a long list stand in their own column, which spares reading their rows' names. */
  #ownHeaderAt(offset: number, field: Field): Name | undefined {
    const { layout } = this.#places;
    const row = layout.rowAt(offset);
    const column = row && row.index >= row.table.headerCount ? this.columnNamed(row.table, field) : undefined;
    const isOwn = column !== undefined && layout.cellAt(offset)?.column === column;
    return isOwn ? this.#places.columnsOf(row!.table)[column]![0] : undefined;
  }

  /** Another field of the same list or record, which the place at an offset names better than it does `field`. */
  rivalAt(offset: number, field: Field): Field | undefined {
    const own = this.fitAt(offset, field)?.fit ?? 0;
    if (own === FIT.EXACT) return undefined;
    const bestOf = (one: Field) => this.#allSlots(one).reduce((most, { fit }) => Math.max(most, fit), 0);
    let [rival, most]: [Field | undefined, number] = [undefined, own];
    for (const other of this.#fields.sharing(this.#places.at(offset).words)) {
      const fit = other === field || other.list !== field.list ? 0 : (this.fitAt(offset, other)?.fit ?? 0);
      // All of an address stands under "Bill to", and not only the name.
      if (
        other.words.join() === 'name' &&
        other.parentWords.join() === field.parentWords.join() &&
        fit === FIT.UNPARENTED
      )
        continue;
      if (fit === 0 || fit < most || (fit < FIT.UNPARENTED && bestOf(other) > fit)) continue;
      // Of two fields that it fits alike, it is that one's which has no better label.
      if (fit > most || (!rival && bestOf(field) > fit)) [rival, most] = [other, fit];
    }
    return rival;
  }

  /** The places that are named for a field, and for no other better. In reading order. */
  slotsOf(field: Field): readonly Slot[] {
    return obtain(this.#ownSlots, field, () => {
      const all = this.#allSlots(field);
      // The cells under "Line total" are no places for a `total` that has a label of its own.
      const hasOwn =
        field.list === '' && all.some(({ name, fit }) => name.kind !== 'column' && fit === FIT.EXACT);
      return all.filter(
        ({ start, fit, name }) =>
          fit === FIT.EXACT ||
          (!(hasOwn && name.kind === 'column' && fit === FIT.WIDER) && !this.rivalAt(start, field)),
      );
    });
  }

  /** The one column whose header says what the key does, and no more. */
  columnNamed(table: LayoutTable, field: Field): number | undefined {
    return obtain(
      obtain(this.#columns, table, () => new Map()),
      field,
      () => {
        const named = this.#places.columnsOf(table).flatMap((headers, column) => {
          const place = placeNamed(headers);
          return headers.some((name) => this.#fit(field, name, place) >= FIT.UNPARENTED) ? column : [];
        });
        return named.length === 1 ? named[0] : undefined;
      },
    );
  }

  /** 1 for a place without any word of the field's keys, and more for each. */
  weightAt(span: Span, field: Field): number {
    const { words, outerWords } = field;
    if (words.length + outerWords.length === 0) return 1;
    const { direct, indirect } = this.#places.around(span);
    const shareOf = (keyWords: readonly string[]) =>
      Math.max(shareIn(keyWords, direct), INDIRECT * shareIn(keyWords, indirect));
    const outerShare = Math.max(shareOf(outerWords), shareIn(outerWords, this.#places.at(span.start).words));
    return (
      GAINS.ownKey ** shareOf(words) *
      GAINS.outerKeys ** outerShare *
      (this.fitAt(span.start, field)?.fit === FIT.EXACT ? GAINS.exactLabel : 1)
    );
  }

  /** Whether all words of a key stand right before a span, as they may in a sentence. */
  follows(span: Span, { words }: Field): boolean {
    return shareIn(words, this.#places.around(span).direct) === 1;
  }

  #allSlots(field: Field): readonly Slot[] {
    return obtain(this.#slots, field, () => {
      const slots = new Map<number, Slot>();
      const { names, parentWords } = field;
      const isTotal = field.words.some((word) => word === 'total' || word === 'subtotal');
      const sought = [...names.flat(), ...parentWords, ...(isTotal ? ['total', 'amount', 'balance'] : [])];
      for (const { words, values } of this.#places.index.sharing(sought)) {
        const isRelated =
          (isTotal && (words.includes('total') || NAMES_A_TOTAL.test(words.join(' ')))) ||
          names.some((key) => isSameName(key, words) || shareIn(key, words) > 0);
        if (!isRelated && !(field.words.join() === 'name' && shareIn(parentWords, words) > 0)) continue;
        const named = values();
        const isMeant = ({ remark }: Name) => names.some((key) => saysRemark(key, field, remark));
        const hasMeant = named.some(([name]) => isMeant(name));
        for (const [name, value] of named) {
          // Beside "Phone (home)", "Phone (work)" is no place for `home_phone`.
          if (hasMeant && name.remark.length > 0 && !isMeant(name)) continue;
          // Of the lines below "Bill to:", the first is the name.
          const isFirstLine = field.words.at(-1) === 'name' && this.#places.standsAbove(name, value);
          const { start, end, parts }: Wrapped = (isFirstLine && value.parts?.[0]) || value;
          const fit = this.#fit(field, name, this.#places.at(start));
          if (fit > (slots.get(start)?.fit ?? 0)) slots.set(start, { start, end, parts, name, fit });
        }
      }
      return [...slots.values()].sort((a, b) => a.start - b.start);
    });
  }

  #fit(field: Field, name: Name, place: Place): number {
    if (name.kind === 'heading') return 0;
    const known = obtain(this.#fits, field, () => new Map());
    return obtain(known, `${name.kind} ${name.words.join()} ${name.remark.join()} ${place.key}`, () =>
      Math.max(...field.names.map((key) => this.#fitOfKey(key, field, name, place))),
    );
  }

  #fitOfKey(keyWords: readonly string[], field: Field, name: Name, place: Place): number {
    const { parentWords, needsParent } = field;
    const placeWords = saysRemark(keyWords, field, name.remark)
      ? [...place.words, ...name.remark]
      : place.words;
    const hasParent = parentWords.length === 0 || shareIn(parentWords, placeWords) === 1;
    if (needsParent && !hasParent) return 0;
    // `vendor.name` is what stands after "Vendor".
    if (keyWords.join() === 'name' && isSameName(parentWords, name.words)) return FIT.UNPARENTED;

    const [key, label] = [tellingWords(keyWords), tellingWords(name.words)];
    // An item's total may be meant with or without tax, but a document's is meant with it.
    const sum = field.list === '' ? sumNamedBy([...name.words, ...name.remark]) : undefined;
    const ownSum =
      sum && (sumNamedBy(keyWords) ?? /^(?:sub)?total(?=(?:,price|,cost)?$)/.exec(key.join())?.[0]);
    if (ownSum) return ownSum !== sum ? 0 : hasParent ? FIT.EXACT : FIT.UNPARENTED;
    // "Total amount due" is the `amount_due`, but "Total due" is no `due`.
    if (
      field.list === '' &&
      keyWords.length > 1 &&
      name.words[0] === 'total' &&
      isSameName(keyWords, name.words.slice(1))
    )
      return FIT.UNPARENTED;
    if (key.join() === 'total' && NAMES_A_TOTAL.test(name.words.join(' '))) return FIT.WIDER;
    const isSame = isSameName(key, label);
    if (!isSame && shareIn(key, label) === 0) return 0;
    const lacks = (words: readonly string[], word: string) => !words.some((one) => isSameWord(word, one));
    const missing = isSame ? [] : key.filter((word) => lacks(placeWords, word) && lacks(label, word));
    const extra = isSame ? [] : label.filter((word) => lacks([...keyWords, ...parentWords], word));
    if (missing.length > 0) {
      if (extra.length > 0 || missing.some((word) => /^\d/.test(word))) return 0;
      if (impliesKind(label, missing.join())) return hasParent ? FIT.EXACT : FIT.UNPARENTED;
      const isHeadOnly = missing.length === key.length - 1 && !missing.includes(key.at(-1)!);
      return isHeadOnly ? HEAD_ONLY : 1 - missing.length / key.length;
    }
    if (extra.length > 0) return extra.length > MAX_EXTRA_WORDS ? 0 : FIT.WIDER;
    // A column has a value for every row. It is one field's only in the row that the key names too.
    const row = name.kind === 'column' && field.list === '' && place.names.find(({ kind }) => kind === 'row');
    if (row && shareIn([...key, ...parentWords], row.words) === 0) return FIT.WIDER;
    // "Agreement:" need not introduce an `agreement_name`.
    const isNamed = keyWords.length < 2 || keyWords.includes('name') === name.words.includes('name');
    return hasParent && isNamed ? FIT.EXACT : FIT.UNPARENTED;
  }
}

/** "Grand total", "Total due" and "Total RM" say no more than "Total" does, but "Sub total" is one word. */
function tellingWords(words: readonly string[]): readonly string[] {
  if (words.length < 2) return words;
  if (words[0] === 'sub') return tellingWords([words[0] + words[1]!, ...words.slice(2)]);
  const isUnit = (word: string) => /^[a-z]{2}$/.test(word) || isCurrencyCode(word.toUpperCase());
  const isTotal = words.includes('total');
  const telling = words.filter(
    (word, at) =>
      !EMPTY_WORDS.has(word) &&
      !(isTotal && at > 0 && at === words.length - 1 && (word === 'due' || isUnit(word))),
  );
  return telling.length > 0 ? telling : words;
}

/** "Due" can only introduce a date, and "Total" a price. */
function impliesKind(label: readonly string[], kind: string): boolean {
  return kind === 'date'
    ? impliesDate(label)
    : /^(?:sub)?total (?:price|cost)$/.test(`${label.join()} ${kind}`);
}

function saysRemark(keyWords: readonly string[], { parentWords }: Field, remark: readonly string[]): boolean {
  return remark.length > 0 && shareIn(remark, [...keyWords, ...parentWords]) === 1;
}

/** "Total before tax" is a subtotal, "Total (incl. VAT)" a total, and "Total VAT" the tax. */
function sumNamedBy(words: readonly string[]): string | undefined {
  if (words[0] !== 'total') return undefined;
  const name = words.join(' ');
  const match = SAYS_TAX.exec(name);
  return match
    ? (match[1] ?? match[2])
      ? 'subtotal'
      : 'total'
    : /^total (tax|discount|quantity|count)$/.exec(name)?.[1];
}

/** The names of one place, all their words, and those as one string. */
interface Place {
  readonly names: readonly Name[];
  readonly words: readonly string[];
  readonly key: string;
}

function placeNamed(names: readonly Name[]): Place {
  const words: string[] = [];
  for (const name of names) for (const word of name.words) words.push(word);
  return { names, words, key: words.join() };
}

/** The labels or headers with the same words, and what each introduces. */
interface Namesakes {
  readonly words: readonly string[];
  values(): readonly (readonly [Name, Wrapped])[];
}

/** Reads the names of places from the layout, and keeps them. */
class PlaceNames {
  readonly layout: Layout;
  readonly #places = new Map<number, Place>();
  readonly #headings = new Map<Span | undefined, Span | undefined>();
  readonly #names = new Map<string, Name>();
  readonly #around = new Map<number, { direct: readonly string[]; indirect: readonly string[] }>();
  readonly #columns = new Map<LayoutTable, Name[][]>();
  #index: WordIndex<Namesakes> | undefined;

  constructor(layout: Layout) {
    this.layout = layout;
  }

  at(offset: number): Place {
    return obtain(this.#places, offset, () => {
      const layout = this.layout;
      const names: Name[] = [];
      // In "TOTAL RM 5.00" the currency may be taken for the label's last word.
      const figure =
        offset + (/^\p{L}{1,3}\.? ?(?=\d)/u.exec(layout.text.slice(offset, offset + 6))?.[0].length ?? 0);
      const label = layout.labelAt(offset) ?? (figure > offset ? layout.labelAt(figure) : undefined);
      for (let one = label; one; one = one.outer)
        names.push({ start: one.start, end: one.end, words: one.words, remark: one.remark, kind: 'label' });
      const [row, cell] = [layout.rowAt(offset), layout.cellAt(offset)];
      // A cell with labels of its own is a block of text, whatever stands above it or beside it.
      if (row && cell && !(names[0] && names[0].start >= cell.start && names[0].end <= cell.end)) {
        if (row.index >= row.table.headerCount) names.push(...(this.columnsOf(row.table)[cell.column] ?? []));
        const rowLabel = layout.rowLabelAt(offset);
        if (rowLabel) names.push(this.#nameOf(rowLabel, 'row'));
      }
      const isHeaded = label?.outer || label?.side === 'above';
      const heading = isHeaded
        ? layout.headingAt(offset)
        : obtain(this.#headings, layout.passageAt(offset), () => layout.headingAt(offset));
      if (heading) names.push(this.#nameOf(heading, 'heading'));
      return placeNamed(names);
    });
  }

  standsAbove(name: Name, { start }: Span): boolean {
    return name.kind === 'label' && this.layout.labelAt(start)?.side === 'above';
  }

  /** For each column, its headers from the bottom up, and then all of them as one name. */
  columnsOf(table: LayoutTable): Name[][] {
    return obtain(this.#columns, table, () =>
      Array.from({ length: widthOf(table) }, (_, column) => {
        const headers = this.layout.headersOf(table, column).map((cell) => this.#nameOf(cell, 'column'));
        const whole = headers.length > 1 && {
          ...headers.at(-1)!,
          words: headers.flatMap(({ words }) => words),
        };
        return [...headers.reverse(), ...(whole ? [whole] : [])];
      }),
    );
  }

  /** The words that lead up to a span or name its cell, and those that stand a little further off. */
  around({ start, end }: Span) {
    return obtain(this.#around, start, () => {
      const layout = this.layout;
      const { text } = layout;
      const holder = layout.cellAt(start) ?? layout.passageAt(start) ?? { start, end };
      const before = text.slice(Math.max(holder.start, start - REACH.before), start);
      const after = text.slice(end, Math.min(holder.end, end + REACH.after));
      const named = this.at(start).names.filter(({ kind }) => kind !== 'heading');
      return {
        direct: [...named.flatMap(({ words }) => words), ...wordsOf(before.slice(before.search(/\D*$/)))],
        indirect: [...wordsOf(before), ...wordsOf(/^\D*/.exec(after)![0])],
      };
    });
  }

  get index(): WordIndex<Namesakes> {
    if (this.#index) return this.#index;
    const layout = this.layout;
    const byWords = new Map<string, { name: Name; values: () => Wrapped[] }[]>();
    const add = (name: Name, values: () => Wrapped[]) =>
      obtain(byWords, name.words.join(), () => []).push({ name, values });
    for (const { start, end, words, remark, value } of layout.labels)
      if (value) add({ start, end, words, remark, kind: 'label' }, () => [value]);
    for (const table of layout.tables) {
      if (table.headerCount === 0) continue;
      const body = table.rows.slice(table.headerCount);
      this.columnsOf(table).forEach((headers, column) => {
        for (const name of headers) add(name, () => body.flatMap((cells) => cellIn(cells, column) ?? []));
      });
      for (const cells of body) {
        const label = cells.length > 1 ? layout.rowLabelAt(cells.at(-1)!.start) : undefined;
        if (label) add(this.#nameOf(label, 'row'), () => cells.filter(({ column }) => column > label.column));
      }
    }
    this.#index = new WordIndex();
    for (const named of byWords.values()) {
      const { words } = named[0]!.name;
      const values = () =>
        named.flatMap((one) =>
          one.values().flatMap((value) => (value.start < value.end ? [[one.name, value] as const] : [])),
        );
      this.#index.add(words, { words, values });
    }
    return this.#index;
  }

  #nameOf(span: Wrapped, kind: Name['kind']): Name {
    return obtain(this.#names, `${kind} ${span.start}`, () => {
      const { start, end, parts } = span;
      const written = this.layout.textOf(span).slice(0, LONGEST_NAME);
      const bare = written.replace(/(?<=\S.*)\([^\d()]*\)/, '');
      const remark = bare === written ? [] : remarkOf(written);
      return { start, end, parts, words: wordsOfName(bare), remark, kind };
    });
  }
}

/** Finds the things that may have a word in common with some words, by how the words begin. */
class WordIndex<T> {
  readonly #byStem = new Map<string, T[]>();

  add(words: readonly string[], thing: T): void {
    for (const stem of stemsOf(words)) obtain(this.#byStem, stem, () => []).push(thing);
  }

  sharing(words: readonly string[]): Set<T> {
    const lists = [...stemsOf(words)].map((stem) => this.#byStem.get(stem) ?? []);
    return new Set(lists.filter(({ length }) => length <= MAX_NAMESAKES).flat());
  }
}

/** Chinese and Japanese names run their words together, so each character may begin one. */
function stemsOf(words: readonly string[]): Set<string> {
  const stems = new Set<string>();
  for (const word of words) {
    if (word > '\u2e80') for (const character of word) stems.add(character);
    else stems.add(/^\d/.test(word) ? word : word.slice(0, 3));
  }
  return stems;
}
