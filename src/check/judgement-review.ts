// What a reviewer needs for judgements: which fields seem to be such, and the passages to read a judgement against.

import type { ReviewDocument } from '../model/document.ts';
import { isBareValue } from '../model/extraction.ts';
import type { Scalar } from '../model/json.ts';
import type { AlignOptions } from '../model/options.ts';
import type { Span } from '../model/placement.ts';
import { fieldSchema } from '../model/record-schema.ts';
import { fieldOf } from '../model/record.ts';
import { isPlaceholder } from '../align/wording.ts';
import { countBy } from '../text/collections.ts';
import { evidenceFor, questionOf, stemOf, tokensOf } from './judgement.ts';
import { PlacedRecord } from './placed-record.ts';

/** Fewer values that are not printed may just be wrong. */
const MIN_UNQUOTED = 4;
/** An enum's word, such as "paid", is sometimes printed too. */
const MAX_QUOTED_SHARE = 1 / 3;
const MAX_EXAMPLES = 3;

export interface UnquotedField {
  /** For `options.judgementFields`. */
  readonly field: string;
  /** How many of its values are in the queue for not being printed. */
  readonly flagged: number;
  readonly examples: readonly Scalar[];
}

/** The fields whose values the sources hardly ever print, and that are no judgements yet. The most flagged come first. */
export function neverQuotedFields(documents: readonly ReviewDocument[]): UnquotedField[] {
  const fields = new Map<
    string,
    { quoted: number; unquoted: number; flagged: number; values: Set<Scalar> }
  >();
  for (const { extractions } of documents)
    for (const extraction of extractions) {
      const { path, value, status, decision } = extraction;
      if (path === undefined || value == null || extraction.judgement || extraction.added) continue;
      if (typeof value === 'string' && isPlaceholder(value.trim())) continue;
      const field = fieldOf(path);
      const counts = fields.get(field) ?? { quoted: 0, unquoted: 0, flagged: 0, values: new Set() };
      fields.set(field, counts);
      const isQuoted = isBareValue(extraction)
        ? extraction.computed ||
          status === 'exact' ||
          (status === 'fuzzy' && !extraction.reasons.includes('meaning-differs'))
        : !extraction.reasons.includes('value-differs');
      if (isQuoted) counts.quoted++;
      else {
        counts.unquoted++;
        if (decision === null) counts.flagged++;
        if (counts.values.size < MAX_EXAMPLES) counts.values.add(value);
      }
    }
  return [...fields]
    .filter(
      ([, { quoted, unquoted, flagged }]) =>
        flagged > 0 && unquoted >= MIN_UNQUOTED && quoted <= MAX_QUOTED_SHARE * (quoted + unquoted),
    )
    .map(([field, { flagged, values }]) => ({ field, flagged, examples: [...values] }))
    .sort((a, b) => b.flagged - a.flagged);
}

export interface Passages {
  /** The model gave them as its evidence. Otherwise they were searched for. */
  readonly isEvidence: boolean;
  /** The best first. Empty when no passage shares a word with the field or its value. */
  readonly spans: readonly Span[];
}

const MAX_PASSAGES = 3;
/** A sentence or a line, and at most this many characters. A sentence that is wrapped goes on in lower case. */
const PASSAGE = /\S(?:[^\n.!?。！？]|[.!?](?=\S)|\n(?=[ \t]*\p{Ll})){0,600}[.!?。！？]?/gu;

/** Where to look to see whether the source supports the value at `path`. */
export function passagesFor(document: ReviewDocument, path: string, options?: AlignOptions): Passages {
  const record = new PlacedRecord(document);
  const leaf = record.leafAt(path);
  if (!leaf) return { isEvidence: false, spans: [] };
  const quotes = evidenceFor(leaf, record);
  if (quotes.length > 0) return { isEvidence: true, spans: quotes.map(({ start, end }) => ({ start, end })) };

  const { title = '', description = '' } = (options?.schema && fieldSchema(options.schema, path)) ?? {};
  const answer = typeof leaf.value === 'boolean' ? '' : (leaf.value ?? '');
  // The category of a line is judged by that line, which its printed neighbours show.
  const isInItem = typeof leaf.parent?.key === 'number';
  const neighbours = isInItem
    ? record.leavesUnder(leaf.parent).flatMap((one) => (one.span && one !== leaf ? String(one.value) : []))
    : [];
  const query = [questionOf(leaf), answer, title, description, ...neighbours].join(' ');
  return { isEvidence: false, spans: bestPassages(document.text, query) };
}

/** The usual parameters of Okapi BM25: how soon repeats of a term stop counting, and how much length is held against a passage. */
const K1 = 1.2;
const B = 0.75;

function bestPassages(text: string, query: string): Span[] {
  const terms = new Set(tokensOf(query).map(stemOf));
  const passagesWith = new Map<string, number>();
  let totalLength = 0;
  const passages = Array.from(text.matchAll(PASSAGE), ({ index, 0: passage }) => {
    const stems = tokensOf(passage).map(stemOf);
    const counts = countBy(stems.filter((stem) => terms.has(stem)));
    for (const stem of counts.keys()) passagesWith.set(stem, (passagesWith.get(stem) ?? 0) + 1);
    totalLength += stems.length;
    return { start: index, end: index + passage.trimEnd().length, length: stems.length, counts };
  });
  return passages
    .filter(({ counts }) => counts.size > 0)
    .map(({ start, end, length, counts }) => {
      let score = 0;
      for (const [stem, count] of counts) {
        const frequency = passagesWith.get(stem)!;
        const rarity = Math.log(1 + (passages.length - frequency + 0.5) / (frequency + 0.5));
        score +=
          (rarity * count * (K1 + 1)) / (count + K1 * (1 - B + (B * length * passages.length) / totalLength));
      }
      return { start, end, score };
    })
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_PASSAGES)
    .map(({ start, end }) => ({ start, end }));
}
