import type { Located } from '../../syntax/values.ts';
import { merged, type Envelope } from './envelope.ts';

/** The stop reason of a stream that has none. */
export const BROKEN_OFF = 'broken off';

/** Joins the events of each stream into one response, which has the line of its first event. */
export function joinStreams(envelopes: readonly Located<Envelope>[]): Located<Envelope>[] {
  const runs: { parts: Envelope[]; line: Located['line']; isOver: boolean }[] = [];
  for (const { value: part, line } of envelopes) {
    const run = runs.at(-1);
    const isOver = !part.event || !!(part.stop ?? part.error);
    // Counts of tokens and the like follow the event that has the stop reason.
    const trails =
      part.event &&
      part.event !== 'first' &&
      !part.text &&
      !part.calls?.length &&
      !part.error &&
      /^(?:stop|end_turn)?$/.test(part.stop ?? '');
    const continues = run && !run.isOver && part.event !== 'first' && part.id === run.parts[0]!.id;
    if (!run || !(continues || (trails && run.parts[0]!.event))) runs.push({ parts: [part], line, isOver });
    else {
      if (part.event === 'summary') run.parts.length = 0;
      run.parts.push(part);
      run.isOver ||= isOver;
    }
  }
  return runs.map(({ parts, line, isOver }) => {
    const first = parts[0]!;
    const isWhole = isOver || (parts.length === 1 && first.event === 'unfinished');
    return { value: { ...first, ...merged([...parts, isWhole ? {} : { stop: BROKEN_OFF }]) }, line };
  });
}
