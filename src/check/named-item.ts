// In a list of quotes, an item such as {"name": "Oars", "qty": 2, "price": 31} is one extraction, and its figures are
// only attributes. Where the items' rows print those figures as a rule, an item whose row has another is flagged.

import type { Mention } from '../align/values/mention.ts';
import type { Extraction } from '../model/extraction.ts';
import { means } from '../model/field-names.ts';
import type { Json } from '../model/json.ts';
import type { Span } from '../model/placement.ts';
import { bisect } from '../text/collections.ts';
import { numberIn } from './arithmetic-rules.ts';
import type { Check, Context } from './check.ts';

/** An item's figures stand at most this many characters from its name. */
const MAX_REACH = 300;

interface Figure {
  readonly key: string;
  readonly written: string;
}

export const checkNamedItems: Check = function* (_record, context) {
  const { document, text } = context;
  const items = document.extractions.filter(
    (one): one is Extraction & Span => one.path === undefined && one.start !== null && hasFigures(one),
  );
  const sorted = items.toSorted((a, b) => a.start - b.start);
  const rows = items.map((item) => {
    const previous = sorted[bisect(sorted.length, (at) => sorted[at]!.start >= item.start) - 1];
    const next = sorted[bisect(sorted.length, (at) => sorted[at]!.start >= item.end)];
    return { item, ...compare(item, surroundings(item, previous, next, text), context) };
  });

  const counts = new Map<string, { printed: number; unprinted: number }>();
  for (const row of rows)
    for (const side of ['printed', 'unprinted'] as const)
      for (const { key } of row[side]) {
        if (!counts.has(key)) counts.set(key, { printed: 0, unprinted: 0 });
        counts.get(key)![side]++;
      }
  for (const { item, printed, unprinted, others } of rows) {
    // A score or a rank is the model's own, and no row prints it. A lone item has only its other figures to go by.
    const wrong = unprinted.filter(({ key }) =>
      rows.length === 1
        ? printed.length > 0 && others.length === unprinted.length
        : counts.get(key)!.printed >= counts.get(key)!.unprinted,
    );
    if (!wrong[0] || !others[0]) continue;
    const { start, end } =
      others.length === wrong.length ? others[0] : { ...others[0], end: others.at(-1)!.end };
    yield {
      kind: 'finding',
      reason: 'row-differs',
      on: [item],
      evidence: `Its “${wrong[0].key}” is ${wrong[0].written}, but its row has ${text.slice(start, end)}.`,
      span: { start, end },
    };
  }
};

function figureIn(key: string, value: Json | undefined): number | undefined {
  const figure = numberIn(value);
  return figure === undefined || means('description', key) || /^(?:id|index|line|start|end)$/i.test(key)
    ? undefined
    : figure;
}

function hasFigures({ attributes }: Extraction): boolean {
  for (const key in attributes) if (figureIn(key, attributes[key]) !== undefined) return true;
  return false;
}

/** `row` follows the name up to the end of its line or sentence. `block` also has the lines around that are no other item's. */
function surroundings(name: Span, previous: Span | undefined, next: Span | undefined, text: string) {
  const from = Math.max(0, name.start - MAX_REACH);
  const before = text.slice(from, name.start);
  const after = text.slice(name.end, name.end + MAX_REACH);
  const own = after.slice(0, next && next.start - name.end);
  const rowEnd = own.search(/\n|[.!?] \p{Lu}/u);
  const afterPrevious = previous && previous.end >= from ? before.indexOf('\n', previous.end - from) : 0;
  const beforeNext = own.length < after.length ? own.lastIndexOf('\n') : own.length;
  return {
    row: { start: name.end, end: name.end + (rowEnd < 0 ? own.length : rowEnd) },
    block: {
      start: from + (afterPrevious < 0 ? before.lastIndexOf('\n') + 1 : afterPrevious),
      end: name.end + (beforeNext < 0 ? `${after}\n`.indexOf('\n') : beforeNext),
    },
  };
}

/** Which of an item's figures are printed, and the other numbers of its row. */
function compare(
  item: Extraction,
  { row, block }: ReturnType<typeof surroundings>,
  { index, text }: Context,
) {
  const mentions = index.mentionsIn(block, 'number');
  const others = new Set(mentions.filter(({ start }) => start >= row.start && start < row.end));
  const [printed, unprinted]: [Figure[], Figure[]] = [[], []];
  for (const [key, given] of Object.entries(item.attributes)) {
    const value = figureIn(key, given);
    if (value === undefined) continue;
    const states = ({ interpretations }: Mention) => interpretations.some((one) => one.value === value);
    const mention = [...others].find(states) ?? mentions.find(states);
    if (mention) others.delete(mention);
    const written = typeof given === 'string' ? given : String(value);
    // It may be a piece of a date or a code, as a year is.
    const isSpelled = () =>
      text
        .slice(block.start, block.end)
        .match(/\d+(?:[.,]\d+)*/g)
        ?.includes(written);
    (mention || isSpelled() ? printed : unprinted).push({ key, written });
  }
  return { printed, unprinted, others: [...others] };
}
