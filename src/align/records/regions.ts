// Divides a source into the numbered regions that the items of a list may come from. An item is mostly a row or a
// sentence. In a financial statement it is a column, in a form a paragraph, and in a report a block of labels that repeats.

import type { Span } from '../../model/placement.ts';
import { cellIn, type Label, type Layout, type LayoutTable } from '../../source/layout/layout.ts';
import { Attached, bisect, groupBy, obtain } from '../../text/collections.ts';

/** A value's places by the region that they are in. */
export interface RegionalPlaces<T extends Span> {
  readonly byRegion: ReadonlyMap<number, readonly T[]>;
  /** Rising. */
  readonly regions: readonly number[];
}

/** For each value of an item, its places in reading order. */
type ItemPlaces = readonly (readonly Span[])[];

/** A cell that spans more rows than this is taken to stand in its first rows only. */
const MAX_SPANNED_ROWS = 100;
/** Items are taken for columns or blocks only when rows and sentences hold less than this share of their values together. */
const COHESIVE = 0.7;
/** And only when those hold this much more. */
const CLEARLY_BETTER = 0.25;
/** Blocks that begin a line or two earlier or later hold about this much less. */
const AS_GOOD = 0.1;
/** A division is judged by so many items, each in so many regions of its rarest values. */
const SAMPLE = { items: 40, regions: 8 };
/** So many of the commonest labels are tried as the first line of a block. */
const MAX_OPENING_LABELS = 40;
const LONGEST_LINE = 400;

export class Regions {
  readonly kind: 'passages' | 'columns' | 'blocks';
  readonly layout: Layout;
  readonly count: number;
  /** For blocks: the offset at which each begins. */
  readonly #starts: readonly number[];
  /** For columns: the number of each table's first. The passages outside tables are numbered after them all. */
  readonly #firstColumns = new Map<LayoutTable, number>();
  readonly #columns: { table: LayoutTable; column: number }[] = [];
  readonly #places = new WeakMap<readonly Span[], RegionalPlaces<Span>>();

  constructor(kind: Regions['kind'], layout: Layout, starts: readonly number[] = []) {
    this.kind = kind;
    this.layout = layout;
    this.#starts = starts[0] === 0 ? starts : [0, ...starts];
    for (const table of kind === 'columns' ? layout.tables : []) {
      this.#firstColumns.set(table, this.#columns.length);
      for (let column = 0, width = widthOf(table); column < width; column++)
        this.#columns.push({ table, column });
    }
    const counted = { passages: layout.passages, columns: this.#columns, blocks: this.#starts };
    this.count = Math.max(1, counted[kind].length);
  }

  regionAt(offset: number): number {
    if (this.kind === 'blocks') return bisect(this.count, (at) => this.#starts[at]! > offset) - 1;
    const cell = this.kind === 'columns' ? this.layout.cellAt(offset) : undefined;
    if (cell) return this.#firstColumns.get(this.layout.rowAt(offset)!.table)! + cell.column;
    return this.#columns.length + this.layout.indexAt(offset);
  }

  /** The text of a region, in reading order. */
  spansOf(region: number): readonly Span[] {
    const { passages, text } = this.layout;
    if (this.kind === 'passages') return passages[region] ? [passages[region]] : [];
    if (this.kind === 'columns') {
      const { table, column } = this.#columns[region] ?? {};
      return table?.rows.flatMap((cells) => cellIn(cells, column!) ?? []) ?? [];
    }
    const start = this.#starts[region];
    return start === undefined ? [] : [{ start, end: this.#starts[region + 1] ?? text.length }];
  }

  placesOf<T extends Span>(places: readonly T[]): RegionalPlaces<T> {
    return obtain(this.#places, places, () => {
      const byRegion = new Map<number, T[]>();
      for (const place of places) {
        const first = this.regionAt(place.start);
        const rows = (this.kind === 'passages' && this.layout.cellAt(place.start)?.rowSpan) || 1;
        for (let row = 0; row < Math.min(rows, MAX_SPANNED_ROWS); row++)
          obtain(byRegion, first + row, () => []).push(place);
      }
      return { byRegion, regions: [...byRegion.keys()].sort((a, b) => a - b) };
    }) as RegionalPlaces<T>;
  }

  /** Whether a region has one of some places, which are in reading order. */
  holds(region: number, places: readonly Span[]): boolean {
    if (this.kind !== 'blocks') return this.placesOf(places).byRegion.has(region);
    const next = places[bisect(places.length, (at) => places[at]!.start >= this.#starts[region]!)];
    return next !== undefined && next.start < (this.#starts[region + 1] ?? Infinity);
  }
}

export function widthOf({ rows }: LayoutTable): number {
  return rows.reduce((most, cells) => Math.max(most, (cells.at(-1)?.column ?? 0) + 1), 0);
}

const DIVISIONS = new Attached<Layout, Divisions>();

/** The placer and the checks share them. */
export function divisionsOf(layout: Layout): Divisions {
  return obtain(DIVISIONS, layout, () => new Divisions(layout));
}

/** The ways to divide one source. Each is made when it is first tried. */
class Divisions {
  readonly passages: Regions;
  #others: Regions[] | undefined;
  #repeating: Regions[] | undefined;

  constructor(layout: Layout) {
    this.passages = new Regions('passages', layout);
  }

  /** The division that best keeps the values of each item together, and the items apart. */
  fitting<T>(items: readonly T[], placesOf: (item: T) => ItemPlaces): Regions {
    const sample = items
      .slice(0, SAMPLE.items)
      .map((item) => placesOf(item).filter(({ length }) => length > 0))
      .filter(({ length }) => length > 1)
      .map((item) => item.toSorted((a, b) => a.length - b.length));
    const base = sample.length < 2 ? 1 : cohesion(this.passages, sample);
    if (base >= COHESIVE) return this.passages;

    const { layout } = this.passages;
    const paragraphs = () => layout.passages.filter(({ block }, at, all) => block !== all[at - 1]?.block);
    this.#others ??= [
      new Regions('columns', layout),
      new Regions(
        'blocks',
        layout,
        paragraphs().map(({ start }) => start),
      ),
    ];
    this.#repeating ??= repeatingBlocks(layout);
    const scored = [...this.#others, ...this.#repeating]
      .filter(({ count }) => count > 1)
      .map((regions) => ({ regions, score: cohesion(regions, sample) }));
    const best = Math.max(...scored.map(({ score }) => score));
    const least = Math.max(COHESIVE, base + CLEARLY_BETTER, best - AS_GOOD);
    const good = scored.filter(({ score }) => score >= least).map(({ regions }) => regions);
    // A paragraph may hold only a part of a block that repeats.
    const repeating = good.find((regions) => this.#repeating!.includes(regions));
    return (good[0]?.kind === 'columns' ? good[0] : (repeating ?? good[0])) ?? this.passages;
  }
}

/** A division at each label that recurs. Those that every block has come first, in their order within a block. */
function repeatingBlocks(layout: Layout): Regions[] {
  const recurring = [...groupBy(layout.labels, ({ words }) => words.join()).values()]
    .filter(({ length }) => length > 1)
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_OPENING_LABELS);
  const byCount = [...groupBy(recurring, ({ length }) => length)].sort((a, b) => b[1].length - a[1].length);
  const isOptional = ({ length }: readonly Span[]) => Number(length < byCount[0]![0]);
  // A block that goes on over a page break may repeat its first line, with its number.
  const opensBlock = ({ value }: Label, at: number, all: readonly Label[]) => {
    const [own, previous] = [value, all[at - 1]?.value].map((span) => span && layout.textOf(span));
    return (
      !own ||
      own !== previous ||
      !/\d{3}/.test(own) ||
      !/\f|page \d/i.test(layout.text.slice(all[at - 1]!.end, value!.start))
    );
  };
  const lineStart = ({ start }: Span) => {
    const before = layout.text.slice(Math.max(0, start - LONGEST_LINE), start);
    return before.includes('\n') ? start - before.length + before.lastIndexOf('\n') + 1 : start;
  };
  return recurring
    .sort((a, b) => isOptional(a) - isOptional(b) || a.at(-1)!.start - b.at(-1)!.start)
    .map((labels) => new Regions('blocks', layout, labels.filter(opensBlock).map(lineStart)));
}

/** The share of values that stand in one region with their item's rarest, where that region is no other item's. */
function cohesion(regions: Regions, items: readonly ItemPlaces[]): number {
  const counts = new Map<number, number[]>();
  let all = 0;
  for (const item of items) {
    const tried = item.slice(0, 2).flatMap((places) => places.slice(0, SAMPLE.regions));
    let best = { region: -1, count: 0 };
    for (const region of new Set(tried.map(({ start }) => regions.regionAt(start)))) {
      const count = item.reduce((sum, places) => sum + Number(regions.holds(region, places)), 0);
      if (count > best.count || (count === best.count && counts.has(best.region))) best = { region, count };
    }
    obtain(counts, best.region, () => []).push(best.count - 1);
    all += item.length - 1;
  }
  return [...counts.values()].reduce((sum, found) => sum + (found.length === 1 ? found[0]! : 0), 0) / all;
}
