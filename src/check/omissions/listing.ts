// A list of the record, set beside the source's list: which entry each item claims, and how to read any other entry as an
// item. The lists of one field, such as the lines of every order, are one listing, and learn from each other.

import { BOOLEANS, type Json, type Scalar } from '../../model/json.ts';
import type { Span } from '../../model/placement.ts';
import { fieldOf, keysOf, type RecordNode } from '../../model/record.ts';
import { partsOf, type Layout, type LayoutTable, type Wrapped } from '../../source/layout/layout.ts';
import { isFigure, wrap } from '../../source/layout/tables.ts';
import { isSameName, wordsOfName } from '../../source/layout/words.ts';
import { Attached, commonest, evenSample, groupBy, obtain } from '../../text/collections.ts';
import { isEmpty, type Leaf, type PlacedRecord } from '../placed-record.ts';
import { Conventions } from './conventions.ts';
import { arrange, isFound, WHOLE, type Arrangement, type Entry, type Item } from './entries.ts';
import { Template, type Example } from './template.ts';
import {
  contentOf,
  filledValues,
  isBlank,
  SAMPLE,
  valueLike,
  valueUnlike,
  withoutNote,
  type Filled,
} from './values.ts';

/** An entry, split into the list's keys. */
export interface Reading {
  readonly entry: Entry;
  readonly fields: ReadonlyMap<string, Wrapped>;
  /** It has what the items have, where they have it. */
  readonly isLike: boolean;
  /** It has several cells, and all that the items fill. A total seldom does. */
  readonly isFull: boolean;
  /** The lower, the more it is like them. */
  readonly cost: number;
}

export interface NewItem {
  readonly value: Json;
  readonly spans: Record<string, Span>;
}

/** How the fields stand in one slot. Without a template, one field takes all of it. */
interface Slot {
  readonly keys: readonly string[];
  readonly template?: Template;
  /** What the items have there: `figure`, `words`, `mixed` or `blank`. */
  readonly kinds: ReadonlySet<string>;
  /** No item takes a note under a cell's first line for part of its value. */
  readonly hasNotes: boolean;
  /** The columns beside it that its field's figure stands in when this one is blank, as with debits and credits. */
  readonly alternatives: readonly string[];
}

/** The share of the values that must keep to their field's column, for the source's cells to be trusted. */
const IN_COLUMN = 0.85;
/** So many items are read again from their entries, and this share of their values must come back. */
const TRIED_ITEMS = 12;
const REGULAR = 0.7;

const listings = new Attached<PlacedRecord, Map<string, Listing>>();

/** By the field of their lists, each before those inside it. Several checks ask, so they are kept with the record. */
export function listingsOf(record: PlacedRecord, layout: () => Layout): ReadonlyMap<string, Listing> {
  return obtain(listings, record, () => {
    const groups = groupBy(record.lists, ({ path }) => fieldOf(path));
    return new Map(Array.from(groups, ([field, lists]) => [field, new Listing(lists, record, layout)]));
  });
}

export class Listing {
  readonly lists: readonly RecordNode[];
  readonly items: readonly Item[];
  readonly #record: PlacedRecord;
  readonly #open: () => Layout;
  #byKey: Map<string, Leaf[]> | undefined;
  #arrangement: Arrangement | null | undefined;
  #sample: readonly [Item, Entry][] | undefined;
  #slots: Map<string, Slot> | null | undefined;
  #line: Template | undefined;
  #isRegular: boolean | undefined;
  #unplaced: Item[] | undefined;
  #byPath: Map<string, Entry> | undefined;
  #tables: Set<LayoutTable | undefined> | undefined;
  readonly #examples = new Map<string, { examples: Filled[]; conventions: Conventions }>();

  constructor(lists: readonly RecordNode[], record: PlacedRecord, layout: () => Layout) {
    this.lists = lists;
    this.#record = record;
    this.#open = layout;
    this.items = lists.flatMap((list) =>
      record.childrenOf(list).map((node) => {
        const leaves = new Map<string, Leaf>();
        const add = (under: RecordNode) => {
          const leaf = record.leafAt(under.path);
          if (leaf) leaves.set(under.path.slice(node.path.length), leaf);
          // An item may be a row of values without keys.
          else if (under.type === 'object' || under === node) record.childrenOf(under).forEach(add);
        };
        add(node);
        return { node, list, leaves };
      }),
    );
  }

  get layout(): Layout {
    return this.#open();
  }

  /** The items' values for each key that any of them has. */
  get byKey(): ReadonlyMap<string, readonly Leaf[]> {
    if (this.#byKey) return this.#byKey;
    const pairs = groupBy(
      this.items.flatMap(({ leaves }) => [...leaves]),
      ([key]) => key,
    );
    return (this.#byKey = new Map(Array.from(pairs, ([key, same]) => [key, same.map(([, leaf]) => leaf)])));
  }

  /** Undefined when the items do not stand in the source as a list does. */
  get arrangement(): Arrangement | undefined {
    if (this.#arrangement === undefined) {
      const namesKey = ({ words }: { words: readonly string[] }) =>
        [...this.byKey.keys()].some((key) => isSameName(wordsOfKey(key), words));
      this.#arrangement = (this.isPrinted && arrange(this.items, this.layout, namesKey)) || null;
    }
    return this.#arrangement ?? undefined;
  }

  entryAt(itemPath: string): Entry | undefined {
    this.#byPath ??= new Map(
      Array.from(this.arrangement?.entries ?? [], ([{ node }, entry]) => [node.path, entry]),
    );
    return this.#byPath.get(itemPath);
  }

  /** Whether an entry has an item's value where that key's values stand, wherever else it has it too. */
  isInOwnPlace(item: Item, entry: Entry, key: string): boolean {
    const text = this.read(entry, item).fields.get(key);
    return !!text && String(this.valueOf(key, text)) === String(item.leaves.get(key)?.value);
  }

  /** How many of an item's values stand in its entry. */
  valuesHeld(item: Item): number {
    const entry = this.arrangement?.entries.get(item);
    return entry
      ? [...item.leaves.values()].filter((leaf) => isFound(leaf) && this.#holds(entry, leaf.span)).length
      : 0;
  }

  /** Whether an item without an entry of its own has most of these values. The entry is then its, though its values were placed elsewhere. */
  isListed(fields: ReadonlyMap<string, Wrapped>): boolean {
    const { entries } = this.arrangement!;
    this.#unplaced ??= this.items.filter((item) => !entries.has(item)).slice(0, SAMPLE);
    if (this.#unplaced.length === 0) return false;
    const values = Array.from(
      fields,
      ([key, text]) => [key, String(this.valueOf(key, text)).toLowerCase()] as const,
    );
    return this.#unplaced.some(
      ({ leaves }) =>
        3 * values.filter(([key, value]) => String(leaves.get(key)?.value).toLowerCase() === value).length >=
        2 * values.length,
    );
  }

  /** Whether another item has the same value for the same key, as all may have a currency. */
  isShared(leaf: Leaf): boolean {
    const others = this.#record.byField.get(leaf.field)!.slice(0, SAMPLE);
    return others.some((other) => other !== leaf && other.value === leaf.value);
  }

  /** Whether the source has any item's words, or most of its figures. */
  get isPrinted(): boolean {
    return this.items.some(({ leaves }) => {
      const values = [...leaves.values()].filter((leaf) => leaf.extraction && !isEmpty(leaf));
      const found = values.filter(isFound);
      return (
        found.some(({ value }) => /\p{L}{4}/u.test(String(value))) || 3 * found.length > 2 * values.length
      );
    });
  }

  /**
   * Whether reading the items' own entries gives the items back. If it does not, they were gathered or reworded, and the
   * source has no list that they should exhaust.
   */
  get isRegular(): boolean {
    if (this.#isRegular !== undefined) return this.#isRegular;
    const { entries } = this.arrangement!;
    const items = evenSample(this.items, TRIED_ITEMS);
    const read = new Map(
      items.flatMap((item) => (entries.has(item) ? [[item, this.read(entries.get(item)!).fields]] : [])),
    );
    const keys = new Set([...read.values()].flatMap((fields) => [...fields.keys()]));
    let [same, all, hasWords, readsWords] = [0, 0, false, false];
    for (const item of items) {
      const leaves = [...item.leaves].filter(([, leaf]) => leaf.extraction && !isEmpty(leaf));
      // An invented item says nothing of the list.
      if (!entries.has(item) && 2 * leaves.filter(([, leaf]) => isFound(leaf)).length <= leaves.length)
        continue;
      for (const [key, leaf] of leaves) {
        const text = read.get(item)?.get(key);
        const isWords = /\p{L}{3}/u.test(String(leaf.value)) && !this.isShared(leaf);
        const isSame =
          !!text && ((isFound(leaf) && isIn(text, leaf.span)) || this.valueOf(key, text) === leaf.value);
        [hasWords, readsWords] = [hasWords || isWords, readsWords || (isWords && isSame)];
        if (keys.has(key)) [same, all] = [same + Number(isSame), all + 1];
      }
    }
    return (this.#isRegular = same >= REGULAR * all && (readsWords || !hasWords || same > 5 * items.length));
  }

  /** Whether the items are sentences, whose words around the values say what they are. */
  get isProse(): boolean {
    const sentences = this.#claims.filter(([, { start }]) => this.layout.passageAt(start)!.isSentence);
    return this.arrangement?.kind === 'rows' && 2 * sentences.length > this.#claims.length;
  }

  /** The key whose figures stand furthest right, and so are most likely what a total adds up. */
  get amountKey(): string | undefined {
    const last = ([{ leaves }]: [Item, Entry]) =>
      [...leaves]
        .filter(([, leaf]) => isFound(leaf) && isFigure(String(leaf.value)))
        .sort(([, a], [, b]) => b.span!.start - a.span!.start)[0]?.[0];
    return commonest(this.#claims.map(last))[0];
  }

  /** Whether an entry is read by its cells or labels, and not as a line of words. */
  hasSlots(entry: Entry): boolean {
    if (!this.#slotModel) return false;
    if (this.arrangement!.kind !== 'rows') return true;
    const table = entry.length === 1 ? this.layout.passages[entry.index]!.row?.table : undefined;
    if (!table) return false;
    this.#tables ??= new Set(
      Array.from(this.arrangement!.entries.values(), ({ index }) => this.layout.passages[index]!.row?.table),
    );
    const [, model] = this.#claims.find(([, { index }]) => this.layout.passages[index]!.row)!;
    const own = this.layout.passages[model.index]!.row!.table;
    const headersOf = (one: LayoutTable) =>
      [...this.#slotModel!.keys()]
        .map((slot) =>
          this.layout
            .headersOf(one, Number(slot))
            .map((cell) => this.layout.textOf(cell))
            .join(),
        )
        .join('');
    return this.#tables.has(table) || (headersOf(own) !== '' && headersOf(own) === headersOf(table));
  }

  /** Splits an entry. That of `item` is split so that the values which it has stay where they are. */
  read(entry: Entry, item?: Item): Reading {
    const known = item && ((key: string, token: Span) => this.#isPartOf(item.leaves.get(key), token));
    return this.hasSlots(entry)
      ? this.#readSlots(entry, known)
      : this.readLine(entry, this.#textOf(entry), known);
  }

  readLine(entry: Entry, text: Wrapped, known?: (key: string, token: Span) => boolean): Reading {
    this.#line ??= new Template(
      this.layout.text,
      this.#claims.map(([item, own]) => exampleOf(item, this.#textOf(own))),
      this.isProse,
    );
    const split = this.#line.split(text, known);
    if (!split) return { entry, fields: new Map(), isLike: false, isFull: false, cost: Infinity };
    const { fields, matches, misfits, cost } = split;
    const { marks, fixedWords } = this.#line;
    const isLike = this.isProse
      ? fixedWords > 1 && misfits === 0
      : misfits <= marks / 4 &&
        (marks === 0 || matches > 0) &&
        (marks > 1 || !this.layout.passageAt(entry.start)!.isSentence);
    return { entry, fields, isLike, isFull: isLike && matches > 2 && misfits === 0, cost };
  }

  /** Whether the items' lines have figures or fixed words, by which a like line can be told from any other. */
  get isMarked(): boolean {
    return !this.#line || this.#line.marks > 0;
  }

  /** What the source calls the slot of an entry that a key's value stands in. */
  nameOf(entry: Entry, key: string): string | undefined {
    const slot = this.hasSlots(entry)
      ? [...this.#slotModel!].find(([, { keys }]) => keys.includes(key))
      : undefined;
    const names = slot ? this.arrangement!.namesOf(entry, slot[0]) : [];
    return names.map((name) => this.layout.textOf(name)).join(' ') || undefined;
  }

  /** A key's value, typed and styled like those of the items. */
  valueOf(key: string, text: Wrapped): Scalar | undefined {
    const { examples, conventions } = obtain(this.#examples, key, () => {
      const leaves = evenSample(this.byKey.get(key) ?? [], SAMPLE);
      return { examples: filledValues(leaves), conventions: new Conventions(this.layout, leaves) };
    });
    if (examples.length > 0) return conventions.apply(valueLike(this.layout.text, text, examples), text);
    const isYesOrNo = this.byKey
      .get(key)
      ?.slice(0, SAMPLE)
      .some(({ value }) => typeof value === 'boolean');
    return isYesOrNo
      ? BOOLEANS.get(this.layout.textOf(text).toLowerCase())
      : valueUnlike(this.layout.text, text, key, this.#record);
  }

  /** An item with the keys of `neighbour`, and any other that it has a value for. `inner` gives the lists inside it. */
  itemFrom(
    fields: ReadonlyMap<string, Wrapped>,
    neighbour: Item,
    inner?: (list: RecordNode, pointer: string) => NewItem[],
  ): NewItem {
    const spans: Record<string, Span> = {};
    const valueAt = (key: string) => {
      const text = fields.get(key);
      const value = text && this.valueOf(key, text);
      if (value !== undefined) spans[key] = contentOf(this.layout.text, text!);
      return value;
    };
    const build = (node: RecordNode): Json => {
      const key = node.path.slice(neighbour.node.path.length);
      const children = this.#record.childrenOf(node);
      if (node.value !== undefined) return valueAt(key) ?? this.#unprinted(key, neighbour, spans);
      if (node.type === 'array' && node === neighbour.node) return children.map(build);
      if (node.type === 'array')
        return (inner?.(node, key) ?? []).map((item, at) => {
          for (const [pointer, span] of Object.entries(item.spans)) spans[`${key}/${at}${pointer}`] = span;
          return item.value;
        });
      const others = [...fields.keys()].filter(
        (other) => !neighbour.leaves.has(other) && other.slice(0, other.lastIndexOf('/')) === key,
      );
      return Object.fromEntries([
        ...children.map((child) => [child.key, build(child)]),
        ...others
          .map((other) => [keysOf(other).at(-1), valueAt(other)])
          .filter(([, value]) => value !== undefined),
      ]);
    };
    return { value: build(neighbour.node), spans };
  }

  /** What items have for a key that their entries do not print: a heading's value, a default such as a quantity of 1, or null. */
  #unprinted(key: string, neighbour: Item, spans: Record<string, Span>): Scalar {
    const elsewhere = this.#claims.flatMap(([{ leaves }, entry]) => {
      const leaf = leaves.get(key);
      return leaf && !(isFound(leaf) && this.#holds(entry, leaf.span)) ? leaf : [];
    });
    const own = neighbour.leaves.get(key)!;
    if (elsewhere.length === this.#claims.length && elsewhere.every(isFound) && isFound(own)) {
      spans[key] = own.span;
      return own.value;
    }
    const [usual] = commonest(elsewhere.map(({ value }) => value));
    const same = elsewhere.filter(({ value }) => value === usual);
    const isDefault =
      same.length === elsewhere.length && (same.length > 1 || usual === 1) && typeof usual !== 'boolean';
    return same[0] && (isEmpty(same[0]) || isDefault) ? usual! : null;
  }

  #holds(entry: Entry, span: Span): boolean {
    return this.arrangement!.kind === 'columns'
      ? this.layout.cellAt(span.start)?.column === entry.index
      : isIn(this.#textOf(entry), span);
  }

  #isPartOf(leaf: Leaf | undefined, token: Span): boolean {
    if (!leaf || isEmpty(leaf)) return false;
    if (leaf.span && isIn(leaf.span, token) && isFound(leaf) && String(leaf.value).length > 3) return true;
    // Equal figures in a row may each have been placed on another.
    const written = this.layout.textOf(token);
    return typeof leaf.value === 'number'
      ? isFigure(written) && valueLike(this.layout.text, token, [leaf.value]) === leaf.value
      : String(leaf.value).split(' ').includes(written);
  }

  /** A row's cells may be scattered over the text of a page. */
  #textOf({ start, end, index, length }: Entry): Wrapped {
    if (this.arrangement!.kind !== 'rows') return { start, end };
    const passages = this.layout.passages.slice(index, index + length);
    const isScattered =
      passages.some(({ row }) => row?.cells.some((cell) => cell.parts)) ||
      (this.layout.passages[index + length]?.start ?? end) < end;
    return isScattered
      ? wrap(passages.flatMap((passage) => passage.row?.cells.flatMap(partsOf) ?? passage))
      : { start, end };
  }

  get #claims(): readonly [Item, Entry][] {
    return (this.#sample ??= evenSample([...(this.arrangement?.entries ?? [])], SAMPLE));
  }

  /** Null where the fields do not keep to cells, as when spacing shows the columns of only some rows. */
  get #slotModel(): Map<string, Slot> | null {
    if (this.#slots !== undefined) return this.#slots;
    const { arrangement, layout } = this;
    const claims = this.#claims.map(([item, entry]) => ({ item, entry, slots: arrangement!.slotsOf(entry) }));
    const slotOfKey = new Map<string, string>();
    let [kept, all] = [0, 0];
    for (const key of this.byKey.keys()) {
      const found = claims.flatMap(({ item, entry, slots }) => {
        const leaf = item.leaves.get(key);
        if (!leaf || !isFound(leaf) || !this.#holds(entry, leaf.span)) return [];
        return [...slots].find(([, text]) => isIn(text, leaf.span))?.[0] ?? WHOLE;
      });
      const named = () =>
        claims
          .slice(0, 1)
          .flatMap(({ entry, slots }) =>
            [...slots.keys()].filter((slot) =>
              arrangement!
                .namesOf(entry, slot)
                .some((name) => isSameName(wordsOfKey(key), wordsOfName(layout.textOf(name)))),
            ),
          )[0];
      // With few values to go by, or with some that were swapped, the header settles it.
      const [usual, byName] = [commonest(found)[0], named()];
      const count = (slot: string | undefined) => found.filter((one) => one === slot).length;
      const slot = byName !== undefined && count(byName) + 1 >= count(usual) ? byName : usual;
      if (slot === undefined || slot === WHOLE) all += found.length;
      else {
        slotOfKey.set(key, slot);
        [kept, all] = [kept + count(usual), all + found.length];
      }
    }
    if (
      slotOfKey.size === 0 ||
      (arrangement!.kind === 'rows' &&
        kept + 2 * Number(claims.every(({ slots }) => slots.size > 0)) < IN_COLUMN * all)
    )
      return (this.#slots = null);
    this.#slots = new Map();
    for (const [slot, keys] of groupBy([...slotOfKey.keys()], (key) => slotOfKey.get(key)!)) {
      const filled = claims.flatMap(({ item, slots }) =>
        slots.has(slot) ? exampleOf(item, slots.get(slot)!, keys) : [],
      );
      const examples = filled.filter(({ spans }) => spans.size > 0);
      const partial = examples.filter((example) => !isWhole(layout, example));
      const isShared = examples.length > 0 && (keys.length > 1 || 2 * partial.length > examples.length);
      const kinds = new Set(claims.map(({ slots }) => this.#kindOf(slots.get(slot))));
      const hasNotes = claims.every(({ item, slots }) => {
        const [text, value] = [slots.get(slot), String(item.leaves.get(keys[0]!)?.value)];
        return (
          !text?.parts ||
          withoutNote(layout.text, text) === text ||
          value.length <= text.parts[0]!.end - text.parts[0]!.start
        );
      });
      const isAlwaysFilled =
        keys.length === 1 && claims.every(({ item }) => typeof item.leaves.get(keys[0]!)?.value === 'number');
      const alternatives = (arrangement!.kind === 'rows' && isAlwaysFilled ? [-1, 1] : [])
        .map((step) => String(Number(slot) + step))
        .filter(
          (other) =>
            ![...slotOfKey.values()].includes(other) &&
            claims.every(({ slots }) =>
              [slot, other].some((one) => this.#kindOf(slots.get(one)) === 'blank'),
            ),
        );
      this.#slots.set(slot, {
        alternatives,
        keys,
        kinds,
        hasNotes,
        template: isShared ? new Template(layout.text, examples, false) : undefined,
      });
    }
    return this.#slots;
  }

  #kindOf(text: Wrapped | undefined): string {
    const written = text ? this.layout.textOf(text) : '';
    if (written === '') return 'blank';
    return isFigure(written) || isBlank(written) ? 'figure' : /\d/.test(written) ? 'mixed' : 'words';
  }

  #readSlots(entry: Entry, known?: (key: string, token: Span) => boolean): Reading {
    const slots = this.arrangement!.slotsOf(entry);
    const fields = new Map<string, Wrapped>();
    let [filled, lacking, misfits, figures, figureSlots] = [0, 0, 0, 0, 0];
    for (const [slot, { keys, kinds, template, hasNotes, alternatives }] of this.#slotModel!) {
      const other = alternatives.map((one) => slots.get(one)).find((one) => this.#kindOf(one) === 'figure');
      const text = other && this.#kindOf(slots.get(slot)) === 'blank' ? other : slots.get(slot);
      const kind = this.#kindOf(text);
      const isOfFigures = kinds.has('figure') && !kinds.has('words');
      figureSlots += Number(isOfFigures);
      if (kind === 'blank') {
        lacking += Number(!kinds.has(kind));
        continue;
      }
      filled++;
      if (isOfFigures && kind !== 'words') figures++;
      const isAllWords = kinds.has('words') && !kinds.has('figure');
      if (
        kind === 'words'
          ? !kinds.has(kind) && (isOfFigures || !/\p{L}{3}/u.test(this.layout.textOf(text!)))
          : kind === 'figure' && isAllWords && !isBlank(this.layout.textOf(text!))
      )
        misfits++;
      const whole = hasNotes ? withoutNote(this.layout.text, text!) : text!;
      for (const [key, field] of template
        ? (template.split(text!, known)?.fields ?? [])
        : [[keys[0]!, whole] as const])
        fields.set(key, field);
    }
    const { size } = this.#slotModel!;
    const isLike =
      filled >= Math.min(2, size) &&
      2 * lacking <= size &&
      3 * misfits <= size &&
      (figures > 0 || figureSlots === 0);
    return {
      entry,
      fields,
      isLike,
      isFull: isLike && size > 2 && lacking + misfits === 0,
      cost: lacking + misfits,
    };
  }
}

/** Of a pointer within an item, such as `/price/net`. */
export function wordsOfKey(pointer: string): string[] {
  return keysOf(pointer).flatMap(wordsOfName);
}

function isIn(text: Wrapped, span: Span): boolean {
  return partsOf(text).some(({ start, end }) => start < span.end && span.start < end);
}

function exampleOf({ leaves }: Item, text: Wrapped, keys: Iterable<string> = leaves.keys()): Example {
  const spans = new Map<string, Span>();
  for (const key of keys) {
    const leaf = leaves.get(key);
    if (leaf && isFound(leaf) && isIn(text, leaf.span)) spans.set(key, leaf.span);
  }
  return { text, spans };
}

/** Its one value leaves no word or figure of the text over. */
function isWhole(layout: Layout, { text, spans }: Example): boolean {
  const [{ start, end }] = [...spans.values()] as [Span];
  const rest = partsOf(text).map(
    (part) =>
      layout.textOf({ start: part.start, end: Math.max(part.start, Math.min(part.end, start)) }) +
      layout.textOf({ start: Math.min(part.end, Math.max(part.start, end)), end: part.end }),
  );
  return text.parts !== undefined || !/[\p{L}\p{N}]/u.test(rest.join(''));
}
