import { keyFor } from '../../../model/field-names.ts';
import type { Json, JsonObject } from '../../../model/json.ts';
import type { Bounds } from '../../../text/bounds.ts';
import { OffsetConverter } from '../../../text/units.ts';
import { inDoubt, isOnWords } from '../../bare-spans.ts';
import type { Batch, ReadContext } from '../../content.ts';
import {
  boundsFrom,
  isList,
  isObject,
  itemsOf,
  listOr,
  objectOr,
  omit,
  textAt,
  type Located,
} from '../../syntax/values.ts';
import { boundsOfTokens, joinTokens, locateTokens, tokenBatch, type TokenSpan } from '../corpora/tokens.ts';
import { SAMPLE_SIZE, type DataSetDialect } from './common.ts';
import { labelOf, SpanList } from './spans.ts';
import { restOf, tokenRecordOf, type TokenRecord } from './token-record.ts';

/** A span as it was written: whether `bounds` count tokens, and include their end, is still to be seen. */
interface Written extends Located {
  readonly bounds: Bounds;
  /** Its names say that it counts tokens. */
  readonly isOfTokens: boolean;
  readonly quote: string | undefined;
  readonly details: Pick<TokenSpan, 'extractionClass' | 'attributes'>;
}

interface SpanRecord extends TokenRecord {
  readonly key: string;
  readonly spans: readonly Written[];
}

const SPAN_KEYS = [
  'ner',
  'entities',
  'spans',
  'entity_mentions',
  'ents',
  'mentions',
  'annotations',
  'labels',
  'label',
];
const TOKEN_OFFSETS = [
  ['token_start', 'token_end'],
  ['start_token', 'end_token'],
  ['tok_start', 'tok_end'],
] as const;

/**
 * Spans that count tokens, as GLiNER, DyGIE and SpERT have them. No record says whether its spans count tokens or
 * characters, nor whether they include their end, so the records of a file vote on both.
 */
export const tokenSpans: DataSetDialect = {
  name: 'Tokens with spans',
  recognises(value, { evidence }) {
    const record = spanRecordOf(value);
    return !!record && (record.spans.length > 0 || evidence.isEmpty);
  },
  forFile(values) {
    const records = values.slice(0, SAMPLE_SIZE).flatMap(({ value }) => spanRecordOf(value) ?? []);
    const sum = (vote: (record: SpanRecord) => number) =>
      records.reduce((total, record) => total + vote(record), 0);
    const [forTokens, forInclusive] = [sum(unitVote), sum(endVote)];
    return {
      recognises(value) {
        const record = spanRecordOf(value);
        if (!record || record.text === undefined || forTokens > 0) return !!record;
        return forTokens === 0 && record.spans.length > 0 && unitVote(record) >= 0;
      },
      read({ value, line }, context) {
        const record = spanRecordOf(value, line)!;
        const isInclusive = forInclusive === 0 ? usuallyIncludesEnd(record) : forInclusive > 0;
        if (record.spans.length > 0)
          context.findings.note(
            `The spans count tokens, and were read as ${isInclusive ? 'including' : 'stopping before'} the token at their end.`,
          );
        const isEndKnown = forInclusive !== 0 || namesItsTool(record);
        const batch = batchOf(record, { isInclusive, isEndKnown }, line, context);
        const isUnitKnown = forTokens > 0 || unitVote(record) !== 0;
        return {
          ...(isUnitKnown ? batch : withCharactersFirst(batch, record, context)),
          ...restOf(record, [record.key, 'relations'], context),
          line,
        };
      },
    };
  },
};

function spanRecordOf(value: Json, line?: number): SpanRecord | undefined {
  const tokenRecord = tokenRecordOf(value);
  if (!tokenRecord) return undefined;
  const { record, text } = tokenRecord;
  // Tokens that have offsets of their own come with spans that count characters, unless those say otherwise.
  const areBare = text === undefined || !isObject(listOr(record[tokenRecord.keys[0]!])[0]);
  const lists = SPAN_KEYS.filter((key) => isList(record[key])).flatMap((key) => {
    const items = itemsBySentence(record[key], line);
    const spans = items.flatMap((item) => writtenOf(item) ?? []);
    return spans.length === items.length && (areBare || spans.every(({ isOfTokens }) => isOfTokens))
      ? { key, spans }
      : [];
  });
  const list = lists.find(({ spans }) => spans.length > 0) ?? lists[0];
  return list && { ...tokenRecord, ...list };
}

/** DyGIE has a list for each sentence, and counts through the whole document all the same. */
function itemsBySentence(list: Json | undefined, line: Located['line']): Located[] {
  const isNested = listOr(list).every(
    (item) => isList(item) && item.every((inner) => typeof inner === 'object'),
  );
  return itemsOf(isNested ? listOr(list).flat() : listOr(list), line);
}

function writtenOf({ value, line }: Located): Written | undefined {
  if (isList(value)) {
    const bounds = boundsFrom(value[0], value[1]);
    return (
      bounds && {
        value,
        line,
        bounds,
        isOfTokens: false,
        quote: undefined,
        details: { extractionClass: labelOf(value[2]), attributes: {} },
      }
    );
  }
  const span = objectOr(value);
  const usual = [keyFor('start', span), keyFor('end', span)];
  const own = usual.includes(undefined) ? TOKEN_OFFSETS.find(([start]) => start in span) : undefined;
  const [startKey = '', endKey = ''] = own ?? usual;
  const bounds = boundsFrom(span[startKey], span[endKey]);
  const [quoteKey, classKey] = [
    keyFor('sureQuote', span, (key) => typeof span[key] === 'string'),
    keyFor('class', span),
  ];
  const details = {
    extractionClass: labelOf(span[classKey ?? '']),
    attributes: omit(span, [startKey, endKey, quoteKey, classKey]),
  };
  return bounds && { value, line, bounds, isOfTokens: !!own, quote: textAt(span, quoteKey), details };
}

function inTokens({ bounds: [start, end] }: Written, isInclusive: boolean): Bounds {
  return [start, isInclusive ? end + 1 : end];
}

function fits({ tokens }: SpanRecord, span: Written, isInclusive: boolean): boolean {
  const [start, end] = inTokens(span, isInclusive);
  if (start >= end || end > tokens.length) return false;
  const plain = (words: string) => words.replace(/\s/g, '').toLowerCase();
  return span.quote === undefined || plain(joinTokens(tokens.slice(start, end)).text) === plain(span.quote);
}

/** 1 when only tokens fit the spans, -1 when only characters may, and 0 when both do and mark different words. */
function unitVote(record: SpanRecord): number {
  const { text, tokens, spans } = record;
  if (text === undefined || spans.some(({ isOfTokens }) => isOfTokens)) return 1;
  if (spans.length === 0) return 0;
  const readings = [false, true].filter((isInclusive) =>
    spans.every((span) => fits(record, span, isInclusive)),
  );
  if (readings.length === 0) return -1;
  const places = locateTokens(tokens, text) ?? [];
  const [starts, ends] = [0, 1].map((side) => new Set(places.map((place) => place?.[side])));
  const converter = new OffsetConverter(text);
  const inCharacters = spans.map(({ bounds, quote }) => {
    const place = bounds[0] < bounds[1] ? converter.fromUnit(bounds, 'codepoint') : null;
    if (!place || quote !== undefined) return place && text.slice(...place) === quote ? place : null;
    return isOnWords(text, place) || (starts!.has(place[0]) && ends!.has(place[1])) ? place : null;
  });
  if (inCharacters.includes(null)) return 1;
  const isSame = (span: Written, index: number) =>
    span.quote !== undefined || boundsOfTokens(places, span.bounds)?.join() === inCharacters[index]!.join();
  return spans.every(isSame) ? -1 : 0;
}

/** Above 0 when spans fit only if they include their end, as one from 4 to 4 does. */
function endVote(record: SpanRecord): number {
  return record.spans.reduce(
    (sum, span) => sum + Number(fits(record, span, true)) - Number(fits(record, span, false)),
    0,
  );
}

/** GLiNER's and DyGIE's "ner" and Prodigy's "token_end" include it. SpERT's "entities" do not. */
function usuallyIncludesEnd({ key, spans }: SpanRecord): boolean {
  return spans.some(({ value }) => (isList(value) ? key === 'ner' : 'token_end' in objectOr(value)));
}

/** Under other names, spans that fit with their end and without it may mean either. SpERT's have a "type". */
function namesItsTool(record: SpanRecord): boolean {
  const isSpert = record.key === 'entities' && record.spans.every(({ value }) => 'type' in objectOr(value));
  return isSpert || usuallyIncludesEnd(record);
}

function batchOf(
  record: SpanRecord,
  { isInclusive, isEndKnown }: { isInclusive: boolean; isEndKnown: boolean },
  line: Located['line'],
  context: ReadContext,
): Batch {
  const links = new SpanList(context.findings);
  const spans = record.spans.flatMap((span, id): TokenSpan | [] => {
    if (!fits(record, span, isInclusive)) {
      links.skip(
        span,
        span.quote === undefined
          ? 'its numbers mark no tokens of the record'
          : 'its numbers mark other tokens than its text',
      );
      return [];
    }
    const [start, end] = inTokens(span, isInclusive);
    links.add({ id, start, end, ...span.details }, span);
    context.fields.addAttributes(span.details.attributes);
    const isInDoubt = !isEndKnown && fits(record, span, !isInclusive);
    return { start, end, ...span.details, ...(isInDoubt && { rival: inTokens(span, !isInclusive) }) };
  });
  const indices = new Map(
    record.spans.flatMap(({ bounds, value }, index) => [
      [bounds.join(), index] as const,
      [`id ${textAt(objectOr(value), 'id') ?? index}`, index] as const,
    ]),
  );
  for (const item of itemsBySentence(record.record.relations, line)) {
    const [type, from, to] = linkOf(item.value);
    links.relate({ type, from: indices.get(from), to: indices.get(to) }, item);
  }
  const { relations } = links.batch;
  return { ...tokenBatch(record.tokens, spans, record.text, context), ...(relations && { relations }) };
}

/** `[start, end, start, end, type]`, `[head, tail, type]` or `{type, head, tail}`: the type, and a key for each end. */
function linkOf(value: Json): [Json | undefined, string, string] {
  if (isList(value))
    return value.length > 4
      ? [value[4], value.slice(0, 2).join(), value.slice(2, 4).join()]
      : [value[2], `id ${value[0]}`, `id ${value[1]}`];
  const link: JsonObject = objectOr(value);
  return [
    link.type ?? link.label,
    `id ${link.head ?? link.from_id}`,
    `id ${link.tail ?? link.child ?? link.to_id}`,
  ];
}

/** Offsets count characters in most formats, so that reading is offered first. */
function withCharactersFirst(
  batch: Batch,
  { text = '', spans }: SpanRecord,
  { findings }: ReadContext,
): Batch {
  if (batch.entries.length !== spans.length) return batch;
  findings.note(
    'Some spans fit as characters and as tokens alike. They need review, and have both places as candidates.',
  );
  const converter = new OffsetConverter(text);
  const entries = batch.entries.map((entry, index) => {
    const place = converter.fromUnit(spans[index]!.bounds, 'codepoint')!;
    const draft = { ...entry, extractionText: text.slice(...place), supplied: place };
    return inDoubt(draft, entry.supplied ? [place, entry.supplied] : [place]);
  });
  return { ...batch, entries };
}
