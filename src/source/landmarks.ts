import type { PlacedExtraction } from '../model/extraction.ts';
import type { Reading, Source } from '../model/source.ts';
import { bisect } from '../text/collections.ts';
import type { Bounds } from '../text/bounds.ts';
import { timesOf } from '../text/located-string.ts';
import { pageAt } from './geometry.ts';

/** A saved review that is open without its PDF has its extractions' boxes in place of geometry. */
type BoxedSource = Source & {
  readonly extractions?: readonly Pick<PlacedExtraction, 'start' | 'end' | 'boxes'>[];
};

/** Where a span stands in the recording or the printed document. */
export interface Landmarks {
  /** In seconds. */
  readonly startTime?: number;
  readonly endTime?: number;
  /** The page on which it begins, from 1. */
  readonly page?: number;
}

/** Only captions have times, and only a text with form feeds has pages. */
export function landmarksOf(
  text: string,
  reading: Reading | null,
): (bounds: Bounds, source?: BoxedSource) => Landmarks {
  if (reading?.kind === 'captions') return (bounds) => timesIn(reading, bounds);

  const breaks: number[] = [];
  for (let at = text.indexOf('\f'); at !== -1; at = text.indexOf('\f', at + 1)) breaks.push(at);
  if (breaks.length === 0) return () => ({});
  return ([start, end], source) => {
    // A chunk may begin with the white space that ends the page before.
    const firstLetter = start + Math.max(0, text.slice(start, end).search(/\S/));
    const page = bisect(breaks.length, (index) => breaks[index]! >= firstLetter) + 1;
    return { page: source && page > breaks.length ? (appendedPage(source, start, end) ?? page) : page };
  };
}

/** Text after the last page, such as a form's fields, is on the page that its boxes name. */
function appendedPage(
  { geometry, extractions }: BoxedSource,
  start: number,
  end: number,
): number | undefined {
  if (geometry) return pageAt(geometry, start);
  return extractions?.find((saved) => saved.start === start && saved.end === end)?.boxes?.[0]?.page;
}

/** A repeated line was said earlier than the lines around it, so it counts only where a span begins in it. */
function timesIn({ views, repeats }: Reading, bounds: Bounds): Landmarks {
  const repeated = (within: Bounds) => (repeats ? timesOf(repeats, within) : null);
  const said = timesOf(views[0]!, bounds);
  if (!said) return repeated(bounds) ?? {};
  return {
    ...said,
    startTime: Math.min(said.startTime, repeated([bounds[0], bounds[0] + 1])?.startTime ?? Infinity),
  };
}
