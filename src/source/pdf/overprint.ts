import { originAt, type Run } from './runs.ts';

// How far apart, in font sizes, two prints of one letter may be.
const OVERPRINT_ALONG = 0.12;
const OVERPRINT_ACROSS = 0.2;
/** Runs are sorted into rows of this many points, so that each is compared with few others. */
const BASELINE_STEP = 3;

/**
 * Some programs make bold or shadowed text by printing it twice, a little apart: by the paragraph, the word or the
 * letter. This drops the second print. In the last two ways, a run repeats the end of the one before and goes on.
 */
export function withoutOverprint(runs: readonly Run[]): Run[] {
  const byBaseline = new Map<number, Run[]>();
  return runs.flatMap((run) => {
    if (run.text.trim() === '') return [run];
    const row = Math.round(run.y / BASELINE_STEP);
    const under = [row - 1, row, row + 1]
      .flatMap((near) => byBaseline.get(near) ?? [])
      .filter((other) => overlaps(run, other));
    const rest = under.length > 0 ? withoutRepeat(run, under) : run;
    if (!rest) return [];
    if (!byBaseline.has(row)) byBaseline.set(row, []);
    byBaseline.get(row)!.push(rest);
    return [rest];
  });
}

function overlaps(run: Run, other: Run): boolean {
  const shared = Math.min(run.x + run.width, other.x + other.width) - Math.max(run.x, other.x);
  return (
    shared > OVERPRINT_ALONG * run.size &&
    run.angle === other.angle &&
    Math.abs(run.y - other.y) < OVERPRINT_ACROSS * run.size
  );
}

/** A run that covers other words stays whole, though it may begin with the same letter. */
function withoutRepeat(run: Run, under: readonly Run[]): Run | null {
  const reach = OVERPRINT_ALONG * run.size;
  const startOf = ({ x, extents }: Run, index: number) => x + extents[index]![0];
  const isRepeat = (index: number) =>
    under.some((other) =>
      other.extents.some(
        (_, at) =>
          other.text[at] === run.text[index] && Math.abs(startOf(other, at) - startOf(run, index)) < reach,
      ),
    );
  let count = 0;
  for (let index = 0; index < run.text.length; index++) {
    if (run.text[index] === ' ') continue;
    if (!isRepeat(index)) break;
    count = index + 1;
  }
  if (run.text.slice(count).trim() === '') return null;
  const rest = sliceRun(run, count);
  return under.some((other) => overlaps(rest, other)) ? run : rest;
}

function sliceRun(run: Run, start: number): Run {
  const extents = run.extents.slice(start);
  const edges = extents.flat();
  const [shift, end] = [Math.min(...edges), Math.max(...edges)];
  return {
    ...run,
    text: run.text.slice(start),
    x: run.x + shift,
    width: end - shift,
    extents: extents.map(([from, to]) => [from - shift, to - shift]),
    origin: originAt(run, shift),
  };
}
