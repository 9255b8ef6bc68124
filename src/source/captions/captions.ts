import { BiStringBuilder } from '../../text/bistring.ts';
import { LocatedString } from '../../text/located-string.ts';
import { OffsetConverter } from '../../text/units.ts';
import { cuesOf, type CaptionLine, type Cue } from './cues.ts';
import { linesByLanguage } from './languages.ts';
import type { Reading } from '../../model/source.ts';

/** Captions roll when this share of cues carries a line over. Below it, a repeated line was said twice. */
const ROLLING_SHARE = 0.3;
/** No player shows more lines at once. */
const MAX_CARRIED_LINES = 4;

/** What is said in a WebVTT or SRT file, and then each language alone if it has two. Null without cues. */
export function captionReading(text: string): Reading | null {
  const cues = cuesOf(text);
  if (cues.length === 0) return null;
  const carried = carriedCounts(cues);
  const said = cues.map((cue, index) => cue.slice(carried[index])).filter((cue) => cue.length > 0);
  const views = [said.flat(), ...linesByLanguage(said)].map((lines) => viewOf(text, lines));
  return { kind: 'captions', views, repeats: viewOf(text, repeatedLines(cues, carried)) };
}

/** Automatic captions show each line again above the next. For each cue, how many of its lines are such. */
function carriedCounts(cues: readonly Cue[]): number[] {
  const carried = cues.map((cue, index) => carriedLines(cues[index - 1] ?? [], cue));
  const rolled = carried.filter((count, index) => {
    if (count === 0) return false;
    const previous = cues[index - 1]!;
    return count < cues[index]!.length || count < previous.length || hasWordTimes(previous);
  });
  return rolled.length < cues.length * ROLLING_SHARE ? carried.fill(0) : carried;
}

/** The lines that were carried over, each with the time of its first showing, when it was said. */
function repeatedLines(cues: readonly Cue[], carried: readonly number[]): CaptionLine[] {
  let previous: Cue = [];
  return cues.flatMap((cue, index) => {
    const count = carried[index]!;
    const repeats = cue.slice(0, count).map((line, at) => {
      const said = previous.at(at - count)!.times;
      const timed = { ...line.times[0]!, startTime: said[0]!.startTime, endTime: said.at(-1)!.endTime };
      return { ...line, times: [timed] };
    });
    previous = [...repeats, ...cue.slice(count)];
    return repeats;
  });
}

function hasWordTimes(cue: Cue): boolean {
  return cue.some((line) => line.times.length > 1);
}

/** How many of the previous cue's last lines begin this one. A line that times its words is being said. */
function carriedLines(previous: Cue, cue: Cue): number {
  for (let count = Math.min(previous.length, cue.length, MAX_CARRIED_LINES); count > 0; count--) {
    const head = cue.slice(0, count);
    const repeats = head.every((line, index) => line.text === previous.at(index - count)!.text);
    if (repeats && !hasWordTimes(head)) return count;
  }
  return 0;
}

function viewOf(text: string, lines: readonly CaptionLine[]): LocatedString {
  const builder = new BiStringBuilder(text);
  for (const line of lines) {
    let separator = line === lines[0] ? '' : '\n';
    for (const { start, end, text: seen } of line.pieces) {
      builder.replace(start - builder.position, separator);
      if (seen.length === end - start) builder.keep(seen.length);
      else builder.replace(end - start, seen);
      separator = '';
    }
  }
  builder.replace(text.length - builder.position, '');
  const converter = new OffsetConverter(text);
  const times = lines
    .flatMap((line) => line.times)
    .map((timed) => {
      const [start, end] = converter.toUnit([timed.start, timed.end], 'codepoint');
      return { ...timed, start, end: end - 1 };
    });
  return LocatedString.fromBiString(builder.build(), times);
}
