// In a list of quotes, an item such as {"name": "Oars", "qty": 2, "price": 31} is one extraction, and its figures are
// only attributes. Where the items' rows print those figures as a rule, an item whose row has another is flagged.

import type { Mention } from '../align/values/mention.ts';
import { statedString } from '../align/values/stated-value.ts';
import type { Extraction } from '../model/extraction.ts';
import { means } from '../model/field-names.ts';
import type { Json } from '../model/json.ts';
import type { Span } from '../model/placement.ts';
import { bisect } from '../text/bisect.ts';
import type { Check, Context } from './check.ts';

/** A row ends at its line's end, at the next item, or this many characters from the name. */
const MAX_REACH = 300;

interface Figure {
  readonly key: string;
  readonly written: string;
  readonly value: number;
}

export const checkNamedItems: Check = function* (_record, context) {
  const { document, text } = context;
  const items = document.extractions.filter(
    (one): one is Extraction & Span => one.path === undefined && one.start !== null && hasFigures(one),
  );
  if (items.length === 0) return;
  const starts = items.map(({ start }) => start).sort((a, b) => a - b);
  const rows = items.map((item) => {
    const next = starts[bisect(starts.length, (at) => starts[at]! >= item.end)] ?? Infinity;
    return { item, ...compare(item, rowOf(item, next, text), context) };
  });

  // A score or a rank is the model's own, and no row prints it.
  const balance = new Map<string, number>();
  for (const { printed, unprinted } of rows) {
    for (const { key } of printed) balance.set(key, (balance.get(key) ?? 0) + 1);
    for (const { key } of unprinted) balance.set(key, (balance.get(key) ?? 0) - 1);
  }
  const printedKeys = new Set(rows.flatMap(({ printed }) => printed.map(({ key }) => key)));
  for (const { item, printed, unprinted, others } of rows) {
    const isExpected = ({ key }: Figure) =>
      (printedKeys.has(key) && balance.get(key)! >= 0) ||
      (printed.length > 0 && others.length === unprinted.length);
    const wrong = unprinted.find(isExpected);
    if (!wrong || others.length === 0) continue;
    const other = others.length === unprinted.length ? others[unprinted.indexOf(wrong)] : undefined;
    const row = other ? `has ${text.slice(other.start, other.end)}` : 'has other figures';
    yield {
      kind: 'finding',
      reason: 'against-evidence',
      on: [item],
      evidence: `Its “${wrong.key}” is ${wrong.written}, but its row ${row}.`,
      span: other ?? { start: others[0]!.start, end: others.at(-1)!.end },
    };
  }
};

function mayBeFigure(key: string, value: Json | undefined): value is number | string {
  const isNumeric = typeof value === 'number' || (typeof value === 'string' && /^\D{0,4}\d/.test(value));
  return isNumeric && !means('description', key) && !/^(?:id|index|line|start|end)$/i.test(key);
}

function hasFigures({ attributes }: Extraction): boolean {
  for (const key in attributes) if (mayBeFigure(key, attributes[key])) return true;
  return false;
}

function rowOf(name: Span, next: number, text: string): Span {
  const before = text.slice(Math.max(0, name.start - MAX_REACH), name.start);
  const after = text.slice(name.end, Math.min(next, name.end + MAX_REACH));
  const lineEnd = after.search(/\n|[.!?] \p{Lu}/u);
  return {
    start: name.start - before.length + before.lastIndexOf('\n') + 1,
    end: name.end + (lineEnd < 0 ? after.length : lineEnd),
  };
}

/** Which of an item's figures its row prints, and the row's other numbers. */
function compare(item: Extraction & Span, row: Span, { index, text }: Context) {
  const mentions = index.mentionsIn(row, 'number');
  const others = new Set<Mention>(mentions.filter(({ start }) => start >= item.end));
  const [printed, unprinted]: [Figure[], Figure[]] = [[], []];
  for (const [key, given] of Object.entries(item.attributes)) {
    if (!mayBeFigure(key, given)) continue;
    const stated = typeof given === 'string' ? statedString(given, () => index.habits) : undefined;
    const value = stated?.kind === 'number' ? stated.interpretations[0]!.value : given;
    if (typeof value !== 'number') continue;
    const states = ({ interpretations }: Mention) => interpretations.some((one) => one.value === value);
    const mention = [...others].find(states) ?? mentions.find(states);
    if (mention) others.delete(mention);
    const written = String(given);
    const isSpelled = () =>
      text
        .slice(row.start, row.end)
        .split(/[^\d.]+/)
        .includes(written);
    (mention || isSpelled() ? printed : unprinted).push({ key, written, value });
  }
  return { printed, unprinted, others: [...others] };
}
