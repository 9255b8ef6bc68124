// What the items of one list show of where each field stands: in which line from the item's own, in which column, and
// between which words.

import { overlaps, type Span } from '../../model/placement.ts';
import { cellIn, type LayoutTable, type Wrapped } from '../../source/layout/layout.ts';
import type { Match } from '../find/match.ts';

import { obtain } from '../../text/collections.ts';
import type { Field, Item, Member } from './items.ts';
import type { Labels } from './labels.ts';
import { widthOf, type Regions } from './regions.ts';

/** Where an item's values were found, when nothing was known of the other items. */
export interface Observation {
  readonly item: Item;
  readonly region: number;
  /** For each value that the source has. Null for one that is not near the item. */
  readonly places: ReadonlyMap<Member, NearPlaces | null>;
}

/** A value's places near its item, and how many regions from it they are. */
export interface NearPlaces {
  readonly offset: number;
  readonly matches: readonly Match[];
}

/** Before anything is learnt: the chance that a value is in its item's region, or in the one after or before it. */
const OFFSET_PRIOR = { same: 0.7, after: 0.025, before: 0.02 };
/** A column is a field's own, or it keeps with its item, when at least this share of the other items shows so. */
const USUAL = 0.7;
/** An item with more values than this is no single figure with its label and its year. */
const MAX_VALUES_UNDER_HEADER = 8;
/** Lines without cells may have as many figures by chance, so more of them must agree, and all but one nearly always. */
const MIN_LIKE_LINES = 3;
const ORDINAL_SHARE = 0.9;
/** A list is tight when at least this share of its values stands near their items. */
export const TIGHT = 0.85;
/** How steeply a position gains from each further item that has it. */
const POSITION_POWER = 1.5;
/** How much likelier a value is to stand in its column than in another. */
const COLUMN_GAIN = 50;
/** Positions are learnt from at most this many items, and counted up to this many characters into a passage. */
const MAX_EXAMPLES = 200;
const LONGEST_COUNTED = 400;

class Tally<T> {
  total = 0;
  mode: T | undefined;
  readonly #counts = new Map<T, number>();

  /** Counts one case, which has all of `values`. Of equally common values, the first that was counted is the mode. */
  add(...values: T[]): void {
    this.total++;
    for (const value of values.length > 1 ? new Set(values) : values) {
      this.#counts.set(value, this.countOf(value) + 1);
      if (this.mode === undefined || this.countOf(value) > this.countOf(this.mode)) this.mode = value;
    }
  }

  countOf(value: T | undefined): number {
    return this.#counts.get(value!) ?? 0;
  }
}

class FieldPositions {
  readonly offsets = new Tally<number>();
  /** How many of its values are not near their item at all. */
  far = 0;
  /** By the width of their table, since only tables of one width have their columns in common. */
  readonly columns = new Map<number, Tally<number>>();
  /** In lines without cells, by how many figures those have: which of them its values are. */
  readonly ordinals = new Map<number, Tally<number>>();
  /** Whether its values stand below a header that is a sibling's value, as a figure does below its year. */
  readonly belowSibling = new Tally<boolean>();
  /** The places of its values in their items' origins. */
  readonly examples = new Map<Member, readonly Span[]>();
  /** A tally for each sign of position. */
  signs: Tally<string>[] | undefined;
}

export class Positions {
  readonly #regions: Regions;
  readonly #labels: Labels;

  readonly #figures = new Map<number, readonly Span[]>();
  readonly #fields = new Map<Field, FieldPositions>();
  readonly #observations = new Map<Item, Observation>();
  readonly #widths = new Map<LayoutTable, number>();
  /** Its items are copied from rows or lines, and not gathered from all over the source. */
  readonly #isTight: boolean;
  readonly #signs = new Map<string, string[]>();

  constructor(regions: Regions, labels: Labels, observations: readonly Observation[] = []) {
    this.#regions = regions;
    this.#labels = labels;

    const seen = new Set<number>();
    for (const observation of observations) this.#learn(observation, seen);
    const near = observations.reduce(
      (sum, { places }) => sum + [...places.values()].filter(Boolean).length,
      0,
    );
    this.#isTight = near >= TIGHT * observations.reduce((sum, { places }) => sum + places.size, 0);
  }

  usualOffset(field: Field): number {
    const { offsets } = this.#of(field);
    return offsets.countOf(offsets.mode) > Math.max(1, offsets.countOf(0)) ? offsets.mode! : 0;
  }

  /** The chance that a value stands `offset` regions after its item's own. */
  chanceAt(offset: number, member: Member, item: Item): number {
    const { offsets, far } = this.#of(member.field);
    const own = this.#observations.get(item)?.places.get(member);
    const prior =
      offset === 0
        ? OFFSET_PRIOR.same
        : (offset > 0 ? OFFSET_PRIOR.after : OFFSET_PRIOR.before) / Math.abs(offset);
    const others = offsets.total + far - Number(own !== undefined);
    // One other item in a neighbouring region may be a false value that happens to stand there.
    const seen = offsets.countOf(offset) - Number(own?.offset === offset) - Number(offset !== 0);
    return (Math.max(0, seen) + prior) / (others + 1);
  }

  /** Whether most other items have this field near their other values. */
  keepsNear(member: Member, item: Item): boolean {
    const place = this.#observations.get(item)?.places.get(member);
    const { offsets, far } = this.#of(member.field);
    const near = offsets.total - Number(Boolean(place));
    return !member.field.isList && near >= USUAL * (near + far - Number(place === null));
  }

  hasOtherItems(item: Item): boolean {
    return this.#observations.size > Number(this.#observations.has(item));
  }

  /** The cell in which a value belongs, by its key's header, a sibling's header, or the other items' column. */
  cellFor(member: Member, item: Item, region: number): Wrapped | undefined {
    const { kind, layout } = this.#regions;
    if (kind !== 'passages' || member.field.isList) return undefined;
    const line = region + this.usualOffset(member.field);
    const row = layout.passages[line]?.row;
    if (!row) return this.#figureFor(member, line);
    const { columns, belowSibling } = this.#of(member.field);
    const tally = columns.get(this.#widthOf(row.table));
    const isShown = <T>(counted: Tally<T> | undefined, value: T | undefined) =>
      counted && counted.countOf(value) >= 2 && counted.countOf(value) + 0.5 >= USUAL * counted.total;
    const column =
      (row.index >= row.table.headerCount ? this.#labels.columnNamed(row.table, member.field) : undefined) ??
      (isShown(belowSibling, true)
        ? this.#columnOfSibling(member, item, region)
        : isShown(tally, tally?.mode) && this.#isTight && this.keepsNear(member, item)
          ? tally!.mode
          : undefined);
    return column === undefined ? undefined : cellIn(row.cells, column);
  }

  /** How well a span fits where the field's other values stand in their rows and sentences. The best fit is 1. */
  fitOf(span: Span, member: Member, cell: Wrapped | undefined): number {
    if (cell) return overlaps(span, cell) ? 1 : 1 / COLUMN_GAIN;
    const positions = this.#of(member.field);
    const own = positions.examples.get(member) ?? [];
    const others = positions.examples.size - Number(own.length > 0);
    if (others < 1) return 1;
    positions.signs ??= this.#tallyPositions(positions);
    return this.#signsOf(span).reduce((fit, sign, kind) => {
      const tally = positions.signs![kind]!;
      const isOwn = (one: string | undefined) => own.some((place) => this.#signsOf(place)[kind] === one);
      const lacking = (one: string | undefined) => 1 + others - tally.countOf(one) + Number(isOwn(one));
      return fit * Math.min(1, lacking(tally.mode) / lacking(sign)) ** POSITION_POWER;
    }, 1);
  }

  /** The spans on which the field's other values stand. */
  examplesOf(field: Field): Span[] {
    return [...this.#of(field).examples.values()].map((places) => places[0]!);
  }

  #tallyPositions({ examples }: FieldPositions): Tally<string>[] {
    const tallies: Tally<string>[] = [];
    for (const places of examples.values()) {
      const signs = places.map((place) => this.#signsOf(place));
      signs[0]!.forEach((_, kind) => (tallies[kind] ??= new Tally()).add(...signs.map((one) => one[kind]!)));
    }
    return tallies;
  }

  /** In lines that have no cells but as many figures, the other items show which of these is the field's. */
  #figureFor({ field, findings }: Member, line: number): Span | undefined {
    const { ordinals } = this.#of(field);
    if (!this.#isTight || ordinals.size === 0 || findings.stated?.kind !== 'number' || findings.stated.suffix)
      return undefined;
    const figures = this.#figuresIn(line);
    const tally = ordinals.get(figures.length);
    const count = tally?.countOf(tally.mode) ?? 0;
    return count >= MIN_LIKE_LINES &&
      count >= USUAL * tally!.total &&
      count + 1 >= ORDINAL_SHARE * tally!.total
      ? figures[tally!.mode!]
      : undefined;
  }

  #figuresIn(line: number): readonly Span[] {
    return obtain(this.#figures, line, () => {
      const passage = this.#regions.layout.passages[line];
      const isLine = passage && !passage.isSentence && passage.end - passage.start <= LONGEST_COUNTED;
      const words = isLine
        ? this.#regions.layout.text.slice(passage.start, passage.end).matchAll(/\S+/g)
        : [];
      return [...words].flatMap(({ 0: word, index }) =>
        /\d|^\p{Pd}+$/u.test(word)
          ? { start: passage!.start + index, end: passage!.start + index + word.length }
          : [],
      );
    });
  }

  #widthOf(table: LayoutTable): number {
    return obtain(this.#widths, table, () => widthOf(table));
  }

  #of(field: Field): FieldPositions {
    return obtain(this.#fields, field, () => new FieldPositions());
  }

  #learn(observation: Observation, seen: Set<number>): void {
    const { item, region, places } = observation;
    this.#observations.set(item, observation);
    for (const [member, place] of places) {
      const positions = this.#of(member.field);
      if (!place) {
        positions.far++;
        continue;
      }
      positions.offsets.add(place.offset);
      if (positions.examples.size < MAX_EXAMPLES) positions.examples.set(member, place.matches);
      const { layout } = this.#regions;
      const columns = place.matches.flatMap((match) => layout.cellAt(match.start)?.column ?? []);
      const row = layout.rowAt(place.matches[0]!.start);
      if (!row && this.#regions.kind === 'passages' && member.findings.stated?.kind === 'number') {
        const figures = this.#figuresIn(region + place.offset);
        const own = place.matches
          .map((match) => figures.findIndex((figure) => overlaps(match, figure)))
          .filter((at) => at >= 0);
        if (own.length > 0) obtain(positions.ordinals, figures.length, () => new Tally()).add(...own);
      }
      // A place that several items share, such as a header, shows no column.
      const isShared = seen.has(place.matches[0]!.start);
      seen.add(place.matches[0]!.start);
      if (!row || isShared || columns.length === 0 || row.index < row.table.headerCount) continue;
      obtain(positions.columns, this.#widthOf(row.table), () => new Tally()).add(...columns);
      const below = this.#columnOfSibling(member, item, region);
      if (below !== undefined) positions.belowSibling.add(columns.includes(below));
    }
  }

  #columnOfSibling(member: Member, item: Item, region: number): number | undefined {
    const { layout } = this.#regions;
    const row = this.#regions.kind === 'passages' ? layout.passages[region]?.row : undefined;
    if (!row || item.length > MAX_VALUES_UNDER_HEADER) return undefined;
    for (const cells of row.table.rows.slice(0, row.table.headerCount)) {
      const header = cells[0] && layout.indexAt(cells[0].start);
      for (const sibling of item) {
        const { byRegion } = this.#regions.placesOf(sibling.findings.matches);
        const matches = sibling === member || byRegion.has(region) ? undefined : byRegion.get(header!);
        const cell = matches?.length === 1 ? layout.cellAt(matches[0]!.start) : undefined;
        if (cell) return (cell.columnSpan ?? 1) === 1 ? cell.column : undefined;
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
