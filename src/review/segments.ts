export interface IndexedSpan {
  readonly index: number;
  readonly start: number;
  readonly end: number;
}

/** A stretch of text that the same spans cover throughout. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  /** The indices of those spans, shortest span first. */
  readonly spans: number[];
}

/**
 * Cuts `from`–`to` at every span's edges into flat, gapless segments. Nested tags cannot draw spans that
 * cross; segments can.
 */
export function segmentsOf(spans: readonly IndexedSpan[], from: number, to: number): Segment[] {
  const waiting = spans
    .filter(({ start, end }) => start < to && end > from && start < end)
    .sort((a, b) => b.start - a.start);
  const segments: Segment[] = [];
  let open: IndexedSpan[] = [];
  for (let start = from; start < to;) {
    open = open.filter((span) => span.end > start);
    while ((waiting.at(-1)?.start ?? to) <= start) open.push(waiting.pop()!);
    open.sort((a, b) => a.end - a.start - (b.end - b.start) || a.index - b.index);
    const end = open.reduce((least, span) => Math.min(least, span.end), waiting.at(-1)?.start ?? to);
    segments.push({ start, end, spans: open.map((span) => span.index) });
    start = end;
  }
  return segments;
}
