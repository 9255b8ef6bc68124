import type { Json, JsonObject } from '../../../model/json.ts';
import { extraOf, isList, isObject, itemsOf, listOr, objectOr, omit, textAt } from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';
import { isTriple, labelOf, readSpans, tripleSpan, type Span } from './spans.ts';
import { idOf } from './plain-document.ts';

export const doccano: DocumentDialect = {
  name: 'doccano',
  recognises: (value) => isObject(value) && textKeyOf(value) !== undefined && listKeyOf(value) !== undefined,
  read({ value, line }, context) {
    const record = objectOr(value);
    const [textKey, listKey] = [textKeyOf(record), listKeyOf(record)!];
    const spans = readSpans({ value: record[listKey], line }, context, (item) => [spanOf(item)]);
    const hasIds = listOr(record[listKey]).every(isObject);
    for (const item of hasIds ? itemsOf(listOr(record.relations), line) : []) {
      const { type, label, from_id: from, to_id: to } = objectOr(item.value);
      spans.relate({ type: type ?? label, from, to }, item);
    }
    // Our own export has each span twice when there are relations, since doccano's two kinds of project differ.
    const read =
      hasIds && isList(record.relations)
        ? [listKey, 'relations', ...(isTriple(listOr(record.label)[0] ?? null) ? ['label'] : [])]
        : [listKey];
    return {
      id: idOf(record),
      text: textAt(record, textKey),
      ...spans.batch,
      suppliedUnit: 'utf16',
      line,
      ...extraOf('doccano', omit(record, [textKey, ...read, 'document_id'])),
    };
  },
};

/** In a list of quotes with `labels`, those that have none look like documents without spans. */
export function areLabelledQuotes(values: readonly Json[]): boolean {
  const labels = values.flatMap((value) => listOr(objectOr(value).labels ?? objectOr(value).label));
  return labels.length > 0 && labels.every((label) => typeof label === 'string');
}

function textKeyOf(record: JsonObject): string | undefined {
  return ['text', 'data'].find((key) => typeof record[key] === 'string');
}

function listKeyOf(record: JsonObject): string | undefined {
  // Relations name the ids that only "entities" have.
  const first = listOr(record.relations).length > 0 ? ['entities'] : [];
  return [...first, 'label', 'labels', 'entities', 'annotations'].find((key) => {
    const list = record[key];
    if (!isList(list)) return false;
    const isLabels = key.startsWith('label');
    if (list.length === 0)
      return (isLabels && !('extractions' in record)) || (key === 'entities' && 'relations' in record);
    return list.some((item) => (isLabels && isTriple(item)) || 'start_offset' in objectOr(item));
  });
}

function spanOf(item: Json): Span {
  if (!isObject(item)) return tripleSpan(item);
  return {
    id: item.id,
    start: item.start_offset,
    end: item.end_offset,
    quote: item.text,
    extractionClass: labelOf(item.label),
    attributes: {},
    ...extraOf('doccano', omit(item, ['start_offset', 'end_offset', 'label', 'text'])),
  };
}
