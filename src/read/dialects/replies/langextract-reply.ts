import { keyFor } from '../../../model/field-names.ts';
import type { Json } from '../../../model/json.ts';
import type { Entry } from '../../content.ts';
import { childrenOf, nearestKey, type TreeNode } from '../../syntax/tree.ts';
import { isList, isObject, isText, objectOr, wholeNumber } from '../../syntax/values.ts';
import type { ReplyDialect } from '../dialect.ts';

/** What LangExtract asks a model for: `[{"drug": "aspirin", "drug_attributes": {…}, "drug_index": 1}]`. */
export const langextractReply: ReplyDialect = (node, _, { reading }) => {
  // Elsewhere `{"price": 5, "price_index": 104}` is a record.
  const suffixes =
    nearestKey(node) === 'extractions' || node.key === null ? ['_attributes', '_index'] : ['_attributes'];
  const isMarked = (item: Json) =>
    isObject(item) &&
    !keyFor('sureQuote', item, (key) => isText(item[key]) && !(`${key}_attributes` in item)) &&
    Object.keys(item).some((key) =>
      suffixes.some(
        (suffix) => key + suffix in item && (suffix !== '_index' || typeof item[key] === 'string'),
      ),
    );
  const items = isList(node.value) ? node.value : [node.value];
  if (reading.quoteField !== undefined || !items.some(isMarked)) return null;
  return { entries: (isList(node.value) ? childrenOf(node) : [node]).flatMap(childrenOf).flatMap(entriesOf) };
};

function entriesOf(member: TreeNode): Entry[] {
  const [item, key] = [objectOr(member.parent!.value), String(member.key)];
  if (Object.hasOwn(item, /^(.+)_(?:attributes|index)$/.exec(key)?.[1] ?? '')) return [];
  const [own, index] = [item[`${key}_attributes`], wholeNumber(item[`${key}_index`])];
  const quotes = (isList(member.value) ? childrenOf(member) : [member]).flatMap(({ text }) => text ?? []);
  return quotes.map((extractionText) => ({
    extractionText,
    extractionClass: key,
    attributes: isObject(own) ? own : own == null ? {} : { attributes: own },
    ...(index !== undefined && { extra: { langextract: { extraction_index: index } } }),
  }));
}
