import { bisect } from '../../text/collections.ts';
import type { Bounds } from '../../text/bounds.ts';
import { UNSPACED } from '../../text/characters.ts';

/**
 * A word, or one character of any other kind. A number's sign and decimals belong to it, since 5 does not live
 * on in -5 or 2.5.
 */
const TOKEN = new RegExp(
  String.raw`((?:(?<!\S)[-−](?=\d))?(?:[A-Za-z\d]+|(?![${UNSPACED}])[\p{L}\p{N}\p{M}]|(?<=\d)[.,](?=\d))+|\p{L}\p{M}*)|\S(?:\p{M}|\p{Emoji_Modifier}|\u200d\S)*`,
  'gu',
);
const SENTENCE_END = /[.!?。！？؟।]/;

/** One version of a source as a row of tokens. White space is none, so new line ends change nothing. */
export class Version {
  readonly text: string;
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** Equal tokens have equal ids, which are odd for words. */
  readonly ids: number[] = [];
  #places?: Map<number, number[]>;

  constructor(text: string) {
    this.text = text;
    for (const { 0: token, 1: word, index } of text.matchAll(TOKEN)) {
      this.starts.push(index);
      this.ends.push(index + token.length);
      this.ids.push((hashOf(token) << 1) | (word ? 1 : 0));
    }
  }

  get length(): number {
    return this.ids.length;
  }

  wordsIn(tokens: Bounds): number {
    return this.ids.slice(...tokens).filter((id) => (id & 1) === 1).length;
  }

  /** The tokens that a range of the text touches. */
  tokensIn([start, end]: Bounds): Bounds {
    return [
      bisect(this.length, (token) => this.ends[token]! > start),
      bisect(this.length, (token) => this.starts[token]! >= end),
    ];
  }

  /** From the end of the token before `token` to its start. */
  spaceBefore(token: number): Bounds {
    return [this.ends[token - 1] ?? 0, this.starts[token] ?? this.text.length];
  }

  /** Whether a sentence or a line begins at `token`. */
  opensSentence(token: number): boolean {
    if (token <= 0 || token >= this.length) return true;
    if (SENTENCE_END.test(this.text[this.starts[token - 1]!]!)) return true;
    return /[\r\n]/.test(this.text.slice(...this.spaceBefore(token)));
  }

  /** Whether a blank line stands before `token`. */
  opensParagraph(token: number): boolean {
    if (token <= 0 || token >= this.length) return true;
    if (this.starts[token]! - this.ends[token - 1]! < 2) return false;
    return /\n\s*\n/.test(this.text.slice(...this.spaceBefore(token)));
  }

  /** Where the row `ids` begins between two tokens: the first `limit` places. */
  find(ids: readonly number[], [from, to]: Bounds, limit: number): number[] {
    const lists = ids.map((id) => this.#placesOf(id));
    const rarest = lists.reduce((best, list, index) => (list.length < lists[best]!.length ? index : best), 0);
    const places = lists[rarest]!;
    const found: number[] = [];
    let index = bisect(places.length, (at) => places[at]! - rarest >= from);
    for (; index < places.length && found.length < limit; index++) {
      const start = places[index]! - rarest;
      if (start + ids.length > to) break;
      if (ids.every((id, offset) => this.ids[start + offset] === id)) found.push(start);
    }
    return found;
  }

  #placesOf(id: number): readonly number[] {
    if (!this.#places) {
      const all = (this.#places = new Map<number, number[]>());
      this.ids.forEach((own, token) => all.get(own)?.push(token) ?? all.set(own, [token]));
    }
    return this.#places.get(id) ?? [];
  }
}

/** FNV-1a. A collision cannot misplace a span, as its text is compared before it moves. */
function hashOf(token: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < token.length; index++)
    hash = Math.imul(hash ^ token.charCodeAt(index), 0x1000193);
  return hash;
}
