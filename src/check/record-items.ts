// A placed record as items, for the checks that go by the source's layout: each value with its field and with every
// place that states it, and each item with the region that it comes from.

import { isExact, type Match } from '../align/aligner.ts';
import { Attached, commonest, obtain } from '../text/collections.ts';
import { findValue, groupsOf, scaleNamedBy, scalesByParent, type Field } from '../align/records/items.ts';
import { Labels } from '../align/records/labels.ts';
import { divisionsOf, type Regions } from '../align/records/regions.ts';
import { sourceValue } from '../align/values/source-value.ts';
import type { StatedValue } from '../align/values/stated-value.ts';
import { isVacant } from '../compare/values.ts';
import { isBareValue } from '../model/extraction.ts';
import type { Scalar } from '../model/json.ts';
import type { Span } from '../model/placement.ts';
import { parentPath } from '../model/record.ts';
import { quoted } from '../model/wording.ts';
import type { Layout, Wrapped } from '../source/layout/layout.ts';
import type { Context } from './check.ts';
import { isPrinted, type Leaf, type PlacedRecord } from './placed-record.ts';

export interface Value {
  readonly leaf: Leaf;
  readonly field: Field;
  /** Undefined unless it is a number, a date, a time or a currency. */
  readonly stated: StatedValue | undefined;
  /** Where it could stand, in reading order. Empty for one that came with a quote, or that need not be printed. */
  readonly matches: readonly Match[];
  /** Its place, if that states it. */
  readonly place: Span | undefined;
  /** It was placed on another value, which stands where it belongs. */
  readonly isDisplaced: boolean;
}

export interface Item {
  readonly values: readonly Value[];
  /** The region that holds most of its values. */
  readonly origin: number | undefined;
}

/** The items of a list. An object outside any list is a group of one item, and so is a value of the record itself. */
export interface Group {
  readonly items: readonly Item[];
  readonly isList: boolean;
  readonly regions: Regions;
}

export interface RecordItems {
  readonly groups: readonly Group[];
  /** The values outside all lists. */
  readonly loose: readonly Value[];
  readonly fields: readonly Field[];
  readonly labels: Labels;
}

/** Of a value's places, only so many are looked at. */
const MAX_PLACES = 40;

const KNOWN = new Attached<PlacedRecord, RecordItems>();

export function itemsOf(record: PlacedRecord, { source: { layout }, finder, options }: Context): RecordItems {
  return obtain(KNOWN, record, () => {
    const scales = scalesByParent(record.leaves);
    const { groups, fields } = groupsOf(record.leaves, options.schema, (leaf, field): Value => {
      const { value, extraction, exemption, path } = leaf;
      const isSought =
        extraction &&
        !exemption &&
        extraction.decision !== 'rejected' &&
        (extraction.added || isBareValue(extraction));
      if (!isSought || value === null || typeof value === 'boolean')
        return { leaf, field, stated: undefined, matches: [], place: undefined, isDisplaced: false };
      const extractionText = value === extraction.value ? extraction.extractionText : String(value);
      const scale = scaleNamedBy(field.words) ?? scales.get(parentPath(path));
      const { stated, matches } = findValue({ value, extractionText }, finder, scale);
      const isDisplaced =
        extraction.decision === null &&
        extraction.status === 'fuzzy' &&
        extraction.reasons.includes('value-differs');
      return { leaf, field, stated, matches, place: isPrinted(leaf) ? leaf.span : undefined, isDisplaced };
    });
    const exactPlaces = (values: readonly Value[]) =>
      values.map(({ matches }) => (matches.some(isExact) ? matches : []));
    const located = groups.map(({ items, isList }) => {
      const regions = divisionsOf(layout).fitting(items, exactPlaces);
      const originOf = (values: readonly Value[]) =>
        commonest(values.flatMap(({ place }) => (place ? regions.regionAt(place.start) : [])))[0];
      return { items: items.map((values) => ({ values, origin: originOf(values) })), isList, regions };
    });
    const loose = groups.flatMap(({ items, isList }) => (isList ? [] : items[0]!));
    return { groups: located, loose, fields, labels: new Labels(layout, fields) };
  });
}

/** The places that state a value, its own first: in `region`, or without one, anywhere. */
export function placesOf({ matches, place }: Value, regions?: Regions, region?: number): Span[] {
  const within =
    regions && region !== undefined ? (regions.placesOf(matches).byRegion.get(region) ?? []) : matches;
  const others = within
    .slice(0, MAX_PLACES)
    .filter((match) => isExact(match) && match.start !== place?.start);
  return place ? [place, ...others] : others;
}

/** The same within its item's region, if it has siblings that it must agree with. */
export function placesInReach(value: Value, { origin, values }: Item, { isList, regions }: Group): Span[] {
  return isList && values.length > 1 ? placesOf(value, regions, origin) : placesOf(value);
}

/** What stands at a span, in the type and style of a value. A dash or "n/a" gives null. */
export function valueAt(layout: Layout, span: Wrapped, like: Scalar): Scalar | undefined {
  const words = layout.textOf(span);
  if (isVacant(words) || !/[\p{L}\p{N}\p{Sc}]/u.test(words)) return null;
  const isAsWritten = words === layout.text.slice(span.start, span.end);
  return isAsWritten
    ? sourceValue(layout.text, span, like)
    : sourceValue(words, { start: 0, end: words.length }, like);
}

/** The source's words, for a sentence of evidence. */
export function quotedAt(layout: Layout, span: Wrapped): string {
  return quoted(layout.textOf(span));
}
