import type { Json, JsonObject } from '../../../model/json.ts';
import { Findings } from '../../findings.ts';
import { parseLine } from '../../syntax/json-lines.ts';
import { isObject, isText, objectOr, omit, wholeNumber } from '../../syntax/values.ts';
import type { ProviderDialect } from '../dialect.ts';
import { at, stringAt } from './envelope.ts';
import { errorOf } from './error-body.ts';

/** Where a response stands in a batch's line, in an SDK's result, or in a script's log. */
const RESPONSE_KEYS =
  'response body result message modelOutput model_output prediction output completion data chunk bytes raw'.split(
    ' ',
  );
const ID_PATHS = [['custom_id'], ['record_id'], ['key'], ['metadata', 'key'], ['document_id']];
/** What says only how the request went. */
const BOOKKEEPING =
  /^(?:type|event|error|status|status_?code|request_id|processed_time|content_?type|\$metadata|ResponseMetadata)$/i;

/** A line of a batch's results, from any provider, or any other object that holds a response. */
export const batchResult: ProviderDialect = (value, open) => {
  const id = ID_PATHS.map((path) => at(value, ...path))
    .find(isText)
    ?.toString();
  const isOfBatch = !!(
    at(value, 'custom_id') ??
    at(value, 'model_input') ??
    at(value, 'request', 'contents')
  );
  const requestBeside = (key: string) =>
    omit(value, [key, ...Object.keys(value).filter((name) => BOOKKEEPING.test(name))]);
  for (const key of RESPONSE_KEYS) {
    const inner = open(unpacked(key, value[key]));
    if (!inner || (inner.isGuess && !isOfBatch && !isFailure(value))) continue;
    // Each line of a batch is whole, whatever it lacks.
    const event = inner.event === 'unfinished' && (isOfBatch || id !== undefined) ? undefined : inner.event;
    return {
      ...inner,
      id: id ?? inner.id,
      request: { ...requestBeside(key), ...inner.request },
      event,
      isGuess: false,
    };
  }
  const error = failureOf(value);
  const isKeyed =
    id !== undefined &&
    Object.keys(requestBeside('response')).length === 1 &&
    isObject(value.error ?? value.status);
  return error && (isOfBatch || isKeyed) ? { id, error } : null;
};

function isFailure(response: Json | undefined): boolean {
  return (wholeNumber(at(response, 'status_code')) ?? 0) >= 400;
}

function failureOf(line: JsonObject): string | undefined {
  const outcome = stringAt(line, 'result', 'type') ?? '';
  if (/^(?:canceled|expired)$/.test(outcome)) return `the request is marked as ${outcome}`;
  const status = isFailure(line.response) ? `status ${at(line, 'response', 'status_code')}` : undefined;
  // Vertex's status is empty unless the request failed.
  const isUnanswered = 'request' in line && Object.keys(objectOr(line.response)).length === 0;
  return errorOf(
    at(line, 'error') ??
      at(line, 'result', 'error') ??
      (isUnanswered || isObject(line.status) ? line.status : status),
  );
}

/** A body is often kept as a string of JSON, and Bedrock's streams carry theirs in Base64. */
function unpacked(key: string, part: Json | undefined): Json | undefined {
  if (typeof part !== 'string') return part;
  const isEncoded = key === 'bytes' && /^ey[A-Za-z\d+/]+={0,2}$/.test(part) && part.length % 4 === 0;
  const text = isEncoded
    ? new TextDecoder().decode(Uint8Array.from(atob(part), (byte) => byte.charCodeAt(0)))
    : part;
  return text.startsWith('{') ? parseLine(text, 1, new Findings(''))[0] : undefined;
}
