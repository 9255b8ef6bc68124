import { cellsOfRow, type Grid } from '../../source/tables/grids.ts';
import { bisect } from '../../text/collections.ts';
import type { Bounds } from '../../text/bounds.ts';
import { snapToGraphemes } from '../../text/edges.ts';
import type { LineIndex } from '../../text/position.ts';
import { directionOf } from '../common/value-text.ts';
import { columnRuns, fitsRun, type ColumnRun } from './columns.ts';

/** A longer line is cut into rows, or a source on one line would be drawn whole. */
const LONGEST_ROW = 2000;
/** A block, the unit of virtualization, ends once it is about this many lines high. */
const BLOCK_LINES = 5;
/** A table with no more cells than this is one block. A longer one is cut between its rows. */
const WHOLE_GRID_CELLS = 240;
const BLOCK_CELLS = 40;
/** Guesses, which hold until a block has been measured. */
const CHARACTERS_PER_LINE = 85;
const LINE_PIXELS = 32;
const GRID_ROW_PIXELS = 33;
/** Browsers stop laying out at 17 million pixels. Past this the guesses shrink, and the end stays reachable. */
const TALLEST = 8_000_000;
const COLUMNS_SHARE = 0.4;

export interface Row {
  readonly start: number;
  /** Before the line end or page break. */
  readonly end: number;
  readonly beginsLine: boolean;
  readonly direction: 'ltr' | 'rtl';
  /** The number of the page that this row begins, from the second on. */
  readonly page?: number;
  /** Present when it is one of some lines that are laid out in columns. */
  readonly run?: ColumnRun;
}

/** The rows of a table that make a block, up to but without `to`. */
export interface GridRows {
  readonly grid: Grid;
  readonly from: number;
  readonly to: number;
}

/** A text cut into blocks of rows. Only the blocks' edges are kept; rows are made for what is drawn. */
export class Layout {
  readonly heights: number[] = [];
  /** Then all of it is drawn in the font of the columns, since two fonts by turns are hard to read. */
  readonly isMostlyColumns: boolean;
  private readonly starts: number[] = [];
  private readonly gridBlocks = new Map<number, GridRows>();
  private readonly pageStarts: number[] = [];
  private readonly text: string;
  private readonly runs: readonly ColumnRun[];

  constructor(
    private readonly lines: LineIndex,
    grids: readonly Grid[] = [],
  ) {
    const text = (this.text = lines.text);
    for (let at = text.indexOf('\f'); at >= 0; at = text.indexOf('\f', at + 1)) this.pageStarts.push(at + 1);
    this.runs = columnRuns(lines);
    const inColumns = this.runs.reduce((sum, { start, end }) => sum + end - start, 0);
    this.isMostlyColumns = inColumns > COLUMNS_SHARE * text.length;
    let reached = 0;
    for (const grid of grids) {
      if (reached < grid.start) this.addText(reached, grid.start);
      this.addGrid(grid);
      reached = grid.end;
    }
    if (reached < text.length || grids.length === 0) this.addText(reached, text.length);
    const scale = Math.min(1, TALLEST / this.heights.reduce((sum, pixels) => sum + pixels));
    if (scale < 1) this.heights = this.heights.map((pixels) => Math.max(1, Math.floor(pixels * scale)));
  }

  blockAt(offset: number): number {
    return bisect(this.starts.length, (block) => this.starts[block]! > offset) - 1;
  }

  boundsOf(block: number): Bounds {
    return [this.starts[block]!, this.starts[block + 1] ?? this.text.length];
  }

  /** Undefined for a block of ordinary text. */
  gridRowsOf(block: number): GridRows | undefined {
    return this.gridBlocks.get(block);
  }

  rowsOf(block: number): Row[] {
    const rows: Row[] = [];
    this.eachRow(...this.boundsOf(block), (start, next) => {
      const lineStart = start + 1 - this.lines.positionOf(start).column;
      const page = this.pagesUpTo(start);
      rows.push({
        start,
        end: start + this.text.slice(start, next).replace(/(\r\n?|[\n\f])$/, '').length,
        beginsLine: start === lineStart,
        run: this.runOf(start, next),
        direction: directionOf(this.text.slice(lineStart, this.lineEnd(start)).slice(0, LONGEST_ROW)),
        ...(this.pageStarts[page - 1] === start && { page: page + 1 }),
      });
    });
    return rows;
  }

  private addText(from: number, to: number): void {
    let height = 0;
    this.starts.push(from);
    this.eachRow(from, to, (start, next) => {
      if (height >= BLOCK_LINES) {
        this.starts.push(start);
        this.heights.push(height * LINE_PIXELS);
        height = 0;
      }
      height +=
        next - start > CHARACTERS_PER_LINE && !this.runOf(start, next)
          ? Math.ceil((next - start) / CHARACTERS_PER_LINE)
          : 1;
    });
    this.heights.push(height * LINE_PIXELS);
  }

  /** A cut keeps clear of merged cells, unless one runs on for longer than a whole table may be. */
  private addGrid(grid: Grid): void {
    const { rowStarts } = grid;
    const count = rowStarts.length - 1;
    const isLong = rowStarts[count]! > WHOLE_GRID_CELLS;
    let [from, start, mergedUntil] = [0, grid.start, 0];
    const endAt = (to: number) => {
      this.gridBlocks.set(this.starts.length, { grid, from, to });
      this.starts.push(start);
      this.heights.push((to - from) * GRID_ROW_PIXELS);
    };
    for (let row = 0; isLong && row < count; row++) {
      const cells = cellsOfRow(grid, row);
      const held = rowStarts[row]! - rowStarts[from]!;
      if (cells[0] && held >= (row < mergedUntil ? WHOLE_GRID_CELLS : BLOCK_CELLS)) {
        endAt(row);
        [from, start] = [row, cells[0].start];
      }
      for (const { rowSpan } of cells) mergedUntil = Math.max(mergedUntil, row + rowSpan);
    }
    endAt(count);
  }

  private runOf(start: number, next: number): ColumnRun | undefined {
    const run = this.runs[bisect(this.runs.length, (at) => this.runs[at]!.end > start)];
    return run && run.start <= start && fitsRun(next - start) ? run : undefined;
  }

  private pagesUpTo(offset: number): number {
    return bisect(this.pageStarts.length, (page) => this.pageStarts[page]! > offset);
  }

  private lineEnd(offset: number): number {
    return this.lines.starts[this.lines.positionOf(offset).line] ?? this.text.length;
  }

  private eachRow(from: number, to: number, visit: (start: number, next: number) => void): void {
    const { starts } = this.lines;
    let { line } = this.lines.positionOf(from);
    let page = this.pagesUpTo(from);
    for (let start = from; start < to;) {
      let next = Math.min(starts[line] ?? to, this.pageStarts[page] ?? to, to);
      if (next - start > LONGEST_ROW + 2) next = this.cutAfter(start);
      if (next === starts[line]) line++;
      if (next === this.pageStarts[page]) page++;
      visit(start, next);
      start = next;
    }
  }

  /** After a sentence if there is one, so that the cut reads like a paragraph; else a word; else a grapheme. */
  private cutAfter(start: number): number {
    const from = start + LONGEST_ROW / 2;
    const to = start + LONGEST_ROW;
    const tail = this.text.slice(from, to);
    for (const ending of ['. ', '。', ' ']) {
      const at = tail.lastIndexOf(ending);
      if (at >= 0) return snapToGraphemes(this.text, [from + at, from + at + ending.length])[1];
    }
    return snapToGraphemes(this.text, [to, to])[1];
  }
}
