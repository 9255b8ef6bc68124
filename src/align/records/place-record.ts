import type { Placement } from '../../model/placement.ts';
import type { Bounds } from '../../text/bounds.ts';
import type { Run } from '../aligner-quotes.ts';
import { unplaced } from '../placement.ts';
import type { Quote } from '../quote.ts';
import { isBeyondDoubt, type ValueFinder } from '../values/value-finder.ts';
import type { ValueIndex } from '../values/value-index.ts';
import { Homes } from './homes.ts';
import { ItemPlacer, type Given } from './item-placer.ts';
import { groupsOf, type Group, type Member } from './items.ts';
import { Labels } from './labels.ts';
import type { Layout } from './layout.ts';
import { matchesWithin } from './quoted-values.ts';
import { Regions } from './regions.ts';
import { flagSharedPlaces } from './shared-places.ts';
import { flagSwaps } from './swaps.ts';

/** A source, ready to be searched for a record's values. */
export interface RecordSearch {
  readonly layout: Layout;
  readonly index: ValueIndex;
  readonly finder: ValueFinder;
}

/** Items are taken for columns or paragraphs only when rows and sentences hold less than this share of their values together. */
const COHESIVE = 0.7;
/** And only when those hold this much more. */
const CLEARLY_BETTER = 0.25;

/** Places the values of a record, which are given by their indices among all quotes. */
export function placeRecord(
  values: ReadonlyMap<number, Quote>,
  { layout, index, finder }: RecordSearch,
  { anchors, options }: Run,
): Map<number, Placement> {
  const placements = new Map<number, Placement>();
  const open = new Map<number, Quote>();
  const fixed = new Map<number, Bounds>();
  for (const [at, quote] of values) {
    const anchor = anchors?.get(at);
    if (anchor) fixed.set(at, anchor);
    if (anchor === null) placements.set(at, unplaced('not-found'));
    else if (quote.extractionText.length > options.maxTextLength) placements.set(at, unplaced('too-long'));
    else open.set(at, quote);
  }

  const labels = new Labels(layout);
  const given: Given = new Map();
  const divisions = (['passages', 'columns', 'blocks'] as const).map((kind) => new Regions(kind, layout));
  for (const found of groupsOf(open, fixed, finder)) {
    const group = {
      ...found,
      items: found.items.map((item) => item.map((member) => withinContext(member, finder))),
    };
    const homes = homesOf(group, divisions, labels);
    const chosen = homes.choose();
    const placer = new ItemPlacer(group, homes, labels, index, given);
    for (const item of group.items) {
      placer.place(item, chosen.get(item) ?? []).forEach((placement, at) => {
        placements.set(item[at]!.index, withContextChecked(placement, item[at]!, finder));
      });
    }
    flagSharedPlaces(group, placements, layout, index);
    flagSwaps(group, placements, layout);
  }
  return placements;
}

/** An item is mostly a row or a sentence. In a financial statement it is a column, and in a form a paragraph. */
function homesOf(group: Group, [passages, ...others]: readonly Regions[], labels: Labels): Homes {
  let best = new Homes(group, passages!, labels);
  if (!group.isList || group.items.length < 2 || group.items.every((item) => item.length < 2)) return best;
  for (const regions of others) {
    if (best.cohesion >= COHESIVE || regions.count < 2) continue;
    const homes = new Homes(group, regions, labels);
    if (homes.cohesion >= Math.max(COHESIVE, best.cohesion + CLEARLY_BETTER)) best = homes;
  }
  return best;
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
