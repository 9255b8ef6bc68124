// How the report writes its figures.

import type { Cluster } from './clusters.ts';
import { formatCount } from '../../model/wording.ts';

/** To a tenth of a percent, but never "100%" or "0%" for what is merely close to it. A dash for no share. */
export function formatShare(share: number | null): string {
  if (share === null) return '–';
  const tenths = Math.round(share * 1000);
  return `${(share > 0 && share < 1 ? Math.min(999, Math.max(1, tenths)) : tenths) / 10}%`;
}

/** "a, b and c". What is false is left out. */
export function listed(parts: readonly (string | false)[]): string {
  const words = parts.filter((part) => part !== false);
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} and ${words.at(-1)}` : (words[0] ?? '');
}

/** "3 of 1,400". */
export function outOf(part: number, whole: number): string {
  return `${formatCount(part)} of ${formatCount(whole)}`;
}

/** "line 7", "lines 7–12". */
export function linesOf({ firstLine, lastLine }: Cluster): string {
  const first = formatCount(firstLine);
  return firstLine === lastLine ? `line ${first}` : `lines ${first}–${formatCount(lastLine)}`;
}
