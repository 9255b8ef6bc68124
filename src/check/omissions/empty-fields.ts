// Fields that the record leaves empty or out, although the source prints them: under a label, or in an item's entry.

import type { Scalar } from '../../model/json.ts';
import type { Span } from '../../model/placement.ts';
import { fieldOf, itemPathOf, keysOf, parentPath } from '../../model/record.ts';
import type { Label, Layout, Wrapped } from '../../source/layout/layout.ts';
import { impliesDate, isSameName, shareIn, wordsOfName } from '../../source/layout/words.ts';
import { groupBy } from '../../text/collections.ts';
import type { Context, OmissionReport } from '../check.ts';
import { isConfirmed, isEmpty, isPrinted, type Leaf, type PlacedRecord } from '../placed-record.ts';
import { labelsWithin, type Entry, type Item } from './entries.ts';
import { listingsOf, type Listing } from './listing.ts';
import { MIN_GROUPED, type Claims } from './missing-items.ts';
import { quoted } from '../../model/wording.ts';
import { contentOf, dateAt, filledValues, isBlank, SAMPLE, valueLike, valueUnlike } from './values.ts';

/** What the source prints for a field. */
export interface LabelledValue extends Span {
  readonly value: Scalar;
  /** One plain sentence for the reviewer. */
  readonly evidence: string;
}

/** A key and its label may differ by these: `driver_name` is "Driver", and `total` is "Total due". */
const IMPLIED = {
  byKey: new Set('name number date address amount price cost charge fee paid tendered'.split(' ')),
  byLabel: 'name number amount due cost charge fee tendered grand rounded'.split(' '),
};
/** A value longer than this is a passage that merely begins with a label's word. */
const LONGEST_VALUE = 400;

/** The value of any path of the record, present or not, by the labels of the source. Undefined if they do not settle it. */
export function findByLabels(
  path: string,
  record: PlacedRecord,
  context: Context,
): LabelledValue | undefined {
  const { layout } = context.source;
  const found =
    labelFor(path, record, context) ?? (isInList(path, record) ? undefined : cellFor(path, layout));
  if (!found?.value) return undefined;
  const examples = filledValues((record.byField.get(fieldOf(path)) ?? []).slice(0, SAMPLE));
  const text = tickedIn(layout, lastAmountIn(layout, found.value));
  const value =
    text &&
    (examples.length > 0
      ? valueLike(layout.text, text, examples)
      : valueUnlike(layout.text, text, keysOf(path).at(-1)!, record));
  if (value === undefined) return undefined;
  return {
    value,
    ...contentOf(layout.text, text!),
    evidence: printedWith(layout.textOf(found), layout.textOf(text!)),
  };
}

const printedWith = (label: string, value: string) => `The source has ${quoted(value)} for ${quoted(label)}.`;

/** The one cell whose row and column a path names, as `revenue_2031` does, with its row's label. */
function cellFor(path: string, layout: Layout): (Span & { value: Wrapped }) | undefined {
  const [found, another] = layout.cellsNamed(keysOf(path).slice(-2).flatMap(wordsOfName));
  return found && !another ? { ...found.label, value: found.cell } : undefined;
}

/** A count or a rate may stand before an amount, as in "Total 3 45.00". */
function lastAmountIn(layout: Layout, value: Wrapped): Wrapped {
  const before = value.parts
    ? null
    : /^(?:\d[\d.,]* ?%? +)+(?=\W?\d+[.,][\d.,]+$)/.exec(layout.text.slice(value.start, value.end));
  // The groups of "1 250.00" are one figure.
  return before && !/^\d{1,3}(?: \d{3})+[.,]\d\d$/.test(layout.textOf(value))
    ? { start: value.start + before[0].length, end: value.end }
    : value;
}

/** Of a value that is a choice of boxes, the option that is ticked. */
function tickedIn(layout: Layout, value: Wrapped): Wrapped | undefined {
  const box = layout.tickBoxAt(value.end - 1) ?? layout.tickBoxAt(value.start);
  return box ? box.options.find(({ isTicked }) => isTicked) : value;
}

/** The label that names a path. That of a path within an item stands in the item's entry. */
export function labelFor(path: string, record: PlacedRecord, context: Context): Label | undefined {
  const { layout } = context.source;
  const itemPath = itemPathOf(path);
  const keys = keysOf(path.slice(itemPath?.length ?? 0)).map(wordsOfName);
  const [own, outer] = [keys.at(-1), keys.at(-2) ?? []];
  if (!own || own.length === 0) return undefined;
  let named = (words: readonly string[]) => layout.labelsNamed(words);
  if (itemPath !== undefined) {
    const listing = listingsOf(record, () => layout).get(fieldOf(parentPath(itemPath)));
    const entry = listing?.entryAt(itemPath);
    if (!entry || listing!.arrangement!.kind === 'columns') return undefined;
    const labels = labelsWithin(layout, entry);
    named = (words) => labels.filter((label) => isSameName(words, label.words));
  }

  const isUnderOuter = (label: Label) => {
    const heading = label.outer ?? layout.headingAt(label.start);
    return !!heading && shareIn(outer, wordsOfName(layout.textOf(heading))) > 0;
  };
  const isBesideSiblings = (label: Label) => {
    const siblings = record.tree.get(parentPath(path))?.children.slice(0, SAMPLE) ?? [];
    const blocks = siblings
      .flatMap((node) => record.leafAt(node.path) ?? [])
      .filter(isPrinted)
      .map(({ span }) => layout.passageAt(span.start)!.block);
    return (
      !label.outer && (blocks.includes(layout.passageAt(label.start)!.block) || !hasNamesake(path, record))
    );
  };
  const core = (words: readonly string[]) => words.filter((word) => !IMPLIED.byKey.has(word));
  const titles = context.labelsOf(path).map(wordsOfName);
  const tiers: (() => readonly Label[])[] = [
    () => [[...outer, ...own], ...titles].flatMap(named),
    () => (outer.length > 0 ? named(own).filter(isUnderOuter) : []),
    () => (outer.length > 0 ? named(own).filter(isBesideSiblings) : []),
    () => named(core([...outer, ...own])).filter((label) => suitsKey(layout, label, own)),
    () =>
      outer.length > 0
        ? named(core(own)).filter((label) => isBesideSiblings(label) && suitsKey(layout, label, own))
        : [],
    () =>
      IMPLIED.byLabel
        .flatMap((word) => named([...outer, ...own, word]))
        .filter((label) => label.words.length > own.length && suitsLabel(layout, label, own)),
    () => (impliesDate(own) ? named([...own, 'date']) : []),
  ];
  for (const [rank, tier] of tiers.entries()) {
    const labels = tier().filter(
      (label) =>
        isLabelOfValue(layout, label) &&
        !namesOnlyParty(layout, label, path) &&
        (rank < 3 || !namesOtherKey(label, path, record)),
    );
    if (labels.length === 0) continue;
    // A colon is the surest sign of a label, and a column's header the least sure.
    const marked = [
      labels.filter(({ hasColon }) => hasColon),
      labels.filter(({ side }) => side === 'left'),
      labels,
    ].find(({ length }) => length > 0)!;
    if (itemPath === undefined && isOfItem(marked[0]!, record)) return undefined;
    const filled = marked.filter(({ value }) => value && !isBlank(layout.textOf(value)));
    // The same label with several values belongs to something that repeats.
    const values = new Set(filled.map(({ value }) => layout.textOf(value!)));
    return values.size === 1 || (itemPath !== undefined && marked[0] === filled[0]) ? filled[0] : undefined;
  }
  return undefined;
}

/** It heads the column of a table whose one row is an item of a list. */
function isOfItem({ side, hasColon, value }: Label, record: PlacedRecord): boolean {
  if (side === 'left' || hasColon || !value) return false;
  return record.leaves.some(
    ({ field, span }) => span && value.start <= span.start && span.end <= value.end && field.includes('[]'),
  );
}

function isLabelOfValue(layout: Layout, { start, value, hasColon }: Label): boolean {
  if (!value) return true;
  const { row, isSentence } = layout.passageAt(start)!;
  // Without a colon, the first cell of a wide row or the first words of a sentence name no single value.
  return layout.textOf(value).length <= LONGEST_VALUE && (hasColon || !(isSentence && !row));
}

/** "Ship to" introduces whoever gets the goods, and not the charge for `shipping`. */
function namesOnlyParty(layout: Layout, label: Label, path: string): boolean {
  const key = keysOf(path).at(-1)!;
  return / (?:to|from)$/i.test(layout.textOf(label)) && wordsOfName(key).length === 1 && /ing$/i.test(key);
}

/** The word that the label lacks must show in the value. */
function suitsKey(layout: Layout, { value, hasColon }: Label, key: readonly string[]): boolean {
  if (!value) return true;
  const [written, isDate] = [
    layout.textOf(value),
    dateAt(layout.text, value) !== undefined || /\d[./-]\d+[./-]\d/.test(layout.textOf(value)),
  ];
  if (key.includes('date')) return isDate;
  if (key.includes('name')) return hasColon && !/\d/.test(written);
  if (key.includes('address')) return hasColon && /\d/.test(written) && /\p{L}{3}/u.test(written);
  return /\d/.test(written) && !isDate && (!key.includes('number') || !/^\W*[\d,]+\.\d\d$/.test(written));
}

/** "Tax number" is not `tax`, but "PO number" is `po`: an identifier's label suits only a key that is no amount. */
function suitsLabel(layout: Layout, label: Label, key: readonly string[]): boolean {
  return label.words.includes('number')
    ? /^(?:po|order|invoice|policy|account|reference|phone)$/.test(key.at(-1)!)
    : suitsKey(layout, label, label.words);
}

/** Another object has a field of the same name, as the buyer and the seller both have a `phone`. */
function hasNamesake(path: string, record: PlacedRecord): boolean {
  const field = fieldOf(path);
  const ending = field.slice(field.lastIndexOf('.'));
  return [...record.byField.keys()].some((other) => other !== field && `.${other}`.endsWith(ending));
}

function namesOtherKey({ words }: Label, path: string, record: PlacedRecord): boolean {
  const siblings = record.tree.get(parentPath(path))?.children ?? [];
  return siblings.some(
    (node) =>
      node.path !== path && node.value !== undefined && isSameName(wordsOfName(String(node.key)), words),
  );
}

/** A key of digits, such as a year, is no index. */
function isInList(path: string, record: PlacedRecord): boolean {
  const item = itemPathOf(path);
  return (
    item !== undefined &&
    (record.tree.get(parentPath(item))?.type === 'array' || isInList(parentPath(item), record))
  );
}

/** A person may have emptied it, or agreed that it is empty. */
function isOpen(leaf: Leaf): boolean {
  return isEmpty(leaf) && !isConfirmed(leaf);
}

/** The empty fields outside all lists. */
export function* emptyFields(record: PlacedRecord, context: Context): Iterable<OmissionReport> {
  for (const leaf of record.leaves) {
    if (!isOpen(leaf) || isInList(leaf.path, record)) continue;
    const found = findByLabels(leaf.path, record, context);
    if (found) yield { kind: 'omission', path: leaf.path, ...found };
  }
}

/** The empty fields of a list's items, and the keys that an item lacks and others have. */
export function* emptyCells(
  listing: Listing,
  record: PlacedRecord,
  context: Context,
  claims: Claims,
): Iterable<OmissionReport> {
  const keys = [...listing.byKey.keys()];
  // Items of many kinds have no keys in common to lack.
  const shared = keys.filter(
    (key) => key !== '' && 4 * listing.byKey.get(key)!.length >= listing.items.length,
  );
  const reports: OmissionReport[] = [];
  for (const item of listing.items) {
    const isAbsent = (key: string) =>
      !record.tree.has(item.node.path + key) &&
      record.tree.get(parentPath(item.node.path + key))?.type === 'object';
    const open = [
      ...[...item.leaves].flatMap(([key, leaf]) => (isOpen(leaf) ? key : [])),
      ...(item.leaves.size < keys.length ? shared.filter(isAbsent) : []),
    ];
    const entry = open.length > 0 ? listing.arrangement?.entries.get(item) : undefined;
    if (!entry) continue;
    const { fields } = listing.read(entry, item);
    for (const key of open) {
      const path = item.node.path + key;
      const found =
        findByLabels(path, record, context) ?? inEntry(listing, item, entry, key, fields.get(key), claims);
      if (found) reports.push({ kind: 'omission', path, ...found });
    }
  }
  // A field that was left empty all along the list is one question.
  for (const [field, same] of groupBy(reports, ({ path }) => fieldOf(path)))
    for (const report of same)
      yield same.length >= MIN_GROUPED ? { ...report, group: `empty ${field}` } : report;
}

function inEntry(
  listing: Listing,
  item: Item,
  entry: Entry,
  key: string,
  text: Wrapped | undefined,
  claims: Claims,
): LabelledValue | undefined {
  const value = text && listing.valueOf(key, text);
  if (value === undefined || !listing.isRegular) return undefined;
  const { layout } = listing;
  const span = contentOf(layout.text, text!);
  // The item has it under another key, and the doubt is about that value.
  const isOwn = ({ path }: { path: string }) =>
    itemPathOf(path) === item.node.path &&
    !listing.isInOwnPlace(item, entry, path.slice(item.node.path.length));
  if (claims.within(text!).some(isOwn)) return undefined;
  const [name, written] = [listing.nameOf(entry, key), layout.textOf(text!)];
  return {
    value,
    ...span,
    evidence: name
      ? printedWith(name, written)
      : `This item has ${quoted(written)} where the others have that field.`,
  };
}
