import type { Json, JsonObject } from '../../../model/json.ts';
import { joinBatches, type Batch, type Entry, type ReadContext } from '../../content.ts';
import { detailsOf } from '../../reply/item.ts';
import {
  boundsFrom,
  extraOf,
  isList,
  isObject,
  itemsOf,
  listOr,
  objectOr,
  omit,
  textAt,
} from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';
import { idOf, replyTo } from './plain-document.ts';
import { boundsIn, savedText } from './saved-extraction.ts';
import { labelOf } from './spans.ts';

const COMMON_KEYS = ['extraction_text', 'extraction_class', 'char_interval'];
/** What means nothing to a review, and goes back to LangExtract as it came. */
const KEPT_KEYS = ['alignment_status', 'extraction_index', 'group_index', 'description', 'token_interval'];

export const langextract: DocumentDialect = {
  name: 'LangExtract',
  recognises: (value) =>
    isObject(value) && typeof value.text === 'string' && listOr(value.extractions).some(isExtraction),
  async read({ value, line }, context) {
    const document = objectOr(value);
    const text = document.text as string;
    const items = itemsOf(listOr(document.extractions), line);
    const fields = {
      id: idOf(document),
      text,
      line,
      ...extraOf('langextract', omit(document, ['text', 'extractions', 'document_id', 'confirmed_spans'])),
    };
    if (items.every(({ value }) => isExtraction(value))) {
      const entries = items.map(({ value }) => entryOf(objectOr(value), context));
      return { entries: withConfirmed(entries, listOr(document.confirmed_spans), text), ...fields };
    }
    const batches: Batch[] = [];
    for (const { value, line } of items)
      batches.push(
        isExtraction(value)
          ? { entries: [entryOf(value, context)] }
          : await replyTo(text, { value: [value], line }, context),
      );
    return { ...joinBatches(batches), ...fields };
  },
};

/** Our own export lists the `[index, start, end]` of each place that a person chose. It counts while the interval is still that. */
function withConfirmed(entries: Entry[], confirmed: readonly Json[], text: string): Entry[] {
  const saved = confirmed.length > 0 ? savedText(text, 'codepoint') : undefined;
  for (const [index, start = null, end = null] of confirmed.map(listOr)) {
    const entry = entries[Number(index)];
    const bounds =
      entry?.supplied?.[0] === start && entry?.supplied[1] === end && boundsIn({ start, end }, saved!);
    if (!bounds || entry.extractionText === null) continue;
    const place = { start: bounds[0], end: bounds[1], confidence: 1, reasons: [], candidates: [] };
    entries[Number(index)] = { ...entry, ...place, status: 'manual', decision: 'accepted' };
  }
  return entries;
}

function isExtraction(value: Json): value is JsonObject {
  return isObject(value) && value.extraction_text !== undefined;
}

function entryOf(item: JsonObject, context: ReadContext): Entry {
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
  const taken = [...KEPT_KEYS, ...(supplied || isList(interval) ? [] : ['char_interval'])];
  const details = detailsOf(omit(item, taken), 'extraction_text', [], context);
  context.fields.addAttributes(details.attributes);
  return { extractionText, ...details, ...extraOf('langextract', Object.fromEntries(kept)) };
}
