import { BiStringBuilder } from '../../text/bistring-builder.ts';
import { LocatedString } from '../../text/located-string.ts';
import { OffsetConverter } from '../../text/units.ts';
import { cuesOf, type CaptionLine, type Cue } from './caption-cues.ts';
import { linesByLanguage } from './caption-languages.ts';

/** Captions roll when this share of cues carries a line over. Below it, a repeated line was said twice. */
const ROLLING_SHARE = 0.3;
/** No player shows more lines at once. */
const MAX_CARRIED_LINES = 4;

/** What is said in a WebVTT or SRT file, and then each language alone if it has two. Empty without cues. */
export function captionViews(text: string): LocatedString[] {
  const cues = withoutCarriedLines(cuesOf(text));
  if (cues.length === 0) return [];
  return [cues.flat(), ...linesByLanguage(cues)].map((lines) => viewOf(text, lines));
}

/** Automatic captions show each line again above the next. Its first showing is when it is said. */
function withoutCarriedLines(cues: readonly Cue[]): readonly Cue[] {
  const carried = cues.map((cue, index) => carriedLines(cues[index - 1] ?? [], cue));
  const rolled = cues.filter((cue, index) => {
    const count = carried[index]!;
    return (
      count > 0 && (count < cue.length || count < cues[index - 1]!.length || hasWordTimes(cues[index - 1]!))
    );
  });
  if (rolled.length < cues.length * ROLLING_SHARE) return cues;
  return cues.map((cue, index) => cue.slice(carried[index])).filter((cue) => cue.length > 0);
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
