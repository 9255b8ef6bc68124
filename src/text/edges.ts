import { checkBounds, checkIndex, type Bounds } from './bounds.ts';
import { codePointStart } from './characters.ts';
import { graphemesOf, isSureBoundary } from './graphemes.ts';
import { Tokenization } from './tokenization.ts';
import { tokenize } from './tokenizers.ts';

/** How far to each side of an offset the text is read. No word or grapheme of a real text is longer. */
const REACH = 128;
/** Flags pair up from the start of their run, so reading begins this far back if that finds a sure boundary. */
const MAX_REACH_BACK = 1024;

const TOKENIZERS = {
  word: tokenize,
  grapheme: (text: string) => Tokenization.infer(text, graphemesOf(text)),
};
type Grain = keyof typeof TOKENIZERS;

/** Widens a range to the words that it touches, and trims its white space. One of white space alone becomes empty. */
export function snapToWords(text: string, bounds: Bounds): Bounds {
  checkBounds('Range', bounds, 0, text.length);
  const selected = text.slice(...bounds);
  const start = bounds[1] - selected.trimStart().length;
  const end = bounds[0] + selected.trimEnd().length;
  return snapToGraphemes(text, widen(text, start < end ? [start, end] : [bounds[0], bounds[0]], 'word'));
}

/** Widens a range so that it cuts through no character as a reader sees it. */
export function snapToGraphemes(text: string, bounds: Bounds): Bounds {
  checkBounds('Range', bounds, 0, text.length);
  return widen(text, bounds, 'grapheme');
}

/**
 * Moves one edge of a span by a step. By words, a start goes to where a word starts and an end to where one
 * ends. With nowhere to go, the edge stays.
 */
export function stepEdge(
  text: string,
  offset: number,
  edge: 'start' | 'end',
  direction: 1 | -1,
  by: Grain,
): number {
  checkIndex('Offset', offset, 0, text.length);
  for (let near = offset; near >= -REACH && near <= text.length + REACH; near += direction * REACH) {
    const stops = stopsNear(text, Math.max(0, Math.min(near, text.length)), edge, by);
    const stop = direction > 0 ? stops.find((at) => at > offset) : stops.findLast((at) => at < offset);
    if (stop !== undefined) return snapToGraphemes(text, [stop, stop])[direction > 0 ? 1 : 0];
  }
  return offset;
}

/** Where the reading of the text was cut off, a token only seems to start or end. */
function stopsNear(text: string, offset: number, edge: 'start' | 'end', by: Grain): number[] {
  const { tokens, from, to } = tokensNear(text, offset, by);
  return tokens.tokens
    .flatMap((token) => (by === 'word' ? [token[edge]] : [token.start, token.end]))
    .map((stop) => from + stop)
    .filter((stop) => (stop > from || from === 0) && (stop < to || to === text.length));
}

function widen(text: string, [start, end]: Bounds, grain: Grain): Bounds {
  return [tokenAround(text, start, grain)[0], tokenAround(text, end, grain)[1]];
}

/** The token that an offset cuts through; the empty range at the offset if it cuts through none. */
function tokenAround(text: string, offset: number, grain: Grain): Bounds {
  if (grain === 'grapheme' && isSureBoundary(text, offset)) return [offset, offset];
  const { tokens, from } = tokensNear(text, offset, grain);
  const [first, next] = tokens.boundsForText(offset - from, offset - from);
  if (first === next) return [offset, offset];
  const [start, end] = tokens.textBounds(first, next);
  return [from + start, from + end];
}

/** The tokens of the text from `from` to `to`, which lie around an offset. */
function tokensNear(
  text: string,
  offset: number,
  grain: Grain,
): { tokens: Tokenization; from: number; to: number } {
  let from = Math.max(0, offset - REACH);
  while (from > offset - MAX_REACH_BACK && !isSureBoundary(text, from)) from--;
  from = codePointStart(text, from);
  const to = codePointStart(text, Math.min(text.length, offset + REACH));
  return { tokens: TOKENIZERS[grain](text.slice(from, to)), from, to };
}
