import type { Json, JsonObject } from '../../../model/json.ts';
import { groupBy } from '../../../text/collections.ts';
import { InputError } from '../../../text/input-error.ts';
import { joinBatches, type Batch, type ReadContext } from '../../content.ts';
import { Evidence } from '../../evidence.ts';
import { jsonOf, rootOf } from '../../syntax/tree.ts';
import { isList, isObject, listOr, objectOr, textAt } from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';
import { idOf, replyTo } from './plain-document.ts';

/** What the model answered, and what the user had said until then, the latest last. */
interface Exchange {
  readonly prompts: readonly string[];
  readonly reply: string;
}

const MESSAGE_LISTS = ['messages', 'conversations', 'conversation', 'contents'];
const REQUESTS = ['request', 'modelInput', 'body'];
const RESPONSES = ['response', 'modelOutput', 'completion'];
const USER = /^(?:user|human)$/i;
const MODEL = /^(?:assistant|gpt|model|ai|bot)$/i;
const HOLDS_DATA = /^\s*[[{]|```/;
/** A question seldom refers further back, and each look costs a search. */
const MAX_PROMPTS = 20;

/** A logged chat, or a request with its response. When no source is given, the user's message is the source. */
export const chat: DocumentDialect = {
  name: 'Logged chat',
  recognises: (value, { evidence }) =>
    evidence.isEmpty &&
    !('extractions' in objectOr(value)) &&
    !('text' in objectOr(value)) &&
    turnsOf(value).some(({ isUser, said }) => isUser && said !== ''),
  async read({ value, line }, context) {
    const all = exchangesOf(value);
    if (all.length === 0) throw new InputError('This chat has no answer from the model.');
    const withData = all.filter(({ reply }) => HOLDS_DATA.test(reply));
    const exchanges = withData.length > 0 ? withData : all;
    if (exchanges.length < all.length)
      context.findings.note('Answers that are only talk, beside others that hold data, were left out.');
    context.findings.note('In each chat, the user’s message was taken as the source.');
    const batches: Batch[] = [];
    for (const exchange of exchanges) batches.push(await batchOf(exchange, line, context));
    const documents = [...groupBy(batches, ({ text }) => text).values()].map(joinBatches);
    const id = idOf(objectOr(value)) ?? textAt(objectOr(value), 'recordId') ?? textAt(objectOr(value), 'key');
    return documents.map((batch, index) => ({
      ...batch,
      id: id && documents.length > 1 ? `${id}-${index + 1}` : id,
      line,
    }));
  },
};

/** The text may have come first, and the question about it later. Then the source is the message that is quoted most. */
async function batchOf(
  { prompts, reply }: Exchange,
  line: number | undefined,
  context: ReadContext,
): Promise<Batch> {
  const batch = await replyTo(prompts.at(-1)!, { value: reply, line }, context);
  const quotes = batch.entries.flatMap(({ extractionText }) => extractionText ?? []);
  const shares = prompts.map((prompt) => (prompts.length > 1 ? Evidence.of(prompt).shareOf(quotes) : 0));
  const isQuestion = quotes.length === 0 && /[?？]\s*$/.test(prompts.at(-1)!.slice(-9));
  const index = isQuestion
    ? prompts.findLastIndex((prompt) => !/[?？]\s*$/.test(prompt.slice(-9)))
    : shares.at(-1)! > 0
      ? -1
      : shares.lastIndexOf(Math.max(...shares));
  return { ...batch, text: prompts.at(index)! };
}

function exchangesOf(value: Json): Exchange[] {
  const prompts: string[] = [];
  return turnsOf(value).flatMap(({ isUser, said }) => {
    if (isUser && said !== '') prompts.push(said);
    return isUser || said === '' || prompts.length === 0
      ? []
      : { prompts: prompts.slice(-MAX_PROMPTS), reply: said };
  });
}

function turnsOf(value: Json): { isUser: boolean; said: string }[] {
  const log = objectOr(value);
  const request = REQUESTS.map((key) => log[key]).find(isObject) ?? log;
  const messages = isList(value) ? value : MESSAGE_LISTS.map((key) => request[key]).find(isList);
  const response = RESPONSES.map((key) => log[key]).find((one) => one != null);
  const turns = listOr(messages)
    .map(objectOr)
    .flatMap((message) => {
      const role = textAt(message, 'role') ?? textAt(message, 'from') ?? textAt(message, 'type') ?? '';
      if (USER.test(role)) return { isUser: true, said: wordsOf(message) };
      return MODEL.test(role) ? { isUser: false, said: answerOf(message) } : [];
    });
  if (response === undefined) return turns;
  const prompt = messages ? undefined : textAt(request, 'prompt');
  const said = typeof response === 'string' ? response : jsonOf(rootOf({ value: response, line: 1 }));
  return [...(prompt === undefined ? turns : [{ isUser: true, said: prompt }]), { isUser: false, said }];
}

function wordsOf({ content, value, parts }: JsonObject): string {
  const body = content ?? value ?? parts;
  const blocks = isList(body) ? body.map((block) => (isObject(block) ? block.text : block)) : [body];
  return blocks.filter((block) => typeof block === 'string').join('\n\n');
}

/** A message of blocks or tool calls is left to the providers' dialects, in the envelope that it came from. */
function answerOf(message: JsonObject): string {
  const isPlain =
    typeof (message.content ?? message.value) === 'string' &&
    listOr(message.tool_calls).length === 0 &&
    !isObject(message.function_call);
  if (isPlain) return wordsOf(message);
  const envelope: Json = 'parts' in message ? { candidates: [{ content: message }] } : message;
  return jsonOf(rootOf({ value: envelope, line: 1 }));
}
