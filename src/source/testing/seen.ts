import { readFileSync } from 'node:fs';
import { asBiString } from '../../text/located-string.ts';
import { readingOf } from '../reading.ts';

export function fixture(name: string): Uint8Array {
  return readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
}

/** The text of each view. */
export async function seen(text: string): Promise<string[]> {
  return readingOf(text)?.views.map((view) => view.content) ?? [];
}

/** The bounds in `text` of what a reader sees as `quote`. */
export async function boundsOfSeen(text: string, quote: string, view = 0) {
  const reading = asBiString(readingOf(text)!.views[view]!);
  const at = reading.modified.indexOf(quote);
  if (at === -1) throw new Error(`"${quote}" is not in "${reading.modified}"`);
  return reading.alignment.originalBounds(at, at + quote.length);
}

export async function rawOfSeen(text: string, quote: string, view = 0): Promise<string> {
  return text.slice(...(await boundsOfSeen(text, quote, view)));
}
