import type { Json, JsonObject } from '../../../model/json.ts';
import { extraOf, isList, isObject, listOr, objectOr, omit } from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';
import { idOf, replyKeyOf, replyTo } from './plain-document.ts';

/** A question, the passages that were retrieved for it, and the answers that should stand in them. */
export const passages: DocumentDialect = {
  name: 'Passages with answers',
  recognises: (value) =>
    isObject(value) && !('text' in value) && !!passagesKeyOf(value) && !!replyKeyOf(value),
  async read({ value, line }, context) {
    const document = objectOr(value);
    const [textKey, replyKey] = [passagesKeyOf(document)!, replyKeyOf(document)!];
    const texts = listOr(document[textKey]).map(textOf);
    if (texts.length > 1) context.findings.note('The passages of each question were joined into one text.');
    const text = texts.join('\n\n');
    const others = omit(document, [textKey, replyKey, 'id', 'document_id']);
    for (const key in others) context.fields.add(key, 'set aside', others[key]);
    const batch = await replyTo(text, { value: document[replyKey]!, line }, context);
    return { ...batch, id: idOf(document), text, line, ...extraOf('json', others) };
  },
};

function passagesKeyOf(document: JsonObject): string | undefined {
  return ['passages', 'contexts', 'ctxs'].find((key) => {
    const list = document[key];
    return isList(list) && list.length > 0 && list.every((item) => typeof textOf(item) === 'string');
  });
}

function textOf(passage: Json): Json | undefined {
  return isObject(passage) ? (passage.text ?? passage.content ?? passage.page_content) : passage;
}
