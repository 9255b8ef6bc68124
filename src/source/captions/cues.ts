import { decodeHTMLStrict } from 'entities/decode';
import { linesOf, type Line } from '../lines.ts';
import { ENTITY } from '../markup/entities.ts';

/** A stretch of the file that is seen, as it stands or as the character that it names. */
interface Piece {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A stretch of the file and when it is said, in seconds. */
interface Timed {
  readonly start: number;
  readonly end: number;
  readonly startTime: number;
  readonly endTime: number;
}

export interface CaptionLine {
  /** What is seen of it. */
  readonly text: string;
  readonly pieces: readonly Piece[];
  /** One for the whole line, or one for each word that the file times. */
  readonly times: readonly Timed[];
}

export type Cue = readonly CaptionLine[];

const TIME = String.raw`(?:\d+:)?\d{1,2}:\d{1,2}(?:[.,]\d{1,3})?`;
const TIMING = new RegExp(`^(${TIME})[ \\t]*-->[ \\t]*(${TIME})`);
/** A word's time, a tag of WebVTT or SRT, a style code such as `{\an8}`, or an entity. */
const NOT_PLAIN = new RegExp(
  String.raw`<(${TIME})>|<rt>[^<]*|</?(?:[cibuv]|lang|ruby|rt|font)(?:[\s.][^<>]*)?>|\{\\[^{}]*\}|(${ENTITY.source})`,
  'gi',
);
const NO_CUE = /^(?:NOTE|STYLE|REGION)(?!\S)/;

/** The cues of a WebVTT or SRT file that show any text, in the file's order. */
export function cuesOf(text: string): Cue[] {
  const lines = linesOf(text);
  const heads = lines.flatMap((line, index) => (TIMING.test(line.text) ? [index] : []));
  const isWebVtt = /^\s*WEBVTT/.test(text);
  return heads
    .map((head, index) => {
      const body = lines.slice(head + 1, heads[index + 1]);
      const next = lines[heads[index + 1] ?? lines.length];
      if (next && !next.opensBlock && isIdentifier(body.at(-1), isWebVtt)) body.pop();
      const comment = isWebVtt ? body.findIndex((line) => line.opensBlock && NO_CUE.test(line.text)) : -1;
      return cueOf(lines[head]!, comment === -1 ? body : body.slice(0, comment));
    })
    .filter((cue) => cue.length > 0);
}

/** Whether the line just above a timing names that cue, rather than ending the one before. */
function isIdentifier(line: Line | undefined, isWebVtt: boolean): boolean {
  return line !== undefined && (/^\d+$/.test(line.text) || (isWebVtt && line.opensBlock));
}

function cueOf(timing: Line, body: readonly Line[]): Cue {
  const [, from = '', to = ''] = TIMING.exec(timing.text)!;
  let startTime = secondsOf(from);
  const endTime = Math.max(startTime, secondsOf(to));
  /** What has been read since the last time that the file gave. It lasts until the next. */
  let open: { -readonly [Key in keyof Timed]: Timed[Key] }[] = [];

  const lines = body.map((line) => {
    const pieces: Piece[] = [];
    const times: Timed[] = [];
    for (const part of partsOf(line)) {
      if (typeof part === 'number') {
        startTime = Math.min(Math.max(part, startTime), endTime);
        for (const timed of open) timed.endTime = startTime;
        open = [];
        continue;
      }
      pieces.push(part);
      const last = open.at(-1);
      if (last && last === times.at(-1)) last.end = part.end;
      else {
        open.push({ start: part.start, end: part.end, startTime, endTime });
        times.push(open.at(-1)!);
      }
    }
    const seen = pieces.map((piece) => piece.text).join('');
    return { text: seen.trim(), pieces, times };
  });
  return lines.filter((line) => line.text !== '');
}

/** The pieces of a line, and between them the times that it gives. */
function* partsOf({ start, text }: Line): Generator<Piece | number> {
  let done = 0;
  const plainUpTo = (to: number) => ({ start: start + done, end: start + to, text: text.slice(done, to) });
  for (const { 0: found, 1: time, 2: entity, index } of text.matchAll(NOT_PLAIN)) {
    if (index > done) yield plainUpTo(index);
    done = index + found.length;
    if (time) yield secondsOf(time);
    if (entity) yield { start: start + index, end: start + done, text: decodeHTMLStrict(entity) };
  }
  if (done < text.length) yield plainUpTo(text.length);
}

function secondsOf(time: string): number {
  const fields = time.replace(',', '.').split(':');
  return Math.round(fields.reduce((total, field) => total * 60 + Number(field), 0) * 1000) / 1000;
}
