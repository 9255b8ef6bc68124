import { currentReading } from '../../store/shown-text.ts';
import type { Bounds } from '../../text/bounds.ts';
import { snapToWords } from '../../text/edges.ts';

/** The text that a reader sees at `bounds`, and the bounds in it. A span of nothing but markup stays raw. */
function readableAt(text: string, bounds: Bounds): { text: string; bounds: Bounds } {
  const shown = currentReading()?.shown;
  const mapped = shown?.toShown(bounds);
  return mapped && shown!.text.slice(...mapped).trim()
    ? { text: shown!.text, bounds: mapped }
    : { text, bounds };
}

export function readable(source: string, span: Bounds): string {
  const { text, bounds } = readableAt(source, span);
  return text.slice(...bounds);
}

/** A span between `reach` characters of its context, each on one line. */
export function inContext(source: string, span: Bounds, reach: number): [string, string, string] {
  const { text, bounds } = readableAt(source, span);
  const [start, end] = bounds;
  const [from, to] = snapToWords(text, [Math.max(0, start - reach), Math.min(text.length, end + reach)]);
  const part = (a: number, b: number) => text.slice(a, b).replace(/\s+/g, ' ');
  const middle =
    end - start > 4 * reach
      ? `${part(start, start + 2 * reach)} … ${part(end - reach, end)}`
      : part(start, end);
  return [(from > 0 ? '…' : '') + part(from, start), middle, part(end, to) + (to < text.length ? '…' : '')];
}
