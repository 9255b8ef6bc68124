// One figure that two fields claim. A model that copies a value from the wrong place leaves two values on one figure,
// and the right figure unused. That shows even where neither columns nor labels do.

import { FIT, type Labels } from '../align/records/labels.ts';
import { rounded } from '../align/values/mention.ts';
import { overlaps, type Span } from '../model/placement.ts';
import { groupBy } from '../text/collections.ts';
import type { Check, Context, Report } from './check.ts';
import { itemsOf, placesOf, quotedAt, valueAt, type Group, type Value } from './record-items.ts';

/** Among more numbers than these, some sum comes out by chance. */
const MAX_NUMBERS = 30;
/** How many characters of an item's passage, or around a figure outside any list, are looked through for an unused one. */
const REACH = 400;

export const checkSharedFigures: Check = function* (record, context) {
  const { groups, loose, labels } = itemsOf(record, context);
  const isFigure = ({ stated, place, field, leaf }: Value) =>
    stated?.kind === 'number' && place !== undefined && !field.isList && leaf.value !== 0;
  const figures = loose.filter(isFigure);
  if (figures.length <= MAX_NUMBERS) yield* outsideLists(figures, labels, context);
  for (const group of groups) {
    if (!group.isList) continue;
    const items = group.items.map(({ values }) => values.filter(isFigure));
    const taken = groupBy(items.flat(), ({ place }) => place!.start);
    if (taken.size === items.reduce((sum, { length }) => sum + length, 0)) continue;
    for (const values of items)
      if (values.length <= MAX_NUMBERS) yield* withinItem(values, group, taken, context);
  }
};

/** The values that are equal, where the source has that figure less often than they are many. */
function sharersAmong(values: readonly Value[], placesOfOne: (value: Value) => Span[]): Value[][] {
  return [...groupBy(values, ({ leaf }) => leaf.value).values()].filter(
    (equal) =>
      equal.length > 1 &&
      placesOfOne(equal[0]!).length < equal.length &&
      equal[0]!.place!.start === equal[1]!.place!.start,
  );
}

function* withinItem(
  values: readonly Value[],
  { regions }: Group,
  taken: ReadonlyMap<number, unknown>,
  { index }: Context,
): Iterable<Report> {
  const { layout } = regions;
  const inRegion = (value: Value) => placesOf(value, regions, regions.regionAt(value.place!.start));
  for (const sharers of sharersAmong(values, inRegion)) {
    const place = sharers[0]!.place!;
    const passage = layout.passageAt(place.start) ?? place;
    // Two objects may well have one value, as two groups have one size. And a sentence has figures for other ends.
    const isOneObject = sharers.every(({ leaf }) => leaf.parent === sharers[0]!.leaf.parent);
    const isAtHome = values.every((value) => layout.passageAt(value.place!.start) === passage);
    if (!isOneObject || !isAtHome || passage.end - passage.start > REACH) continue;
    const unused = index
      .mentionsIn(passage, 'number')
      .filter(
        (mention) => !taken.has(mention.start) && !values.some((value) => overlaps(value.place!, mention)),
      );
    if (unused.length === 0) continue;
    const evidence = `${namesOf(sharers)} rest on one ${quotedAt(layout, place)}, and nothing has the ${quotedAt(layout, unused[0]!)} beside it.`;
    const on = sharers.map(({ leaf }) => leaf);
    yield {
      kind: 'finding',
      reason: 'shared-figure',
      on,
      evidence,
      span: unused[0],
      group: `figure ${place.start}`,
    };
  }
}

/** The field that the figure's label does not name is the wrong one, if an unused figure is what the others add up to. */
function* outsideLists(
  values: readonly Value[],
  labels: Labels,
  { index, source: { layout } }: Context,
): Iterable<Report> {
  const numberOf = ({ stated }: Value) => Number(stated!.interpretations[0]!.value);
  for (const sharers of sharersAmong(values, (value) => placesOf(value))) {
    const place = sharers[0]!.place!;
    const owner = sharers.find(({ field }) => (labels.fitAt(place.start, field)?.fit ?? 0) >= FIT.UNPARENTED);
    const others = values.filter((value) => !sharers.includes(value)).map(numberOf);
    // Labels in other words name neither, but a subtotal is printed before its total.
    const [subtotal, total] = [/^sub,?total/, /^(?!sub).*total/].map((name) =>
      sharers.find(({ field }) => name.test(field.words.join())),
    );
    if (!(owner ?? (subtotal && total)) || sharers.length > 2 || others.length === 0) continue;
    const terms = [...others, others.reduce((sum, one) => sum + one)];
    const results = new Set(
      terms.flatMap((term) => [1, -1].map((sign) => cents(numberOf(sharers[0]!) + sign * term))),
    );
    const unused = index
      .mentionsIn({ start: Math.max(0, place.start - REACH), end: place.end + REACH }, 'number')
      .filter((mention) => !values.some((value) => numberOf(value) === mention.interpretations[0]!.value))
      .filter(({ interpretations }) => results.has(cents(Number(interpretations[0]!.value))));
    if (new Set(unused.map(({ interpretations }) => interpretations[0]!.value)).size !== 1) continue;
    const span = { start: unused[0]!.start, end: unused[0]!.end };
    const right = owner ?? (span.start > place.start ? subtotal! : total!);
    const { leaf } = sharers.find((value) => value !== right)!;
    const offer = valueAt(layout, span, leaf.value);
    yield {
      kind: 'finding',
      reason: 'shared-figure',
      on: [leaf],
      evidence: `${quotedAt(layout, place)} is printed only for ${right.field.name}, and the sum comes out with ${quotedAt(layout, span)}.`,
      span,
      fix: offer === undefined ? undefined : [{ op: 'set', path: leaf.path, value: offer, span }],
    };
  }
}

function namesOf(values: readonly Value[]): string {
  return values.map(({ field }) => field.name).join(' and ');
}

function cents(amount: number): number {
  return rounded(Math.round(100 * amount) / 100);
}
