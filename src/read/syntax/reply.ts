import type { Findings } from '../findings.ts';
import { hasChatMarkers, withoutChatMarkers } from './chat-markers.ts';
import { LINE_END } from './json-lines.ts';

/** A stretch of an input that is written in one syntax. */
export interface Passage {
  readonly text: string;
  readonly firstLine: number;
  /** What a code fence or the file's extension says that it is. */
  readonly language?: string;
  /** Its lines are those of the user's file, and not those of a string or a code block in it. */
  readonly isFile?: boolean;
}

const THINKING_START = /^\s*<(?:think|thinking|reasoning|thought|scratchpad)>/i;
const THINKING_END = /<\/(?:think|thinking|reasoning|thought|scratchpad)>/i;
/** Some servers put the opening tag in the prompt, so that the reply has only the closing one. */
const LONE_THINKING_END = /(?:^|\n)[^\n"']*<\/think>/;
/** Server-sent events, perhaps under their HTTP headers. */
export const EVENT_STREAM = /^\s*(?:(?:HTTP\/|[\w-]*:)[^\r\n{]{0,500}[\r\n]\s*){0,50}data: ?\{/;
const FENCE_START = /^(|[^`"]{0,200}[:.!] )[ \t]*(`{3,}|~{3,})[ \t]*([a-z][\w-]*)?[ \t]*([[{].*)?$/i;

/** What a model answered: its code blocks where it has any, and never its reasoning. */
export function passagesOf(whole: Passage, findings: Findings): Passage[] {
  const answer = withoutThinking(withoutChatMarkers(whole, findings), findings);
  if (!/```|~~~/.test(answer.text) || /^\s*[[{]/.test(answer.text)) return [answer];
  const { blocks, remarks } = splitAtFences(answer);
  if (blocks.length === 0) return [answer];
  findings.noteRemarks(remarks.filter((remark) => remark.trim() !== ''));
  return blocks;
}

export function opensAsReply(text: string): boolean {
  return (
    THINKING_START.test(text) ||
    EVENT_STREAM.test(text) ||
    /^\s*```/.test(text) ||
    hasChatMarkers(text.trim().slice(0, 50)) ||
    hasChatMarkers(text.slice(-50))
  );
}

function withoutThinking(passage: Passage, findings: Findings): Passage {
  const { text, firstLine } = passage;
  const isOpened = THINKING_START.test(text);
  const end = (isOpened ? THINKING_END : LONE_THINKING_END).exec(text);
  if (!end && !isOpened) return passage;
  if (!end) {
    findings.problem(firstLine, 'The reply is cut off inside the model’s reasoning, before any answer.');
    return { text: '', firstLine };
  }
  findings.note('The model’s reasoning was left out.');
  const start = end.index + end[0].length;
  if (text.slice(start).trim() === '')
    findings.problem(firstLine, 'The reply holds no answer, only the model’s reasoning.');
  const skipped = text.slice(0, start).split(LINE_END).length - 1;
  return { ...passage, text: text.slice(start), firstLine: firstLine + skipped };
}

function splitAtFences({ text, firstLine }: Passage) {
  const blocks: Passage[] = [];
  const remarks: string[] = [];
  const lines = text.split(LINE_END);
  for (let index = 0; index < lines.length; index++) {
    const [, before = lines[index]!, fence, language = '', rest = ''] = FENCE_START.exec(lines[index]!) ?? [];
    remarks.push(before);
    if (fence === undefined) continue;
    const start = index;
    const body = [rest];
    while (!body.at(-1)!.trimEnd().endsWith(fence) && index + 1 < lines.length) body.push(lines[++index]!);
    const inner = body.join('\n').trimEnd();
    const code = inner.endsWith(fence) ? inner.slice(0, -fence.length) : inner;
    if (code.trim() !== '')
      blocks.push({ text: code, firstLine: firstLine + start, language: language.toLowerCase() });
  }
  return { blocks, remarks };
}
