// Entries that are like the items of a list, and that no item claims.

import type { Span } from '../../model/placement.ts';
import { fieldOf, keysOf, type RecordNode } from '../../model/record.ts';
import type { Layout } from '../../source/layout/layout.ts';
import { shareIn, wordsOf, wordsOfName } from '../../source/layout/words.ts';
import { bisect, groupBy } from '../../text/collections.ts';
import type { Context, OmissionReport } from '../check.ts';
import type { PlacedRecord } from '../placed-record.ts';
import { isFound, rowEntry, type Entry, type Item } from './entries.ts';
import { listingsOf, type Listing, type NewItem, type Reading } from './listing.ts';
import { isSameAmount, isSettlement, isTotal } from './totals.ts';
import { quoted } from '../../model/wording.ts';
import { contentOf, numberAt, SAMPLE } from './values.ts';

/** So many rows of one list are one question. Two may well be two slips. */
export const MIN_GROUPED = 3;
/** So many are offered at once. When they have been added, the next are. */
export const MAX_OFFERED = 2000;
/** A line is another field's if that field's values cover this share of it. */
const COVERED = 0.4;
/** So many lines of a page's foot and the next one's head may stand between two items. */
const MAX_AT_PAGE_BREAK = 12;
/** So many lines after the items are looked through for their total. */
const TOTAL_REACH = 8;
/** A column under such a header compares the others, and is none of them. */
const DERIVED = /change|variance|difference|%/i;

/** What the record says of the source, apart from one list: the places of its values, and of those that were removed. */
export class Claims {
  /** The passages that have been offered as items. */
  readonly offered = new Set<number>();
  readonly #record: PlacedRecord;
  readonly #context: Context;
  #places: (Span & { readonly path: string })[] | undefined;
  #keyWords: Set<string> | undefined;

  constructor(record: PlacedRecord, context: Context) {
    this.#record = record;
    this.#context = context;
  }

  /** The values that start within a span, in order. */
  within({ start, end }: Span): (Span & { readonly path: string })[] {
    const places = (this.#places ??= this.#context.document.extractions
      .flatMap(({ start: from, end: to, path, status }) =>
        from === null || path === undefined || status === 'none' ? [] : { start: from, end: to!, path },
      )
      .sort((a, b) => a.start - b.start));
    const first = (offset: number) => bisect(places.length, (at) => places[at]!.start >= offset);
    return places.slice(first(start), first(end));
  }

  /** Whether values outside a listing's items take up a span, or one of them is named in it. */
  isTaken(span: Span, listing: Listing): boolean {
    const field = `${fieldOf(listing.lists[0]!.path)}[]`;
    const others = this.within(span).filter((place) =>
      this.#record.tree.get(place.path)?.removed
        ? this.#states(place)
        : !fieldOf(place.path).startsWith(field),
    );
    if (others.length === 0) return false;
    const written = listing.layout.textOf(span);
    const covered = others.reduce((sum, { start, end }) => sum + end - start, 0);
    const isNamed = ({ path }: { path: string }) =>
      !/\/\d+\//.test(path) && shareIn(wordsOfName(keysOf(path).at(-1)!), wordsOf(written)) === 1;
    return covered >= COVERED * written.length || others.some(isNamed);
  }

  /** A removed item keeps its row from being offered again, but an invented one may have been shown on another's. */
  #states({ start, end, path }: Span & { readonly path: string }): boolean {
    const [{ text }, { value }] = [this.#context, this.#record.tree.get(path)!];
    return typeof value === 'number'
      ? numberAt(text, { start, end }) === value
      : wordsOf(text.slice(start, end)).join() === wordsOf(String(value)).join();
  }

  numbersIn(span: Span): number[] {
    return this.#context.index
      .mentionsIn(span, 'number')
      .map(({ interpretations }) => Number(interpretations[0]!.value));
  }

  /** The words of the keys outside all lists. */
  get keyWords(): ReadonlySet<string> {
    const fields = () => [...this.#record.byField.keys()].filter((field) => !field.includes('[]'));
    return (this.#keyWords ??= new Set(fields().flatMap(wordsOf)));
  }
}

type Claim = readonly [Item, Entry];

export function* missingItems(
  listing: Listing,
  record: PlacedRecord,
  claims: Claims,
): Iterable<OmissionReport> {
  const { arrangement } = listing;
  if (!arrangement) return;
  const { layout } = listing;
  const claimed = new Set<number>();
  for (const { index, length } of arrangement.entries.values())
    for (let at = 0; at < (arrangement.kind === 'rows' ? length : 1); at++) claimed.add(index + at);
  const lists = [...groupBy([...arrangement.entries], ([{ list }]) => list)];
  for (const [list, own] of lists) {
    const inOrder = own.toSorted(([, a], [, b]) => a.index - b.index);
    const like =
      arrangement.kind === 'rows'
        ? new RowSearch(listing, inOrder, claimed, claims).run()
        : unclaimedEntries(listing, inOrder, claimed, claims);
    const readings = like.filter(({ fields }) => listing.isRegular && !listing.isListed(fields));
    const noun = { columns: 'column', blocks: 'block', rows: 'line' }[arrangement.kind];
    const others = own.length === 1 ? 'the item' : `the ${own.length} items`;
    const evidence = (called: string) =>
      readings.length < MIN_GROUPED
        ? `This ${noun} is written like ${others} in ${called}, and stands next to ${own.length === 1 ? 'it' : 'them'}.`
        : `${readings.length} ${noun}s are written like ${others} in ${called}, and are not listed there.`;
    for (const { entry, fields } of readings.slice(0, MAX_OFFERED)) {
      const next = bisect(inOrder.length, (at) => inOrder[at]![1].index > entry.index);
      const [neighbour] = inOrder[next - 1] ?? inOrder[next]!;
      const reach =
        arrangement.kind === 'rows' ? (inOrder[next]?.[1].start ?? layout.text.length) : entry.end;
      const item = listing.itemFrom(fields, neighbour, (inner) =>
        innerItems(inner, entry, reach, record, listing, claims),
      );
      if (Object.keys(item.spans).length === 0) continue;
      yield offer(
        list,
        item,
        placeOf(layout, entry, item, arrangement.kind),
        readings.length,
        evidence,
        inOrder[next]?.[0].node.path,
      );
    }
  }
}

/** One of `count` things that a list lacks. */
export function offer(
  list: RecordNode,
  item: NewItem,
  { start, end }: Span,
  count: number,
  explain: (called: string) => string,
  before?: string,
): OmissionReport {
  const path = `${list.path}/-`;
  const isGrouped = count >= MIN_GROUPED;
  const evidence = explain(typeof list.key === 'string' ? quoted(list.key) : 'the list');
  return {
    kind: 'omission',
    path,
    ...item,
    start,
    end,
    evidence,
    ...(before !== undefined && { before }),
    ...(isGrouped && { group: `missing ${path}` }),
  };
}

/** A row that is scattered over the text of a page is shown by its first value, and a block ends with its last. */
function placeOf(layout: Layout, entry: Entry, { spans }: NewItem, kind: string): Span {
  const own = Object.values(spans).filter(({ start, end }) => entry.start <= start && end <= entry.end);
  if (kind === 'blocks')
    return { start: entry.start, end: Math.max(entry.start + 1, ...own.map(({ end }) => end)) };
  const { passages } = layout;
  const isScattered =
    kind === 'rows' &&
    ((passages[entry.index + entry.length]?.start ?? Infinity) < entry.end ||
      (passages[entry.index - 1]?.end ?? 0) > entry.start);
  return isScattered ? (own[0] ?? entry) : contentOf(layout.text, { start: entry.start, end: entry.end });
}

/** The items of a list inside a missing item: the like lines that follow its first. */
function innerItems(
  list: RecordNode,
  outer: Entry,
  reach: number,
  record: PlacedRecord,
  { layout }: Listing,
  claims: Claims,
): NewItem[] {
  const listing = listingsOf(record, () => layout).get(fieldOf(list.path))!;
  const [model] = listing.arrangement?.kind === 'rows' ? listing.arrangement.entries.keys() : [];
  const items: NewItem[] = [];
  for (
    let at = layout.indexAt(outer.start) + 1;
    model && (layout.passages[at]?.start ?? reach) < reach;
    at++
  ) {
    const reading = listing.read(rowEntry(layout, at, 1));
    const isItem =
      reading.isLike && listing.isMarked && !isTotal(layout.textOf(reading.entry)) && !isHeader(layout, at);
    if (!isItem && (items.length > 0 || at > layout.indexAt(outer.start) + TOTAL_REACH)) break;
    if (!isItem) continue;
    claims.offered.add(at);
    items.push(listing.itemFrom(reading.fields, model));
  }
  return items;
}

function isHeader(layout: Layout, index: number): boolean {
  const { row } = layout.passages[index]!;
  return !!row && row.index < row.table.headerCount;
}

/** Columns or blocks. Where there are several lists, each takes those that adjoin its own. */
function unclaimedEntries(
  listing: Listing,
  own: readonly Claim[],
  claimed: Set<number>,
  claims: Claims,
): Reading[] {
  const { all, kind } = listing.arrangement!;
  const isFree = (entry: Entry) =>
    listing.lists.length === 1 || (entry.index > own[0]![1].index && entry.index <= own.at(-1)![1].index + 1);
  const { layout } = listing;
  // A block that opens as an item's does is that item printed again.
  const openingOf = ({ start }: Entry) => layout.textOf(layout.passageAt(start)!);
  const openings = new Set(own.map(([, entry]) => openingOf(entry)));
  const isOther = (entry: Entry) =>
    kind === 'blocks'
      ? openings.size === own.length && own.length > 1 && openings.has(openingOf(entry))
      : DERIVED.test(layout.textOf(entry)) || isTotal(layout.textOf(entry));
  return all
    .filter(
      (entry) =>
        !claimed.has(entry.index) && isFree(entry) && !isOther(entry) && !claims.isTaken(entry, listing),
    )
    .map((entry) => listing.read(entry))
    .filter(({ isLike }) => isLike);
}

/** Walks the lines between the items of one list, and outward from its first and its last. */
class RowSearch {
  readonly #listing: Listing;
  readonly #layout: Layout;
  readonly #own: readonly Claim[];
  readonly #claimed: ReadonlySet<number>;
  readonly #claims: Claims;
  /** The numbers of lines that the items take. */
  readonly #lengths: number[];
  /** So many unlike lines stand between two items as a rule. */
  readonly #spacing: number;
  readonly #spansBlocks: boolean;

  constructor(listing: Listing, own: readonly Claim[], claimed: ReadonlySet<number>, claims: Claims) {
    [this.#listing, this.#layout, this.#own, this.#claimed, this.#claims] = [
      listing,
      listing.layout,
      own,
      claimed,
      claims,
    ];
    this.#lengths = [...new Set(own.map(([, { length }]) => length))].sort();
    const steps = own.slice(1).map(([, entry], at) => [own[at]![1], entry] as const);
    const gaps = steps.map(([a, b]) => b.index - a.index - a.length).sort((a, b) => a - b);
    this.#spacing = Math.min(gaps[gaps.length >> 1] ?? 0, 2);
    const blockOf = ({ index }: Entry) => this.#layout.passages[index]!.block;
    this.#spansBlocks = 2 * steps.filter(([a, b]) => blockOf(a) !== blockOf(b)).length > steps.length;
  }

  run(): Reading[] {
    const entries = this.#own.map(([, entry]) => entry);
    const between = entries.slice(1).flatMap((entry, at) => this.#between(entries[at]!, entry));
    const before = this.#outward(entries[0]!, -1).reverse();
    const found = this.#withoutTotals([...before, ...between], this.#outward(entries.at(-1)!, 1));
    for (const { entry } of found)
      for (let at = 0; at < entry.length; at++) this.#claims.offered.add(entry.index + at);
    return found;
  }

  #between(above: Entry, below: Entry): Reading[] {
    const [from, to] = [above.index + above.length, below.index];
    const tableOf = ({ index }: Entry) => this.#layout.passages[index]!.row?.table;
    if (from >= to) return [];
    // Items that stand far apart are no sign that what lies between them is a list.
    if (to - from > MAX_AT_PAGE_BREAK && (!tableOf(above) || tableOf(above) !== tableOf(below))) {
      const down = this.#outward(above, 1);
      const reached = down.at(-1)?.entry.index ?? -1;
      return [
        ...down,
        ...this.#outward(below, -1)
          .filter(({ entry }) => entry.index > reached)
          .reverse(),
      ];
    }
    const found: Reading[] = [];
    for (let at = from; at < to;) {
      const reading = this.#likeAt(at, 1);
      if (
        reading &&
        (this.#listing.isMarked || this.#listing.hasSlots(reading.entry) || this.#isPlainItem(reading, above))
      )
        found.push(reading);
      at += reading?.entry.length ?? 1;
    }
    return found;
  }

  /** The like lines that follow or precede an entry, to the end of its table or block, and on over a page break. */
  #outward(edge: Entry, step: 1 | -1): Reading[] {
    const { passages } = this.#layout;
    const found: Reading[] = [];
    const isNested = this.#listing.lists.length > 1;
    let last = step > 0 ? edge.index + edge.length - 1 : edge.index;
    for (let at = last + step; passages[at] && !this.#claimed.has(at); at += step) {
      if (step < 0 && isHeader(this.#layout, at) && !this.#isAtPageBreak(last, step)) break;
      const [passed, table] = [Math.abs(at - last) - 1, passages[last]!.row?.table];
      const isInTable =
        !isNested && !!table && table === passages[at]!.row?.table && this.#listing.hasSlots(edge);
      const turnsPage = !isInTable && passed <= MAX_AT_PAGE_BREAK && this.#isAtPageBreak(last, step);
      const isNear =
        passed <= (isNested ? this.#spacing : this.#spacing + 1) &&
        (this.#spansBlocks || this.#isSameBlock(last, at));
      if (!isInTable && !isNear && !turnsPage) break;
      const reading = this.#likeAt(at, step);
      const written = this.#layout.textOf(passages[at]!);
      if (!reading) {
        if (step > 0 && isTotal(written) && !isInTable && !turnsPage) break;
        continue;
      }
      const hasSlots = this.#listing.hasSlots(reading.entry);
      if (!hasSlots && !this.#listing.isMarked && !(passed === 0 && this.#isPlainItem(reading, edge))) break;
      if (step < 0 && this.#isHeading(reading)) break;
      if (!isInTable && !isNear && !reading.isFull && !hasSlots && /[:：]/.test(written)) continue;
      found.push(reading);
      last = at += step * (reading.entry.length - 1);
    }
    return found;
  }

  /** Spacing may show a table in only some lines of a block. */
  #isSameBlock(a: number, b: number): boolean {
    const { passages, text } = this.#layout;
    const [upper, lower] = [passages[Math.min(a, b)]!, passages[Math.max(a, b)]!];
    if (upper.block === lower.block) return true;
    const isMarked = [upper, lower].some(({ row }) => row?.table.kind === 'marked');
    return !isMarked && !/\n\s*\n|[-=_*]{5}/.test(text.slice(upper.end, lower.start));
  }

  /** Whether the page ends soon after a passage, or began shortly before it. */
  #isAtPageBreak(index: number, step: number): boolean {
    const { passages, text } = this.#layout;
    for (
      let at = index, next;
      Math.abs(at - index) < MAX_AT_PAGE_BREAK / 2 && (next = passages[at + step]);
      at += step
    ) {
      const [upper, lower] = step > 0 ? [passages[at]!, next] : [next, passages[at]!];
      if (text.slice(upper.end, lower.start).includes('\f') || this.#layout.isFurniture(next.start))
        return true;
    }
    return false;
  }

  /** The entry that begins at a passage, or with a `step` of -1 ends at it, if it is like the items. */
  #likeAt(index: number, step: number): Reading | undefined {
    const { passages } = this.#layout;
    const isFree = (at: number) =>
      at >= 0 &&
      at < passages.length &&
      !this.#claimed.has(at) &&
      !this.#claims.offered.has(at) &&
      !isHeader(this.#layout, at) &&
      !this.#layout.isFurniture(passages[at]!.start);
    let best: Reading | undefined;
    for (const length of this.#lengths) {
      const first = step > 0 ? index : index - length + 1;
      if (!Array.from({ length }, (_, at) => first + at).every(isFree)) break;
      const reading = this.#listing.read(rowEntry(this.#layout, first, length));
      if (reading.isLike && reading.cost < (best?.cost ?? Infinity)) best = reading;
    }
    return best;
  }

  /** A line of mere words is an item if the items are all of their lines, and it stands among them as they do. */
  #isPlainItem({ entry }: Reading, neighbour: Entry): boolean {
    const [item] = this.#own.find(([, one]) => one === neighbour)!;
    const [own, other] = [entry, neighbour].map((one) => this.#layout.textOf(one)) as [string, string];
    const covered = [...item.leaves.values()].reduce(
      (sum, { span }) => sum + (span ? span.end - span.start : 0),
      0,
    );
    const isTitle =
      this.#layout.passages[entry.index - 1]?.block !== this.#layout.passages[entry.index]!.block &&
      entry.index < this.#own[0]![1].index;
    const isUnderLabel = this.#layout.labelAt(entry.start) === this.#layout.labelAt(neighbour.start);
    return (
      (this.#own.length > 2 || !!this.#layout.labelAt(entry.start)) &&
      covered > 0.8 * other.length &&
      !/[:：]|^#/.test(own) &&
      !isTitle &&
      isUnderLabel &&
      this.#isSameBlock(entry.index, neighbour.index)
    );
  }

  /** It has several years more than the items, or a colon where they have none. */
  #isHeading({ entry }: Reading): boolean {
    const own = this.#layout.textOf(entry);
    const items = this.#own.slice(0, SAMPLE).map(([, one]) => this.#layout.textOf(one));
    const yearsIn = (text: string) => text.match(/\b(?:19|20)\d\d\b/g)?.length ?? 0;
    const hasColon = (text: string) => /\p{L} ?[:：]/u.test(text);
    return (
      items.every((item) => yearsIn(own) > yearsIn(item) + 1) ||
      (!this.#listing.hasSlots(entry) && hasColon(own) && !items.some(hasColon))
    );
  }

  /** Labels and sums tell totals, tax and payments from items. `after` are the like lines after the last item. */
  #withoutTotals(among: readonly Reading[], after: readonly Reading[]): Reading[] {
    if (among.length + after.length === 0) return [];
    const [layout, listing, key] = [this.#layout, this.#listing, this.#listing.amountKey];
    const textOf = ({ entry }: Reading) => layout.textOf(entry);
    const ownTexts = this.#own.map(([, entry]) => layout.textOf(entry));
    const listsTotals = ownTexts.some(isTotal);
    const listsSettlements = listsTotals || ownTexts.some((text) => isSettlement(text, new Set()));
    const amountOf = ({ fields }: Reading) =>
      key === undefined || !fields.has(key) ? 0 : (numberAt(layout.text, fields.get(key)!) ?? 0);
    const isOther = (reading: Reading) =>
      this.#claims.isTaken(reading.entry, listing) ||
      (!listsSettlements && !reading.isFull && isSettlement(textOf(reading), this.#claims.keyWords));

    const found = among.filter((reading) => !isTotal(textOf(reading)) && !isOther(reading));
    const ownSum = this.#own.reduce((sum, [item, entry]) => {
      const leaf = key === undefined ? undefined : item.leaves.get(key);
      return (
        sum +
        (leaf && typeof leaf.value === 'number' && isFound(leaf)
          ? leaf.value
          : amountOf(listing.read(entry, item)))
      );
    }, 0);
    let sum = found.reduce((total, reading) => total + amountOf(reading), ownSum);
    const totals = listsTotals ? [] : this.#printedTotals(after);
    const isPrinted = (amount: number) => totals.some((total) => isSameAmount(total, amount));
    let isClosed = false;
    for (const reading of after) {
      const [amount, count] = [amountOf(reading), this.#own.length + found.length];
      const isSum =
        isSameAmount(amount, sum) &&
        (count > 1 || !reading.isFull) &&
        !isPrinted(sum + amount) &&
        !listsTotals &&
        (count > 2 || totals.length === 0 || isPrinted(sum));
      if (isTotal(textOf(reading)) || isSum) isClosed ||= !listsTotals;
      // A table may go on with another section, but what follows the total of a receipt only settles it.
      else if ((!isClosed || (reading.isFull && listing.hasSlots(reading.entry))) && !isOther(reading)) {
        found.push(reading);
        sum += amount;
      }
    }
    // Items that add up to their total, alone or with one more line, are complete, and the other lines are notes.
    const mending = found.find((reading) => amountOf(reading) !== 0 && isPrinted(ownSum + amountOf(reading)));
    if (isPrinted(sum) || !(mending || isPrinted(ownSum))) return found;
    return found.filter((one) => one === mending || (one.isFull && listing.hasSlots(one.entry)));
  }

  /** The figures on the first line after the items that is called a total. */
  #printedTotals(after: readonly Reading[]): number[] {
    const layout = this.#layout;
    const from = this.#own.at(-1)![1].index + 1;
    const to = (after.at(-1)?.entry.index ?? from) + TOTAL_REACH;
    const line = layout.passages.slice(from, to).find((passage) => isTotal(layout.textOf(passage)));
    return line ? this.#claims.numbersIn(line) : [];
  }
}
