import type { DraftExtraction } from '../../../model/extraction.ts';
import type { Bounds } from '../../../text/bounds.ts';
import { inDoubt } from '../../bare-spans.ts';
import type { Batch, ReadContext } from '../../content.ts';

export interface Token {
  /** Empty for one that is no part of the text, such as `[CLS]`. */
  readonly text: string;
  /** What stands between it and the token before, where the file says so. */
  readonly gap?: string | undefined;
}

/** Tokens from `start` up to `end`, which is exclusive. */
export interface TokenSpan extends Pick<DraftExtraction, 'extractionClass' | 'attributes'> {
  readonly start: number;
  readonly end: number;
  /** The tokens that it may as well mean. It is then put up for review. */
  readonly rival?: Bounds;
}

/** Where each token stands in a text. */
export type Places = readonly (Bounds | undefined)[];

const UNSPACED =
  /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\uff00-\uff65]/u;
/** Enough to tell whether tokens come from a source, however it spaces them. */
const PROBED_TOKENS = 30;
const SPECIAL = /^(?:\[(?:CLS|SEP|PAD)\]|<\/?s>|<pad>)$/;
/** How WordPiece marks a piece that goes on with a word, and how SentencePiece and byte-level BPE mark one that begins it. */
export const CONTINUES = /^##(?=[^#])/;
export const BEGINS = /^[▁Ġ]/;
/** The Penn Treebank's spellings. */
const ESCAPES = new Map(
  Object.entries({
    '-LRB-': '(',
    '-RRB-': ')',
    '-LSB-': '[',
    '-RSB-': ']',
    '-LCB-': '{',
    '-RCB-': '}',
    '``': '"',
    "''": '"',
  }),
);

/** Words, or a tokenizer's pieces without their marks. */
export function tokensOf(words: readonly string[]): Token[] {
  const marksBeginnings =
    words.some((word) => word.startsWith('▁')) ||
    words.some((word) => /^Ġ[^\p{Ll}]|^Ġ(?:the|in|a|of)$/u.test(word));
  return words.map((word) => {
    if (SPECIAL.test(word)) return { text: '' };
    if (marksBeginnings) return { text: word.replace(BEGINS, ''), gap: BEGINS.test(word) ? ' ' : '' };
    return CONTINUES.test(word) ? { text: word.slice(2), gap: '' } : { text: word };
  });
}

/** A text for tokens that came without one: a space between two words, except in scripts that have none. */
export function joinTokens(tokens: readonly Token[]): { text: string; places: Places } {
  const pieces: string[] = [];
  let [length, previous, pending] = [0, '', ''];
  const places = tokens.map(({ text, gap }): Bounds | undefined => {
    if (text === '') return void (pending ||= gap ?? '');
    const usual = UNSPACED.test(previous.slice(-2)) && UNSPACED.test(text.slice(0, 2)) ? '' : ' ';
    const before = length === 0 ? '' : pending || (gap ?? usual);
    pieces.push(before, text);
    [length, previous, pending] = [length + before.length + text.length, text, ''];
    return [length - text.length, length];
  });
  return { text: pieces.join(''), places };
}

/** Null unless the tokens spell the text from its start, but for case and white space. */
export function locateTokens(tokens: readonly Token[], text: string): Places | null {
  const space = /[\s\p{Cc}\p{Cf}]/u;
  const places: (Bounds | undefined)[] = [];
  let at = 0;
  const lengthHere = (word: string) => {
    if (text.startsWith(word, at) || text.slice(at, at + word.length).toLowerCase() === word.toLowerCase())
      return word.length;
    return text[at] !== undefined && ESCAPES.get(word) === text[at]!.replace(/[“”]/, '"') ? 1 : 0;
  };
  for (const token of tokens) {
    const word = token.text.trim();
    if (word === '') {
      places.push(undefined);
      continue;
    }
    while (lengthHere(word) === 0 && space.test(text[at] ?? '')) at++;
    const length = lengthHere(word);
    if (length === 0) return null;
    places.push([at, (at += length)]);
  }
  return places;
}

/** Undefined when none of its tokens is part of the text. */
export function boundsOfTokens(places: Places, [start, end]: Bounds): Bounds | undefined {
  const own = places.slice(start, end).filter((place) => place !== undefined);
  return own.length > 0 ? [own[0]![0], own.at(-1)![1]] : undefined;
}

/**
 * Spans of tokens as extractions: in the `text` that came with them, else in the source that they spell, else in
 * the tokens joined. In a text that the tokens do not spell they are quotes without offsets, for the engine to find.
 */
export function tokenBatch(
  tokens: readonly Token[],
  spans: readonly TokenSpan[],
  text: string | undefined,
  { evidence, findings }: ReadContext,
): Batch {
  const joined = joinTokens(tokens);
  const entriesIn = (whole: string, places: Places | null) => {
    if (!places)
      findings.note('Some tokens do not spell their text, so their spans were searched for as quotes.');
    return spans.map(({ start, end, rival, ...rest }) => {
      const bounds = boundsOfTokens(places ?? joined.places, [start, end]);
      const extractionText = bounds ? (places ? whole : joined.text).slice(...bounds) : '';
      if (!places || !bounds) return { ...rest, extractionText };
      const draft = { ...rest, extractionText, supplied: bounds };
      return rival ? inDoubt(draft, [bounds, boundsOfTokens(places, rival) ?? bounds]) : draft;
    });
  };
  const restore = (whole: string) => entriesIn(whole, locateTokens(tokens, whole));
  if (text !== undefined) return { text, entries: restore(text), suppliedUnit: 'utf16' };
  const batch = { entries: entriesIn(joined.text, joined.places), suppliedUnit: 'utf16' } as const;
  const first = tokens.slice(0, PROBED_TOKENS);
  const isInSource = first.length > 0 && first.every((token) => evidence.contains(token.text));
  if (isInSource || evidence.holds(joined.text)) return { ...batch, restore };
  findings.note(
    'The file holds tokens and not their text, so the offsets count in the tokens as they were joined.',
  );
  return { ...batch, text: joined.text };
}
