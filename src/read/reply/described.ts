// Models and extraction services wrap a value in an object that says how sure it is and where it stands. Those members
// describe the value, and are not themselves printed in the source.

import { keyFor, means } from '../../model/field-names.ts';
import type { Json, JsonObject } from '../../model/json.ts';
import { isList, isObject, isText, objectOr } from '../syntax/values.ts';

/** `valueString`, `value_number`: the key names the value's type. */
const TYPE_NAME =
  '(?:string|text|number|integer|float|boolean|date|time|currency|address|phone_?number|country_?region|selection_?mark|signature|array|object)';
const TYPED_VALUE = new RegExp(`^value_?${TYPE_NAME}$`, 'i');
const TYPE = new RegExp(`^${TYPE_NAME}$`, 'i');
/** The words that names of places on a page, or in a text, end in. */
const PLACE =
  /(?:^|[a-z_])(?:spans?|regions?|polygons?|poly|geometry|anchors?|coordinates|coords|vertices|b?box(?:es)?|citations?|references?|grounding|page_?(?:id|ids|idx|num|refs?))$/i;
/** A polygon as Azure's Content Understanding writes it. */
const ENCODED_PLACE = /^[A-Z]{1,2}\([\d.,]+\)/;

export function holdsTypedValue(object: JsonObject): boolean {
  for (const key in object)
    if (key.length > 5 && TYPED_VALUE.test(key)) return isText(object.type) || isRated(object);
  return false;
}

function isRated(object: JsonObject): boolean {
  return Object.keys(object).some((key) => /confidence/i.test(key));
}

/** The keys of `object` that describe its value. `hasQuote` is true when a quote stands in it. */
export function describingKeys(object: JsonObject, hasQuote: boolean): string[] {
  const isTyped = holdsTypedValue(object) || (TYPE.test(String(object.type)) && isRated(object));
  const isWrapper = Object.values(objectOr(object.fields)).some((field) => holdsTypedValue(objectOr(field)));
  const valueKey = keyFor('value', object);
  const hasValue = valueKey !== undefined && (isText(object[valueKey]) || isRated(object));
  if (!isTyped && !isWrapper && !hasValue && !hasQuote) return [];
  const isOfService = isTyped || isWrapper || isRated(object);
  return Object.keys(object).filter((key) => {
    const member: Json = object[key]!;
    if (means('description', key)) return true;
    if (key === valueKey) return false;
    if (isWrapper && /^(?:doc_?type|kind)$/i.test(key)) return true;
    if (PLACE.test(key) && (isList(member) || isObject(member) || typeof member === 'number'))
      return isOfService || !holdsWords(member);
    if (!isOfService) return false;
    const text = typeof member === 'string' ? member : '';
    return /confidence/i.test(key) || ENCODED_PLACE.test(text) || (/type$/i.test(key) && TYPE.test(text));
  });
}

function holdsWords(value: Json): boolean {
  return (
    typeof value === 'string' ||
    (typeof value === 'object' && !!value && Object.values(value).some(holdsWords))
  );
}
