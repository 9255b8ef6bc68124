import { bisect } from '../../text/bisect.ts';
import type { Bounds } from '../../text/bounds.ts';
import { timesOf } from '../../text/located-string.ts';
import type { Reading } from './reading.ts';

/** Where a span stands in the recording or the printed document. */
export interface Landmarks {
  /** In seconds. */
  readonly startTime?: number;
  readonly endTime?: number;
  /** The page on which it begins, from 1. */
  readonly page?: number;
}

/** Only captions have times, and only a text with form feeds has pages. */
export function landmarksOf(text: string, reading: Reading | null): (bounds: Bounds) => Landmarks {
  const transcript = reading?.kind === 'captions' ? reading.views[0] : undefined;
  if (transcript) return (bounds) => timesOf(transcript, bounds) ?? {};

  const breaks: number[] = [];
  for (let at = text.indexOf('\f'); at !== -1; at = text.indexOf('\f', at + 1)) breaks.push(at);
  if (breaks.length === 0) return () => ({});
  return ([start, end]) => {
    // A chunk may begin with the white space that ends the page before.
    const firstLetter = start + Math.max(0, text.slice(start, end).search(/\S/));
    return { page: bisect(breaks.length, (index) => breaks[index]! >= firstLetter) + 1 };
  };
}
