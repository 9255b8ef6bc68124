import type { Json } from '../../../model/json.ts';
import { isObject, isText } from '../../syntax/values.ts';
import type { ProviderDialect } from '../dialect.ts';
import { at, stringAt } from './envelope.ts';

const MAX_MESSAGE_LENGTH = 300;
/** All that an error's body holds. With any other field it is a record that tells of an error. */
const OWN_FIELDS =
  /^(?:error|message|type|__type|name|code|status|status_?code|param|details?|object|id|request_?id|sequence_number|user_id|\$\w+|ResponseMetadata|\w+Exception)$/i;
/** Bedrock's error is a bare `message`. */
const ERROR_WORDS =
  /too many|throttl|rate (?:limit|exceeded)|authori[sz]ed|access|denied|invalid|malformed|too long|timed? ?out|unavailable|security token|model|request/i;

/** What a provider sends in place of a response, or in the middle of a stream. */
export const errorBody: ProviderDialect = (value) => {
  const keys = Object.keys(value).filter((key) => value[key] !== null);
  if (!keys.every((key) => OWN_FIELDS.test(key))) return null;
  const exception = keys.find((key) => key.endsWith('Exception'));
  if (exception) return { error: errorOf({ code: exception, message: messageOf(value[exception]) ?? null }) };
  const inner = at(value, 'error') ?? value.Error;
  if (inner) return { error: errorOf(inner), isGuess: !messageOf(inner) && value.type !== 'error' };
  const message = messageOf(value);
  if (!message) return null;
  if (/Exception/.test(`${value.__type}${value.name}`)) return { error: errorOf(value) };
  const isError =
    value.type === 'error' ||
    value.object === 'error' ||
    (ERROR_WORDS.test(message) && !('type' in value || 'name' in value || 'id' in value));
  return isError ? { error: errorOf(value), isGuess: true } : null;
};

/** An error in the provider's words, with its code. */
export function errorOf(error: Json | undefined): string | undefined {
  if (!isObject(error)) return isText(error) && error !== '' ? oneLine(String(error)) : undefined;
  if (isObject(error.error)) return errorOf(error.error);
  const codes = [
    error.status,
    error.code,
    error.Code,
    at(error, 'error_code'),
    error.__type,
    error.name,
    error.type,
  ];
  const code = codes.find((one) => typeof one === 'string' && one !== 'error') ?? codes.find(isText);
  const message = messageOf(error);
  return oneLine(message && code ? `${message} (${code})` : String(message ?? code ?? '')) || undefined;
}

function messageOf(error: Json | undefined): string | undefined {
  return stringAt(error, 'message') ?? stringAt(error, 'Message') ?? stringAt(error, 'error_message');
}

function oneLine(text: string): string {
  const line = text
    .slice(0, MAX_MESSAGE_LENGTH)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return text.length > MAX_MESSAGE_LENGTH ? `${line}…` : line;
}
