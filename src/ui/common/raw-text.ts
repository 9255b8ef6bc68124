import { BiString } from '../../text/bistring.ts';
import type { Bounds } from '../../text/bounds.ts';

const CARRIAGE_RETURNS = /\r\n?/g;

/** The text as a text area holds it. */
export function shownForm(raw: string): string {
  return raw.replace(CARRIAGE_RETURNS, '\n');
}

/** Replaces what a text area shows at `shown`, and leaves every other line end as it is. */
export function spliceRaw(raw: string, shown: Bounds, insertion: string): string {
  const { alignment } = new BiString(raw).replace(CARRIAGE_RETURNS, '\n');
  const [start, end] = alignment.originalBounds(shown);
  return raw.slice(0, start) + insertion + raw.slice(end);
}

/** Carries over to `raw` whatever edit turned its shown form into `edited`. */
export function withEditApplied(raw: string, edited: string): string {
  if (!raw.includes('\r')) return edited;
  const before = shownForm(raw);
  const shared = Math.min(before.length, edited.length);
  let head = 0;
  while (head < shared && before[head] === edited[head]) head++;
  let tail = 0;
  while (tail < shared - head && before.at(-1 - tail) === edited.at(-1 - tail)) tail++;
  return spliceRaw(raw, [head, before.length - tail], edited.slice(head, edited.length - tail));
}
