import type { Json, JsonObject } from '../../../model/json.ts';
import { excerpt } from '../../findings.ts';
import { boundsFrom, isObject, listOr, wholeNumber } from '../../syntax/values.ts';
import { at, merged, objectsAt, REASONING, stringAt, type Citation, type Envelope } from './envelope.ts';

// Gateways and frameworks mix the providers' blocks freely, so a message is read alike wherever it stands.

const TEXT_TYPES = /^(?:text|output_text|text_delta)$/;
const CALL_TYPES = /^(?:tool_use|tool_call|function|function_call|custom|custom_tool_call)$/;
const REASONING_TYPES = /^(?:reasoning|thought|(?:redacted_)?thinking)/;

export function readMessage(message: Json | undefined): Envelope {
  if (at(message, 'phase') === 'commentary') return { leftOut: ['the model’s commentary'] };
  const content = at(message, 'content') ?? at(message, 'parts');
  const functionCall = at(message, 'function_call');
  const hasReasoning = ['reasoning', 'reasoning_content', 'thinking'].some((key) => at(message, key));
  return merged([
    hasReasoning ? REASONING : {},
    ...(typeof content === 'string' ? [content] : listOr(content)).map(readBlock),
    { text: stringAt(message, 'audio', 'transcript'), refusal: stringAt(message, 'refusal') },
    // LangChain lists a call both here and among the blocks.
    ...(listOr(content).some((block) => at(block, 'type') === 'tool_use')
      ? []
      : [...objectsAt(message, 'tool_calls'), ...(functionCall ? [functionCall] : [])].map(readCall)),
  ]);
}

/** A part of a message, or an item of a response's output. */
export function readBlock(block: Json | undefined): Envelope {
  if (!isObject(block)) return typeof block === 'string' ? { text: block } : {};
  const type = stringAt(block, 'type') ?? '';
  if (block.thought === true || at(block, 'reasoning_content') || REASONING_TYPES.test(type))
    return REASONING;
  if (type === 'message' || type === 'model_output') {
    const message = readMessage(block);
    return { ...message, endsTurn: !!message.text };
  }
  if (type === 'refusal') return { refusal: stringAt(block, 'refusal') };
  const call = CALL_TYPES.test(type) ? block : (at(block, 'function_call') ?? at(block, 'tool_use'));
  if (call && at(call, 'type') !== 'server_tool_use') return readCall(call);
  const cited = at(block, 'citations_content');
  const text = cited ? textsAt(cited, 'content') : stringAt(block, 'text');
  if (text !== undefined && (type === '' || TEXT_TYPES.test(type)))
    return { text, citations: objectsAt(cited ?? block, 'citations').flatMap(readCitation) };
  const name = type || Object.keys(block).find((key) => isObject(block[key]));
  return name ? { leftOut: [`the block ${excerpt(name)}`], endsTurn: true } : {};
}

export function readCall(call: Json): Envelope {
  const inner = at(call, 'function') ?? at(call, 'custom') ?? call;
  return { calls: [{ input: at(inner, 'arguments') ?? at(inner, 'args') ?? at(inner, 'input') ?? '' }] };
}

/** Anthropic's or Bedrock's. */
export function readCitation(citation: JsonObject): Citation[] {
  const quote = stringAt(citation, 'cited_text') ?? textsAt(citation, 'source_content');
  const [characters, pages, chunks] = ['char', 'page', 'chunk'].map((unit) =>
    at(citation, 'location', `document_${unit}`),
  );
  if (quote.trim() === '') return [];
  return [
    {
      quote,
      title: stringAt(citation, 'document_title') ?? stringAt(citation, 'title'),
      documentIndex: wholeNumber(at(characters ?? pages ?? chunks ?? citation, 'document_index')),
      bounds:
        boundsFrom(at(citation, 'start_char_index'), at(citation, 'end_char_index')) ??
        boundsFrom(at(characters, 'start'), at(characters, 'end')),
      page: wholeNumber(at(citation, 'start_page_number') ?? at(pages, 'start')),
    },
  ];
}

function textsAt(value: Json, key: string): string {
  return objectsAt(value, key)
    .map((part) => stringAt(part, 'text') ?? '')
    .join('');
}
