// Prose has no labels, but a field keeps much the same company in every document: a jurisdiction stands near "governed"
// and "laws". This learns those words from a batch. `batch.ts` flags a value that stands near none of them.

import type { Span } from '../model/placement.ts';
import type { Layout } from '../source/layout/layout.ts';
import { countBy, groupBy } from '../text/collections.ts';
import { standsAt, type Leaf, type PlacedRecord } from './placed-record.ts';

/** One value, with the telling words around each place that prints it. */
export interface Company {
  readonly field: string;
  readonly isInSentence: boolean;
  readonly places: readonly (readonly string[])[];
}

/** In characters, before a value and after it. */
const REACH = { before: 140, after: 60 };
/** A word that would stand within reach of a larger share of the text tells nothing. */
const MAX_COVERAGE = 0.2;
const MAX_PLACES = 8;
const MAX_VALUES = 40;
const MIN_VALUES = 10;
/** A word is usual if it stands near this share of a field's values. */
const USUAL_SHARE = 1 / 3;
/** A field has usual words only if this share of its values stand near one of them. */
const FIRM_SHARE = 0.85;

const wordsIn = (text: string): string[] => text.toLowerCase().match(/\p{L}{4,}/gu) ?? [];

/** The values of a list's items are told apart by their rows, so they keep no company of their own. */
export const keepsCompany = (leaf: Leaf): boolean => !leaf.field.includes('[].') && !!standsAt(leaf);

/** The words around a span, and around the other places with the same text. */
export function wordsAround(text: string, { start, end }: Span): string[][] {
  const written = text.slice(start, end).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const places = [{ start, end }];
  for (const { 0: found, index } of text.matchAll(new RegExp(written.replace(/\s+/g, '\\s+'), 'gi'))) {
    if (places.length === MAX_PLACES) break;
    if (index !== start) places.push({ start: index, end: index + found.length });
  }
  return places.map((place) => {
    const before = text.slice(Math.max(0, place.start - REACH.before), place.start);
    return [...new Set(wordsIn(`${before} ${text.slice(place.end, place.end + REACH.after)}`))];
  });
}

/** Empty unless some value stands in a sentence. */
export function companyIn({ leaves }: PlacedRecord, layout: Layout): Company[] {
  const { text } = layout;
  const isInSentence = ({ span }: Leaf) => layout.passageAt(span!.start)?.isSentence === true;
  const values = leaves.filter(keepsCompany).slice(0, MAX_VALUES);
  if (!values.some(isInSentence)) return [];
  const counts = countBy(wordsIn(text));
  const most = (MAX_COVERAGE * text.length) / (REACH.before + REACH.after);
  return values.map((leaf) => ({
    field: leaf.field,
    isInSentence: isInSentence(leaf),
    places: wordsAround(text, leaf.span!).map((words) => words.filter((word) => counts.get(word)! <= most)),
  }));
}

/** For each field that mostly stands in sentences, its usual words, the commonest first. */
export function learnUsualWords(all: readonly Company[]): Map<string, string[]> {
  const usual = new Map<string, string[]>();
  for (const [field, values] of groupBy(all, (one) => one.field)) {
    const inSentences = values.filter(({ isInSentence }) => isInSentence).length;
    if (values.length < MIN_VALUES || 2 * inSentences < values.length) continue;
    // A value that is printed several times speaks by the one place that is most like the others' places.
    const anywhere = countBy(values.flatMap(({ places }) => [...new Set(places.flat())]));
    const likeness = (words: readonly string[]) => Math.max(0, ...words.map((word) => anywhere.get(word)!));
    const chosen = values.map(({ places }) => places.reduce((a, b) => (likeness(b) > likeness(a) ? b : a)));
    const words = [...countBy(chosen.flat())]
      .filter(([, count]) => count >= USUAL_SHARE * values.length)
      .sort((a, b) => b[1] - a[1])
      .map(([word]) => word);
    const near = values.filter(({ places }) => places.flat().some((word) => words.includes(word)));
    if (near.length >= FIRM_SHARE * values.length) usual.set(field, words);
  }
  return usual;
}
