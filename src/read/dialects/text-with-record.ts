import type { Scalar } from '../../model/json.ts';
import type { Entry } from '../content.ts';
import { childrenOf, isLeaf, jsonOf, rootOf, type Node } from '../syntax/tree.ts';
import { extraOf, isObject, objectOr, omit } from '../syntax/values.ts';
import type { DocumentFormat } from './document-format.ts';
import { idOf } from './plain-document.ts';

/** `{"text": "…", "record": …}`: every value of the record is checked. */
export const textWithRecord: DocumentFormat = {
  name: 'Text with a record',
  recognises: (value) => isObject(value) && typeof value.text === 'string' && value.record != null,
  read({ value, line }) {
    const document = objectOr(value);
    const root = rootOf({ value: document.record!, line });
    return {
      id: idOf(document),
      text: document.text as string,
      record: jsonOf(root),
      entries: valuesIn(root, null),
      line,
      ...extraOf('json', omit(document, ['text', 'record', 'document_id'])),
    };
  },
};

function valuesIn(node: Node, outerKey: string | null): Entry[] {
  const extractionClass = typeof node.key === 'string' ? node.key : outerKey;
  if (!isLeaf(node)) return childrenOf(node).flatMap((child) => valuesIn(child, extractionClass));
  const { text, path, value } = node;
  return [{ extractionText: text!, extractionClass, attributes: {}, path, value: value as Scalar }];
}
