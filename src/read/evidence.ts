import { OffsetConverter } from '../text/units.ts';
import { aliasesOf } from './file-names.ts';
import type { NamedSource } from './input.ts';

/** Enough to tell a column of quotes from any other, at one scan of the sources each. */
const SAMPLE_SIZE = 30;
/** A long quote counts as found by this many characters of either end, since models alter quotes. */
const END_LENGTH = 40;
const STEM_LENGTH = 4;
/** Scripts in which a word may stand against its neighbour. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Arabic}]/u;

/** Small numbers stand in most sources by chance, so a column of them must be found twice as often. */
const NUMBER_WEIGHT = 0.49;

/** The share of its values that must be found for a field to pass as quotes. */
export const MOSTLY = 0.5;

/** A rough and cheap answer to "does this stand in the sources?". It settles only what names and structure leave open. */
export class Evidence {
  #words: string | undefined;
  #converter: OffsetConverter | undefined;
  #names: Set<string> | undefined;
  #longestFirst: NamedSource[] | undefined;
  readonly #answers = new Map<string, boolean>();

  readonly #sources: readonly NamedSource[];

  readonly #whole: Evidence | undefined;

  constructor(sources: readonly NamedSource[], whole?: Evidence) {
    this.#sources = sources;
    this.#whole = whole;
  }

  /** Searches only `source`, and still knows the names of all. */
  narrowedTo(source: NamedSource): Evidence {
    return new Evidence([source], this);
  }

  static of(text: string): Evidence {
    return new Evidence([{ name: '', text }]);
  }

  get isEmpty(): boolean {
    return this.#sources.length === 0;
  }

  namesSource(name: string): boolean {
    if (this.#whole) return this.#whole.namesSource(name);
    this.#names ??= new Set(this.#sources.flatMap((source) => aliasesOf(source.name)));
    return name !== '' && this.#names.has(name.normalize());
  }

  holds(value: string): boolean {
    if (!this.#answers.has(value)) this.#answers.set(value, this.#search(value));
    return this.#answers.get(value)!;
  }

  #search(value: string): boolean {
    const words = wordsOf(value).trim();
    if (words === '' || this.isEmpty) return false;
    const all = this.#allWords();
    if (words.length > END_LENGTH) {
      return all.includes(words.slice(0, END_LENGTH)) || all.includes(words.slice(-END_LENGTH));
    }
    if (UNSPACED.test(value)) return all.includes(words);
    // A search that begins with a space would stop at every word.
    let at = all.indexOf(`${words} `);
    while (at >= 0 && all[at - 1] !== ' ') at = all.indexOf(`${words} `, at + 1);
    return at >= 0;
  }

  /** Whether a source has this very string. */
  contains(text: string): boolean {
    return this.#sources.some((source) => source.text.includes(text));
  }

  /** The name of the longest of several sources that stands whole in a prompt. */
  sourceWithin(prompt: string): string | undefined {
    if (this.#whole) return this.#whole.sourceWithin(prompt);
    if (this.#sources.length < 2) return undefined;
    const lines = (text: string) => text.trim().replaceAll('\r\n', '\n');
    this.#longestFirst ??= this.#sources
      .map(({ name, text }) => ({ name, text: lines(text) }))
      .sort((a, b) => b.text.length - a.text.length);
    const whole = lines(prompt);
    return this.#longestFirst.find(({ text }) => text !== '' && whole.includes(text))?.name;
  }

  /** 1 when all of a quote stands in the sources, and else less, by the share of its pairs of words that do. */
  likeness(quote: string): number {
    const words = wordsOf(quote).trim();
    const [all, edge] = [this.#allWords(), UNSPACED.test(quote) ? '' : ' '];
    if (words !== '' && all.includes(edge + words + edge)) return 1;
    const units = edge ? words.split(' ') : [...words];
    const step = Math.ceil(units.length / SAMPLE_SIZE);
    const pairs = units.flatMap((unit, index) =>
      index % step === 0 && index > 0 ? units[index - 1]! + edge + unit : [],
    );
    // A word that is misspelled still begins as it should.
    const pieces = units.length > 2 ? pairs : units.map((unit) => unit.slice(0, STEM_LENGTH)).filter(Boolean);
    return pieces.filter((piece) => all.includes(edge + piece)).length / (pieces.length + 1);
  }

  #allWords(): string {
    return (this.#words ??= this.#sources.map(({ text }) => ` ${wordsOf(text)} `).join('\n'));
  }

  /** Where `passage` next stands in the only source, from `from` on: its end, and its start in code points. */
  locate(passage: string, from: number): { end: number; codePoints: number } | undefined {
    const text = this.#sources.length === 1 ? this.#sources[0]!.text : '';
    const start = text.indexOf(passage, from);
    if (start < 0 || passage === '') return undefined;
    const end = start + passage.length;
    this.#converter ??= new OffsetConverter(text);
    return { end, codePoints: this.#converter.toUnit([start, end], 'codepoint')[0] };
  }

  shareOfColumn(values: readonly string[]): number {
    return this.shareOf(values) * (values.every((value) => /^[\d.]*$/.test(value)) ? NUMBER_WEIGHT : 1);
  }

  /** The share of the distinct values that are found, from an even sample. */
  shareOf(values: readonly string[]): number {
    const distinct = [...new Set(values)].filter((value) => value.trim() !== '');
    const step = Math.ceil(distinct.length / SAMPLE_SIZE);
    const sample = distinct.filter((_, index) => index % step === 0);
    return sample.filter((value) => this.holds(value)).length / (sample.length || 1);
  }
}

/** In lower case, with one space for whatever stands between words. */
export function wordsOf(text: string): string {
  return text
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ');
}
