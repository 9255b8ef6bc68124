// A value that is printed, but not with the rest of its item, where the other items show that it should be. Also two
// items of one sentence that have swapped a value, and words that are stitched together from blocks side by side.

import { commonest, obtain } from '../text/collections.ts';
import type { Field } from '../align/records/items.ts';
import { TIGHT } from '../align/records/positions.ts';
import type { Span } from '../model/placement.ts';
import type { RecordEdit } from '../model/record.ts';
import type { Layout } from '../source/layout/layout.ts';
import type { Check, Report } from './check.ts';
import { itemsOf, placesOf, quotedAt, type Group, type Item, type Value } from './record-items.ts';

/** A field keeps with its item when at least this share of the other items shows so. */
const TOGETHER = 0.7;
/** A line before or after the item's is a field's own when this share of the other items has the field there. */
const USUAL = 0.25;
/** How many lines or sentences from its item a value may still be near it. */
const REACH = 8;
/** The list as a whole counts as so many more items, for a field of which few are known. */
const PRIOR_ITEMS = 2;
/** Outside a table, so many values of other items must keep with their items before that is asked of one. */
const MIN_WITNESSES = 3;
/** An item is compared with so many after it, and only while it has no more values than a sentence holds. */
const SWAPS = { items: 4, values: 12 };

export const checkApart: Check = function* (record, context) {
  for (const group of itemsOf(record, context).groups) {
    for (const { values } of group.items)
      for (const value of values) yield* acrossBlocks(value, context.source.layout);
    if (!group.isList) continue;
    yield* group.items.length > 1 ? apartInList(group) : apartInTable(group);
    yield* swappedInSentence(group);
  }
};

/** Where a value stands, seen from its item. */
interface Standing {
  readonly value: Value;
  /** How many regions after the item's own. */
  readonly offset: number;
  readonly isUsual: boolean;
  readonly isNear: boolean;
}

class Counts {
  all = 0;
  usual = 0;
  near = 0;

  add({ isUsual, isNear }: Standing): this {
    this.all++;
    this.usual += Number(isUsual);
    this.near += Number(isNear);
    return this;
  }
}

function* apartInList({ items, regions }: Group): Iterable<Report> {
  const { layout, kind } = regions;
  const regionOf = ({ place }: Value) => regions.regionAt(place!.start);
  const placed = items
    .map(({ values, origin }) => ({
      origin: origin!,
      values: values.filter(({ place, field }) => place && (kind === 'blocks' || !field.isList)),
    }))
    .filter(({ values }) => values.length > 1);
  const offsets = new Map<Field, Map<number, number>>();
  for (const { values, origin } of placed) {
    for (const value of values) {
      const counts = obtain(offsets, value.field, () => new Map());
      counts.set(regionOf(value) - origin, (counts.get(regionOf(value) - origin) ?? 0) + 1);
    }
  }
  const usualOffsets = new Map<Field, number>();
  for (const [field, counts] of offsets) {
    const [offset, count] = [...counts].reduce((a, b) => (b[1] > a[1] ? b : a));
    usualOffsets.set(field, kind === 'passages' && count > Math.max(1, counts.get(0) ?? 0) ? offset : 0);
  }

  const claimed = new Set(placed.map(({ origin }) => origin));
  /** An item's figures and dates may well go on in the next sentence, if that tells of no other item. */
  const goesOn = ({ stated }: Value, origin: number, offset: number) =>
    kind === 'passages' &&
    !!stated &&
    offset === 1 &&
    !claimed.has(origin + offset) &&
    [origin, origin + offset].every((at) => layout.passages[at]?.isSentence);
  // A wrong value that was placed on its item's own figure still shows that its field is printed with the items.
  const displaced = new Set(
    items.flatMap(({ values }) => values.filter(({ isDisplaced }) => isDisplaced).map(({ field }) => field)),
  );
  const byField = new Map<Field, Counts>();
  const overall = new Counts();
  const judged = placed.map(({ values }) => {
    const origins = commonest(values.map((value) => regionOf(value) - usualOffsets.get(value.field)!));
    const origin = origins[0]!;
    const own = new Counts();
    const standings = values.map((value): Standing => {
      const offset = regionOf(value) - origin;
      const usual = usualOffsets.get(value.field)!;
      const isUsual =
        offset === usual || regions.holds(origin + usual, value.matches) || goesOn(value, origin, offset);
      const isNear = isUsual || (kind === 'passages' && Math.abs(offset) <= Math.min(REACH, values.length));
      return { value, offset, isUsual, isNear };
    });
    for (const standing of standings)
      for (const counts of [own, overall, obtain(byField, standing.value.field, () => new Counts())])
        counts.add(standing);
    return { standings, own, isSplit: origins.length > 1 };
  });

  for (const { standings, own, isSplit } of judged) {
    // One value of each item is always with the item, so it is not counted.
    const shareOverall = (demand: 'usual' | 'near') => {
      const all = overall.all - own.all - (judged.length - 1);
      return all > 0 ? (overall[demand] - own[demand] - (judged.length - 1)) / all : 0;
    };
    // The items of a list that is gathered from all over the source need not keep together.
    if (shareOverall('usual') < TIGHT) continue;
    const isInTable = standings.every(({ value }) => layout.rowAt(value.place!.start));
    if (!isInTable && overall.all - own.all - (judged.length - 1) < MIN_WITNESSES) continue;
    const isApart = ({ value, offset, isUsual, isNear }: Standing) => {
      // A zero is a model's way of writing nothing, so it need not be printed with its item.
      if (isUsual || value.leaf.value === 0) return false;
      const counts = byField.get(value.field)!;
      const others = counts.all - 1;
      const keeps = (demand: 'usual' | 'near', count: number) =>
        (count + PRIOR_ITEMS * shareOverall(demand)) / (others + PRIOR_ITEMS) >= TOGETHER;
      if (counts.near === Number(isNear) && !isInTable && !displaced.has(value.field)) return false;
      if (!isNear && keeps('near', counts.near)) return true;
      const alike = (offsets.get(value.field)!.get(offset) ?? 0) - 2;
      return keeps('usual', counts.usual) && alike < USUAL * (others + 1);
    };
    const apart = standings.filter(isApart);
    // Where an item's values fall into equal halves, either half may be the wrong one.
    for (const { value, isUsual } of isSplit && apart.length > 0 ? standings : apart) {
      const other = isUsual
        ? apart[0]!
        : (standings.find((one) => one.isUsual && one.offset === 0) ?? standings.find((one) => one.isUsual)!);
      yield apartFrom(value, other.value.place!, layout);
    }
  }
}

/** Without other items, only a table's rows show that values belong together. */
function* apartInTable({ items: [item], regions }: Group): Iterable<Report> {
  const { layout } = regions;
  const { values, origin } = item!;
  const own = origin === undefined ? undefined : layout.passages[origin];
  if (!own?.row || own.row.cells.length <= 2) return;
  for (const value of values) {
    const row = value.place && !value.field.isList ? layout.rowAt(value.place.start) : undefined;
    const isLikeRow =
      row?.table === own.row.table &&
      row.index >= row.table.headerCount &&
      row.cells.length === own.row.cells.length;
    if (isLikeRow && !regions.holds(origin!, value.matches) && row !== own.row)
      yield apartFrom(value, own, layout);
  }
}

function apartFrom({ leaf, place }: Value, span: Span, layout: Layout): Report {
  const evidence = `${quotedAt(layout, place!)} does not stand with ${quotedAt(layout, span)}, as the values of an item do here.`;
  return { kind: 'finding', reason: 'apart', on: [leaf], evidence, span };
}

/**
 * Where one sentence tells of two items, it gives each of their fields in the same order: "A (the client) and B (the
 * supplier)", or "A and B are client and supplier". A field in the other order has most likely been swapped.
 */
function* swappedInSentence({ items, regions: { layout } }: Group): Iterable<Report> {
  const small = items.filter(({ values: { length } }) => length > 1 && length <= SWAPS.values);
  for (const [at, item] of small.entries()) {
    const first = item.values[0]!.place;
    const passage = first && layout.passageAt(first.start);
    if (!passage || passage.row) continue;
    const isHere = (value: Value) =>
      value.place !== undefined && !value.field.isList && layout.passageAt(value.place.start) === passage;
    const pairsWith = ({ values }: Item) =>
      item.values.filter(isHere).flatMap((one) => {
        const other = values.find(({ field }) => field === one.field);
        return other && isHere(other) && other.leaf.value !== one.leaf.value ? [[one, other] as const] : [];
      });
    for (const pairs of small.slice(at + 1, at + 1 + SWAPS.items).map(pairsWith)) {
      const orders = pairs.map(([one, other]) => Math.sign(one.place!.start - other.place!.start));
      for (const pair of pairs.filter((_, index) => orders[index]! * orders[0]! < 0)) {
        const inSentence = (value: Value) =>
          placesOf(value).filter(({ start }) => layout.passageAt(start) === passage);
        if (pair.some((value) => inSentence(value).length > 1)) continue;
        const fix = pair.map(({ leaf: { path } }, side): RecordEdit => {
          const { leaf, place } = pair[1 - side]!;
          return { op: 'set', path, value: leaf.value, span: place };
        });
        const [one, other] = pairs[0]!.map(({ place }) => quotedAt(layout, place!));
        const evidence = `The sentence gives ${pair[0].field.name} for ${one} and ${other} the other way round.`;
        const on = pair.map(({ leaf }) => leaf);
        yield {
          kind: 'finding',
          reason: 'apart',
          on,
          evidence,
          span: passage,
          fix,
          group: `swap ${on[0]!.path}`,
        };
      }
    }
  }
}

/** The end of one line and the start of the next follow each other in the text, but belong to blocks side by side. */
function* acrossBlocks(value: Value, layout: Layout): Iterable<Report> {
  const { leaf, place } = value;
  if (
    !place ||
    value.stated ||
    leaf.extraction!.parts ||
    !layout.text.slice(place.start, place.end).includes('\n')
  )
    return;
  const crosses = ({ start, end }: Span) => {
    const [first, last] = [start, end - 1]
      .map((offset) => layout.labelAt(offset))
      .map((label) => label?.outer ?? label);
    return first?.side === 'above' && last?.side === 'above' && last.start < first.start
      ? ([first, last] as const)
      : undefined;
  };
  const blocks = crosses(place);
  if (!blocks || !placesOf(value).every(crosses)) return;
  const evidence = `It begins under ${quotedAt(layout, blocks[0])} and ends under ${quotedAt(layout, blocks[1])}.`;
  yield { kind: 'finding', reason: 'apart', on: [leaf], evidence, span: blocks[1] };
}
