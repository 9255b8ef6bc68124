import type { Json } from '../../../model/json.ts';
import { childrenOf } from '../../syntax/tree.ts';
import { listOr, objectOr, omit } from '../../syntax/values.ts';
import type { ReplyDialect } from '../dialect.ts';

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
