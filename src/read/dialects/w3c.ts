import type { Json, JsonObject } from '../../model/json.ts';
import { isList, isObject, objectOr, textAt } from '../syntax/values.ts';

const OWN_ADDRESS = 'urn:spanlight:document:';

/** A W3C Web Annotation as a plain record. It names its source, and does not hold it. Null for anything else. */
export function recordOfAnnotation(value: Json): JsonObject | null {
  if (!isObject(value) || value.type !== 'Annotation' || !('target' in value)) return null;
  const target = objectsIn(value.target)[0] ?? {};
  const selector = (type: string) => objectsIn(target.selector).find((one) => one.type === type) ?? {};
  const { start = null, end = null } = selector('TextPositionSelector');
  const { exact } = selector('TextQuoteSelector');
  const body = (isTag: boolean) =>
    objectsIn(value.body).find(({ purpose }) => (purpose === 'tagging') === isTag)?.value;
  const [source, comment] = [textAt(target, 'source'), body(false)];
  return {
    ...(source !== undefined && { document_id: idOf(source) }),
    ...(exact !== undefined && { quote: exact }),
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
