// A value under another label, column, year or party than its key names. Where the value's own label or cell holds
// another value, that one is offered; two values that hold each other's places are one swap.

import { TRUE_VALUE } from '../align/records/item-placer.ts';
import { evenSample, groupBy, obtain } from '../text/collections.ts';
import type { Field } from '../align/records/items.ts';
import { FIT, type Labels, type Name } from '../align/records/labels.ts';
import type { Scalar } from '../model/json.ts';
import { overlaps, type Span } from '../model/placement.ts';
import type { RecordEdit } from '../model/record.ts';
import type { Layout, Wrapped } from '../source/layout/layout.ts';
import { isSameName, shareIn } from '../source/layout/words.ts';
import type { Check, Report } from './check.ts';
import { Conventions } from './omissions/conventions.ts';
import { SAMPLE } from './omissions/values.ts';
import { isEmpty } from './placed-record.ts';
import {
  itemsOf,
  placesInReach,
  placesOf,
  quotedAt,
  valueAt,
  type Group,
  type Item,
  type Value,
} from './record-items.ts';

/** A value is offered when the places that state it have this chance together. */
const LIKELY = 0.6;

/** More objects with the same keys than this are a list in all but name. */
const MAX_PARTIES = 12;

/** A value that was placed on another, which stands where it belongs. */
interface Mismatch {
  readonly value: Value;
  readonly span: Wrapped;
  /** What names that place. */
  readonly name: Name | undefined;
  readonly offer: Scalar | undefined;
  /** Where the value itself stands, within reach of its item. */
  readonly places: readonly Span[];
}

export const checkLabels: Check = function* (record, context) {
  const { layout } = context.source;
  const { groups, loose, labels, fields } = itemsOf(record, context);
  const parties = groupBy(
    fields.filter(({ needsParent }) => needsParent),
    ({ list, words }) => `${list} ${words.join()}`,
  );
  const byField = new Map<readonly Value[], Map<Field, Value>>();
  const conventions = new Map<Field, Conventions>();
  const conventionsOf = ({ field, leaf }: Value) =>
    obtain(
      conventions,
      field,
      () => new Conventions(layout, evenSample(record.byField.get(leaf.field)!, SAMPLE)),
    );
  const mismatches: Mismatch[] = [];
  const labelled: Value[] = [];
  for (const group of groups) {
    for (const item of group.items) {
      const siblings = group.isList ? item.values : loose;
      const siblingOf = (field: Field) =>
        obtain(byField, siblings, () => new Map(siblings.map((one) => [one.field, one]))).get(field);
      for (const value of item.values) {
        const { leaf, field, place } = value;
        if (!place) {
          if (value.isDisplaced)
            mismatches.push(mismatchOf(value, item, group, labels, conventionsOf(value)));
        } else if ((labels.fitAt(place.start, field)?.fit ?? 0) >= FIT.UNPARENTED) labelled.push(value);
        else if (leaf.value !== 0) {
          const places = placesInReach(value, item, group);
          const rivals = parties.get(`${field.list} ${field.words.join()}`) ?? [];
          const hasOwnLabel = () => hasLabelNear(value, item, group, labels);
          yield* (
            (field.isList ? undefined : underParty(value, places, rivals, labels, layout)) ??
            underRival(value, places, siblingOf, hasOwnLabel, labels, layout)
          );
        }
      }
    }
  }
  yield { kind: 'hint', signal: 'own-label', on: labelled.map(({ leaf }) => leaf) };
  yield* reportsOn(mismatches, labels, layout);
};

/** Whether its table has a column for the value's field, or its item's block a label. */
function hasLabelNear(
  { field, place }: Value,
  { origin }: Item,
  { isList, regions }: Group,
  labels: Labels,
): boolean {
  const table = regions.layout.rowAt(place!.start)?.table;
  if (table && labels.columnNamed(table, field) !== undefined) return true;
  const slots = labels.slotsOf(field);
  const near = isList && regions.kind === 'blocks' ? regions.placesOf(slots).byRegion.get(origin!) : [];
  return near?.some(({ fit }) => fit === FIT.EXACT) ?? false;
}

function mismatchOf(
  value: Value,
  item: Item,
  group: Group,
  labels: Labels,
  conventions: Conventions,
): Mismatch {
  const { layout } = group.regions;
  const { leaf, field } = value;
  const { parts, candidates } = leaf.extraction!;
  const span = { ...leaf.span!, ...(parts && { parts }) };
  const isInCell =
    group.isList &&
    (layout.cellAt(span.start) !== undefined || candidates[0]!.confidence > TRUE_VALUE.inPassage);
  const name =
    labels.fitAt(span.start, field)?.name ??
    labels.namesAt(span.start).find(({ kind }) => isInCell && kind === 'column');
  const found = name || isInCell ? valueAt(layout, span, leaf.value) : undefined;
  const chance = candidates.reduce(
    (sum, other, at) =>
      sum + (at === 0 || valueAt(layout, other, leaf.value) === found ? other.confidence : 0),
    0,
  );
  const styled = conventions.apply(found, span);
  const offer = chance >= LIKELY && styled !== leaf.value ? styled : undefined;
  return { value, span, name, offer, places: placesInReach(value, item, group) };
}

function* reportsOn(mismatches: readonly Mismatch[], labels: Labels, layout: Layout): Iterable<Report> {
  const byStart = new Map(mismatches.map((one) => [one.span.start, one]));
  const holds = ({ value }: Mismatch, { span }: Mismatch) =>
    placesOf(value).some((place) => overlaps(place, span));
  const editOf = ({ value, offer, span: { start, end } }: Mismatch): RecordEdit[] =>
    offer === undefined
      ? []
      : [{ op: 'set', path: value.leaf.path, value: offer, ...(offer !== null && { span: { start, end } }) }];
  const partnerOf = (one: Mismatch) =>
    [...one.places, ...placesOf(one.value)]
      .flatMap(({ start }) => byStart.get(start) ?? [])
      .find((other) => other !== one && holds(other, one) && other.offer !== undefined);

  for (const mismatch of mismatches) {
    const { value, span, name, offer, places } = mismatch;
    const on = [value.leaf];
    const has = `${name ? quotedAt(layout, name) : 'its cell'} has ${quotedAt(layout, span)}`;
    const partner = offer === undefined ? undefined : partnerOf(mismatch);
    const other = places[0] && labels.namesAt(places[0].start).find(({ start }) => start !== name?.start);
    const fix = offer === undefined ? undefined : editOf(mismatch);
    if (partner && partnerOf(partner) === mismatch) {
      const pair = [mismatch, partner].sort((a, b) => a.span.start - b.span.start);
      const evidence = `“${pair[0]!.value.field.name}” and “${pair[1]!.value.field.name}” seem to be swapped: ${has}.`;
      const group = `swap ${pair[0]!.value.leaf.path}`;
      yield { kind: 'finding', reason: 'swapped', on, evidence, span, fix: pair.flatMap(editOf), group };
    } else if (other && (name || offer !== undefined)) {
      const evidence = `${quotedAt(layout, places[0]!)} stands under ${quotedAt(layout, other)}, and ${has}.`;
      yield { kind: 'finding', reason: 'other-label', on, evidence, span: places[0], fix };
    } else if (name || offer !== undefined) {
      const evidence = `In the source, ${has}.`;
      yield { kind: 'finding', reason: 'value-differs', signal: 'label-differs', on, evidence, span, fix };
    }
  }
}

/** Every place of the value is named for another field, and its own label has no value or is not printed. */
function underRival(
  { leaf, field, stated }: Value,
  places: readonly Span[],
  siblingOf: (field: Field) => Value | undefined,
  hasLabel: () => boolean,
  labels: Labels,
  layout: Layout,
): Report[] {
  const place = places[0]!;
  const rival = labels.rivalAt(place.start, field);
  const named = rival && labels.fitAt(place.start, rival);
  if (!named || named.fit < FIT.UNPARENTED || !places.every(({ start }) => labels.rivalAt(start, field)))
    return [];
  const finding = {
    reason: 'other-label',
    evidence: `${quotedAt(layout, place)} stands under ${quotedAt(layout, named.name)}, which names ${rival.name}.`,
    span: named.name,
  } as const;
  const owner = siblingOf(rival)?.leaf;
  const hasOwnLabel = hasLabel();
  if (owner && isEmpty(owner) && hasOwnLabel && !field.isList) {
    const fix: RecordEdit[] = [
      { op: 'set', path: leaf.path, value: null },
      { op: 'set', path: owner.path, value: leaf.value, span: place },
    ];
    return [{ kind: 'finding', on: [leaf], ...finding, fix }];
  }
  if (hasOwnLabel || field.needsParent || (owner && isEmpty(owner)))
    return [{ kind: 'finding', on: [leaf], ...finding }];
  // One figure may well be both the subtotal and the total, and one name the buyer's and the payer's. Two dates seldom agree.
  if (stated?.kind === 'date' && owner?.value === leaf.value)
    return [{ kind: 'finding', on: [leaf], ...finding, reason: 'shared-figure' }];
  return stated ? [{ kind: 'hint', signal: 'under-other-label', on: [leaf], finding }] : [];
}

/** Every place of the value is headed by the key of another object with the same fields, as `bill_to.city` under "Ship to". */
function underParty(
  { leaf, field }: Value,
  places: readonly Span[],
  rivals: readonly Field[],
  labels: Labels,
  layout: Layout,
): Report[] | undefined {
  if (rivals.length < 2 || rivals.length > MAX_PARTIES) return undefined;
  const headingOf = ({ start }: Span) => {
    const names = labels.namesAt(start);
    if (names.some(({ words }) => shareIn(field.parentWords, words) === 1)) return undefined;
    return names.find(({ words }) => rivals.some(({ parentWords }) => isSameName(parentWords, words)));
  };
  const heading = headingOf(places[0]!);
  if (!heading || !places.every(headingOf)) return undefined;
  const evidence = `${quotedAt(layout, places[0]!)} stands under ${quotedAt(layout, heading)}.`;
  return [{ kind: 'finding', reason: 'other-label', on: [leaf], evidence, span: heading }];
}
