import type { Json } from '../../../model/json.ts';
import { extraOf, isList, isObject, objectOr, omit, textAt } from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';
import { labelOf, readSpans, type Span } from './spans.ts';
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
    return {
      id: idOf(record) ?? textAt(objectOr(record.meta), 'document_id'),
      text: record.text as string,
      entries: readSpans({ value: record.spans, line }, context, (item) => [spanOf(item, isRejected)]),
      line,
      ...extraOf('prodigy', omit(record, ['text', 'spans', 'tokens'])),
    };
  },
};

function spanOf(item: Json, isRejected: boolean): Span {
  const span = objectOr(item);
  return {
    start: span.start,
    end: span.end,
    quote: span.text,
    extractionClass: labelOf(span.label),
    attributes: {},
    ...((isRejected || span.answer === 'reject') && { decision: 'rejected' }),
    ...extraOf('prodigy', omit(span, SPAN_KEYS)),
  };
}
