import { isListName, keyFor, means } from '../../../model/field-names.ts';
import type { Json } from '../../../model/json.ts';
import { MOSTLY } from '../../evidence.ts';
import { childrenOf } from '../../syntax/tree.ts';
import { isObject, isText, objectOr } from '../../syntax/values.ts';
import type { ReplyDialect } from '../dialect.ts';

/** `{"Paris": {"type": "city", "count": 1}}`: each key holds a class and no quote. */
export const keysWithDetails: ReplyDialect = (node, { label }) => {
  const isDetails = (value: Json) =>
    isObject(value) &&
    keyFor('class', value, (key) => isText(value[key])) &&
    !keyFor('quote', value) &&
    !Object.values(value).flat().some(isObject);
  if (label !== null || !isObject(node.value) || !Object.values(node.value).every(isDetails)) return null;
  const members = childrenOf(node);
  const keys = Object.keys(node.value);
  // `{"invoice": {"type": "credit", "total": 5, …}}` is a record under its name.
  const isTitled = keys.length === 1 && /^[a-z_]+$/.test(keys[0]!) && childrenOf(members[0]!).length > 2;
  if (keys.length === 0 || isTitled || keys.some(isListName)) return null;
  return {
    items: members.map(({ key, value, line }) => ({
      value: { extraction_text: key, ...objectOr(value) },
      line,
    })),
    note: 'The keys were taken as the quotes, since each holds a class and no quote.',
  };
};

/**
 * `{"aspirin": "drug"}` rather than `{"drug": "aspirin"}`. Only the source can tell, and a form's labels stand in it
 * too. So the values go unchecked only when they are usual names of classes, or the user asked for quotes.
 */
export const keysWithClasses: ReplyDialect = (node, { standsAlone }, { evidence, reading }) => {
  if (!isObject(node.value) || !standsAlone) return null;
  const [keys, classes] = [Object.keys(node.value), Object.values(node.value)];
  const isClass = (value: Json): value is string =>
    typeof value === 'string' && /^(?:\p{L}[\p{L}_ /-]{0,30})?$/u.test(value);
  if (
    !classes.every(isClass) ||
    keys.some((key) => means('sureQuote', key) || means('value', key) || means('class', key))
  )
    return null;
  if (classes.every((name) => name === '')) return null;
  const areUsual = classes.every((name) => name === '' || means('usualClass', name));
  const isPlausible =
    areUsual ||
    new Set(classes).size < classes.length ||
    classes.every((name) => !/\p{Lu}\p{Ll}/u.test(name));
  if (!isPlausible && reading.as !== 'quotes') return null;
  if (evidence.shareOf(keys) <= MOSTLY || evidence.shareOf(classes) >= MOSTLY) return null;
  const checksValues = !areUsual && reading.as !== 'quotes';
  const values = checksValues
    ? ' The values were checked too; read it as quotes if they are only classes.'
    : '';
  return {
    entries: keys.map((extractionText, index) => ({
      extractionText,
      extractionClass: classes[index] || null,
      attributes: {},
    })),
    checked: checksValues ? [node] : [],
    note: `The keys were taken as the quotes, since they are found in the source.${values}`,
  };
};
