import type { Span } from '../../model/placement.ts';
import type { Table } from '../../model/source.ts';
import type { Findings, Match } from '../find/match.ts';
import { obtain } from './items.ts';
import { cellIn, type Layout } from './layout.ts';

/** A value's matches by the region that they are in. */
export interface Spread {
  readonly byRegion: ReadonlyMap<number, readonly Match[]>;
  /** Rising. */
  readonly regions: readonly number[];
}

/** A cell that spans more rows than this is taken to stand in its first rows only. */
const MOST_SPANNED_ROWS = 100;

/** One way to divide a source into the numbered regions that an item may come from. */
export class Regions {
  readonly kind: 'passages' | 'columns' | 'blocks';
  readonly layout: Layout;
  readonly count: number;
  /** For columns: the number of each table's first. The passages outside tables are numbered after them all. */
  readonly #firstColumns = new Map<Table, number>();
  readonly #columns: { table: Table; column: number }[] = [];
  readonly #spreads = new Map<readonly Match[], Spread>();
  #blocks: Map<number, Span[]> | undefined;

  constructor(kind: Regions['kind'], layout: Layout) {
    this.kind = kind;
    this.layout = layout;
    for (const table of kind === 'columns' ? layout.tables : []) {
      this.#firstColumns.set(table, this.#columns.length);
      const width = table.rows.reduce((most, cells) => Math.max(most, (cells.at(-1)?.column ?? 0) + 1), 0);
      for (let column = 0; column < width; column++) this.#columns.push({ table, column });
    }
    const counts = {
      passages: layout.passages.length,
      columns: this.#columns.length,
      blocks: layout.passages.at(-1)?.block ?? 0,
    };
    this.count = Math.max(1, counts[kind]);
  }

  regionAt(offset: number): number {
    const index = this.layout.indexAt(offset);
    const passage = this.layout.passages[index];
    if (this.kind === 'passages' || !passage) return index;
    if (this.kind === 'blocks') return passage.block;
    const cell = this.layout.cellAt(offset);
    return cell ? this.#firstColumns.get(passage.row!.table)! + cell.column : this.#columns.length + index;
  }

  /** The text of a region, in reading order. */
  spansOf(region: number): readonly Span[] {
    const { passages } = this.layout;
    if (this.kind === 'passages') return passages[region] ? [passages[region]] : [];
    if (this.kind === 'columns') {
      const { table, column } = this.#columns[region] ?? {};
      return table?.rows.flatMap((cells) => cellIn(cells, column!) ?? []) ?? [];
    }
    if (!this.#blocks) {
      this.#blocks = new Map();
      for (const passage of passages) obtain(this.#blocks, passage.block, () => []).push(passage);
    }
    return this.#blocks.get(region) ?? [];
  }

  spreadOf({ matches }: Findings): Spread {
    return obtain(this.#spreads, matches, () => {
      const byRegion = new Map<number, Match[]>();
      for (const match of matches) {
        const first = this.regionAt(match.start);
        const rows = (this.kind === 'passages' && this.layout.cellAt(match.start)?.rowSpan) || 1;
        for (let row = 0; row < Math.min(rows, MOST_SPANNED_ROWS); row++)
          obtain(byRegion, first + row, () => []).push(match);
      }
      return { byRegion, regions: [...byRegion.keys()].sort((a, b) => a - b) };
    });
  }
}
