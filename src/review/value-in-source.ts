// What the source says where a person points: the value that stands there, and whether it bears out the one in hand.

import { agreementAt, sourceValue, wholeMention } from '../align/values/source-value.ts';
import { compareQuote, withoutMarkup } from '../align/wording.ts';
import type { ReviewDocument } from '../model/document.ts';
import { currentValue, isBareValue, type Extraction } from '../model/extraction.ts';
import type { Scalar } from '../model/json.ts';
import type { Reason, Span } from '../model/placement.ts';
import { recordTree } from '../model/record.ts';
import { flagUnsureScan } from '../source/geometry.ts';
import { isCode, isUnfilled, parseValue, typeOfValue, type Field, type Parsed } from './value-types.ts';

/** A span in a text. The text around it shows how the document writes numbers and dates. */
export interface Passage {
  readonly text: string;
  readonly span: Span;
}

/** The styles of a field that has no example of its own. */
const PLAIN_STYLES = { number: 100, date: '0000-00-00', text: null, boolean: null } as const;

/** What a reader sees at `parts`. `visible` gives a span's text without its markup. */
export function passageAt(
  source: string,
  parts: readonly Span[],
  visible = ({ start, end }: Span) => withoutMarkup(source.slice(start, end)),
): Passage {
  const text = parts.map(visible).join(' ');
  const [first] = parts;
  if (parts.length === 1 && text === source.slice(first!.start, first!.end))
    return { text: source, span: first! };
  return { text, span: { start: 0, end: text.length } };
}

export function wordsOf({ text, span }: Passage): string {
  return text.slice(span.start, span.end).replace(/\s+/g, ' ').trim();
}

/** What `passage` states, in the type and style of `field`. */
export function readValue(document: ReviewDocument, passage: Passage, field: Field): Parsed {
  const words = wordsOf(passage);
  if (words === '') return { refusal: 'There is no text there. Select the value, or type it.' };
  if (field.type === 'boolean') return parseValue(words, field);
  if (isCode(words, field)) return { value: words };
  const choice = field.choices?.find((one) => typeof one === 'string' && compareQuote(one, words).sameWords);
  if (choice) return { value: choice };
  const like = field.example ?? (field.type ? PLAIN_STYLES[field.type] : styleFor(words, document));
  const value = sourceValue(passage.text, passage.span, like);
  if (value !== undefined) return { value };
  return wholeMention(words)?.interpretations[0]!.doubt === 'undecided'
    ? { refusal: 'The source does not show which is the day and which the month. Type the date.' }
    : { refusal: 'The text there does not state exactly one such value. Select the value, or type it.' };
}

/** For a field of which nothing is known: a number or an ISO date, unless the record keeps such values as printed. */
function styleFor(words: string, document: ReviewDocument): Scalar {
  const mention = wholeMention(words);
  const kind = mention?.kind;
  if ((kind !== 'number' && kind !== 'date') || !/\d/.test(words)) return null;
  if (mention!.interpretations[0]!.doubt === 'vague') return null;
  const values = [...recordTree(document).values()].flatMap(({ value }) => value ?? []);
  if (values.some((value) => typeOfValue(value) === kind)) return PLAIN_STYLES[kind];
  const isOfKind = (value: Scalar) =>
    typeof value === 'string' && /\d/.test(value) && /\D/.test(value) && wholeMention(value)?.kind === kind;
  return values.find(isOfKind) ?? PLAIN_STYLES[kind];
}

/** Text recognition was not sure of some of the words there. */
export function isHardToRead(
  document: ReviewDocument,
  { start, end }: Pick<Extraction, 'start' | 'end'>,
): boolean {
  const place = { start, end, status: 'exact', confidence: 1, reasons: [], candidates: [] } as const;
  return flagUnsureScan(document, place).reasons.length > 0;
}

/** Its span is meant to hold the value itself, and not a quote that supports it. */
export function holdsValue(extraction: Extraction): boolean {
  return extraction.path !== undefined && (extraction.added === true || isBareValue(extraction));
}

/** Whether the passage states `value`: plainly, only with another sign or scale or among other things, or not at all. */
export function agreementWith(passage: Passage, value: string | number): 'same' | 'unsure' | 'other' {
  if (typeof value === 'string' && compareQuote(value, wordsOf(passage)).sameWords) return 'same';
  return agreementAt(passage.text, passage.span, value);
}

/** The ways in which the source would contradict `extraction` if it stood on `passage`. */
export function contradictionsAt(passage: Passage, extraction: Extraction): Reason[] {
  const { reasons, decision, extractionText, judgement } = extraction;
  const value = currentValue(extraction);
  const isStated = typeof value === 'number' || (typeof value === 'string' && !isUnfilled(value));
  const agreement = isStated && !judgement ? agreementWith(passage, value) : 'same';
  if (holdsValue(extraction)) return agreement === 'same' ? [] : ['value-differs'];
  if (decision !== null) return [];
  // A quote's place is the reviewer's to choose, so only a contradiction that it had already is held against it.
  const { numberDiffers, negationDiffers } = compareQuote(extractionText, wordsOf(passage));
  const holds: Partial<Record<Reason, boolean>> = {
    'value-differs': agreement === 'other',
    'number-differs': numberDiffers,
    'negation-differs': negationDiffers,
  };
  return reasons.filter((reason) => holds[reason]);
}
