import type { ReviewDocument } from '../model/document.ts';
import type { Bounds } from '../text/bounds.ts';
import { LineIndex } from '../text/position.ts';
import { landmarksOf } from '../source/landmarks.ts';
import { readingOf } from '../source/reading.ts';

/** Gives a span's times or page, where the source has them, under the names that exports use. */
export type LandmarkFields = (bounds: Bounds) => { start_time?: number; end_time?: number; page?: number };

export async function landmarkFields(document: ReviewDocument): Promise<LandmarkFields> {
  const landmarksAt = landmarksOf(document.text, readingOf(document.text));
  return (bounds) => {
    const { startTime, endTime, page } = landmarksAt(bounds, document);
    if (startTime !== undefined) return { start_time: startTime, end_time: endTime };
    return page === undefined ? {} : { page };
  };
}

/** Gives the line and column of a span's two ends, under the names that exports use. */
export function lineFields({ text }: ReviewDocument) {
  const lines = new LineIndex(text);
  return ([start, end]: Bounds) => {
    const [from, to] = [lines.positionOf(start), lines.positionOf(end)];
    return { start_line: from.line, start_column: from.column, end_line: to.line, end_column: to.column };
  };
}
