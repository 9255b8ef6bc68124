import type { Json, JsonObject } from '../../../model/json.ts';
import type { Evidence } from '../../evidence.ts';
import { childrenOf } from '../../syntax/tree.ts';
import { isList, isObject, listOr, objectOr, textAt } from '../../syntax/values.ts';
import type { ReplyDialect } from '../dialect.ts';

const OWN_ADDRESS = 'urn:spanlight:document:';

/** What every annotation has, and only says that it is one. */
const FRAME = ['@context', 'id', 'type', 'motivation', 'purpose', 'format', 'source', 'prefix', 'suffix'];

/** W3C Web Annotations. They name their source, and do not hold it. */
export const w3c: ReplyDialect = (node, _, { evidence }) => {
  if (!isAnnotation(node.value) && !listOr(node.value).some(isAnnotation)) return null;
  const annotations = isList(node.value) ? childrenOf(node) : [node];
  const items = annotations.map(({ value, line }) => ({
    value: isAnnotation(value) ? itemOf(objectOr(value), evidence) : objectOr(value),
    line,
  }));
  return { items, uses: FRAME, setsRestAside: true };
};

export function isAnnotation(value: Json | undefined): boolean {
  return isObject(value) && value.type === 'Annotation' && 'target' in value;
}

function itemOf(value: JsonObject, evidence: Evidence): JsonObject {
  const target = objectsIn(value.target)[0] ?? {};
  const selector = (type: string) => objectsIn(target.selector).find((one) => one.type === type) ?? {};
  const { start = null, end = null } = selector('TextPositionSelector');
  const { prefix = '', exact, suffix = '' } = selector('TextQuoteSelector');
  // It stops short of the next repeat on either side, so that the quote stands in it once.
  const context = `${String(prefix).split(String(exact)).at(-1)}${exact}${String(suffix).split(String(exact))[0]}`;
  // In HTML the positions count the text without its tags, so only the words around a quote tell its repeats apart.
  const needsContext = exact !== undefined && context !== exact && !evidence.locate(context, 0);
  const body = (isTag: boolean) =>
    objectsIn(value.body).find(({ purpose }) => (purpose === 'tagging') === isTag)?.value;
  const [source, comment] = [textAt(target, 'source'), body(false)];
  return {
    ...(source !== undefined && { document_id: idOf(source) }),
    ...(exact !== undefined && { quote: exact }),
    ...(needsContext && { context }),
    ...(start !== null && { start, end }),
    ...(comment !== undefined && { comment }),
    label: body(true) ?? null,
  };
}

function objectsIn(value: Json | undefined): JsonObject[] {
  return isList(value) ? value.filter(isObject) : [objectOr(value)];
}

function idOf(address: string): string {
  try {
    return address.startsWith(OWN_ADDRESS) ? decodeURIComponent(address.slice(OWN_ADDRESS.length)) : address;
  } catch {
    return address;
  }
}
