import { keyFor } from '../../../model/field-names.ts';
import type { Json, JsonObject } from '../../../model/json.ts';
import type { Batch, ReadContext } from '../../content.ts';
import { extraOf, isList, isObject, isText, listOr, omit, textAt } from '../../syntax/values.ts';
import { tokensOf, type Token } from '../corpora/tokens.ts';
import { idOf } from './plain-document.ts';

/** What records with tags and records with spans have in common: a list of tokens, and perhaps their text. */
export interface TokenRecord {
  readonly record: JsonObject;
  readonly tokens: readonly Token[];
  /** A token without a gap before it is a piece of a word, and not a mark that touches one. */
  readonly hasPieces: boolean;
  readonly text: string | undefined;
  readonly keys: readonly (string | undefined)[];
}

const TOKEN_KEYS = ['tokens', 'tokenized_text', 'words', 'token', 'sentences', 'sentence', 'text'];
const SPACE_KEYS = ['spaces', 'trailing_whitespace'];

export function tokenRecordOf(value: Json): TokenRecord | undefined {
  if (!isObject(value) || 'extractions' in value) return undefined;
  // Only sentences that are lists are tokens.
  const key = TOKEN_KEYS.find(
    (name) => isList(value[name]) && (name !== 'sentences' || isList(value[name][0])),
  );
  if (key === undefined) return undefined;
  const list = listOr(value[key]);
  const sentences = list.every(isList) ? list : [list];
  const words = sentences.map((sentence) => sentence.map((word) => (isObject(word) ? word.text : word)));
  if (!words.every((sentence) => sentence.every(isText))) return undefined;
  const spaceKey = SPACE_KEYS.find((name) => listOr(value[name]).length === list.length);
  const spaces = listOr(value[spaceKey ?? '']);
  const tokens = words.flatMap((sentence) =>
    tokensOf(sentence.map(String)).map((token, index): Token => {
      if (index === 0) return { ...token, gap: '\n' };
      return spaceKey ? { ...token, gap: spaces[index - 1] ? ' ' : '' } : token;
    }),
  );
  const isOwnText = (name: string) => typeof value[name] === 'string' && /text$|^sentence$/i.test(name);
  const textKey = keyFor('documentText', value, isOwnText) ?? ['sentence'].find(isOwnText);
  return {
    record: value,
    tokens,
    hasPieces: !spaceKey,
    text: textAt(value, textKey),
    keys: [key, textKey, spaceKey],
  };
}

/** The record's name, and its fields that were not `used`, which are set aside. */
export function restOf(
  { record, keys }: TokenRecord,
  used: readonly (string | undefined)[],
  { fields }: ReadContext,
): Pick<Batch, 'id' | 'extra'> {
  const others = omit(record, [...keys, ...used, 'id', 'document_id', 'doc_key']);
  for (const key in others) fields.add(key, 'set aside', others[key]);
  return { id: idOf(record) ?? textAt(record, 'doc_key'), ...extraOf('json', others) };
}
