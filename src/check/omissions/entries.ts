// Where the source prints the items of a list. Each has an entry: a row or a few lines, a column, or a block of labelled
// values. An entry has slots (its cells, its labels' values or its lines), in which the fields stand alike for all items.

import type { Span } from '../../model/placement.ts';
import type { RecordNode } from '../../model/record.ts';
import type { Label, Layout, LayoutTable, Wrapped } from '../../source/layout/layout.ts';
import { hull } from '../../source/layout/lines.ts';
import { bisect, groupBy } from '../../text/collections.ts';
import { isEmpty, isPrinted, type Leaf } from '../placed-record.ts';

export interface Item {
  readonly node: RecordNode;
  readonly list: RecordNode;
  /** By their pointers within it, without those of lists inside it. A bare value's is ''. */
  readonly leaves: ReadonlyMap<string, Leaf>;
}

export interface Entry extends Span {
  /** The number of its first passage, or of its column or block. */
  readonly index: number;
  /** How many passages it takes, if it is rows. */
  readonly length: number;
}

/** One way of reading the source as entries. */
export interface Arrangement {
  readonly kind: 'rows' | 'columns' | 'blocks';
  /** The entry of each item that has one. Copies may share one. */
  readonly entries: ReadonlyMap<Item, Entry>;
  /** Of columns and blocks: every entry, claimed or not, in order. */
  readonly all: readonly Entry[];
  slotsOf(entry: Entry): Map<string, Wrapped>;
  /** What the source calls a slot of an entry. */
  namesOf(entry: Entry, slot: string): Wrapped[];
}

/** A value that was found, and how much it says about where its item is. */
interface Vote {
  readonly leaf: Leaf;
  readonly offset: number;
  readonly weight: number;
}

/** A value says no more for being longer than this. */
const TELLING_LENGTH = 10;
/** An entry is an item's if it holds this share of its values, by weight. */
const CLAIM = 0.35;
/** The share of all found values that must stand in their items' entries, for rows to need no rival and for any arrangement. */
const COVERAGE = { plain: 0.85, least: 0.5 };
/** An item's lines are at most this far from its main one. */
const MAX_LINES_AWAY = 3;
/** So many labels are tried as the first of a block. */
const MAX_OPENERS = 3;

/** The arrangement that explains where the items' values stand, if one does. */
export function arrange(
  items: readonly Item[],
  layout: Layout,
  namesKey: (label: Label) => boolean,
): Arrangement | undefined {
  const ballot = new Ballot(items, layout);
  if (ballot.total === 0 || layout.passages.length === 0) return undefined;
  const rows = ballot.elect((offset) => layout.indexAt(offset));
  if (rows.coverage >= COVERAGE.plain) return inRows(layout, ballot, rows.entryNumbers, 0).arrangement;
  const rivals = [inColumns(layout, ballot), inBlocks(layout, ballot, namesKey)];
  const best =
    rivals.find((rival) => rival && rival.coverage > Math.max(rows.coverage, COVERAGE.least)) ??
    inRows(layout, ballot, rows.entryNumbers, MAX_LINES_AWAY);
  return best.coverage >= COVERAGE.least ? best.arrangement : undefined;
}

/** It is printed, if perhaps with a slip in its spelling. */
export function isFound(leaf: Leaf): leaf is Leaf & { span: Span } {
  if (isPrinted(leaf)) return true;
  const { value, span, extraction } = leaf;
  return (
    !!span &&
    !isEmpty(leaf) &&
    typeof value === 'string' &&
    /\p{L}{3}/u.test(value) &&
    extraction!.status !== 'none' &&
    !extraction!.reasons.includes('value-differs')
  );
}

/** Lets each item's values vote for its entry. */
class Ballot {
  readonly votes = new Map<Item, Vote[]>();
  readonly total: number;
  /** The weight of each item's values, found or not, in the fields that are quoted from the source. */
  readonly #weights = new Map<Item, number>();

  constructor(items: readonly Item[], layout: Layout) {
    // A field says nothing if it is seldom printed, or printed once for many items, as in a heading.
    const fields = new Map<string, { filled: number; found: number; places: Set<number> }>();
    for (const { leaves } of items) {
      for (const [key, leaf] of leaves) {
        if (!leaf.extraction || isEmpty(leaf)) continue;
        if (!fields.has(key)) fields.set(key, { filled: 0, found: 0, places: new Set() });
        const field = fields.get(key)!;
        field.filled++;
        if (!isFound(leaf)) continue;
        field.found++;
        field.places.add(leaf.span.start);
      }
    }
    const mostPlaces = Math.max(
      0,
      ...Array.from(fields.values(), ({ places }) => places.size).slice(0, 1000),
    );
    const isTelling = (key: string) => {
      const { filled, found, places } = fields.get(key)!;
      return 2 * found >= filled && (2 * places.size > Math.min(found, mostPlaces) || found === 1);
    };
    let total = 0;
    for (const item of items) {
      const votes: Vote[] = [];
      let all = 0;
      for (const [key, leaf] of item.leaves) {
        if (!leaf.extraction || isEmpty(leaf) || !isTelling(key)) continue;
        const { length } = String(leaf.value);
        const weight = 2 + (length >= TELLING_LENGTH || namesRow(leaf, layout) ? TELLING_LENGTH : length);
        all += weight;
        if (isFound(leaf)) votes.push({ leaf, offset: leaf.span.start, weight });
      }
      total += weightOf(votes);
      this.votes.set(item, votes);
      this.#weights.set(item, all);
    }
    this.total = total;
  }

  /** Each item's likeliest entry by its number, and the share of all votes that these hold. An entry counts for one item. */
  elect(numberAt: (offset: number) => number | undefined) {
    const entryNumbers = new Map<Item, number>();
    const held = new Map<number, number>();
    for (const [item, votes] of this.votes) {
      const tally = new Map<number, number>();
      let [best, most] = [0, 0];
      for (const { offset, weight } of votes) {
        const number = numberAt(offset);
        if (number === undefined) continue;
        const sum = (tally.get(number) ?? 0) + weight;
        tally.set(number, sum);
        if (sum > most) [best, most] = [number, sum];
      }
      if (most === 0 || most < CLAIM * Math.min(this.#weights.get(item)!, 5 * TELLING_LENGTH)) continue;
      entryNumbers.set(item, best);
      held.set(best, Math.max(most, held.get(best) ?? 0));
    }
    return { entryNumbers, coverage: [...held.values()].reduce((a, b) => a + b, 0) / this.total };
  }
}

/** However short they are, words that fill a row's first cell say where their item is, as "CRP" does. */
function namesRow(leaf: Leaf, layout: Layout): boolean {
  if (typeof leaf.value !== 'string' || !/\p{L}/u.test(leaf.value) || !isPrinted(leaf)) return false;
  const cell = layout.cellAt(leaf.span.start);
  return cell?.column === 0 && cell.end - cell.start === leaf.value.length;
}

const weightOf = (votes: readonly Vote[]) => votes.reduce((sum, { weight }) => sum + weight, 0);

/** The slot of an entry of rows that is all of its text. */
export const WHOLE = 'whole';

export function rowEntry({ passages }: Layout, index: number, length: number): Entry {
  return { ...hull(passages.slice(index, index + length)), index, length };
}

/** An item takes in the lines up to `reach` from its main one that hold values of its own. */
function inRows(layout: Layout, ballot: Ballot, entryNumbers: ReadonlyMap<Item, number>, reach: number) {
  const entries = new Map<Item, Entry>();
  const [mains, held] = [new Set(entryNumbers.values()), new Map<number, number>()];
  for (const [item, main] of entryNumbers) {
    const votes = ballot.votes
      .get(item)!
      .map((vote) => ({ ...vote, index: reach > 0 ? layout.indexAt(vote.offset) : main }));
    const farthest = (step: number) => {
      let far = main;
      for (let at = main + step; Math.abs(at - main) <= reach && !mains.has(at); at += step)
        if (votes.some(({ index }) => index === at)) far = at;
      return far;
    };
    const [first, last] = [farthest(-1), farthest(1)];
    entries.set(item, rowEntry(layout, first, last - first + 1));
    held.set(first, weightOf(votes.filter(({ index }) => first <= index && index <= last)));
  }
  if (reach > 0) lengthen(layout, entries);
  const arrangement: Arrangement = {
    kind: 'rows',
    entries,
    all: [],
    slotsOf({ index, length }) {
      const { row } = layout.passages[index]!;
      return new Map(length === 1 ? row?.cells.map((cell) => [String(cell.column), cell]) : []);
    },
    namesOf: ({ index }, slot) => layout.headersOf(layout.passages[index]!.row!.table, Number(slot)),
  };
  return { arrangement, coverage: [...held.values()].reduce((a, b) => a + b, 0) / ballot.total };
}

/** An item that lacks the values of one of its lines, or has them wrong, takes as many lines as the longest does. */
function lengthen(layout: Layout, entries: Map<Item, Entry>): void {
  const [model, longest] =
    [...entries].reduce((a, b) => (b[1].length > a[1].length ? b : a), [...entries][0]!) ?? [];
  if (!model || !longest) return;
  const lineOf = ({ leaves }: Item, key: string, { index, length }: Entry) => {
    const leaf = leaves.get(key);
    const line = leaf && isFound(leaf) ? layout.indexAt(leaf.span.start) - index : -1;
    return line >= 0 && line < length ? line : undefined;
  };
  const linesOf = (index: number, length: number) => Array.from({ length }, (_, at) => index + at);
  const taken = new Set([...entries.values()].flatMap(({ index, length }) => linesOf(index, length)));
  const isUsual =
    2 * [...entries.values()].filter(({ length }) => length === longest.length).length >= entries.size;
  for (const [item, entry] of isUsual ? entries : []) {
    const key = [...item.leaves.keys()].find(
      (one) => lineOf(item, one, entry) !== undefined && lineOf(model, one, longest) !== undefined,
    );
    if (key === undefined || entry.length === longest.length) continue;
    const first = entry.index + lineOf(item, key, entry)! - lineOf(model, key, longest)!;
    const added = linesOf(first, longest.length).filter(
      (at) => at < entry.index || at >= entry.index + entry.length,
    );
    const isFree = added.every((at) => layout.passages[at] && !taken.has(at));
    if (isFree && added.length === longest.length - entry.length)
      entries.set(item, rowEntry(layout, first, longest.length));
  }
}

/** Items as the columns of the table that holds most of their values. */
function inColumns(layout: Layout, ballot: Ballot) {
  const byTable = groupBy([...ballot.votes.values()].flat(), ({ offset }) => layout.rowAt(offset)?.table);
  const [table] = [...byTable].reduce((a, b) => (b[1].length > a[1].length ? b : a));
  if (!table) return undefined;
  const { entryNumbers, coverage } = ballot.elect((offset) =>
    layout.rowAt(offset)?.table === table ? layout.cellAt(offset)?.column : undefined,
  );
  const columns = columnsOf(table);
  const all = Array.from(columns, ([index, [first]]) => ({
    start: first!.cell.start,
    end: first!.cell.end,
    index,
    length: 1,
  })).sort((a, b) => a.index - b.index);
  const byColumn = new Map(all.map((entry) => [entry.index, entry]));
  const arrangement: Arrangement = {
    kind: 'columns',
    entries: entriesOf(entryNumbers, (column) => byColumn.get(column)),
    // The first column names the rows, unless it is an item.
    all: all.filter(({ index }) => index > 0 || [...entryNumbers.values()].includes(0)),
    slotsOf: ({ index }) => new Map(columns.get(index)!.map(({ row, cell }) => [String(row), cell])),
    namesOf: (_, slot) => table.rows[Number(slot)]!.slice(0, 1),
  };
  return { arrangement, coverage };
}

function columnsOf({ rows }: LayoutTable) {
  const cells = rows.flatMap((all, row) =>
    all.flatMap((cell) => (cell.start < cell.end ? { row, cell } : [])),
  );
  return groupBy(cells, ({ cell }) => cell.column);
}

function entriesOf(
  entryNumbers: ReadonlyMap<Item, number>,
  entryAt: (number: number) => Entry | undefined,
): Map<Item, Entry> {
  return new Map(
    [...entryNumbers].flatMap(([item, number]) => (entryAt(number) ? [[item, entryAt(number)!]] : [])),
  );
}

const nameOf = (label: Label): string =>
  (label.outer ? `${nameOf(label.outer)}/` : '') + label.words.join(' ');

/** Items as blocks of labelled values, each of which begins with the same label. */
function inBlocks(layout: Layout, ballot: Ballot, namesKey: (label: Label) => boolean) {
  const used = new Set(
    [...ballot.votes.values()].flatMap((votes) => votes.map(({ offset }) => layout.labelAt(offset))),
  );
  const openers = [...groupBy(layout.labels, ({ words }) => words.join(' ')).values()]
    .filter((same) => same.length >= Math.max(2, 0.75 * ballot.votes.size))
    .filter(
      (same) => namesKey(same[0]!) || 2 * same.filter((label) => used.has(label)).length >= ballot.votes.size,
    );
  const tried = openers.slice(0, MAX_OPENERS).map((same) => {
    const all = blocksFrom(layout, same);
    const numberAt = (offset: number) => {
      const number = bisect(all.length, (at) => all[at]!.start > offset) - 1;
      return number >= 0 && offset < all[number]!.end ? number : undefined;
    };
    return { all, ...ballot.elect(numberAt) };
  });
  if (tried.length === 0) return undefined;
  // A later label must do clearly better, since the placer's slips favour none.
  const { all, entryNumbers, coverage } = tried.reduce((best, one) =>
    one.coverage > best.coverage + 0.05 ? one : best,
  );
  const arrangement: Arrangement = {
    kind: 'blocks',
    entries: entriesOf(entryNumbers, (number) => all[number]),
    all,
    slotsOf: (entry) => slotsOfBlock(layout, entry),
    namesOf: (entry, slot) =>
      labelsWithin(layout, entry)
        .filter((label) => nameOf(label) === slot)
        .slice(0, 1),
  };
  return { arrangement, coverage };
}

/** A block runs from its first label, or from a title just above that, to the next block. The last is no longer than the others. */
function blocksFrom(layout: Layout, openers: readonly Label[]): Entry[] {
  const { passages } = layout;
  const valueOf = ({ value }: Label) => value && layout.textOf(value);
  // A block that goes on after a page break may print its first line again.
  const firsts = openers
    .filter(
      (label, at) =>
        at === 0 || valueOf(label) !== valueOf(openers[at - 1]!) || !followsPageBreak(layout, label),
    )
    .map(({ start }) => layout.indexAt(start));
  const titled = (lines: number) =>
    firsts.every((first) => {
      const title = passages[first - lines];
      return (
        title &&
        title.block !== passages[first - lines - 1]?.block &&
        !layout.labelAt(title.end - 1)?.hasColon
      );
    });
  const lead = [0, 1, 2].find((lines) => titled(lines) && (lines > 0 || !titled(1))) ?? 0;
  const starts = [...new Set(firsts)].map((first) => first - lead);
  const longest = starts.reduce((most, start, at) => Math.max(most, (starts[at + 1] ?? start) - start), 1);
  return starts.map((start, index) => {
    const end = starts[index + 1] ?? Math.min(passages.length, start + longest + MAX_LINES_AWAY);
    return { ...rowEntry(layout, start, end - start), index };
  });
}

function followsPageBreak(layout: Layout, { start }: Span): boolean {
  const index = layout.indexAt(start);
  const above = layout.passages.slice(Math.max(0, index - MAX_LINES_AWAY), index);
  return above.some(
    (passage) => layout.isFurniture(passage.start) || layout.text.slice(passage.end, start).includes('\f'),
  );
}

export function labelsWithin({ labels }: Layout, { start, end }: Span): Label[] {
  const from = (offset: number) => bisect(labels.length, (at) => labels[at]!.start >= offset);
  return labels.slice(from(start), from(end));
}

/** Its labels' values by name, the cells of a table in it by row and column, and its other lines by number. */
function slotsOfBlock(layout: Layout, entry: Entry): Map<string, Wrapped> {
  const slots = new Map<string, Wrapped>();
  const add = (slot: string, text: Wrapped | undefined) =>
    void (text && !slots.has(slot) && slots.set(slot, text));
  // Inner labels come first, so that a value is given to the nearest.
  const labels = labelsWithin(layout, entry);
  for (const label of [...labels.filter(({ outer }) => outer), ...labels]) add(nameOf(label), label.value);
  const first = layout.indexAt(entry.start);
  layout.passages.slice(first, first + entry.length).forEach(({ start, end, row }, line) => {
    if (row && row.table.headerCount > 0 && row.cells.length > 2)
      for (const cell of row.cells) add(`${layout.textOf(row.cells[0]!)}|${cell.column}`, cell);
    else if (line <= MAX_LINES_AWAY && row) for (const cell of row.cells) add(`${line}|${cell.column}`, cell);
    else if (line <= MAX_LINES_AWAY) add(`${line}`, { start, end });
  });
  return slots;
}
