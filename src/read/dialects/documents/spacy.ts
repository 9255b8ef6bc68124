import type { Json } from '../../../model/json.ts';
import { extraOf, isList, isObject, listOr, objectOr, omit } from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';
import { labelOf, readSpans, tripleSpan, type Span } from './spans.ts';

/** Training data: `[text, {"entities": [[start, end, label]]}]`. */
export const spacy: DocumentDialect = {
  name: 'spaCy',
  recognises: (value) => isList(value) && typeof value[0] === 'string' && isList(objectOr(value[1]).entities),
  read({ value, line }, context) {
    const [text, annotations] = listOr(value);
    const fields = objectOr(annotations);
    return {
      text: text as string,
      ...readSpans({ value: fields.entities, line }, context, (item) => [spanOf(item)]).batch,
      line,
      ...extraOf('spacy', omit(fields, ['entities'])),
    };
  },
};

function spanOf(item: Json): Span {
  if (!isObject(item)) return tripleSpan(item);
  return {
    start: item.start,
    end: item.end,
    quote: item.text,
    extractionClass: labelOf(item.label),
    attributes: {},
  };
}
