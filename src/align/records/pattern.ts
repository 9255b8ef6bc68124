import type { Span } from '../../model/placement.ts';
import type { Cell } from '../../model/source.ts';
import type { Match } from '../find/match.ts';
import { obtain, type Field, type Item, type Member } from './items.ts';
import type { Labels } from './labels.ts';
import { cellIn, headerRows } from './layout.ts';
import type { Regions } from './regions.ts';

/** Where an item's values were found, when nothing was known of its fellows. */
export interface Sighting {
  readonly item: Item;
  readonly region: number;
  /** For each value that the source has: the places near the item, and how many regions from it they are. */
  readonly places: ReadonlyMap<
    Member,
    { readonly offset: number; readonly matches: readonly Match[] } | null
  >;
}

/** Before anything is learnt: the chance that a value is in its item's region, or in the one after or before it. */
const OFFSET_PRIOR = { same: 0.7, after: 0.025, before: 0.02 };
/** Fellows keep together when at least this share of their values does. */
const TOGETHER = 0.7;
/** An offset, or a column, is a field's own when at least this share of the other items has it. */
const USUAL = { offset: 0.25, column: 0.7 };
/** How steeply a position gains from each further fellow that has it. */
const POSITION_POWER = 1.5;
/** How much likelier a value is to stand in its column than in another. */
const COLUMN_GAIN = 50;
/** Positions are learnt from at most this many items, and counted up to this many characters into a passage. */
const MOST_EXAMPLES = 200;
const LONGEST_COUNTED = 400;

class Tally<T> {
  total = 0;
  mode: T | undefined;
  readonly #counts = new Map<T, number>();

  /** Counts one case, which has all of `values`. */
  add(...values: T[]): void {
    this.total++;
    for (const value of new Set(values)) {
      this.#counts.set(value, this.countOf(value) + 1);
      if (this.mode === undefined || this.countOf(value) > this.countOf(this.mode)) this.mode = value;
    }
  }

  countOf(value: T | undefined): number {
    return this.#counts.get(value!) ?? 0;
  }
}

class FieldPattern {
  readonly offsets = new Tally<number>();
  /** How many of its values are not near their item at all. */
  far = 0;
  readonly columns = new Tally<number>();
  /** Whether its values stand below a header that is a sibling's value, as a figure does below its year. */
  readonly belowSibling = new Tally<boolean>();
  /** The places of its values in their items' homes. */
  readonly examples = new Map<Member, readonly Span[]>();
  /** A tally for each sign of position. */
  positions: Tally<string>[] | undefined;
}

/** What the items of one list show of where each field stands: in which line from the item's own, and where in it. */
export class Pattern {
  readonly #regions: Regions;
  readonly #labels: Labels;
  readonly #fields = new Map<Field, FieldPattern>();
  readonly #sightings = new Map<Item, Sighting>();
  readonly #signs = new Map<string, string[]>();
  /** Over all fields: values that the source has, those at their field's usual offset, and those near their item. */
  readonly #counts = { found: 0, usual: 0, near: 0 };

  constructor(regions: Regions, labels: Labels, sightings: readonly Sighting[] = []) {
    this.#regions = regions;
    this.#labels = labels;
    for (const sighting of sightings) this.#learn(sighting);
    for (const sighting of sightings) {
      for (const [key, count] of Object.entries(this.#countsOf(sighting)))
        this.#counts[key as 'found'] += count;
    }
  }

  usualOffset(field: Field): number {
    const { offsets } = this.#of(field);
    return offsets.countOf(offsets.mode) > Math.max(1, offsets.countOf(0)) ? offsets.mode! : 0;
  }

  /** The chance that a value stands `offset` regions after its item's own. */
  chanceAt(offset: number, member: Member, item: Item): number {
    const { offsets, far } = this.#of(member.field);
    const own = this.#sightings.get(item)?.places.get(member);
    const prior =
      offset === 0
        ? OFFSET_PRIOR.same
        : (offset > 0 ? OFFSET_PRIOR.after : OFFSET_PRIOR.before) / Math.abs(offset);
    const others = offsets.total + far - Number(own !== undefined);
    // One fellow in a neighbouring region may be a false value that happens to stand there.
    const seen = offsets.countOf(offset) - Number(own?.offset === offset) - Number(offset !== 0);
    return (Math.max(0, seen) + prior) / (others + 1);
  }

  /** Where the other items show that a value has to stand: at a usual offset, near its item, or anywhere. */
  demandOn(member: Member, item: Item): 'usual' | 'near' | 'anywhere' {
    if (member.field.isList) return 'anywhere';
    const sighting = this.#sightings.get(item);
    const own = sighting ? this.#countsOf(sighting) : { found: 0, usual: 0, near: 0 };
    const place = sighting?.places.get(member);
    const { offsets, far } = this.#of(member.field);
    const usual = this.usualOffset(member.field);
    const fellows = offsets.total + far - Number(place !== undefined);
    const inField = {
      usual: offsets.countOf(usual) - Number(place?.offset === usual),
      near: offsets.total - Number(Boolean(place)),
    };
    const found = this.#counts.found - own.found;
    for (const demand of ['usual', 'near'] as const) {
      const overall = found > 0 ? (this.#counts[demand] - own[demand]) / found : 0;
      // The list as a whole counts as two more fellows.
      if (
        overall >= TOGETHER - 0.2 &&
        (inField[demand] + 2 * overall) / (fellows + 2) >= TOGETHER - 0.1 &&
        Math.max(overall, fellows > 1 ? inField[demand] / fellows : 0) >= TOGETHER
      )
        return demand;
    }
    return 'anywhere';
  }

  hasFellows(item: Item): boolean {
    return this.#sightings.size > Number(this.#sightings.has(item));
  }

  isUsual(offset: number, member: Member, item: Item): boolean {
    return offset === this.usualOffset(member.field) || this.chanceAt(offset, member, item) >= USUAL.offset;
  }

  /** The cell in which a value belongs, by its key's header, a sibling's header, or its fellows' column. */
  cellFor(member: Member, item: Item, region: number): Cell | undefined {
    const { kind, layout } = this.#regions;
    const row =
      kind === 'passages' ? layout.passages[region + this.usualOffset(member.field)]?.row : undefined;
    if (!row || member.field.isList) return undefined;
    const { columns, belowSibling } = this.#of(member.field);
    const isShown = <T>(tally: Tally<T>, value: T | undefined) =>
      tally.countOf(value) >= 2 && tally.countOf(value) + 0.5 >= USUAL.column * tally.total;
    const column =
      (row.index > 0 ? this.#labels.columnNamed(row.table, member.field) : undefined) ??
      (isShown(belowSibling, true)
        ? this.#columnOfSibling(member, item, region)
        : isShown(columns, columns.mode)
          ? columns.mode
          : undefined);
    return column === undefined ? undefined : cellIn(row.cells, column);
  }

  /** How well a span fits where the field's other values stand in their rows and sentences. The best fit is 1. */
  fitOf(span: Span, member: Member, cell: Cell | undefined): number {
    if (cell) return overlaps(span, cell) ? 1 : 1 / COLUMN_GAIN;
    const pattern = this.#of(member.field);
    const own = pattern.examples.get(member) ?? [];
    const fellows = pattern.examples.size - Number(own.length > 0);
    if (fellows < 1) return 1;
    pattern.positions ??= this.#tallyPositions(pattern);
    return this.#signsOf(span).reduce((fit, sign, kind) => {
      const tally = pattern.positions![kind]!;
      const isOwn = (one: string | undefined) => own.some((place) => this.#signsOf(place)[kind] === one);
      const lacking = (one: string | undefined) => 1 + fellows - tally.countOf(one) + Number(isOwn(one));
      return fit * Math.min(1, lacking(tally.mode) / lacking(sign)) ** POSITION_POWER;
    }, 1);
  }

  /** The spans on which the field's other values stand. */
  examplesOf(field: Field): Span[] {
    return [...this.#of(field).examples.values()].map((places) => places[0]!);
  }

  #tallyPositions({ examples }: FieldPattern): Tally<string>[] {
    const tallies: Tally<string>[] = [];
    for (const places of examples.values()) {
      const signs = places.map((place) => this.#signsOf(place));
      signs[0]!.forEach((_, kind) => (tallies[kind] ??= new Tally()).add(...signs.map((one) => one[kind]!)));
    }
    return tallies;
  }

  #of(field: Field): FieldPattern {
    return obtain(this.#fields, field, () => new FieldPattern());
  }

  #learn(sighting: Sighting): void {
    const { item, region, places } = sighting;
    this.#sightings.set(item, sighting);
    for (const [member, place] of places) {
      const pattern = this.#of(member.field);
      if (!place) {
        pattern.far++;
        continue;
      }
      pattern.offsets.add(place.offset);
      if (pattern.examples.size < MOST_EXAMPLES) pattern.examples.set(member, place.matches);
      const columns = place.matches.flatMap(
        (match) => this.#regions.layout.cellAt(match.start)?.column ?? [],
      );
      if (columns.length === 0) continue;
      pattern.columns.add(...columns);
      const below = this.#columnOfSibling(member, item, region);
      if (below !== undefined) pattern.belowSibling.add(columns.includes(below));
    }
  }

  /** One value of an item is always with the item, so it is not counted. */
  #countsOf({ places }: Sighting) {
    const counts = { found: -1, usual: -1, near: -1 };
    for (const [{ field }, place] of places) {
      if (field.isList) continue;
      const { offsets } = this.#of(field);
      counts.found++;
      if (place) counts.near++;
      if (place?.offset === this.usualOffset(field) && offsets.total > 0) counts.usual++;
    }
    return {
      found: Math.max(0, counts.found),
      usual: Math.max(0, counts.usual),
      near: Math.max(0, counts.near),
    };
  }

  #columnOfSibling(member: Member, item: Item, region: number): number | undefined {
    const { layout } = this.#regions;
    const row = this.#regions.kind === 'passages' ? layout.passages[region]?.row : undefined;
    if (!row || item.length > MOST_SIBLINGS) return undefined;
    for (const cells of headerRows(row.table)) {
      const header = cells[0] && layout.indexAt(cells[0].start);
      for (const sibling of item) {
        const { byRegion } = this.#regions.spreadOf(sibling.findings);
        const matches = sibling === member || byRegion.has(region) ? undefined : byRegion.get(header!);
        if (matches?.length === 1) return layout.cellAt(matches[0]!.start)?.column;
      }
    }
    return undefined;
  }

  /** How many words stand before and after a span in its passage, and which are next to it. */
  #signsOf({ start, end }: Span): string[] {
    const key = `${start} ${end}`;
    const known = this.#signs.get(key);
    if (known) return known;
    const { layout } = this.#regions;
    const passage = layout.passageAt(start) ?? { start, end };
    const wordsIn = (from: number, to: number) =>
      layout.text.slice(from, Math.max(from, to)).toLowerCase().replace(/\d+/g, '0').match(/\S+/g) ?? [];
    const before = wordsIn(Math.max(passage.start, start - LONGEST_COUNTED), start);
    const after = wordsIn(end, Math.min(passage.end, end + LONGEST_COUNTED));
    const signs = [`${before.length}`, `${after.length}`, before.at(-1) ?? '', after[0] ?? ''];
    this.#signs.set(key, signs);
    return signs;
  }
}

/** An item with more values than this is no single figure with its label and its year. */
const MOST_SIBLINGS = 8;

/** The second follows the first with at most a space between. */
export function touches(a: Span, b: Span): boolean {
  return b.start >= a.end && b.start <= a.end + 1;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}
