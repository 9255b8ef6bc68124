// Entities whose spans stand a level down: under their sentences, or as the mentions that Google's API gives.

import { keyFor } from '../../../model/field-names.ts';
import type { Json, JsonObject } from '../../../model/json.ts';
import type { ReadContext } from '../../content.ts';
import { offsetsOf } from '../../reply/item.ts';
import { childrenOf } from '../../syntax/tree.ts';
import { isList, isObject, listOr, objectOr, omit } from '../../syntax/values.ts';
import type { ReplyDialect } from '../dialect.ts';

/** A tagger's sentences, each with spans whose offsets count from its own start: `[{text, entities: [{start, end}]}]`. */
export const sentences: ReplyDialect = (node, _, context) => {
  const list = listOr(node.value);
  if (!list.some((item) => spansOf(item)?.length) || !list.every(spansOf)) return null;
  let from = 0;
  const items = childrenOf(node).flatMap(({ value, line }) => {
    const sentence = objectOr(value);
    const text = sentence.text as string;
    const place = context.evidence.locate(text, from);
    from = place?.end ?? from;
    const others = omit(sentence, ['text', keyFor('list', sentence)]);
    return spansOf(value)!.map((span) => ({
      value: { ...others, ...itemOf(objectOr(span), text, place?.codePoints, context) },
      line,
    }));
  });
  const spans = list.flatMap((item) => spansOf(item)!);
  return items.every(({ value }) => value.extraction_text)
    ? { items, uses: ['text', ...spans.flatMap((span) => offsetsOf(objectOr(span), {})!.keys)] }
    : null;
};

function spansOf(sentence: Json): readonly Json[] | undefined {
  if (!isObject(sentence) || typeof sentence.text !== 'string') return undefined;
  const spans = sentence[keyFor('list', sentence) ?? ''];
  return isList(spans) && spans.every((span) => offsetsOf(objectOr(span), {})) ? spans : undefined;
}

/** It has no quote when its offsets do not fit the sentence, or mark other words than its own. */
function itemOf(
  span: JsonObject,
  sentence: string,
  shift: number | undefined,
  { reading }: ReadContext,
): JsonObject {
  const {
    bounds: [start, end],
    keys,
  } = offsetsOf(span, reading)!;
  const points = [...sentence];
  const [slice, quoteKey] = [points.slice(start, end).join(''), keyFor('sureQuote', span)];
  const fits = end <= points.length && (quoteKey === undefined || span[quoteKey] === slice);
  return {
    ...omit(span, [quoteKey, ...keys]),
    extraction_text: fits ? slice : null,
    ...(shift === undefined ? { context: sentence } : { start: start + shift, end: end + shift }),
  };
}

/** Google's Natural Language API: each mention of an entity is an extraction, at its own offset. */
export const googleEntities: ReplyDialect = (node) => {
  const hasMention = (entity: Json) =>
    'content' in objectOr(objectOr(listOr(objectOr(entity).mentions)[0]).text);
  if (!listOr(node.value).some(hasMention)) return null;
  const items = childrenOf(node).flatMap(({ value, line }) =>
    listOr(objectOr(value).mentions)
      .map(objectOr)
      .map((mention) => {
        const { content = null, ...offset } = objectOr(mention.text);
        const about = { ...omit(objectOr(value), ['mentions']), ...omit(mention, ['text', 'type']) };
        return {
          value: { extraction_text: content, ...offset, ...about, mention_type: mention.type ?? null },
          line,
        };
      }),
  );
  return { items };
};
