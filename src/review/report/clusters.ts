// Finds the stretches of a source in which failures are unusually dense.

import { LineIndex } from '../../text/position.ts';
import type { ReviewDocument } from '../../model/document.ts';
import { countsForShare, isFailure } from './grounding.ts';
import { approximateOffsets } from '../../model/extraction.ts';

/** Fewer in a stretch would make its share of failures mere noise. */
const EXTRACTIONS_PER_STRETCH = 10;
/** As many bars as read well in one chart. */
const MAX_STRETCHES = 40;
/** A cluster has at least so many failures, at so many times the rate of the rest of its document. */
const CLUSTER_FAILURES = 3;
const CLUSTER_CONTRAST = 2;

/** A range of a source, with the extractions in it that are not rejected. */
export interface Stretch {
  readonly document: number;
  /** UTF-16 indices, the end exclusive. */
  readonly start: number;
  readonly end: number;
  readonly total: number;
  /** The indices of those that are not grounded. */
  readonly failures: readonly number[];
}

export interface Cluster extends Stretch {
  readonly id: string;
  /** From 1. */
  readonly firstLine: number;
  readonly lastLine: number;
}

/**
 * Cuts a document into stretches of equal length. An unplaced extraction counts where the last sure one before it
 * in the list stands, since models mostly list in reading order.
 */
export function stretchesOf({ text, extractions }: ReviewDocument, document: number): Stretch[] {
  const wanted = Math.min(MAX_STRETCHES, Math.ceil(extractions.length / EXTRACTIONS_PER_STRETCH));
  if (extractions.every(({ start }) => start === null)) return [];
  const offsets = approximateOffsets(extractions);
  const length = Math.ceil(text.length / wanted) || 1;
  const stretches = Array.from({ length: Math.ceil(text.length / length) || 1 }, (_, at) => ({
    document,
    start: at * length,
    end: Math.min(text.length, (at + 1) * length),
    total: 0,
    failures: [] as number[],
  }));
  for (const [index, extraction] of extractions.entries()) {
    if (!countsForShare(extraction)) continue;
    const stretch = stretches[Math.floor(offsets[index]! / length)] ?? stretches.at(-1)!;
    stretch.total++;
    if (isFailure(extraction)) stretch.failures.push(index);
  }
  return stretches;
}

/** The runs of stretches in which failures are much denser than elsewhere in the document. */
export function clustersOf({ id, text }: ReviewDocument, stretches: readonly Stretch[]): Cluster[] {
  const total = stretches.reduce((sum, stretch) => sum + stretch.total, 0);
  const failures = stretches.reduce((sum, stretch) => sum + stretch.failures.length, 0);
  const runs: Stretch[] = [];
  for (const stretch of stretches) {
    const own = stretch.failures.length;
    const rateElsewhere = (failures - own) / (total - stretch.total);
    if (own < CLUSTER_FAILURES || !(own / stretch.total >= CLUSTER_CONTRAST * rateElsewhere)) continue;
    runs.push(runs.at(-1)?.end === stretch.start ? joined(runs.pop()!, stretch) : stretch);
  }
  if (runs.length === 0) return [];
  const lines = new LineIndex(text);
  return runs.map((run) => ({
    ...run,
    id,
    firstLine: lines.positionOf(run.start).line,
    lastLine: lines.positionOf(run.end - 1).line,
  }));
}

function joined(first: Stretch, second: Stretch): Stretch {
  const failures = first.failures.concat(second.failures);
  return { ...first, end: second.end, total: first.total + second.total, failures };
}
