import type { Json, JsonObject } from '../../../model/json.ts';
import { extraOf, isList, isObject, itemsOf, listOr, objectOr, omit, textAt } from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';
import { labelOf, readSpans, type Span, type SpanList } from './spans.ts';
import { idOf } from './plain-document.ts';

/** Offsets and tokens change with a correction, so they are written anew rather than kept. */
const SPAN_KEYS = ['start', 'end', 'text', 'label', 'token_start', 'token_end'];

export const prodigy: DocumentDialect = {
  name: 'Prodigy',
  recognises(value) {
    if (!isObject(value) || typeof value.text !== 'string' || 'extractions' in value) return false;
    if (isList(value.spans) && value.spans.length > 0)
      return value.spans.some((span) => 'start' in objectOr(span));
    return isList(value.spans) || '_input_hash' in value || ('tokens' in value && 'answer' in value);
  },
  read({ value, line }, context) {
    const record = objectOr(value);
    const isRejected = record.answer === 'reject';
    if (isRejected)
      context.findings.note('The spans of tasks that were rejected in Prodigy are marked as rejected.');
    const spans = readSpans({ value: record.spans, line }, context, (item) => [spanOf(item, isRejected)]);
    addRelations(record, line, spans);
    return {
      id: idOf(record) ?? textAt(objectOr(record.meta), 'document_id'),
      text: record.text as string,
      ...spans.batch,
      line,
      ...extraOf('prodigy', omit(record, ['text', 'spans', 'tokens', 'relations'])),
    };
  },
};

/** A relation repeats its ends. One of them may be a single token that is no span, and then becomes one. */
function addRelations(task: JsonObject, line: number | undefined, spans: SpanList): void {
  const atBounds = new Map(
    listOr(task.spans)
      .map(objectOr)
      .map((span) => [`${span.start} ${span.end}`, span]),
  );
  for (const item of itemsOf(listOr(task.relations), line)) {
    const relation = objectOr(item.value);
    const [from, to] = ['head', 'child'].map((side) => {
      const end = objectOr(relation[`${side}_span`] ?? listOr(task.tokens)[Number(relation[side])]);
      const span = spans.has(idOfSpan(end)) ? end : (atBounds.get(`${end.start} ${end.end}`) ?? end);
      if (!spans.has(idOfSpan(span)) && 'start' in span)
        spans.add(spanOf(omit(span, ['id', 'ws']), task.answer === 'reject'), item);
      return idOfSpan(span);
    });
    spans.relate({ type: relation.label, from, to }, item);
  }
}

function idOfSpan({ start, end, label }: JsonObject): string {
  return `${start} ${end} ${labelOf(label)}`;
}

function spanOf(item: Json, isRejected: boolean): Span {
  const span = objectOr(item);
  return {
    id: idOfSpan(span),
    start: span.start,
    end: span.end,
    quote: span.text,
    extractionClass: labelOf(span.label),
    attributes: {},
    ...((isRejected || span.answer === 'reject') && { decision: 'rejected' }),
    ...extraOf('prodigy', omit(span, SPAN_KEYS)),
  };
}
