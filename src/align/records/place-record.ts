// Places the values of a record. It groups them into items (`items.ts`), finds the region that each item comes from
// (`regions.ts`, `item-locator.ts`), and then gives each value a place in it or near it (`item-placer.ts`).

import type { Placement } from '../../model/placement.ts';
import { parentPath } from '../../model/record.ts';
import type { Layout } from '../../source/layout/layout.ts';
import type { Run } from '../quote-aligner.ts';
import { isExact, VERBATIM } from '../find/match.ts';
import { unplaced } from '../placement.ts';
import type { Quote } from '../quote.ts';
import { isBeyondDoubt, type ValueFinder } from '../values/value-finder.ts';
import type { ValueIndex } from '../values/value-index.ts';
import { ItemLocator } from './item-locator.ts';
import { ItemPlacer, type Given } from './item-placer.ts';
import { findValue, groupsOf, scaleNamedBy, scalesByParent, type Item, type Member } from './items.ts';
import { Labels } from './labels.ts';
import { matchesWithin } from './quoted-values.ts';
import { divisionsOf } from './regions.ts';
import { WrappedText } from './wrapped-text.ts';

/** A source, ready to be searched for a record's values. */
export interface RecordSearch {
  readonly layout: Layout;
  readonly index: ValueIndex;
  readonly finder: ValueFinder;
}

/** Places the values of a record, which are given by their indices among all quotes. */
export function placeRecord(
  values: ReadonlyMap<number, Quote>,
  { layout, index, finder }: RecordSearch,
  { anchors, options }: Run,
): Map<number, Placement> {
  const placements = new Map<number, Placement>();
  const open: { path: string; at: number; quote: Quote }[] = [];
  for (const [at, quote] of values) {
    if (anchors?.get(at) === null) placements.set(at, unplaced('not-found'));
    else if (quote.extractionText.length > options.maxTextLength) placements.set(at, unplaced('too-long'));
    else open.push({ path: quote.path!, at, quote });
  }

  const scales = scalesByParent(values.values());
  const wrapped = new WrappedText(layout);
  const { groups, fields } = groupsOf(open, options.schema, ({ path, at, quote }, field): Member => {
    const parent = parentPath(path);
    const found = findValue(quote, finder, scaleNamedBy(field.words) ?? scales.get(parent));
    const anchor = anchors?.get(at);
    const findings = anchor
      ? { ...found, matches: [{ start: anchor[0], end: anchor[1], grade: VERBATIM }] }
      : wrapped.addTo(found, quote.extractionText);
    return withinContext(
      { index: at, quote, field, parent, findings, isFixed: anchor !== undefined },
      finder,
    );
  });

  const labels = new Labels(layout, fields);
  const divisions = divisionsOf(layout);
  const given: Given = new Map();
  const exactPlaces = (item: Item) =>
    item.map(({ findings: { matches } }) => (matches.some(isExact) ? matches : []));
  for (const group of groups) {
    const locator = new ItemLocator(group, divisions.fitting(group.items, exactPlaces), labels);
    const origins = locator.choose();
    const placer = new ItemPlacer(group, locator, labels, index, given);
    for (const item of group.items) {
      placer.place(item, origins.get(item) ?? []).forEach((placement, at) => {
        placements.set(item[at]!.index, withContextChecked(placement, item[at]!, finder));
      });
    }
  }
  return placements;
}

function contextOf({ quote }: Member): string | undefined {
  const context = quote.attributes?.context;
  return typeof context === 'string' && context.trim() !== '' ? context : undefined;
}

/** A value that stands in the quote beside it is looked for nowhere else. */
function withinContext(member: Member, finder: ValueFinder): Member {
  const context = contextOf(member);
  if (!context || member.isFixed) return member;
  const quoted = finder
    .findQuote(context)
    .matches.slice(0, 100)
    .flatMap((span) => matchesWithin(member.findings, span));
  return quoted.some(isBeyondDoubt)
    ? { ...member, findings: { ...member.findings, matches: [...new Set(quoted)] } }
    : member;
}

function withContextChecked(placement: Placement, member: Member, finder: ValueFinder): Placement {
  const context = contextOf(member);
  if (!context || placement.start === null || finder.findQuote(context).matches.length > 0) return placement;
  return { ...placement, reasons: [...placement.reasons, 'context-not-found'] };
}
