// The company that a value keeps where no label vouches for it, as in prose: the words of its key, its
// partner (a mean and its deviation), and its counterpart (the other group's mean). Most of this is weak evidence, and
// only several signs together put a value in the queue.

import { groupBy, obtain } from '../text/collections.ts';
import type { Field } from '../align/records/items.ts';
import { FIT } from '../align/records/labels.ts';
import { TIGHT } from '../align/records/positions.ts';
import { overlaps, type Span } from '../model/placement.ts';
import type { Layout } from '../source/layout/layout.ts';
import { shareIn, wordsOf } from '../source/layout/words.ts';
import type { Check, Context, HintReport, Report } from './check.ts';
import { itemsOf, placesOf, quotedAt, valueAt, type Group, type Value } from './record-items.ts';
import type { Signal } from './weights.ts';

/** In characters: how far a value's words may stand, how near a key's must be to name it, and what may part two partners. */
const REACH = { words: 200, key: 50, partner: 14, siblings: 400 };
/** An item with more values than this is a form, whose values have labels. */
const MAX_VALUES = 16;
/** A string up to this long, or a number with fewer digits than this, may stand in a text for another reason. */
const BY_CHANCE = { length: 30, digits: 3 };
/** A key's word that the source has more often than this names nothing in particular. */
const MAX_KEY_PLACES = 50;

/** Eighteen months may well be taken for two years. */
const PERIOD = /day|week|month|year/;

const RANGE_MARK = String.raw`\s*(?:[,;]\s|to|\p{Pd}{1,2})\s*[−\p{Pd}]{0,2}`;
const BEFORE_RANGE_END = new RegExp(String.raw`^${RANGE_MARK}\d[\d.]*%?\s*[)\]]`, 'u');
const AFTER_RANGE_START = new RegExp(String.raw`[(\[][^()\[\]]*\d%?${RANGE_MARK}$`, 'u');

/** A value on a place that states it. */
type Placed = Value & { readonly place: Span };

export const checkCompany: Check = function* (record, context) {
  const { groups, labels } = itemsOf(record, context);
  const words = new Surroundings(context.source.layout, (offset) => labels.namesAt(offset));
  const isUnlabelled = (value: Value): value is Placed =>
    value.place !== undefined && (labels.fitAt(value.place.start, value.field)?.fit ?? 0) < FIT.WIDER;
  for (const group of groups) {
    if (group.isList) {
      if (isGathered(group)) yield* inGatheredList(group, isUnlabelled);
      continue;
    }
    const { values } = group.items[0]!;
    for (const value of values) {
      if (!isUnlabelled(value) || words.mention(value.place, value.field)) continue;
      const isUnnamed = !placesOf(value).some((place) => words.mention(place, value.field));
      const isInProse = words.layout.passageAt(value.place.start)?.isSentence;
      // "Date:" may be the invoice's, whatever a sentence says of an invoice. It is not the "effective date" of one.
      const name = isInProse ? tellingWordsOf(value.field) : value.field.words;
      const report =
        (isUnnamed ? besideOtherValue(value, name, words, context) : undefined) ??
        byChance(value, values, words);
      if (report || (isUnnamed && isInProse)) yield report ?? hint('far-from-key-words', value);
    }
  }
};

/** Reads the words around places, and keeps them. */
class Surroundings {
  readonly layout: Layout;
  readonly #namesAt: (offset: number) => readonly { readonly words: readonly string[] }[];
  readonly #known = new Map<number, readonly string[]>();

  constructor(layout: Layout, namesAt: (offset: number) => readonly { readonly words: readonly string[] }[]) {
    this.layout = layout;
    this.#namesAt = namesAt;
  }

  /** The words of a span's sentence or row, and of its headers. */
  around(span: Span): readonly string[] {
    return obtain(this.#known, span.start, () => {
      const { start, end } = this.within(span, REACH.words);
      const named = this.#namesAt(span.start).flatMap(({ words }) => words);
      return [...new Set([...wordsOf(this.layout.text.slice(start, end)), ...named])];
    });
  }

  /** A span with so many characters on either side, as far as its sentence goes. */
  within({ start, end }: Span, reach: number): Span {
    const passage = this.layout.passageAt(start) ?? { start, end };
    return { start: Math.max(passage.start, start - reach), end: Math.min(passage.end, end + reach) };
  }

  mention(span: Span, field: Field): boolean {
    return shareIn([...tellingWordsOf(field), ...field.outerWords.slice(-2)], this.around(span)) > 0;
  }
}

/** The last word of `effective_date` only tells the kind of its value. */
function tellingWordsOf({ words }: Field): readonly string[] {
  return words.length > 1 && words.at(-1) === 'date' ? words.slice(0, -1) : words;
}

function hint(signal: Signal, { leaf }: Value, evidence?: string, span?: Span): HintReport {
  const finding =
    evidence === undefined ? undefined : ({ reason: 'out-of-context', evidence, span } as const);
  return { kind: 'hint', signal, on: [leaf], finding };
}

/** The key's words stand beside another date, or another number with the same unit, and nowhere near this one. */
function besideOtherValue(
  value: Placed,
  keyWords: readonly string[],
  words: Surroundings,
  { finder, index }: Context,
): Report | undefined {
  const { stated, leaf } = value;
  const { layout } = words;
  const unit = stated?.suffix?.toLowerCase().replace(/s$/, '');
  const printedUnits = () => index.mentionsIn(value.place, 'number')[0]?.units;
  const ownUnits = stated?.units ?? (stated?.kind === 'number' ? printedUnits() : undefined);
  if (!stated || (stated.kind === 'number' && !unit && !ownUnits)) return undefined;
  if (keyWords.length === 0) return undefined;
  const named = finder.findQuote(keyWords.join(' ')).matches.filter(({ grade }) => grade.status === 'exact');
  for (const name of named.length <= MAX_KEY_PLACES ? named : []) {
    const passage = layout.passageAt(name.start);
    if (!passage?.isSentence) continue;
    // "3. Term." heads the sentence after it.
    const isHeading =
      wordsOf(layout.text.slice(passage.start, passage.end).replace(/\d/g, '')).length === keyWords.length;
    const near = isHeading ? layout.passages[layout.indexAt(name.start) + 1] : words.within(name, REACH.key);
    const rival = index.mentionsIn(near ?? name, stated.kind).find(({ end, units }) => {
      if (!unit) return units?.[0] === ownUnits?.[0];
      const after = layout.text.slice(end, end + unit.length + 8).toLowerCase();
      return PERIOD.test(unit) ? PERIOD.test(after) : after.includes(unit);
    });
    if (!rival || value.matches.some((match) => overlaps(match, rival))) continue;
    const evidence = `${quotedAt(layout, name)} stands beside ${quotedAt(layout, rival)}, and nowhere near ${quotedAt(layout, value.place)}.`;
    const span = { start: rival.start, end: rival.end };
    const isNamed = !unit && rival.start >= name.end && rival.start - name.end <= REACH.partner;
    const offer = isNamed ? valueAt(layout, span, leaf.value) : undefined;
    const fix = offer == null ? undefined : [{ op: 'set', path: leaf.path, value: offer, span } as const];
    return { kind: 'finding', reason: 'out-of-context', on: [leaf], evidence, span, fix };
  }
  return undefined;
}

/** A short value that stands far from the other values of its object may stand there for another reason. */
function byChance(value: Placed, siblings: readonly Value[], words: Surroundings): Report | undefined {
  const { leaf, place, stated, field } = value;
  const { layout } = words;
  // Words that come first name their object, unless the source names it by its key.
  const namesObject = () =>
    value === siblings[0] &&
    (field.words.at(-1) === 'name' ||
      !siblings.some((other) => other.place && words.mention(other.place, field)));
  const isShort =
    stated?.kind === 'number'
      ? !stated.units && !stated.suffix && String(leaf.value).replace(/\D/g, '').length < BY_CHANCE.digits
      : !stated && place.end - place.start <= BY_CHANCE.length;
  if (!isShort || siblings.length > MAX_VALUES || (!stated && namesObject())) return undefined;
  const passage = layout.passageAt(place.start)!;
  // Words that fill a cell or a line are there for their own sake.
  if (!stated && (passage.row || passage.end - passage.start < 2 * (place.end - place.start)))
    return undefined;
  const others = siblings.flatMap((other) =>
    other.place && !overlaps(other.place, place) ? other.place : [],
  );
  if (others.length === 0 || others.some((other) => gapBetween(other, passage) <= REACH.siblings))
    return undefined;
  const evidence = `${quotedAt(layout, place)} stands far from the other values of its object, and from any word of its key.`;
  return { kind: 'finding', reason: 'apart', on: [leaf], evidence, span: others[0] };
}

/** Its items are put together from several sentences and tables, and are not copied from rows. */
function isGathered({ items, regions }: Group): boolean {
  const isInProse = items.some(({ values }) =>
    values.some(({ place }) => place && regions.layout.passageAt(place.start)?.isSentence),
  );
  if (!isInProse) return false;
  let [together, all] = [0, 0];
  for (const { values, origin } of items) {
    if (values.length > MAX_VALUES) return false;
    for (const { matches, leaf } of values) {
      if (!leaf.extraction || leaf.exemption) continue;
      all++;
      if (origin !== undefined && regions.holds(origin, matches)) together++;
    }
  }
  return together < TIGHT * all;
}

function* inGatheredList(
  { items, regions }: Group,
  isUnlabelled: (value: Value) => value is Placed,
): Iterable<Report> {
  const { layout } = regions;
  const isFigure = (value: Value): value is Placed =>
    value.place !== undefined && value.stated?.kind === 'number';
  const byField = groupBy(
    items.flatMap(({ values }) => values.filter(isFigure)),
    ({ field }) => field,
  );
  const equal = new Map([...byField].map(([field, all]) => [field, groupBy(all, ({ leaf }) => leaf.value)]));
  const isPercentage = ({ place }: Placed) => layout.text.slice(place.end - 1, place.end + 2).includes('%');
  /** The fields that have other figures than percentages. */
  const mixed = new Set([...byField].flatMap(([field, all]) => (all.every(isPercentage) ? [] : field)));
  const pairings = new Map<Value, { partner: Placed | undefined; paired: Span[] }>();
  /** The keys that this list shows to have a partner. */
  const partnered = new Set<string>();
  for (const figures of items.map(({ values }) => values.filter(isFigure))) {
    for (const [at, value] of figures.entries()) {
      const partners = [figures[at - 1], figures[at + 1]].map((other) =>
        other?.leaf.parent === value.leaf.parent ? other : undefined,
      );
      const paired = placesOf(value).filter((place) => isBetween(place, partners, layout.text));
      pairings.set(value, { partner: partners[0] ?? partners[1], paired });
      if (paired.length > 0) partnered.add(value.field.words.join());
    }
  }
  for (const { values } of items) {
    const figures = values.filter(isFigure);
    for (const value of figures) {
      if (!isUnlabelled(value)) continue;
      const { leaf, field } = value;
      yield hint('gathered', value);
      // Such as the size of a group, which the source gives once for all items.
      const isConstant = items.length > 1 && 2 * equal.get(field)!.size <= byField.get(field)!.length;
      if (isConstant) yield hint('same-in-most-items', value);

      const { partner, paired } = pairings.get(value)!;
      const places = paired.length > 0 ? paired : placesOf(value);
      const printed = quotedAt(layout, value.place);
      // A count is often given in another place than its total, but a measurement is given with its spread.
      const needsPartner = partnered.has(field.words.join()) && !isConstant && !Number.isInteger(leaf.value);
      if (partner && needsPartner && paired.length === 0) {
        yield hint(
          'far-from-partner',
          value,
          `${printed} does not stand beside its ${partner.field.name}.`,
          partner.place,
        );
      }
      if (places.every((place) => isEndOfRange(place, figures, layout.text)))
        yield hint(
          'end-of-range',
          value,
          `${printed} is one end of a range, whose other end the item does not have.`,
        );
      const hasUnit = values.some((other) => other.leaf.value === '%');
      if (isPercentage(value) && !hasUnit && mixed.has(field))
        yield hint('percentage', value, `${printed} is a percentage there.`);

      const counterpart = figures.find(
        (other) => other !== value && other.field.words.join() === field.words.join(),
      );
      const passagesOf = (spans: readonly Span[]) => spans.map(({ start }) => layout.indexAt(start));
      if (counterpart && counterpart.leaf.value !== leaf.value) {
        const theirs = passagesOf(placesOf(counterpart));
        if (!passagesOf(places).some((passage) => theirs.includes(passage)))
          yield hint(
            'far-from-counterpart',
            value,
            `${printed} stands in another sentence or row than ${counterpart.field.name}.`,
            counterpart.place,
          );
      } else if (
        counterpart &&
        !isConstant &&
        new Set(passagesOf(placesOf(value))).size === placesOf(value).length
      )
        yield hint(
          'same-as-counterpart',
          value,
          `${counterpart.field.name} has the same figure, which no sentence or row has twice.`,
        );
      if (isConstant) continue;

      const twin = equal
        .get(field)!
        .get(leaf.value)!
        .find((other) => other !== value);
      if (twin)
        yield hint('same-in-another-item', value, `Another item has the same ${field.name}.`, twin.place);
    }
  }
}

/** It directly follows the figure of the key before its own, or leads up to that of the key after. */
function isBetween(place: Span, [before, after]: readonly (Value | undefined)[], text: string): boolean {
  const follows = (first: Span, second: Span) =>
    first.end <= second.start &&
    second.start - first.end <= REACH.partner &&
    !/\d/.test(text.slice(first.end, second.start));
  return (
    (before !== undefined && placesOf(before).some((other) => follows(other, place))) ||
    (after !== undefined && placesOf(after).some((other) => follows(place, other)))
  );
}

/** As the 0.75 of "2 (0.75 to 3)", which is no deviation. Two values of the item may well be its two ends. */
function isEndOfRange({ start, end }: Span, figures: readonly Placed[], text: string): boolean {
  const after = BEFORE_RANGE_END.exec(text.slice(end, end + 2 * REACH.partner));
  const before = AFTER_RANGE_START.exec(text.slice(Math.max(0, start - 2 * REACH.partner), start));
  const other = after
    ? { start: end, end: end + after[0].length }
    : before && { start: start - before[0].length, end: start };
  return other !== null && !figures.some(({ place }) => overlaps(place, other));
}

function gapBetween(a: Span, b: Span): number {
  return Math.max(a.start - b.end, b.start - a.end);
}
