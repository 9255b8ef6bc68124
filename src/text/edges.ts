import type { Bounds } from './bounds.ts';
import { checkBounds, checkIndex } from './checks.ts';
import { codePointStart } from './code-points.ts';
import { graphemesOf, isSureBoundary } from './graphemes.ts';
import { Tokenization } from './tokenization.ts';
import { tokenize } from './tokenizers.ts';

/** How far to each side of an offset the text is read. No word or grapheme of a real text is longer. */
const REACH = 128;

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
    const { tokens, from, to } = tokensNear(text, Math.max(0, Math.min(near, text.length)), by);
    const stops = tokens.tokens.flatMap((token) =>
      by === 'word' ? [token[edge]] : [token.start, token.end],
    );
    const inReach = stops
      .map((stop) => from + stop)
      .filter((stop) => isEdgeOfText(stop) || (stop > from && stop < to));
    const stop = direction > 0 ? inReach.find((at) => at > offset) : inReach.findLast((at) => at < offset);
    if (stop !== undefined) return snapToGraphemes(text, [stop, stop])[edge === 'start' ? 0 : 1];
  }
  return offset;

  function isEdgeOfText(index: number): boolean {
    return index === 0 || index === text.length;
  }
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
  // Flags pair up from the start of their run, so reading begins at a sure boundary if one is near.
  while (from > offset - 8 * REACH && !isSureBoundary(text, from)) from--;
  from = codePointStart(text, from);
  const to = codePointStart(text, Math.min(text.length, offset + REACH));
  return { tokens: TOKENIZERS[grain](text.slice(from, to)), from, to };
}
