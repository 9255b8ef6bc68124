import { findData } from '../../syntax/find-data.ts';
import { LINE_END } from '../../syntax/json-lines.ts';
import { EVENT_STREAM } from '../../syntax/reply.ts';
import type { TextDialect } from '../dialect.ts';
import { readResponses } from '../providers/table.ts';

/** OpenAI's closing word, as the event that it stands for. */
const DONE = '{"choices": [{"delta": {}, "finish_reason": "stop"}]}';

/** A streamed response as it came over HTTP, or as `curl` printed it. Each event's data repeats its name. */
export const serverSentEvents: TextDialect = async ({ text, firstLine }, context) => {
  if (!EVENT_STREAM.test(text)) return null;
  const lines = text
    .split(LINE_END)
    .map((line) => /^\s*(?:data:|(?=\{))(.*)/s.exec(line)?.[1]!.trim() ?? '')
    .map((data) => (data === '[DONE]' ? DONE : data));
  const data = findData({ text: lines.join('\n'), firstLine }, context.evidence);
  const content = data && (await readResponses(data.values, context));
  if (!content) return null;
  context.findings.adopt(data.findings);
  context.findings.noteRemarks(data.remarks.map(({ value }) => value));
  return content;
};
