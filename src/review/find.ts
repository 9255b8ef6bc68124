// Searching as a person types: whatever the case, the accents, the kind of quotation mark and the white space.

import { groupBy } from '../text/collections.ts';

/** The marks that Latin, Greek and Cyrillic letters take, and the optional vowels of Hebrew and Arabic. In other scripts a mark makes another letter. */
const ACCENTS = '\\u0300-\\u036f\\u0591-\\u05bd\\u05c1\\u05c2\\u064b-\\u0652';
const ACCENT = new RegExp(`[${ACCENTS}]`, 'g');
const NOT_ASCII = /[^ -~\s]/;
/** Letters whose stroke Unicode does not count as an accent, and quotation marks, with what a keyboard types for them. */
const PLAIN: Readonly<Record<string, string>> = {
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
};
const UNPLAIN = new RegExp(`[${Object.keys(PLAIN).join('')}]`, 'g');

/** `text` without case or accents. One string holds another, for a search, when its key holds the other's. */
export function searchKey(text: string): string {
  const lower = text.toLowerCase();
  if (!NOT_ASCII.test(lower)) return lower;
  return lower
    .normalize('NFD')
    .replace(ACCENT, '')
    .normalize('NFC')
    .replace(UNPLAIN, (character) => PLAIN[character]!);
}

/** Every place where `query` stands, as start, end, start, end… */
export function findAll(text: string, query: string): Int32Array {
  const words = searchKey(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return new Int32Array();
  const pattern = new RegExp(words.map((word) => Array.from(word, patternOf).join('')).join('\\s+'), 'giu');
  const edges: number[] = [];
  for (const hit of text.matchAll(pattern)) edges.push(hit.index, hit.index + hit[0].length);
  return Int32Array.from(edges);
}

/** A character of a search key in any of its spellings, composed or not. */
function patternOf(character: string): string {
  const forms = new Set([character, character.normalize('NFD'), ...(spellings().get(character) ?? [])]);
  const escaped = [...forms].map((form) => form.replace(/[$()*+.?[\\\]^{|}/]/g, '\\$&'));
  return `(?:${escaped.join('|')})[${ACCENTS}]*`;
}

/** The last character that can have another's search key. */
const LAST_ACCENTED = 0x2020;
let knownSpellings: Map<string, string[]> | undefined;

/** By search key, the characters that have it. */
function spellings(): Map<string, string[]> {
  return (knownSpellings ??= groupBy(
    Array.from({ length: LAST_ACCENTED }, (_, code) => String.fromCharCode(code)),
    searchKey,
  ));
}
