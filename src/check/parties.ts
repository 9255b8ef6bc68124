// The buyer given as the seller. A key seldom has the words of its party's label (`customer` and "Bill to"), and the
// seller often has no label at all, so the two sides of a sale are told by their usual names.

import type { Field } from '../align/records/items.ts';
import type { Name } from '../align/records/labels.ts';
import type { Span } from '../model/placement.ts';
import type { RecordEdit } from '../model/record.ts';
import { quoted } from '../model/wording.ts';
import { partsOf } from '../source/layout/layout.ts';
import { isSameName, wordsOfName } from '../source/layout/words.ts';
import { targetsOfFindings, type Check } from './check.ts';
import { itemsOf, placesOf, quotedAt, valueAt, type Value } from './record-items.ts';

type Side = 'seller' | 'buyer';

const SIDES = ['seller', 'buyer'] as const;
const NOUNS = {
  seller: 'seller|vendor|supplier|merchant|issuer|biller',
  buyer: 'buyer|customer|client|purchaser',
};
const PHRASES = {
  seller: 'sold by|bill(?:ed)? from|remit to|pay to',
  buyer: '(?:bill(?:ed)?|sold|invoiced?|ship) to',
};
/** On an order, these two are the other way round. */
const ON_AN_INVOICE = { seller: 'from', buyer: 'to' };
const INVOICE_TITLE = /^\W{0,9}(?:\w{1,12} )?invoice\b(?! to| address)/im;
const TITLE_REACH = 2000;
/** A record with more strings than this outside its lists is a form, and no contract. */
const MAX_VALUES = 200;

const patternsOf = (source: (side: Side) => string) => SIDES.map((side) => new RegExp(source(side), 'i'));
const IN_KEY = patternsOf((side) => `\\b(?:${NOUNS[side]})\\b`);
const IN_LABEL = patternsOf(
  (side) => `^(?:(?:${NOUNS[side]})(?: name| address| details)?|${PHRASES[side]})$`,
);

const keyOf = ({ outerWords, words }: Field) => [...outerWords, ...words].join(' ');

function sideOfKey(field: Field): Side | undefined {
  const sides = SIDES.filter((_, at) => IN_KEY[at]!.test(keyOf(field)));
  return sides.length === 1 ? sides[0] : undefined;
}

/** The same for `vendor.name` and `customer_name`. */
const detailOf = (field: Field) => IN_KEY.reduce((key, pattern) => key.replace(pattern, ''), keyOf(field));

export const checkParties: Check = function* (record, context) {
  const { loose, labels } = itemsOf(record, context);
  const { layout } = context.source;
  const values = loose.filter(({ place, stated, field }) => place && !stated && sideOfKey(field));
  if (values.length === 0) return;

  const doubted = targetsOfFindings(context.reports);
  const isInvoice = INVOICE_TITLE.test(context.text.slice(0, TITLE_REACH));
  const sideOfLabel = (label: Span) => {
    const words = layout
      .textOf(label)
      .toLowerCase()
      .replace(/[\s_-]+/g, ' ');
    return SIDES.find(
      (side, at) => IN_LABEL[at]!.test(words) || (isInvoice && words === ON_AN_INVOICE[side]),
    );
  };
  const labelAt = ({ start }: Span) =>
    labels.namesAt(start).find((name) => name.kind !== 'heading' && sideOfLabel(name));
  /** For each of a value's places, the label there if that is, or is not, of its own side. */
  const labelsOf = (value: Value, isOwn: boolean): (Name | undefined)[] =>
    placesOf(value)
      .map(labelAt)
      .map((name) => (name && (sideOfLabel(name) === sideOfKey(value.field)) === isOwn ? name : undefined));

  const misplaced = values.filter((value) => labelsOf(value, false).every(Boolean));
  const evidenceFor = (value: Value) =>
    `${quotedAt(layout, value.place!)} stands under ${quotedAt(layout, labelAt(value.place!)!)}, which names the other party.`;
  const swaps = new Map<Value, Value>();
  for (const value of misplaced) {
    const other = values.find(
      ({ field }) => sideOfKey(field) !== sideOfKey(value.field) && detailOf(field) === detailOf(value.field),
    );
    if (other && other.leaf.value !== value.leaf.value && !labelsOf(other, true).some(Boolean))
      swaps.set(value, other).set(other, value);
  }
  if ([...swaps.keys()].some(({ leaf }) => !doubted.has(leaf))) {
    const first = misplaced.find((value) => swaps.has(value))!;
    yield {
      kind: 'finding',
      reason: 'swapped',
      on: [...swaps.keys()].map(({ leaf }) => leaf),
      evidence: evidenceFor(first),
      span: labelAt(first.place!),
      fix: [...swaps].map(([{ leaf }, other]) => edit(leaf.path, other.leaf.value, other.place!)),
      group: 'swap parties',
    };
  }
  for (const value of misplaced) {
    const { leaf, field, place } = value;
    if (swaps.has(value) || doubted.has(leaf)) continue;
    // The first line under its own side's label is the party's name.
    const isName = /^\s*(?:name)?$/.test(detailOf(field));
    const own = isName && layout.labels.find((one) => one.value && sideOfLabel(one) === sideOfKey(field));
    const span = own ? nameIn(context.text, partsOf(own.value!)[0]!) : undefined;
    const offer = span && valueAt(layout, span, leaf.value);
    yield {
      kind: 'finding',
      reason: 'other-label',
      on: [leaf],
      evidence: evidenceFor(value),
      span: labelAt(place!),
      fix: offer ? [edit(leaf.path, offer, span)] : undefined,
    };
  }
};

/** An address may follow on the name's line. */
function nameIn(text: string, { start, end }: Span): Span {
  const address = text.slice(start, end).search(/, \d/);
  return { start, end: address < 0 ? end : start + address };
}

/** As in `Greenfield LLC, a Utah firm (the "Landlord")`. */
const DEFINED_TERM = /^[^()"“;]{0,120}\((?:[a-z ]{0,30} )?["“]([^"”()]{2,40})["”]\)/;

/** A contract names each party after it, so a value that only has another field's term there is that field's. */
export const checkDefinedTerms: Check = function* (record, context) {
  const { text } = context;
  const values = itemsOf(record, context).loose.filter(({ place, stated }) => place && !stated);
  if (values.length > MAX_VALUES) return;
  const termsOf = (value: Value) =>
    placesOf(value).flatMap(({ end }) => {
      const [between = '', term] = DEFINED_TERM.exec(text.slice(end, end + 200)) ?? [];
      // A term belongs to the last party before it.
      return term && !/\b(?:and|with|to)\b|\. /.test(between.slice(0, between.indexOf('('))) ? term : [];
    });
  const isCalled = ({ field }: Value, term: string) =>
    isSameName(
      wordsOfName(term),
      keyOf(field)
        .split(' ')
        .filter((word) => word !== 'name'),
    );
  for (const value of values) {
    const terms = termsOf(value);
    if (terms.length === 0 || terms.some((term) => isCalled(value, term))) continue;
    const other = values.find((one) => one !== value && isCalled(one, terms[0]!));
    // Its own party's address or state stands before that term too.
    if (!other || (termsOf(other).includes(terms[0]!) && other.leaf.value !== value.leaf.value)) continue;
    const isSwap = termsOf(other).some((term) => isCalled(value, term));
    const pair = [value, other].sort((a, b) => a.place!.start - b.place!.start);
    yield {
      kind: 'finding',
      reason: isSwap ? 'swapped' : 'other-label',
      on: [value.leaf],
      evidence: `The source calls ${quotedAt(context.source.layout, value.place!)} the ${quoted(terms[0]!)}.`,
      ...(isSwap && {
        fix: pair.map(({ leaf }, at) => edit(leaf.path, pair[1 - at]!.leaf.value, pair[1 - at]!.place!)),
        group: `swap ${pair[0]!.leaf.path}`,
      }),
    };
  }
};

function edit(path: string, value: Value['leaf']['value'], { start, end }: Span): RecordEdit {
  return { op: 'set', path, value, span: { start, end } };
}
