import type { Json, JsonObject } from '../../model/json.ts';
import type { Entry } from '../content.ts';
import { boundsFrom, detailsOf } from '../shapes/record.ts';
import { extraOf, isList, isObject, itemsOf, listOr, objectOr, omit, textAt } from '../syntax/values.ts';
import { labelOf, type DocumentFormat } from './document-format.ts';
import { entriesIn, idOf } from './plain-document.ts';

const COMMON_KEYS = ['extraction_text', 'extraction_class', 'char_interval'];
/** What means nothing to a review, and goes back to LangExtract as it came. */
const KEPT_KEYS = ['alignment_status', 'extraction_index', 'group_index', 'description', 'token_interval'];

export const langextract: DocumentFormat = {
  name: 'LangExtract',
  recognises: (value) =>
    isObject(value) && typeof value.text === 'string' && listOr(value.extractions).some(isExtraction),
  read({ value, line }, context) {
    const record = objectOr(value);
    const text = record.text as string;
    const isOverruled = context.quoteField !== undefined;
    const entries = isOverruled
      ? entriesIn({ value: record.extractions!, line }, text, context)
      : itemsOf(listOr(record.extractions), line).flatMap((item) =>
          isExtraction(item.value)
            ? entryOf(item.value)
            : entriesIn({ ...item, value: [item.value] }, text, context),
        );
    const others = omit(record, ['text', 'extractions', 'document_id']);
    return { id: idOf(record), text, entries, line, ...extraOf('langextract', others) };
  },
};

function isExtraction(value: Json): value is JsonObject {
  return isObject(value) && value.extraction_text !== undefined;
}

function entryOf(item: JsonObject): Entry {
  const written = item.extraction_text;
  const extractionText = textAt(item, 'extraction_text') ?? (written === null ? '' : JSON.stringify(written));
  const interval = item.char_interval;
  const supplied = isObject(interval) ? boundsFrom(interval.start_pos, interval.end_pos) : undefined;
  const common = { extractionText, extractionClass: labelOf(item.extraction_class), attributes: {} };
  const isPlain = Object.keys(item).every((key) => COMMON_KEYS.includes(key)) && !isList(interval);
  if (isPlain) return supplied ? { ...common, supplied } : common;

  const kept = Object.entries(item).filter(
    ([key, field]) => KEPT_KEYS.includes(key) || (key === 'attributes' && field === null),
  );
  const taken = ['extraction_text', ...KEPT_KEYS, ...(supplied || isList(interval) ? [] : ['char_interval'])];
  const details = detailsOf(omit(item, taken), [], null);
  return { extractionText, ...details, ...extraOf('langextract', Object.fromEntries(kept)) };
}
