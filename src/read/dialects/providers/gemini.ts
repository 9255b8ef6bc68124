import type { JsonObject } from '../../../model/json.ts';
import { isList, wholeNumber } from '../../syntax/values.ts';
import type { ProviderDialect } from '../dialect.ts';
import { at, FURTHER_ANSWERS, merged, objectsAt, stringAt, type Citation } from './envelope.ts';
import { readMessage } from './message.ts';

/** The older Python SDK dumps a finish reason as its number. */
const NUMBERED_REASONS = [undefined, 'STOP', 'MAX_TOKENS', 'SAFETY', 'RECITATION'];

/** Gemini's responses, from Google AI or Vertex. A stream is a run of them, of which the last has a finish reason. */
export const gemini: ProviderDialect = (value) => {
  const candidates = (isList(value.candidates) ? objectsAt(value, 'candidates') : [value]).filter(
    isCandidate,
  );
  const blocked = at(value, 'prompt_feedback', 'block_reason');
  if (blocked) return { error: `the prompt was blocked (${blocked})` };
  const [candidate] = candidates;
  const hasOwnFields = at(value, 'usage_metadata', 'prompt_token_count') ?? at(value, 'prompt_feedback');
  if (!candidate) return hasOwnFields && !('content' in value) ? { event: 'unfinished' } : null;
  const reason = at(candidate, 'finish_reason');
  const stop =
    typeof reason === 'number'
      ? reason > 4
        ? 'OTHER'
        : NUMBERED_REASONS[reason]
      : stringAt(candidate, 'finish_reason');
  const isFinished = !!stop && !stop.endsWith('UNSPECIFIED');
  return {
    ...merged([
      readMessage(candidate.content),
      { citations: objectsAt(candidate, 'grounding_metadata', 'grounding_chunks').flatMap(retrieved) },
      candidates.length > 1 ? FURTHER_ANSWERS : {},
    ]),
    ...(isFinished ? { stop } : { event: 'unfinished' }),
  };
};

function isCandidate(candidate: JsonObject): boolean {
  const { content } = candidate;
  const hasEnding =
    at(candidate, 'finish_reason') !== undefined && typeof content !== 'string' && !isList(content);
  return hasEnding || isList(at(content, 'parts')) || at(content, 'role') === 'model';
}

/** Grounding offsets count into the answer, not the source, and are of no use here. */
function retrieved(chunk: JsonObject): Citation[] {
  const context = at(chunk, 'retrieved_context');
  const quote = stringAt(context, 'text');
  return quote
    ? [{ quote, title: stringAt(context, 'title'), page: wholeNumber(at(context, 'page_number')) }]
    : [];
}
