import type { Source } from '../model/source.ts';
import { bisect } from '../text/collections.ts';
import { packPage, partsOfPage, rangeOfPage, wordsOn, type Word } from './geometry.ts';

/** Two texts are of one document when this share of the file's letters is found in the saved one. */
const MIN_FOUND = 0.8;

/**
 * `saved` with the pages of the file that `extracted` came from. It keeps its own text, which may differ in white
 * space, in the order of lines and in some words. A word that differs gets no place. Null when the two are not the
 * same document.
 */
export function withPagesOf<T extends Source>(saved: T, extracted: Source): T | null {
  const { text, geometry, file } = extracted;
  if (!geometry) return null;
  if (saved.text === text) return { ...saved, geometry, file };
  const pageTexts = saved.text.replace(/\f\s*$/, (end) => end.slice(0, end.lastIndexOf('\f'))).split('\f');
  const hasAppended = pageTexts.length === geometry.length + 1 && geometry.some(({ appended }) => appended);
  if (pageTexts.length !== geometry.length && !hasAppended) return null;

  let [start, sought, found] = [0, 0, 0];
  const carried = geometry.map((page, index) => {
    const pageText = pageTexts[index]!;
    const words = findWords(wordsOn(page), text, pageText);
    // A scanned page may have been saved without text.
    if (pageText.trim() !== '') sought += countLetters(wordsOn(page));
    found += countLetters(words);
    const packed = packPage({ width: page.width, height: page.height, text: pageText, words }, start);
    start += pageText.length + 1;
    return packed;
  });
  if (hasAppended) {
    for (const [index, page] of geometry.entries()) {
      const appended = partsOfPage(page)[1];
      const words = appended ? findWords(wordsOn(appended), text, saved.text.slice(start)) : [];
      if (words.length === 0) continue;
      const part = {
        width: page.width,
        height: page.height,
        text: saved.text.slice(start, start + words.at(-1)!.end),
        words,
      };
      carried[index] = { ...carried[index]!, appended: packPage(part, start).words };
      start += part.text.length;
    }
  }
  return found > 0 && found >= sought * MIN_FOUND ? { ...saved, geometry: carried, file } : null;
}

/** The share of one text's words that another has too. */
export function sharedWords(one: Source, other: Source): number {
  const [own, others] = [one, other].map(
    ({ text }) =>
      new Set(
        text
          .normalize('NFKC')
          .toLowerCase()
          .match(/[\p{L}\p{N}]{1,12}/gu),
      ),
  );
  return [...own!].filter((word) => others!.has(word)).length / own!.size;
}

/** By this share of the page, a word may stand outside the box that a parser gives its paragraph. */
const BOX_TOLERANCE = 0.02;

/**
 * A parser's text on the pages of its original. A word keeps the parser's box, unless it has none or shares it with
 * the rest of its paragraph. It then takes the place that our own reading of the page gives it.
 */
export function drawnOn(parsed: Source, original: Source): Source {
  const geometry = parsed.geometry!.map((page, index) => {
    const { width, height } = original.geometry![index]!;
    const { start, end } = rangeOfPage(page);
    const text = parsed.text.slice(start, end);
    const own = wordsOn(page).map((word) => ({ ...word, start: word.start - start, end: word.end - start }));
    const isShared = (at: number) =>
      [own[at - 1], own[at + 1]].some((next) => next?.left === own[at]!.left && next.top === own[at]!.top);
    const replaced = new Set<Word>();
    const read = partsOfPage(original.geometry![index]!).flatMap(wordsOn);
    const found = findWords(read, original.text, text).filter((word) => {
      const at = bisect(own.length, (nth) => own[nth]!.end > word.start);
      const given = own[at];
      if (!given || given.start >= word.end) return true;
      const outside = Math.max(
        given.left - word.left,
        word.right - given.right,
        given.top - word.top,
        word.bottom - given.bottom,
      );
      if (!isShared(at) || outside > BOX_TOLERANCE) return false;
      for (let nth = at; (own[nth]?.start ?? Infinity) < word.end; nth++) replaced.add(own[nth]!);
      return true;
    });
    // Two readings agree on these words, and their lines are not the parser's.
    const words = [
      ...own.filter((word) => !replaced.has(word)),
      ...found.map((word) => ({ ...word, unsure: false, line: -2 - word.line })),
    ];
    words.sort((a, b) => a.start - b.start);
    return packPage(
      { width, height, text, words: words.filter((word, at) => word.start >= (words[at - 1]?.end ?? 0)) },
      start,
    );
  });
  return { ...parsed, geometry, file: original.file };
}

function countLetters(words: readonly Word[]): number {
  return words.reduce((count, { start, end }) => count + end - start, 0);
}

/** A text's letters without white space, with superscripts and ligatures spelt out, and the offset of each. */
function squeeze(text: string): { letters: string; offsets: number[] } {
  let letters = '';
  const offsets: number[] = [];
  for (let at = 0; at < text.length; at++) {
    letters += text[at]!.normalize('NFKD').replace(/[−–]/, '-').replace(/\s/g, '');
    while (offsets.length < letters.length) offsets.push(at);
  }
  return { letters, offsets };
}

/**
 * The words of `source` at their offsets in `target`. All are sought as one stretch, and a stretch that is not found
 * as two halves. Long stretches thus claim their places before short ones can, wherever they have moved.
 */
function findWords(words: readonly Word[], source: string, target: string): Word[] {
  const { letters, offsets } = squeeze(target);
  const spellings = words.map(({ start, end }) => squeeze(source.slice(start, end)).letters);
  const claimed = new Uint8Array(letters.length);
  const ends = new Map<number, number>();
  const stretches: [number, number][] = words.length > 0 ? [[0, words.length]] : [];

  for (const [first, after] of stretches) {
    const sought = spellings.slice(first, after).join('');
    const places = freePlaces(letters, sought, claimed);
    const following = ends.has(after) ? ends.get(after)! - spellings[after]!.length : NaN;
    const besideNeighbour = places.find(
      (at) => at === ends.get(first - 1) || at + sought.length === following,
    );
    // Of several places, a lone word takes only one beside a neighbour.
    let at = besideNeighbour ?? (places.length === 1 || after - first > 1 ? places[0] : undefined);
    if (at !== undefined) {
      claimed.fill(1, at, at + sought.length);
      for (let index = first; index < after; index++) ends.set(index, (at += spellings[index]!.length));
    } else if (after - first > 1) {
      const middle = middleOf(words, first, after);
      stretches.push([first, middle], [middle, after]);
    }
  }
  return [...ends]
    .filter(([index]) => spellings[index] !== '')
    .map(([index, end]) => ({
      ...words[index]!,
      start: offsets[end - spellings[index]!.length]!,
      end: offsets[end - 1]! + 1,
    }))
    .sort((a, b) => a.start - b.start)
    .filter((word, index, all) => word.start >= (all[index - 1]?.end ?? 0));
}

function freePlaces(letters: string, sought: string, claimed: Uint8Array): number[] {
  const places: number[] = [];
  if (sought === '') return places;
  for (let at = letters.indexOf(sought); at !== -1; at = letters.indexOf(sought, at + 1))
    if (!claimed.subarray(at, at + sought.length).includes(1)) places.push(at);
  return places;
}

/** Where to halve a stretch of words: between lines, if it has several. */
function middleOf(words: readonly Word[], first: number, after: number): number {
  const [firstLine, lastLine] = [words[first]!.line, words[after - 1]!.line];
  if (firstLine === lastLine) return (first + after) >> 1;
  return words.findIndex(({ line }) => line > (firstLine + lastLine) / 2);
}
