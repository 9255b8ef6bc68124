import type { ShownText } from './shown-text.ts';
import type { Bounds } from '../../text/bounds.ts';
import { snapToWords } from '../../text/edges.ts';

/** A source, with its reading text once it is known to have one. */
export interface Source {
  readonly text: string;
  readonly reading: ShownText | undefined;
}

/** The text that a reader sees at `bounds`, and the bounds in it. A span of nothing but markup stays raw. */
function readableAt({ text, reading }: Source, bounds: Bounds): { text: string; bounds: Bounds } {
  const mapped = reading?.toShown(bounds);
  return mapped && reading!.text.slice(...mapped).trim()
    ? { text: reading!.text, bounds: mapped }
    : { text, bounds };
}

export function readable(source: Source, span: Bounds): string {
  const { text, bounds } = readableAt(source, span);
  return text.slice(...bounds);
}

/** A bar of a Markdown table, with the bars and the rule that follow it. */
const TABLE_BARS = /\|(?:(?:\s*:?-{3,}:?)?\s*\|)+/g;

/** A span between `reach` characters of its context, each on one line. */
export function inContext(source: Source, span: Bounds, reach: number): [string, string, string] {
  const { text, bounds } = readableAt(source, span);
  const [start, end] = bounds;
  const [from, to] = snapToWords(text, [Math.max(0, start - reach), Math.min(text.length, end + reach)]);
  const part = (a: number, b: number) => text.slice(a, b).replace(/\s+/g, ' ');
  const middle =
    end - start > 4 * reach
      ? `${part(start, start + 2 * reach)} … ${part(end - reach, end)}`
      : part(start, end);
  const [left, right] = [part(from, start).replace(TABLE_BARS, '|'), part(end, to).replace(TABLE_BARS, '|')];
  // An ellipsis takes the place of the punctuation beside it.
  const before = from > 0 ? left.replace(/^[.,;:| ]*/, '…') : left;
  const after = to < text.length ? right.replace(/[.,;:| ]*$/, '…') : right;
  return [before, middle, after];
}
